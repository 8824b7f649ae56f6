#include "ui/theme.hpp"

#include <string>

namespace sheetwave::ui {
namespace {

struct Theme {
  Appearance appearance{};
  std::array<ImFont*, 4> fonts{};
  ImVector<ImWchar> glyphs{};  ///< ImGui keeps a pointer to them
  std::string extra_text{};
};

Theme& theme() {
  static Theme instance;
  return instance;
}

/// Other glyphs are baked only when a scene uses them, which keeps the start quick.
constexpr const char* symbols = "ηπτΩμµ₀√−×·°±²⁻→←↑↓…–—‘’“”ħ";

ImVector<ImWchar> glyph_ranges(std::string_view extra_text) {
  constexpr std::array<ImWchar, 3> ascii{0x20, 0x7E, 0};
  ImFontGlyphRangesBuilder builder;
  builder.AddRanges(ascii.data());
  builder.AddText(symbols);
  builder.AddText(std::string(extra_text).c_str());
  ImVector<ImWchar> ranges;
  builder.BuildRanges(&ranges);
  return ranges;
}

ImFont* add_font(std::span<std::byte> file, float em) {
  constexpr float line_per_em = 1.21F;  // ImGui sizes a font by its line
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.OversampleH = appearance().scale < 2 ? 3 : 2;
  config.RasterizerMultiply = appearance().scale < 2 ? 1.2F : 1.0F;
  return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(file.data(), static_cast<int>(file.size()),
                                                    std::round(dp(em * line_per_em)), &config,
                                                    theme().glyphs.Data);
}

void choose_colours(bool light) {
  using namespace colour;
  const auto pick = [&](unsigned on_dark, unsigned on_light) {
    return rgb(light ? on_light : on_dark);
  };
  page = pick(0x0F131A, 0xFFFFFF);
  card = pick(0x171C25, 0xF4F6F9);
  raised = pick(0x232A36, 0xE5E9EF);
  hovered = pick(0x2E3746, 0xD8DEE7);
  rule = pick(0x3A4454, 0xBCC5D2);
  muted = pick(0x98A3B5, 0x535E70);
  prose = pick(0xCBD3DF, 0x2B3442);
  bright = pick(0xF2F5F9, 0x0F131A);
  accent = pick(0x6CC4F5, 0x0A64A8);
  warning = pick(0xF5C451, 0x8A5A00);
  series = {pick(0xF08CC0, 0xC2297F), pick(0x5FE0B7, 0x00775A), pick(0xF5DD62, 0x9A7400),
            pick(0x9D9BFF, 0x4A45C8), pick(0xFF9466, 0xC2490F), pick(0x8FD6FF, 0x1478B4),
            pick(0xC4E58A, 0x557A12), pick(0xD8C3A5, 0x6E5535)};
}

void style_popups() {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {0, 0};
  style.WindowBorderSize = 0;
  style.PopupRounding = dp(10);
  style.PopupBorderSize = 1;
  style.Colors[ImGuiCol_PopupBg] = ImColor(colour::raised);
  style.Colors[ImGuiCol_Border] = ImColor(colour::rule);
}

}  // namespace

bool use_theme(const Typefaces& typefaces, Appearance appearance, std::string_view extra_text) {
  Theme& current = theme();
  const bool same_scale = appearance.scale == current.appearance.scale;
  current.appearance = appearance;
  choose_colours(appearance.light);
  style_popups();
  if (same_scale && extra_text == current.extra_text) return false;
  current.extra_text = extra_text;
  const ImVector<ImWchar> glyphs = glyph_ranges(extra_text);
  if (same_scale &&
      std::equal(glyphs.begin(), glyphs.end(), current.glyphs.begin(), current.glyphs.end())) {
    return false;
  }
  current.glyphs = glyphs;
  ImGui::GetIO().Fonts->Clear();
  current.fonts = {add_font(typefaces.regular, 11.5F), add_font(typefaces.regular, 13.5F),
                   add_font(typefaces.bold, 13.5F), add_font(typefaces.bold, 18)};
  return true;
}

const Appearance& appearance() { return theme().appearance; }

float dp(float length) { return length * appearance().scale; }

float target(float length) { return std::ceil(std::max(dp(length), appearance().fingertip)); }

ImFont* font_of(Font font) { return theme().fonts[static_cast<std::size_t>(font)]; }

}  // namespace sheetwave::ui
