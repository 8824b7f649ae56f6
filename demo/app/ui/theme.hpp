// Colours, lengths and type.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "ui/rect.hpp"

namespace sheetwave::ui {

using Colour = ImU32;

namespace colour {

constexpr Colour rgb(unsigned hex) {
  return IM_COL32(hex >> 16U, (hex >> 8U) & 0xFFU, hex & 0xFFU, 0xFFU);
}

inline constexpr Colour page = rgb(0x0F131A);
inline constexpr Colour card = rgb(0x171C25);
inline constexpr Colour raised = rgb(0x232A36);
inline constexpr Colour hovered = rgb(0x2E3746);
inline constexpr Colour rule = rgb(0x3A4454);
inline constexpr Colour muted = rgb(0x98A3B5);
inline constexpr Colour prose = rgb(0xCBD3DF);
inline constexpr Colour bright = rgb(0xF2F5F9);
inline constexpr Colour accent = rgb(0x6CC4F5);
inline constexpr Colour warning = rgb(0xF5C451);

/// For curves and probes. They differ in lightness as well as hue, for colour-blind readers.
inline constexpr std::array series{rgb(0xF08CC0), rgb(0x5FE0B7), rgb(0xF5DD62), rgb(0x9D9BFF),
                                   rgb(0xFF9466), rgb(0x8FD6FF), rgb(0xC4E58A), rgb(0xD8C3A5)};

constexpr Colour faded(Colour colour, float opacity) {
  return (colour & ~IM_COL32_A_MASK) | (static_cast<Colour>(255 * opacity) << IM_COL32_A_SHIFT);
}

}  // namespace colour

enum class Font : std::uint8_t { small, body, strong, title };

/// The font files. They must outlive the page.
struct Typefaces {
  std::span<std::byte> regular{};
  std::span<std::byte> bold{};
};

/// Sets the device pixels to a dp, and makes sure of glyphs for `extra_text`. Call between frames.
/// Returns true if the font atlas was rebuilt, and so must be uploaded again.
bool use_theme(const Typefaces& typefaces, float scale, std::string_view extra_text);

/// A design length in device pixels: one dp is a CSS pixel, or more in large type.
[[nodiscard]] float dp(float length);

[[nodiscard]] ImFont* font_of(Font font);

}  // namespace sheetwave::ui
