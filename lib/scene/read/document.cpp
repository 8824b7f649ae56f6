// The only unit that includes toml++.
#include "read/document.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "sheetwave/scene/file.hpp"
#include "sheetwave/scene/quantity.hpp"
#include "text/text.hpp"

// Malformed text can break preconditions of toml++ 3.3's parser, just before it reports the error.
// They must be neither asserted nor, as NDEBUG would have it, assumed.
#undef NDEBUG
#define TOML_ASSERT(condition) static_cast<void>(0)
#define TOML_EXCEPTIONS 0
#define TOML_ENABLE_FORMATTERS 0
#define TOML_MAX_NESTED_VALUES 32
#include <toml++/toml.h>

namespace sheetwave::scene::detail {
namespace {

// NOLINTNEXTLINE(misc-no-recursion): tidy_toml() has bounded the depth
Node convert(const toml::node& from) {
  Node node{.line = std::max(static_cast<int>(from.source().begin.line), 1)};
  if (const auto* table = from.as_table()) {
    node.children.reserve(table->size());
    for (const auto& [key, value] : *table) {
      node.children.push_back(convert(value));
      node.children.back().key = canonical(key.str());
    }
    std::sort(node.children.begin(), node.children.end(), [](const Node& a, const Node& b) {
      return std::tie(a.line, a.key) < std::tie(b.line, b.key);
    });
  } else if (const auto* list = from.as_array()) {
    node.kind = Node::Kind::list;
    node.children.reserve(list->size());
    for (const toml::node& value : *list) node.children.push_back(convert(value));
  } else if (const auto* real = from.as_floating_point()) {
    node.kind = Node::Kind::number;
    node.number = real->get();
  } else if (const auto* integer = from.as_integer()) {
    node.kind = Node::Kind::number;
    node.number = static_cast<double>(integer->get());
  } else {
    node.kind = Node::Kind::text;
    if (const auto* text = from.as_string()) node.text = text->get();
    if (const auto* flag = from.as_boolean()) node.text = flag->get() ? "true" : "false";
  }
  return node;
}

std::string_view remedy_for(std::string_view description) {
  constexpr auto remedies = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"redefine existing table", "Give each table once; to have several, write [[name]] for all."},
      {"redefine", "The key is repeated: keep only one."},
      {"escape sequence", "Put a text with backslashes in single quotes."},
      {"parsing array", "Write a list as [a, b], with commas between and a closing bracket."},
      {"inline table", "Write { key = value, key = value } on one line."},
      {"table header", "Write a header as [name] or [[name]], on a line of its own."},
      {"floating-point", "Write a finite number such as 1.5e-3."},
      {"integer", "Write a large number as 1e20."},
  });
  for (const auto& [symptom, remedy] : remedies) {
    if (description.find(symptom) != std::string_view::npos) return remedy;
  }
  return "Write each line as key = value, [table] or # comment.";
}

Diagnostic syntax_error(const toml::parse_error& error, std::string_view text) {
  const auto number = static_cast<int>(error.source().begin.line);
  std::string_view line;
  for (int skipped = 0; skipped < number; ++skipped) line = take_line(text);
  const std::size_t equals = line.find('=');
  std::string message;
  for (std::string_view rest = error.description(); !rest.empty();) {
    const std::size_t size = std::max<std::size_t>(first_character(rest).size, 1);
    message += excerpt(rest.substr(0, size));
    rest.remove_prefix(size);
  }
  return {.line = number,
          .key = equals == std::string_view::npos ? "" : excerpt(trim(line.substr(0, equals))),
          .message = message.append(". ").append(remedy_for(error.description()))};
}

}  // namespace

Diagnostic file_too_large() {
  return {.message = "The file is larger than the limit of " +
                     format_quantity(max_file_bytes, Dimension::bytes) +
                     ". Check that it is the right file, or thin its samples."};
}

Outcome<Node> parse_document(std::string_view text, Quotes quotes) {
  const Outcome<std::string> tidy = tidy_toml(text, quotes);
  if (tidy.error) return {.error = tidy.error};
  const toml::parse_result parsed = toml::parse(tidy.value);
  if (!parsed) return {.error = syntax_error(parsed.error(), tidy.value)};
  return {convert(parsed.table())};
}

}  // namespace sheetwave::scene::detail
