#include "filament/coupling.hpp"

#include <algorithm>
#include <cmath>

#include "base/arrays.hpp"
#include "filament/kernel.hpp"

namespace sheetwave::detail::filament {
namespace {

/// The field along z and along y, `offset` points from a filament's foot. Row 0 is lag 1.
template <class Real>
std::array<Real, 2> weights_at(const Layout& layout, std::size_t row, std::size_t offset) {
  const double radius = std::hypot(layout.standoff, static_cast<double>(offset) * layout.spacing);
  const StepField kernel = kernel_row(layout.horizon, row, radius, layout.standoff + 1);
  return {flushed(static_cast<Real>(kernel.axial)),
          flushed(static_cast<Real>(kernel.circular * layout.standoff / radius))};
}

template <class Real>
std::size_t lanes_for(std::size_t points) {
  std::size_t lanes = Fft<Real>::size_for(points);
  while (lanes % chunk_lanes<Real> != 0) lanes = Fft<Real>::size_for(lanes + 1);
  return lanes;
}

}  // namespace

template <class Real>
DirectCoupling<Real>::DirectCoupling(Arena& arena, const Layout& layout)
    : layout_(&layout),
      profile_(arena.array<Real>(2 * layout.offsets())),
      table_(arena.array<Real>(2 * layout.offsets(), layout.horizon.depth + layout.horizon.tail)) {}

template <class Real>
void DirectCoupling<Real>::tabulate(std::size_t row) {
  for (std::size_t offset = 0; offset < layout_->offsets(); ++offset) {
    const std::array weights = weights_at<Real>(*layout_, row, offset);
    std::copy(weights.begin(), weights.end(), &table_[row * profile_.size() + 2 * offset]);
  }
}

template <class Real>
void DirectCoupling<Real>::sum_profile(const History<Real>& past, std::size_t filament) const {
  const Layout& layout = *layout_;
  const std::size_t depth = layout.horizon.depth;
  const std::size_t foot = layout.foot(filament);
  const std::size_t offsets = std::max(foot + 1, layout.points - foot);
  const auto lit_per_lag = static_cast<Real>(1 / layout.spacing);
  const auto first_lit = static_cast<Real>(1 + (layout.standoff + 2) / layout.spacing);
  std::fill(profile_.begin(), profile_.end(), Real{});
  vectorised([&](auto) SHEETWAVE_INLINE {
    for (std::size_t row = 0; row < depth + layout.horizon.tail; ++row) {
      const Real slope =
          row < depth ? past.past(row, filament) : past.accumulated(row - depth, filament);
      if (slope == 0) continue;
      const Real light_cone = first_lit + lit_per_lag * static_cast<Real>(row);
      const auto lit = static_cast<std::size_t>(std::min(light_cone, static_cast<Real>(offsets)));
      add_scaled(profile_.first(2 * lit), slope, table_.subspan(row * profile_.size()));
    }
  });
}

template <class Real>
void DirectCoupling<Real>::evaluate(std::size_t /*rank*/, const History<Real>& past,
                                    const Footprint<Real>& fields) const {
  for (const std::span<Real> field : fields) std::fill(field.begin(), field.end(), Real{});
  for (std::size_t filament = 0; filament < layout_->filaments; ++filament) {
    sum_profile(past, filament);
    const std::size_t foot = layout_->foot(filament);
    for (std::size_t point = 0; point < layout_->points; ++point) {
      const std::size_t offset = point < foot ? foot - point : point - foot;
      fields[0][point] += profile_[2 * offset];
      fields[1][point] += profile_[2 * offset + 1];
    }
  }
}

template <class Real>
SpectralCoupling<Real>::SpectralCoupling(Arena& arena, const Layout& layout)
    : layout_(&layout),
      lanes_(lanes_for<Real>(layout.points)),
      transform_(arena, lanes_),
      values_{arena.array<Real>(lanes_), arena.array<Real>(lanes_)},
      spectrum_(arena.array<Real>(lanes_, 2)) {
  const HistoryLayout horizon = layout.horizon.transformed_if(layout.transformed_history);
  for (Table<Real>& table : tables_) table = Table<Real>(arena, lanes_, horizon);
  halves_ = arena.objects(2 * layout.channels.size(), [&](std::size_t) {
    return Half{{arena, lanes_, horizon}, {{{arena, tables_[0]}, {arena, tables_[1]}}}};
  });
}

template <class Real>
void SpectralCoupling<Real>::tabulate(std::size_t row) {
  // One half of an even kernel, doubled, has the kernel's spectrum as its real part.
  for (std::size_t offset = 0; offset < layout_->offsets(); ++offset) {
    const std::array weights = weights_at<Real>(*layout_, row, offset);
    const Real copies = offset == 0 ? 1 : 2;
    values_[0][offset] = copies * weights[0];
    values_[1][offset] = copies * weights[1];
  }
  for (std::size_t kind = 0; kind < tables_.size(); ++kind) {
    transform_.forward(values_[kind], spectrum_);
    tables_[kind].set(row, spectrum_.first(lanes_));
  }
}

template <class Real>
void SpectralCoupling<Real>::reset() {
  for (Half& half : halves_) {
    half.past.reset();
    for (Convolution<Real>& field : half.fields) field.reset();
  }
}

template <class Real>
void SpectralCoupling<Real>::evaluate(std::size_t rank, const History<Real>& past,
                                      const Footprint<Real>& fields) const {
  const std::span<Real> values = values_[0];
  std::fill(values.begin(), values.end(), Real{});
  for (std::size_t filament = 0; filament < layout_->filaments; ++filament) {
    values[layout_->foot(filament)] = past.past(0, filament);
  }
  transform_.forward(values, spectrum_);
  const std::span<Half> halves = halves_.subspan(2 * rank, 2);
  halves[0].past.push(spectrum_.first(lanes_));
  halves[1].past.push(spectrum_.last(lanes_));
  for (std::size_t kind = 0; kind < fields.size(); ++kind) {
    auto next = spectrum_.begin();
    for (Half& half : halves) {
      next = std::copy_n(half.fields[kind].evaluate(half.past).begin(), lanes_, next);
    }
    transform_.backward(spectrum_, values);
    std::copy_n(values.begin(), layout_->points, fields[kind].begin());
  }
}

template class DirectCoupling<float>;
template class DirectCoupling<double>;
template class SpectralCoupling<float>;
template class SpectralCoupling<double>;

}  // namespace sheetwave::detail::filament
