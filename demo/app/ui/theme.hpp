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

// use_theme() sets these. Along a line, each stands out more than the last.
inline Colour page = 0, card = 0, raised = 0, hovered = 0, rule = 0;  ///< surfaces
inline Colour muted = 0, prose = 0, bright = 0;                       ///< inks
inline Colour accent = 0, warning = 0;
/// For curves and probes. They differ in lightness as well as hue, for colour-blind readers.
inline std::array<Colour, 8> series{};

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

struct Appearance {
  float scale = 0;      ///< device pixels to a dp
  float fingertip = 0;  ///< device pixels; zero where there is only a mouse
  bool light = false;
};

/// Sets the appearance, and makes sure of glyphs for `extra_text`. Call between frames.
/// Returns true if the font atlas was rebuilt, and so must be uploaded again.
bool use_theme(const Typefaces& typefaces, Appearance appearance, std::string_view extra_text);
[[nodiscard]] const Appearance& appearance();

/// A design length in device pixels: one dp is a CSS pixel, or more in large type.
[[nodiscard]] float dp(float length);
/// The same for something to be pressed, which is never smaller than a fingertip.
[[nodiscard]] float target(float length);

[[nodiscard]] ImFont* font_of(Font font);

}  // namespace sheetwave::ui
