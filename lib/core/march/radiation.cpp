#include "march/radiation.hpp"

#include <algorithm>

#include "base/arrays.hpp"
#include "march/blocks.hpp"

namespace sheetwave::detail {
namespace {

/// One pass over the tables serves this many steps, and is then bound by arithmetic.
constexpr std::size_t steps_ahead = 12;
/// As many as the registers can sum at a time.
constexpr std::size_t steps_at_once = 3;
/// Their blocks fit the first cache. The ring repeats as many slots past its end.
constexpr std::size_t lags_at_once = 6;

std::size_t slots_of(const RadiationShape& shape) { return shape.lags + lags_at_once - 1; }

/// Calls `visit(table, field's part, first lane, factor, current's part)` for each product.
template <class Real, class Visitor>
void for_each_product(const RadiationShape& shape, std::span<const RadiationTable<Real>> tables,
                      Visitor visit) {
  for (const RadiationTable<Real>& table : tables) {
    for (std::size_t lane = 0; lane < shape.harmonics.lanes; lane += shape.chunk) {
      for (std::size_t part = 0; part < shape.harmonics.parts; ++part) {
        visit(table, part, lane, table.odd && part == 1 ? Real{1} : Real{-1},
              table.odd ? 1 - part : part);
      }
    }
  }
}

}  // namespace

template <class Real>
void radiate(const RadiationShape& shape, std::span<const RadiationTable<Real>> tables,
             std::span<const Real> currents, std::span<Real> fields) {
  const std::size_t lanes = shape.harmonics.lanes;
  const BlockShape block{shape.stages, shape.stages, shape.chunk, shape.harmonics.width()};
  const std::size_t size = block.rows * block.stride;
  const auto add = [&](const RadiationTable<Real>& table, std::size_t part, std::size_t lane,
                       Real factor, std::size_t from) {
    if (table.field * size >= fields.size()) return;
    add_blocks<Real>(&fields[table.field * size + part * lanes + lane], factor,
                     table.blocks + shape.place_of(lane),
                     &currents[table.current * size + from * lanes + lane], block);
  };
  for_each_product(shape, tables, add);
}

template <class Real>
RadiationHistory<Real>::RadiationHistory(Arena& arena, const RadiationShape& shape,
                                         std::span<const RadiationTable<Real>> tables)
    : shape_(&shape), tables_(tables) {
  const std::size_t size = shape.stages * shape.harmonics.width();
  const bool deep = has_vectors && shape.lags > 2 * steps_ahead;
  ring_ = arena.array<Real>(shape.currents * size, slots_of(shape));
  ahead_ = arena.array<Real>(size, deep ? shape.fields * steps_ahead : 0);
}

template <class Real>
void RadiationHistory<Real>::reset() {
  std::fill(ring_.begin(), ring_.end(), Real{});
  std::fill(ahead_.begin(), ahead_.end(), Real{});
  steps_ = 0;
}

template <class Real>
Real* RadiationHistory<Real>::ring_of(std::size_t port, std::size_t part, std::size_t lane) const {
  const Harmonics& harmonics = shape_->harmonics;
  return &ring_[((port * harmonics.parts + part) * harmonics.lanes + lane) * shape_->stages *
                slots_of(*shape_)];
}

template <class Real>
template <std::size_t count>
void RadiationHistory<Real>::apply(std::size_t first_lag, std::size_t end_lag, std::size_t steps,
                                   std::size_t phase, std::span<Real> fields) const {
  const RadiationShape& shape = *shape_;
  const std::size_t slot_size = shape.stages * shape.chunk;
  const std::size_t size = shape.stages * shape.harmonics.width();
  const std::size_t step_size = shape.fields * size;
  // Steps before the first are found in the part of the ring that is still empty.
  const std::size_t now = shape.lags - static_cast<std::size_t>(steps_ % shape.lags);
  const auto add = [&](const RadiationTable<Real>& table, std::size_t part, std::size_t lane,
                       Real factor, std::size_t from) {
    // The chunks take turns at the long passes, so that no step takes much longer than another.
    if (steps == steps_ahead && lane / shape.chunk * steps_at_once % steps_ahead != phase) return;
    const Real* const ring = ring_of(table.current, from, lane);
    Real* const first = &fields[table.field * size + part * shape.harmonics.lanes + lane];
    BlockProducts<Real, count> products{
        .factor = factor,
        .shape = {shape.stages, shape.stages, shape.chunk, shape.harmonics.width(), shape.chunk}};
    for (std::size_t lag = first_lag; lag < end_lag; lag += lags_at_once) {
      products.matrix = table.blocks + shape.place_of(lane) + lag * shape.stages * slot_size;
      products.shape.blocks = std::min(lags_at_once, end_lag - lag);
      for (std::size_t step = 0; step < steps; step += count) {
        for (std::size_t i = 0; i < count; ++i) {
          const std::size_t slot = now + lag - (step + i);
          products.vectors[i] = ring + (slot < shape.lags ? slot : slot - shape.lags) * slot_size;
          products.results[i] = first + (phase + step + i) % steps_ahead * step_size;
        }
        // Each pass over a few lags fetches its share of the rows of the next few.
        products.ahead = (lags_at_once * shape.stages + step / count) * slot_size;
        products.add();
      }
    }
  };
  for_each_product(shape, tables_, add);
}

template <class Real>
void RadiationHistory<Real>::recall(std::span<Real> fields) const {
  const auto reach = [&](std::size_t steps) {
    return static_cast<std::size_t>(std::min(steps_ + static_cast<std::int64_t>(steps),
                                             static_cast<std::int64_t>(shape_->lags)));
  };
  if (!has_vectors || ahead_.empty()) return apply<1>(1, reach(1), 1, 0, fields);
  const auto phase = static_cast<std::size_t>(steps_ % steps_ahead);
  if (phase % steps_at_once == 0) {
    apply<steps_at_once>(steps_ahead, reach(steps_ahead), steps_ahead, phase, ahead_);
    apply<steps_at_once>(steps_at_once, steps_ahead, steps_at_once, phase, ahead_);
  }
  apply<1>(1, steps_at_once, 1, 0, fields);
  const std::span<Real> due = ahead_.subspan(phase * fields.size(), fields.size());
  vectorised([&](auto) SHEETWAVE_INLINE { add_scaled(fields, 1, due); });
  std::fill(due.begin(), due.end(), Real{});
}

template <class Real>
void RadiationHistory<Real>::push(std::span<const Real> currents) {
  const RadiationShape& shape = *shape_;
  const std::size_t lanes = shape.harmonics.lanes;
  const std::size_t width = shape.harmonics.width();
  const auto keep = [&](const Real* amplitudes, Real* slot) {
    for (std::size_t stage = 0; stage < shape.stages; ++stage)
      std::copy_n(amplitudes + stage * width, shape.chunk, slot + stage * shape.chunk);
  };
  const std::size_t newest =
      (shape.lags - static_cast<std::size_t>(steps_++ % shape.lags)) % shape.lags;
  for (std::size_t slot = newest; slot < slots_of(shape); slot += shape.lags) {
    for (std::size_t port = 0; port < shape.currents; ++port) {
      for (std::size_t first = 0; first < width; first += shape.chunk) {
        const std::size_t part = first < lanes ? 0 : 1;
        keep(&currents[port * shape.stages * width + first],
             ring_of(port, part, first - part * lanes) + slot * shape.stages * shape.chunk);
      }
    }
  }
}

template void radiate(const RadiationShape&, std::span<const RadiationTable<float>>,
                      std::span<const float>, std::span<float>);
template void radiate(const RadiationShape&, std::span<const RadiationTable<double>>,
                      std::span<const double>, std::span<double>);
template class RadiationHistory<float>;
template class RadiationHistory<double>;

}  // namespace sheetwave::detail
