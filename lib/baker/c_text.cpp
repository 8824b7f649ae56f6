#include "c_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <functional>
#include <initializer_list>
#include <string_view>
#include <utility>

#include "sheetwave/output/results.hpp"

namespace sheetwave::baker {
namespace {

constexpr std::size_t longest_name = 64;
constexpr std::size_t line_width = 100;

constexpr std::string_view guard_text =
    R"(#if SHEETWAVE_BAKED_FORMAT != @format@ || SHEETWAVE_VERSION_MAJOR != @major@ || \
    SHEETWAVE_VERSION_MINOR != @minor@ || SHEETWAVE_VERSION_PATCH != @patch@
#error "These tables are for the runtime of sheetwave @version@. Bake the scene again."
#endif)";

constexpr std::string_view header_text = R"(// Baked by sheetwave @version@ from the scene @title@.
@summary@#ifndef BAKED_TABLES_@NAME@_H
#define BAKED_TABLES_@NAME@_H

#include <sheetwave/baked.h>

@guard@

#ifdef __cplusplus
extern "C" {
#endif

enum { @NAME@_COLUMNS = @columns@ };

/// For one march: give its address and size to sheetwave_baked_start().
typedef struct {
  double words[@words@];
} @name@_memory;

extern const sheetwave_baked_scene @name@_scene;
extern const char* const @name@_column_names[@NAME@_COLUMNS];

#ifdef __cplusplus
}
#endif

#endif
)";

constexpr std::string_view source_text = R"(// Baked by sheetwave @version@ from the scene @title@.
#include "@file@.h"

@guard@

static const double numbers[] = {@numbers@};

static const float tables[] = {@tables@};

static const sheetwave_baked_loader stages[] = {@stages@};

const sheetwave_baked_scene @name@_scene = {numbers, tables, stages, @bytes@};

const char* const @name@_column_names[@NAME@_COLUMNS] = {@names@};
)";

using Substitutions = std::initializer_list<std::pair<std::string_view, std::string>>;

/// In one pass, so that a value is never searched for keys.
std::string filled(std::string_view text, Substitutions values) {
  std::string result;
  for (bool is_key = false; !text.empty(); is_key = !is_key) {
    const std::string_view piece = text.substr(0, text.find('@'));
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
    if (!is_key) result += piece;
    for (const auto& [key, value] : values) {
      if (is_key && key == piece) result += value;
    }
  }
  return result;
}

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_letter_or_digit(char c) { return is_letter(c) || (c >= '0' && c <= '9'); }

/// All but the plainest characters are in octal, which also rules out trigraphs.
std::string literal(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (is_letter_or_digit(c) ||
        std::string_view(" ._-+,:;()/").find(c) != std::string_view::npos) {
      result += c;
    } else {
      result += '\\';
      for (const unsigned shift : {6U, 3U, 0U})
        result += static_cast<char>('0' + (byte >> shift & 7U));
    }
  }
  return result + '"';
}

std::string identifier(std::string name) {
  std::replace_if(name.begin(), name.end(), std::not_fn(is_letter_or_digit), '_');
  return is_letter(name[0]) && name != "sheetwave_baked" ? name : "baked_" + name;
}

std::string in_capitals(std::string text) {
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return text;
}

/// The shortest text that reads back to the same bits.
template <class Real>
std::string constant(Real value) {
  if (value == 0) return "0";
  std::array<char, 32> text{};
  const auto format = sizeof(Real) == sizeof(float) || std::abs(value) > 1e9
                          ? std::chars_format::scientific
                          : std::chars_format::general;
  char* end = std::to_chars(text.data(), text.data() + text.size(), value, format).ptr;
  return std::string(text.data(), end) + (sizeof(Real) == sizeof(float) ? "f" : "");
}

/// Ends with `last`, since C has no empty arrays.
template <class Items, class Spell>
std::string initialiser(const Items& items, Spell spell, const char* last = "0") {
  std::string text;
  std::size_t used = line_width;
  for (const auto& item : items) {
    const std::string word = spell(item) + ',';
    if (used + word.size() >= line_width) {
      text += "\n   ";
      used = 3;
    }
    text += ' ' + word;
    used += 1 + word.size();
  }
  return text + (*last == 0 ? "" : "\n    ") + last;
}

std::string commented(std::string_view lines) {
  std::string text;
  for (bool fresh = true; const char c : lines) {
    if (std::exchange(fresh, c == '\n')) text += "// ";
    text += c;
  }
  return text;
}

}  // namespace

bool is_portable_name(const std::string& name) {
  const auto is_plain = [](char c) {
    return is_letter_or_digit(c) || std::string_view("._- ").find(c) != std::string_view::npos;
  };
  return !name.empty() && name.size() <= longest_name &&
         std::all_of(name.begin(), name.end(), is_plain);
}

void write_c(const scene::Scene& scene, const Request& request, const Image& image,
             Result& result) {
  const study::Waveforms none{{}, std::vector<std::vector<Fields>>(scene.probes.size())};
  const std::vector<output::Column> columns = output::waveform_table(scene.probes, none).columns;
  const auto heading = [](const output::Column& column) {
    return literal(column.name + " (" + column.unit + ")");
  };
  const auto loader = [](const Loader* stage) {
    return "sheetwave_baked_load_" + std::string(stage->name);
  };
  const std::string guard =
      filled(guard_text, {{"version", SHEETWAVE_VERSION},
                          {"format", std::to_string(SHEETWAVE_BAKED_FORMAT)},
                          {"major", std::to_string(SHEETWAVE_VERSION_MAJOR)},
                          {"minor", std::to_string(SHEETWAVE_VERSION_MINOR)},
                          {"patch", std::to_string(SHEETWAVE_VERSION_PATCH)}});
  const Substitutions values{{"version", SHEETWAVE_VERSION},
                             {"guard", guard},
                             {"title", literal(scene.title)},
                             {"summary", commented(summary(result))},
                             {"file", request.name},
                             {"name", identifier(request.name)},
                             {"NAME", in_capitals(identifier(request.name))},
                             {"columns", std::to_string(columns.size() - 1)},
                             {"bytes", std::to_string(image.sizes.state)},
                             {"words", std::to_string(image.sizes.state / sizeof(double))},
                             {"numbers", initialiser(image.numbers, constant<double>)},
                             {"tables", initialiser(image.tables, constant<float>)},
                             {"stages", initialiser(image.stages, loader)},
                             {"names", initialiser(std::span(columns).subspan(1), heading, "")}};
  result.header = filled(header_text, values);
  result.source = filled(source_text, values);
}

}  // namespace sheetwave::baker
