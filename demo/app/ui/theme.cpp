#include "ui/theme.hpp"

#include <string>

namespace sheetwave::ui {
namespace {

struct Theme {
  float scale = 0;
  std::array<ImFont*, 4> fonts{};
  ImVector<ImWchar> glyphs{};  ///< ImGui keeps a pointer to them
  std::string extra_text{};
};

Theme& theme() {
  static Theme instance;
  return instance;
}

/// Other glyphs are baked only when a scene uses them, which keeps the start quick.
constexpr const char* symbols = "ηπτΩμµ₀√−×·°±²⁻→←…–—‘’“”ħ";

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
  config.OversampleH = theme().scale < 2 ? 3 : 2;
  config.RasterizerMultiply = theme().scale < 2 ? 1.2F : 1.0F;
  return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(file.data(), static_cast<int>(file.size()),
                                                    std::round(dp(em * line_per_em)), &config,
                                                    theme().glyphs.Data);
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

bool use_theme(const Typefaces& typefaces, float scale, std::string_view extra_text) {
  Theme& current = theme();
  if (scale == current.scale && extra_text == current.extra_text) return false;
  current.extra_text = extra_text;
  const ImVector<ImWchar> glyphs = glyph_ranges(extra_text);
  if (scale == current.scale &&
      std::equal(glyphs.begin(), glyphs.end(), current.glyphs.begin(), current.glyphs.end())) {
    return false;
  }
  current.scale = scale;
  current.glyphs = glyphs;
  ImGui::GetIO().Fonts->Clear();
  current.fonts = {add_font(typefaces.regular, 11.5F), add_font(typefaces.regular, 13.5F),
                   add_font(typefaces.bold, 13.5F), add_font(typefaces.bold, 18)};
  style_popups();
  return true;
}

float dp(float length) { return length * theme().scale; }

ImFont* font_of(Font font) { return theme().fonts[static_cast<std::size_t>(font)]; }

}  // namespace sheetwave::ui
