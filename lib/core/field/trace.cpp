#include "field/trace.hpp"

namespace sheetwave::detail {

void Trace::paint(const Stage& stage, Side side, Point slope, Point origin, float factor,
                  std::span<float> cells) const {
  const auto stride = static_cast<float>(slope.x * stage.cell.x * density_);
  const double across = slope.x * (stage.x(side.begin) - origin.x);
  for (std::size_t row = 0; row < stage.rows; ++row) {
    const float start = place(across + slope.y * (stage.y(row) - origin.y));
    float column = 0;
    for (float& cell : cells.subspan(row * stage.columns + side.begin, side.size())) {
      cell += factor * at(start + stride * column++);
    }
  }
}

}  // namespace sheetwave::detail
