#include "march/convolution.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/elementary.hpp"

namespace sheetwave::detail {
namespace {

/// Reads rows of a chunk as vectors, or of a one-lane history as scalars.
template <class Item, class Real, std::size_t stride>
struct Rows {
  Real* first;

  [[gnu::always_inline]] typename Item::Type& operator[](std::size_t row) const {
    return *static_cast<typename Item::Type*>(static_cast<void*>(first + row * stride));
  }
  [[nodiscard, gnu::always_inline]] Rows from(std::size_t row) const {
    return {first + row * stride};
  }
};

}  // namespace

template <class Real>
History<Real>::History(Arena& arena, std::size_t lanes, const Horizon& horizon)
    : lanes_(lanes),
      depth_(horizon.depth),
      losses_(arena.array<Real>(horizon.tail)),
      values_(arena.array<Real>(lanes, horizon.depth + horizon.tail)) {
  // A loss keeps its digits where a decay factor would round to one.
  for (std::size_t accumulator = 0; accumulator < losses_.size(); ++accumulator) {
    losses_[accumulator] = static_cast<Real>(decayed_share(horizon.rate(accumulator)));
  }
}

template <class Real>
void History<Real>::reset() {
  for (std::size_t lane = 0; lane < lanes_; lane += width()) {
    std::fill_n(chunk(lane) + depth_ * width(), losses_.size() * width(), Real{});
  }
  next_ = 0;
  filled_ = 0;
}

template <class Real>
void History<Real>::retire_oldest() {
  const std::span<const Real> losses = losses_;
  const auto retire = [&](auto rows) SHEETWAVE_INLINE {
    const auto oldest = rows[next_];
    const auto tail = rows.from(depth_);
    for (std::size_t row = 0; row < losses.size(); ++row) {
      tail[row] += oldest - losses[row] * tail[row];
    }
  };
  if (lanes_ == 1) {
    retire(Rows<VectorOf<Real, 0>, Real, 1>{values_.data()});
  } else {
    vectorised([&](auto bytes) SHEETWAVE_INLINE {
      using Vector = VectorOf<Real, bytes>;
      for (std::size_t lane = 0; lane < lanes_; lane += Vector::lanes) {
        retire(Rows<Vector, Real, chunk_lanes<Real>>{chunk(lane)});
      }
    });
  }
  if (next_ % (4 * block_steps) != 0) return;
  for (std::size_t lane = 0; lane < lanes_; lane += width()) {
    flush(std::span(chunk(lane) + depth_ * width(), losses.size() * width()));
  }
}

template <class Real>
void History<Real>::push(std::span<const Real> sample) {
  if (filled_ < depth_) {
    ++filled_;
  } else if (!losses_.empty()) {
    retire_oldest();
  }
  if (lanes_ == 1) {
    values_[next_] = flushed(sample[0]);
  } else {
    vectorised([&](auto) SHEETWAVE_INLINE {
      for (std::size_t lane = 0; lane < lanes_; lane += chunk_lanes<Real>) {
        Real* row = chunk(lane) + next_ * chunk_lanes<Real>;
        SHEETWAVE_INDEPENDENT
#pragma GCC unroll 1
        for (std::size_t i = 0; i < chunk_lanes<Real>; ++i) row[i] = flushed(sample[lane + i]);
      }
    });
  }
  next_ = next_ + 1 == depth_ ? 0 : next_ + 1;
}

template <class Real>
Real History<Real>::past(std::size_t age, std::size_t lane) const {
  if (age >= filled_) return 0;
  return chunk(lane)[(age < next_ ? next_ - 1 - age : next_ + depth_ - 1 - age) * width()];
}

template <class Real>
Convolution<Real>::Convolution(Arena& arena, const Table<Real>& table)
    : table_(table), block_(arena.array<Real>(table.lanes(), block_steps)) {}

template <class Real>
void Convolution<Real>::reset() {
  std::fill(block_.begin(), block_.end(), Real{});
}

template <class Real>
template <class Vector, bool shared>
[[gnu::always_inline]] inline void Convolution<Real>::accumulate(const History<Real>& history,
                                                                 std::size_t lane) const {
  constexpr std::size_t width = chunk_lanes<Real>;
  using Item = std::conditional_t<shared, VectorOf<Real, 0>, Vector>;
  const Rows<Item, Real, shared ? 1 : width> ring{history.chunk(lane)};
  const Rows<Vector, Real, width> kernel{table_.chunk(lane)};
  // Copied, since the compiler must assume that storing a vector changes any member.
  const auto result = [first = block_.data() + lane, lanes = table_.lanes()](std::size_t step)
                          SHEETWAVE_INLINE { return Rows<Vector, Real, 0>{first + step * lanes}; };

  // At the start of a block, each old sample is loaded once and serves all of the block's steps.
  // That turns a loop bound by memory into one bound by arithmetic.
  const std::size_t step = history.next_ % block_steps;
  if (step == 0) {
    typename Vector::Type sums[block_steps]{};  // NOLINT(*-c-arrays): std::array drops attributes
    std::size_t end = history.next_;
    for (std::size_t age = 0; age < history.filled_; age += block_steps, end -= block_steps) {
      if (end == 0) end = history.depth_;
      const auto samples = ring.from(end - block_steps);
      const auto weights = kernel.from(age);
#pragma GCC unroll 8
      for (std::size_t row = 0; row < block_steps; ++row) {
        const auto sample = samples[block_steps - 1 - row];
#pragma GCC unroll 8
        for (std::size_t ahead = 0; ahead < block_steps; ++ahead) {
          sums[ahead] += sample * weights[row + ahead];
        }
      }
    }
#pragma GCC unroll 8
    for (std::size_t ahead = 0; ahead < block_steps; ++ahead) result(ahead)[0] = sums[ahead];
  }

  auto sum = result(step)[0];
  for (std::size_t age = 0; age < step; ++age) sum += ring[history.next_ - 1 - age] * kernel[age];
  if (history.filled_ == history.depth_) {
    const auto accumulators = ring.from(history.depth_);
    const auto weights = kernel.from(history.depth_ + block_steps);
    // Four sums, so that no addition waits for the one before.
    decltype(sum) parts[4]{};  // NOLINT(*-c-arrays)
    std::size_t row = 0;
    while (row + 4 <= history.losses_.size()) {
#pragma GCC unroll 4
      for (auto& part : parts) {
        part += accumulators[row] * weights[row];
        ++row;
      }
    }
    for (; row < history.losses_.size(); ++row) sum += accumulators[row] * weights[row];
    sum += (parts[0] + parts[1]) + (parts[2] + parts[3]);
  }
  result(step)[0] = sum;
}

template <class Real>
std::span<const Real> Convolution<Real>::evaluate(const History<Real>& history) {
  const std::size_t lanes = table_.lanes();
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    using Vector = VectorOf<Real, bytes>;
    for (std::size_t lane = 0; lane < lanes; lane += Vector::lanes) {
      if (history.lanes_ == 1) {
        accumulate<Vector, true>(history, lane);
      } else {
        accumulate<Vector, false>(history, lane);
      }
    }
  });
  return block_.subspan(history.next_ % block_steps * lanes, lanes);
}

template class History<float>;
template class History<double>;
template class Convolution<float>;
template class Convolution<double>;

}  // namespace sheetwave::detail
