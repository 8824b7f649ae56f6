#include <algorithm>
#include <charconv>
#include <string>
#include <utility>

#include "limits.hpp"
#include "read/document.hpp"
#include "sheetwave/scene/file.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

using Kind = Node::Kind;

// NOLINTNEXTLINE(misc-no-recursion): tidy_toml() has bounded the depth
void mark_overridden(Node& node) {
  node.line = 0;
  for (Node& child : node.children) mark_overridden(child);
}

/// Anything but a quoted text, a list or a table is taken as text, which serves for numbers too.
Outcome<Node> parse_value(std::string_view text) {
  if (text.empty()) return {.error = Diagnostic{.message = "The value is empty. Give one."}};
  const std::string start = plain(text);
  if (start.find_first_of("\"'[{") != 0) return {{.kind = Kind::text, .text = std::string(text)}};
  Outcome<Node> parsed = parse_document("value = " + std::string(text), Quotes::optional);
  if (parsed.error) return parsed;
  if (parsed.value.children.size() != 1) {
    return {.error = Diagnostic{.message = "An override sets one key. Give one value."}};
  }
  mark_overridden(parsed.value);
  return {std::move(parsed.value.children.front())};
}

std::optional<std::size_t> index_in(std::string_view part) {
  std::size_t index = 0;
  const char* const end = part.data() + part.size();
  const auto [stop, error] = std::from_chars(&*part.begin(), end, index);
  if (error != std::errc{} || stop != end) return {};
  return index;
}

Node* find_child(Node& table, std::string_view key) {
  const auto found = std::find_if(table.children.begin(), table.children.end(),
                                  [&](const Node& child) { return child.key == key; });
  return found == table.children.end() ? nullptr : &*found;
}

Node* find_named(Node& list, std::string_view name) {
  for (Node& entry : list.children) {
    const Node* const own = find_child(entry, "name");
    if (own != nullptr && canonical(own->text) == name) return &entry;
  }
  return nullptr;
}

/// One table serves as a list of one, and the other way round. The index after the last appends.
Outcome<Node*> descend(Node& parent, const std::string& part) {
  Node* node = &parent;
  const std::optional<std::size_t> index = index_in(part);
  if (index && node->kind == Kind::table) {
    Node only = std::exchange(*node, {.kind = Kind::list, .line = node->line, .key = node->key});
    if (!only.children.empty()) node->children.push_back(std::move(only));
  }
  if (node->kind == Kind::list) {
    const std::size_t size = node->children.size();
    if (index == size) return {&node->children.emplace_back()};
    if (Node* const named =
            index && *index < size ? &node->children[*index] : find_named(*node, part)) {
      return {named};
    }
    if (index || size != 1) {
      return {.error = Diagnostic{.message = "There is no entry " + quote(part) + " in a list of " +
                                             std::to_string(size) + ". Count entries from 0."}};
    }
    node = &node->children.front();
  }
  if (node->kind != Kind::table) {
    return {.error = Diagnostic{.message = quote(node->key) + " holds a single value, with no " +
                                           quote(part) + " inside. Set it as a whole."}};
  }
  if (Node* const child = find_child(*node, part)) return {child};
  return {&node->children.emplace_back(Node{.key = part})};
}

std::optional<Diagnostic> assign(Node& root, std::string_view path, std::string_view text) {
  if (static_cast<std::size_t>(std::count(path.begin(), path.end(), '.')) >= max_nesting) {
    return Diagnostic{.message = "No key has so many parts. Shorten it."};
  }
  Outcome<Node> parsed = parse_value(text);
  if (parsed.error) return parsed.error;
  Node* node = &root;
  for (std::size_t start = 0; start <= path.size();) {
    const std::size_t end = std::min(path.find('.', start), path.size());
    const std::string part = canonical(path.substr(start, end - start));
    if (part.empty() || (node == &root && index_in(part))) {
      return Diagnostic{.message = "This is not a key. Write one such as sheet.term.0.bias."};
    }
    const Outcome<Node*> next = descend(*node, part);
    if (next.error) return next.error;
    node = next.value;
    start = end + 1;
  }
  parsed.value.key = node->key;
  *node = std::move(parsed.value);
  return {};
}

}  // namespace

std::optional<Diagnostic> apply_override(Node& root, std::string_view assignment) {
  const std::string text = to_utf8(assignment);
  const std::size_t equals = text.find('=');
  const std::string_view path = trim(std::string_view(text).substr(0, equals));
  std::optional<Diagnostic> error =
      equals == std::string::npos
          ? Diagnostic{.message = "There is no value. Write KEY=VALUE, as in run.end=2ps."}
          : assign(root, path, trim(std::string_view(text).substr(equals + 1)));
  if (!error) return {};
  return Diagnostic{.key = excerpt(path), .message = error->message};
}

}  // namespace sheetwave::scene::detail
