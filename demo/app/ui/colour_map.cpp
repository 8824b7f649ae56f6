#include "ui/colour_map.hpp"

#include <GLES3/gl3.h>

#include <cstdint>

#include "ui/paint.hpp"

namespace sheetwave::ui {
namespace {

constexpr int half_table = 511;
constexpr int enlargement = 3;

using Ramp = std::array<Colour, 6>;
using colour::rgb;
// From zero outwards: below and above it on a dark page, then on a light one.
constexpr std::array<Ramp, 4> ramps{{
    {rgb(0x080B10), rgb(0x12305E), rgb(0x175DA8), rgb(0x2E90DC), rgb(0x74C4F5), rgb(0xD4F1FF)},
    {rgb(0x080B10), rgb(0x541F12), rgb(0x9C3D12), rgb(0xD86A18), rgb(0xF9A94A), rgb(0xFFEBB8)},
    {rgb(0xFAFBFC), rgb(0xC4E0F5), rgb(0x82BCEA), rgb(0x4090D6), rgb(0x1A62AE), rgb(0x0D3772)},
    {rgb(0xFAFBFC), rgb(0xFDDDB4), rgb(0xF9B169), rgb(0xEA7F26), rgb(0xC0540C), rgb(0x7F3006)},
}};

Colour along(const Ramp& ramp, float share) {
  // Steeper near zero, so that a weak reflection shows beside the pulse that caused it.
  const float place = share * 1.9F / (1 + 0.9F * share) * float{std::tuple_size_v<Ramp> - 1};
  const std::size_t stop = std::min(static_cast<std::size_t>(place), ramp.size() - 2);
  const ImVec4 from = ImColor(ramp[stop]);
  const ImVec4 to = ImColor(ramp[stop + 1]);
  const float part = place - static_cast<float>(stop);
  const auto mix = [&](float a, float b) { return a + (b - a) * part; };
  return ImColor(mix(from.x, to.x), mix(from.y, to.y), mix(from.z, to.z));
}

using Table = std::array<Colour, 2 * half_table + 1>;

Table table_of(const Ramp& below, const Ramp& above) {
  Table all{};
  for (int i = 0; i <= half_table; ++i) {
    all[half_table - i] = along(below, static_cast<float>(i) / half_table);
    all[half_table + i] = along(above, static_cast<float>(i) / half_table);
  }
  return all;
}

const Table& table() {
  static const std::array tables{table_of(ramps[0], ramps[1]), table_of(ramps[2], ramps[3])};
  return tables[appearance().light ? 1 : 0];
}

/// Written so that NaN lands on an end of the table.
int index_of(float level) {
  return static_cast<int>(std::min(1.0F, std::max(-1.0F, level)) * half_table +
                          (half_table + 0.5F));
}

/// The four cells around a pixel of the enlarged picture, and their Catmull-Rom weights.
struct Stencil {
  std::array<int, 4> cells{};
  std::array<float, 4> weights{};

  Stencil(int pixel, int count) {
    const float place = (static_cast<float>(pixel) + 0.5F) / enlargement - 0.5F;
    const float t = place - std::floor(place);
    for (int i = 0; i < 4; ++i) {
      cells[i] = std::clamp(static_cast<int>(std::floor(place)) - 1 + i, 0, count - 1);
    }
    weights = {t * (-0.5F + t * (1 - 0.5F * t)), 1 + t * t * (1.5F * t - 2.5F),
               t * (0.5F + t * (2 - 1.5F * t)), t * t * (0.5F * t - 0.5F)};
  }

  [[nodiscard]] float blend(const float* values, int stride) const {
    return weights[0] * values[cells[0] * stride] + weights[1] * values[cells[1] * stride] +
           weights[2] * values[cells[2] * stride] + weights[3] * values[cells[3] * stride];
  }
};

}  // namespace

Colour diverging(float level) { return table()[index_of(level)]; }

void Picture::paint(std::span<const float> values, int columns, int rows, float gain) {
  const int width = columns * enlargement;
  const int height = rows * enlargement;
  widened_.resize(width * rows);
  pixels_.resize(width * height);
  for (int x = 0; x < width; ++x) {
    const Stencil stencil(x, columns);
    for (int row = 0; row < rows; ++row) {
      widened_[row * width + x] = gain * stencil.blend(&values[row * columns], 1);
    }
  }
  const auto& colours = table();
  for (int y = 0; y < height; ++y) {
    const Stencil stencil(y, rows);
    for (int x = 0; x < width; ++x) {
      pixels_[y * width + x] = colours[index_of(stencil.blend(&widened_[x], width))];
    }
  }

  if (texture_ == 0) glGenTextures(1, &texture_);
  glBindTexture(GL_TEXTURE_2D, texture_);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               pixels_.data());
}

void Picture::show(const Rect& box) const {
  if (texture_ == 0) return;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui carries a texture's name in a pointer.
  canvas().AddImage(reinterpret_cast<ImTextureID>(std::uintptr_t{texture_}), box.min, box.max,
                    {0, 1}, {1, 0});
}

}  // namespace sheetwave::ui
