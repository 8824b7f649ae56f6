#include "ui/paint.hpp"

#include <cfloat>
#include <vector>

namespace sheetwave::ui {
namespace {

float line_height(Font font) {
  return std::round(font_of(font)->FontSize * (font == Font::title ? 1.1F : 1.24F));
}

/// The last space before `limit`, but not one after a number, which would part it from its unit.
std::size_t last_break(std::string_view words, std::size_t limit) {
  const std::size_t space = words.rfind(' ', limit);
  if (space == std::string_view::npos || space == 0) return limit;
  const bool after_number = words[space - 1] >= '0' && words[space - 1] <= '9';
  return after_number ? std::min(space, words.rfind(' ', space - 1)) : space;
}

/// ImGui's own wrapping breaks after any full stop, also inside a number.
std::vector<std::string_view> wrap(std::string_view words, Font font, float width) {
  const ImFont* face = font_of(font);
  std::vector<std::string_view> lines;
  while (!words.empty()) {
    const std::string_view rest = words.substr(0, words.find('\n'));
    const char* overflow = rest.data();
    face->CalcTextSizeA(face->FontSize, width, 0, overflow, overflow + rest.size(), &overflow);
    auto length = static_cast<std::size_t>(overflow - rest.data());
    if (length < rest.size()) length = last_break(rest, length);
    lines.push_back(rest.substr(0, length));
    words.remove_prefix(std::max<std::size_t>(length, 1));
    words.remove_prefix(std::min(words.find_first_not_of(" \n"), words.size()));
  }
  return lines;
}

}  // namespace

float text_width(std::string_view words, Font font) {
  if (words.empty()) return 0;
  const ImFont* face = font_of(font);
  return face->CalcTextSizeA(face->FontSize, FLT_MAX, 0, words.data(), words.data() + words.size())
      .x;
}

void text(ImVec2 at, std::string_view words, Type type, ImVec2 anchor) {
  if (words.empty()) return;
  const ImFont* face = font_of(type.font);
  const ImVec2 corner = at - ImVec2(text_width(words, type.font), face->FontSize) * anchor;
  canvas().AddText(face, face->FontSize, {std::round(corner.x), std::round(corner.y)}, type.colour,
                   words.data(), words.data() + words.size());
}

void text_in(const Rect& box, std::string_view words, Type type, ImVec2 anchor) {
  std::string line(words.substr(0, words.find('\n')));
  if (text_width(line, type.font) > box.width() + 1) {
    const ImFont* face = font_of(type.font);
    const char* end = nullptr;
    face->CalcTextSizeA(face->FontSize, box.width() - text_width("…", type.font), 0, line.c_str(),
                        nullptr, &end);
    line = line.substr(0, end - line.c_str()) + "…";
  }
  text(box.at(anchor.x, anchor.y), line, type, anchor);
}

void paragraph(Rect& area, std::string_view words, Type type) {
  for (const std::string_view line : wrap(words, type.font, area.width())) {
    text(area.cut_top(line_height(type.font)).at(0, 0.5F), line, type);
  }
}

float paragraph_height(float width, std::string_view words, Font font) {
  return static_cast<float>(wrap(words, font, width).size()) * line_height(font);
}

void upright_text(ImVec2 at, std::string_view words, Type type) {
  // It is set in the middle of the screen, where none of it is clipped, and then turned.
  const ImVec2 middle{std::round(ImGui::GetIO().DisplaySize.x / 2), std::round(at.y)};
  const int first = canvas().VtxBuffer.Size;
  text(middle, words, type, anchor::centre);
  for (int i = first; i < canvas().VtxBuffer.Size; ++i) {
    ImVec2& corner = canvas().VtxBuffer[i].pos;
    corner = {std::round(at.x) + corner.y - middle.y, middle.y - corner.x + middle.x};
  }
}

void fill(const Rect& box, Colour paint, float rounding) {
  canvas().AddRectFilled(box.min, box.max, paint, rounding);
}

void dashed_line(ImVec2 from, ImVec2 to, Colour ink, float thickness) {
  const ImVec2 way = to - from;
  const int dashes = std::max(1, static_cast<int>(std::hypot(way.x, way.y) / dp(7)));
  const ImVec2 period = way / static_cast<float>(dashes);
  for (int i = 0; i < dashes; ++i) {
    const ImVec2 start = from + period * static_cast<float>(i);
    canvas().AddLine(start, start + period * 0.55F, ink, thickness);
  }
}

void arrow(ImVec2 from, ImVec2 to, Colour ink, float thickness) {
  const ImVec2 way = to - from;
  const ImVec2 back = way * (-dp(4.5F) / std::max(std::hypot(way.x, way.y), 1.0F));
  const ImVec2 side{-back.y, back.x};
  const std::array shaft{from, to};
  const std::array head{to + back + side, to, to + back - side};
  canvas().AddPolyline(shaft.data(), 2, ink, 0, thickness);
  canvas().AddPolyline(head.data(), 3, ink, 0, thickness);
}

}  // namespace sheetwave::ui
