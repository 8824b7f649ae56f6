#include "model/stack.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::detail {

double front_index(const Layer& layer) noexcept {
  if (layer.loss_tangent == 0) return std::sqrt(layer.permittivity);
  constexpr double beyond_all_terms = 1e100;
  return std::sqrt(permittivity(layer, beyond_all_terms).real());
}

bool coincide(double first, double second) noexcept {
  constexpr double rounding = 1e-12;
  return first == second || std::abs(first - second) < rounding * std::abs(first);
}

namespace {

/// The next layer towards +x, or the first if `last` is null.
const Layer* layer_after(std::span<const Layer> layers, const Layer* last) {
  const Layer* next = nullptr;
  for (const Layer& layer : layers) {
    const bool later = last == nullptr || layer.from > last->from;
    if (later && (next == nullptr || layer.from < next->from)) next = &layer;
  }
  return next;
}

}  // namespace

Stack::Stack(const Problem& problem) noexcept
    : layers_(problem.layers), sheets_(sheets_of(problem)) {
  const auto add = [&](std::size_t filling) {
    regions_[size_++] = static_cast<std::uint8_t>(filling);
  };
  if (sheets_.size() == 1 && (sheets_[0].index_before != 1 || sheets_[0].index_after != 1)) {
    add(before);
    if (sheets_[0].index_after != sheets_[0].index_before) add(after);
  } else {
    double reached = -unbounded;
    const Layer* last = nullptr;
    for (std::size_t placed = 0; placed < layers_.size(); ++placed) {
      const Layer* next = layer_after(layers_, last);
      if (next == nullptr) break;
      if (!coincide(next->from, reached)) add(vacuum);
      add(static_cast<std::size_t>(next - layers_.data()));
      reached = next->to;
      last = next;
    }
    if (reached != unbounded) add(vacuum);
  }
  for (std::size_t region = 0; region + 1 < size_; ++region) planes_.include(end_of(region));
  for (const Sheet& sheet : sheets_) planes_.include(sheet.x);
  if (planes_.low > planes_.high) planes_ = {};
}

double Stack::end_of(std::size_t region) const {
  if (region + 1 == size_) return unbounded;
  if (regions_[region] == before) return 0;
  return regions_[region] == vacuum ? layers_[regions_[region + 1]].from
                                    : layers_[regions_[region]].to;
}

Layer Stack::operator[](std::size_t region) const noexcept {
  const std::uint8_t filling = regions_[region];
  Layer layer = filling < vacuum ? layers_[filling] : Layer{};
  if (filling > vacuum) {
    const double index = filling == before ? sheets_[0].index_before : sheets_[0].index_after;
    layer.permittivity = index * index;
  }
  layer.from = region == 0 ? -unbounded : end_of(region - 1);
  layer.to = end_of(region);
  return layer;
}

std::size_t Stack::region_of(double x) const noexcept {
  std::size_t region = 0;
  while (region + 1 < size_ && (x > end_of(region) || coincide(x, end_of(region)))) ++region;
  const bool on_conductor =
      region > 0 && coincide(x, end_of(region - 1)) && is_conductor((*this)[region]);
  return on_conductor ? region - 1 : region;
}

double Stack::clearance(double x) const noexcept {
  double least = unbounded;
  for (std::size_t region = 0; region + 1 < size_; ++region)
    least = std::min(least, std::abs(x - end_of(region)));
  for (const Sheet& sheet : sheets_) least = std::min(least, std::abs(x - sheet.x));
  return least;
}

double Stack::fastest_index() const noexcept {
  double least = unbounded;
  for (std::size_t region = 0; region < size_; ++region) {
    const Layer layer = (*this)[region];
    if (!is_conductor(layer)) least = std::min(least, front_index(layer));
  }
  return least;
}

}  // namespace sheetwave::detail
