// A ring that keeps the newest rows of a few signals, and reads them between the samples.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "base/arena.hpp"
#include "base/arrays.hpp"
#include "base/interpolation.hpp"

namespace sheetwave::detail {

template <class Real>
class DelayLine {
 public:
  DelayLine() = default;
  /// Can be read up to `reach` samples behind the newest row.
  DelayLine(Arena& arena, std::size_t signals, double reach)
      : signals_(signals),
        depth_(count_of(reach) + stencil_margin + 2),
        values_(arena.array<Real>(signals, depth_)) {}

  void reset() {
    pushed_ = 0;
    next_ = 0;
  }

  [[nodiscard]] double reach() const { return static_cast<double>(depth_ - stencil_margin - 2); }
  [[nodiscard]] std::int64_t pushed() const { return pushed_; }

  /// Opens the next row, zeroed.
  std::span<Real> push() {
    const std::span<Real> row = values_.subspan(next_ * signals_, signals_);
    std::fill(row.begin(), row.end(), Real{});
    next_ = next_ + 1 == depth_ ? 0 : next_ + 1;
    ++pushed_;
    return row;
  }

  /// One signal under the stencil. Rows that were never pushed, or are gone, count as zero.
  [[nodiscard]] double read(const Stencil& stencil, std::size_t signal) const {
    return stencil.apply([&](std::int64_t index) {
      const Real* values = row(index);
      return values == nullptr ? 0 : values[signal];
    });
  }

  /// Adds as many signals as `sums` has room for, from the `first` on.
  [[gnu::noinline]] void add(const Stencil& stencil, std::size_t first,
                             std::span<Real> sums) const {
    vectorised([&](auto) SHEETWAVE_INLINE {
      std::int64_t index = stencil.first;
      for (const double weight : stencil.weights) {
        const Real* values = row(index++);
        if (values != nullptr)
          add_scaled(sums, static_cast<Real>(weight), {values + first, sums.size()});
      }
    });
  }

 private:
  [[nodiscard]] const Real* row(std::int64_t index) const {
    const std::int64_t age = pushed_ - index;
    if (index < 0 || age < 1 || age > static_cast<std::int64_t>(depth_)) return nullptr;
    const auto back = static_cast<std::size_t>(age);
    return values_.data() + (next_ >= back ? next_ - back : next_ + depth_ - back) * signals_;
  }

  std::size_t signals_ = 0;
  std::size_t depth_ = 0;
  std::span<Real> values_;
  std::size_t next_ = 0;
  std::int64_t pushed_ = 0;
};

}  // namespace sheetwave::detail
