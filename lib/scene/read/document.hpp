// A scene file as a tree of values with their lines, before any key is given a meaning.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sheetwave/scene/diagnostic.hpp"

namespace sheetwave::scene::detail {

struct Node {  // NOLINT(misc-no-recursion): to a depth that tidy_toml() has bounded
  enum class Kind : std::uint8_t { text, number, list, table };
  Kind kind = Kind::table;
  int line = 0;       ///< 0 if it comes from an override
  std::string key{};  ///< canonical; empty in a list
  std::string text{};
  double number = 0;
  std::vector<Node> children{};  ///< in the order of the file

  [[nodiscard]] bool overridden() const { return line == 0; }
};

/// Either a result, or an error whose file is still to be filled in.
template <class Value>
struct Outcome {
  Value value{};
  std::optional<Diagnostic> error{};
};

/// Whether a value such as 30 fs may go without its quotes, as it may in an override.
enum class Quotes : std::uint8_t { required, optional };

/// Strict TOML with the same lines: a word processor's quotes, spaces and dashes are made plain
/// outside strings. Refuses text that is too deep or too long to hand to the parser.
[[nodiscard]] Outcome<std::string> tidy_toml(std::string_view text, Quotes quotes);

/// Booleans become the texts "true" and "false".
[[nodiscard]] Outcome<Node> parse_document(std::string_view text, Quotes quotes);

/// The refusal of more than max_file_bytes.
[[nodiscard]] Diagnostic file_too_large();

/// Applies "dotted.key=value".
[[nodiscard]] std::optional<Diagnostic> apply_override(Node& root, std::string_view assignment);

}  // namespace sheetwave::scene::detail
