// Recognises a file that was given in place of another kind.
#pragma once

#include <string>
#include <string_view>

namespace sheetwave::scene::detail {

/// The refusal of a file that is not text, with its format if that is known; else empty.
[[nodiscard]] std::string binary_file(std::string_view bytes);

/// Whether the name ends as ".s2p" or ".ts" do, or the text has Touchstone's option line.
[[nodiscard]] bool is_touchstone(std::string_view name, std::string_view text);

/// Whether the text has the key DATA of refractiveindex.info's YAML.
[[nodiscard]] bool is_index_database(std::string_view text);

/// For a file that did not parse as a scene: what it is, and what to do with it. Empty if it may
/// be a scene after all.
[[nodiscard]] std::string mistaken_file(std::string_view name, std::string_view bytes);

/// "The file holds `what`", and the command that makes terms of it.
[[nodiscard]] std::string pointer_to_fit(std::string_view what, std::string_view name);

}  // namespace sheetwave::scene::detail
