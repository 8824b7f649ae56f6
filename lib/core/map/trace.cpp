#include "map/trace.hpp"

#include <cstdint>

namespace sheetwave::detail {

/// Walks each row in fixed point, since converting a float to an index is slow in WebAssembly.
void Trace::paint(const Stage& stage, Side side, Point slope, Point origin, float factor,
                  std::span<float> cells) const {
  constexpr int fraction_bits = 24;
  constexpr std::int64_t one = std::int64_t{1} << fraction_bits;
  const std::int64_t last = (std::ssize(samples_) - 1) * one - 1;
  const auto fixed_place = [&](std::size_t row, std::size_t column) {
    const double value =
        slope.x * (stage.x(column) - origin.x) + slope.y * (stage.y(row) - origin.y);
    return static_cast<std::int64_t>(
        std::clamp((value - first_) * density_ * one, 0.0, static_cast<double>(last)));
  };
  const auto gaps = static_cast<std::int64_t>(std::max<std::size_t>(side.size() - 1, 1));
  for (std::size_t row = 0; row < stage.rows; ++row) {
    std::int64_t position = fixed_place(row, side.begin);
    const std::int64_t stride = (fixed_place(row, side.end - 1) - position) / gaps;
    for (float& cell : cells.subspan(row * stage.columns + side.begin, side.size())) {
      const auto fraction = static_cast<float>(static_cast<std::int32_t>(position & (one - 1)));
      cell += factor * between(static_cast<std::size_t>(position >> fraction_bits), fraction / one);
      position += stride;
    }
  }
}

}  // namespace sheetwave::detail
