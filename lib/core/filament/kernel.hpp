// The field of a filament whose current rises by one, at a steady rate, over one step.
#pragma once

#include <array>
#include <cstddef>

#include "filament/channel_set.hpp"
#include "march/horizon.hpp"

namespace sheetwave::detail::filament {

struct StepField {
  double axial = 0;     ///< along z; the paper's −ΔW^E / 2π
  double circular = 0;  ///< around the filament; its ΔW^H / 2π
};

/// At `radius` from the filament, `delay` after the rise has ended.
[[nodiscard]] StepField kernel_at(double radius, double delay) noexcept;

/// A row of a table whose row 0 has `delay`. It counts through the ring and on into the tail.
[[nodiscard]] StepField kernel_row(const HistoryLayout& horizon, std::size_t row, double radius,
                                   double delay) noexcept;

/// The rows of such a table just behind the front, for a current that follows the core's smooth
/// interpolant instead of a straight line. Between the matching points the kinks of a line would be
/// heard as noise, and further behind the front the two agree.
class SmoothFront {
 public:
  /// Row 0 has the delay `nearest` − stencil_margin, and `radius` is no less than `nearest`.
  SmoothFront(double radius, double nearest) noexcept;

  [[nodiscard]] bool has(std::size_t row) const { return row >= first_ && row < first_ + length; }
  [[nodiscard]] StepField operator[](std::size_t row) const { return rows_[row - first_]; }

 private:
  static constexpr std::size_t length = 24;

  std::size_t first_;
  std::array<StepField, length> rows_{};
};

/// What a channel's filaments make on the sheet, from their field along z and along y there.
template <class Real>
struct Trace {
  Real current;  ///< the jump across the sheet
  Real field;    ///< the mean of its two faces
};

template <class Real>
[[nodiscard]] constexpr Trace<Real> trace_of(std::size_t channel, Real axial, Real tangential) {
  if (is_along_z(channel)) return {2 * tangential, axial};
  return {-2 * axial, -tangential};
}

}  // namespace sheetwave::detail::filament
