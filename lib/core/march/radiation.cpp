#include "march/radiation.hpp"

#include <algorithm>

#include "base/arrays.hpp"
#include "march/block_tiles.hpp"
#include "march/blocks.hpp"

namespace sheetwave::detail {
namespace {

/// As many as the registers can sum at a time.
constexpr std::size_t steps_at_once = 3;
/// Each pass serves this many times the steps of the last, and takes the lags that reach beyond
/// them. The older a block is, the less often it is then read.
constexpr std::size_t pass_ratio = 4;
constexpr std::size_t longest_pass = 48;
/// Their blocks fit the first cache. The ring repeats its first slots past its end, for them.
constexpr std::size_t lags_at_once = 6;

std::size_t slots_of(const RadiationShape& shape) {
  return shape.lags + (has_vectors ? lags_at_once + steps_at_once - 2 : 0);
}

std::size_t horizon_for(std::size_t lags) {
  std::size_t steps = steps_at_once;
  while (steps < longest_pass && (pass_ratio + 1) * steps < lags) steps *= pass_ratio;
  return steps;
}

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
    : shape_(&shape),
      tables_(tables),
      horizon_(has_vectors && shape.chunk == chunk_lanes<Real> ? horizon_for(shape.lags) : 0) {
  const std::size_t size = shape.stages * shape.harmonics.width();
  ring_ = arena.array<Real>(shape.currents * size, slots_of(shape));
  ahead_ = arena.array<Real>(size, shape.fields * horizon_);
}

template <class Real>
void RadiationHistory<Real>::reset() {
  std::fill(ring_.begin(), ring_.end(), Real{});
  std::fill(ahead_.begin(), ahead_.end(), Real{});
  newest_ = filled_ = phase_ = 0;
}

template <class Real>
Real* RadiationHistory<Real>::ring_of(std::size_t port, std::size_t part, std::size_t lane) const {
  const Harmonics& harmonics = shape_->harmonics;
  return &ring_[((port * harmonics.parts + part) * harmonics.lanes + lane) * shape_->stages *
                slots_of(*shape_)];
}

/// Steps before the first are found in the part of the ring that is still empty.
template <class Real>
std::size_t RadiationHistory<Real>::slot_of(std::size_t lag) const {
  const std::size_t slot = newest_ + lag - 1;
  return slot < shape_->lags ? slot : slot - shape_->lags;
}

template <class Real>
std::size_t RadiationHistory<Real>::reach(std::size_t steps) const {
  return std::min(filled_ + steps, shape_->lags);
}

template <class Real>
template <std::size_t bytes, class Tiles>
[[gnu::always_inline]] inline void RadiationHistory<Real>::add_passes(const Tiles& all,
                                                                      const Real* ring, Real* ahead,
                                                                      std::size_t turn) const {
  constexpr std::size_t slot = Tiles::slot;
  constexpr std::size_t last = steps_at_once - 1;
  all.part(1, std::min(steps_at_once, reach(1)))
      .template add<1, bytes>(ring + slot_of(1) * slot, ahead + phase_ * slot, nullptr);
  for (std::size_t steps = steps_at_once; steps <= horizon_ && turn % steps == 0;
       steps *= pass_ratio) {
    const std::size_t end =
        std::min(reach(steps), steps < horizon_ ? steps * pass_ratio : all.lags);
    for (std::size_t lag = steps; lag < end; lag += lags_at_once) {
      const Tiles tiles = all.part(lag, std::min(lag + lags_at_once, end));
      for (std::size_t step = 0, place = phase_; step < steps; step += steps_at_once) {
        // Each tile fetches its share of the next lags.
        const std::size_t share = step / steps_at_once * tiles.lags * slot;
        const Real* const next = tiles.weights + tiles.lags * Tiles::block;
        tiles.template add<steps_at_once, bytes>(ring + (slot_of(lag - step - last) + last) * slot,
                                                 ahead + place * slot,
                                                 next + share % (lags_at_once * Tiles::block));
        place = place + steps_at_once < horizon_ ? place + steps_at_once : 0;
      }
    }
  }
}

template <class Real>
template <std::size_t stages>
void RadiationHistory<Real>::recall_in_tiles(std::span<Real> fields) const {
  using Tiles = BlockTiles<Real, stages>;
  const Harmonics& harmonics = shape_->harmonics;
  const std::size_t size = stages * harmonics.width();
  const auto add = [&](const RadiationTable<Real>& table, std::size_t part, std::size_t lane,
                       Real factor, std::size_t from) {
    const Tiles tiles{table.blocks + lane * shape_->lags * stages * stages, shape_->lags, factor};
    Real* const ahead =
        &ahead_[(table.field * size + (part * harmonics.lanes + lane) * stages) * horizon_];
    // The chunks take turns, so that no step takes much longer than another.
    const std::size_t turn = phase_ + lane / Tiles::chunk * steps_at_once;
    vectorised([&](auto bytes) SHEETWAVE_INLINE {
      add_passes<bytes>(tiles, ring_of(table.current, from, lane), ahead, turn);
    });
  };
  for_each_product(*shape_, tables_, add);
  vectorised([&](auto) SHEETWAVE_INLINE {
    Real* due = &ahead_[phase_ * Tiles::slot];
    for (std::size_t port = 0; port < shape_->fields; ++port) {
      for (std::size_t first = 0; first < harmonics.width(); first += Tiles::chunk) {
        for (std::size_t stage = 0; stage < stages; ++stage) {
          add_scaled<Real>({&fields[port * size + stage * harmonics.width() + first], Tiles::chunk},
                           1, {due + stage * Tiles::chunk, Tiles::chunk});
        }
        std::fill_n(due, Tiles::slot, Real{});
        due += horizon_ * Tiles::slot;
      }
    }
  });
}

template <class Real>
void RadiationHistory<Real>::recall(std::span<Real> fields) const {
  const RadiationShape& shape = *shape_;
  if constexpr (has_vectors) {
    switch (horizon_ > 0 ? shape.stages : 0) {
      case 3: return recall_in_tiles<3>(fields);
      case 4: return recall_in_tiles<4>(fields);
      case 6: return recall_in_tiles<6>(fields);
      case 8: return recall_in_tiles<8>(fields);
      default: break;
    }
  }
  const std::size_t slot_size = shape.stages * shape.chunk;
  const std::size_t width = shape.harmonics.width();
  const auto add = [&](const RadiationTable<Real>& table, std::size_t part, std::size_t lane,
                       Real factor, std::size_t from) {
    for (std::size_t lag = 1; lag < reach(1); ++lag) {
      add_blocks<Real>(
          &fields[table.field * shape.stages * width + part * shape.harmonics.lanes + lane], factor,
          table.blocks + shape.place_of(lane) + lag * shape.stages * slot_size,
          ring_of(table.current, from, lane) + slot_of(lag) * slot_size,
          {shape.stages, shape.stages, shape.chunk, width, shape.chunk});
    }
  };
  for_each_product(shape, tables_, add);
}

template <class Real>
void RadiationHistory<Real>::push(std::span<const Real> currents) {
  const RadiationShape& shape = *shape_;
  const std::size_t width = shape.harmonics.width();
  newest_ = (newest_ == 0 ? shape.lags : newest_) - 1;
  filled_ = reach(1);
  phase_ = phase_ + 1 < horizon_ ? phase_ + 1 : 0;
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    for (std::size_t slot = newest_; slot < slots_of(shape); slot += shape.lags) {
      for (std::size_t port = 0; port < shape.currents; ++port) {
        for (std::size_t first = 0; first < width; first += shape.chunk) {
          Real* const kept = ring_of(port, 0, first) + slot * shape.stages * shape.chunk;
          const Real* const given = &currents[port * shape.stages * width + first];
          for_each_vector<Real, bytes>(shape.chunk, [&](auto lanes) SHEETWAVE_INLINE {
            for (std::size_t stage = 0; stage < shape.stages; ++stage)
              lanes.of(kept + stage * shape.chunk) = lanes.of(given + stage * width);
          });
        }
      }
    }
  });
}

template void radiate(const RadiationShape&, std::span<const RadiationTable<float>>,
                      std::span<const float>, std::span<float>);
template void radiate(const RadiationShape&, std::span<const RadiationTable<double>>,
                      std::span<const double>, std::span<double>);
template class RadiationHistory<float>;
template class RadiationHistory<double>;

}  // namespace sheetwave::detail
