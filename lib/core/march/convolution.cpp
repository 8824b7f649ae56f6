#include "march/convolution.hpp"

#include <algorithm>
#include <array>

#include "base/elementary.hpp"
#include "march/block_sums.hpp"

namespace sheetwave::detail {
namespace {

/// Steps between passes over the whole ring. A microcontroller has no cache to wait for.
constexpr std::size_t period = has_vectors ? epoch_steps : block_steps;

/// How many rows ahead of their use the ring and the table are fetched.
constexpr std::size_t fetch_ahead = 64;

}  // namespace

template <class Real>
Table<Real>::Table(Arena& arena, std::size_t lanes, const HistoryLayout& horizon)
    : depth_(horizon.depth),
      kept_(has_vectors && horizon.transformed ? std::min(epoch_steps, depth_) : depth_),
      rows_(arena, lanes, kept_ + block_steps + horizon.tail),
      spectra_(arena, lanes, horizon) {}

template <class Real>
void Table<Real>::set(std::size_t row, std::span<const Real> values) const {
  if (row < kept_ || row >= depth_) rows_.set(place_of(row), values);
  if (spectra_ && row < depth_) spectra_.set_weights(row, depth_, values);
}

template <class Real>
History<Real>::History(Arena& arena, std::size_t lanes, const HistoryLayout& horizon)
    : depth_(horizon.depth),
      losses_(arena.array<Real>(horizon.tail)),
      rows_(arena, lanes, horizon.depth + horizon.tail),
      spectra_(arena, lanes, horizon) {
  // A loss keeps its digits where a decay factor would round to one.
  for (std::size_t accumulator = 0; has_tails && accumulator < losses_.size(); ++accumulator) {
    losses_[accumulator] = static_cast<Real>(decayed_share(horizon.rate(accumulator)));
  }
}

template <class Real>
void History<Real>::reset() {
  for (std::size_t lane = 0; has_tails && lane < rows_.lanes(); ++lane) {
    for (std::size_t row = 0; row < losses_.size(); ++row) rows_.at(depth_ + row, lane) = 0;
  }
  if (spectra_) spectra_.reset();
  next_ = 0;
  filled_ = 0;
  step_ = 0;
}

template <class Real>
void History<Real>::retire_oldest() const {
  rows_.for_each_column([losses = losses_, next = next_, depth = depth_,
                         flushing = step_ == 0](auto column) SHEETWAVE_INLINE {
    const auto oldest = column[next];
    const auto tail = column.from(depth);
    for (std::size_t row = 0; row < losses.size(); ++row) {
      tail[row] += oldest - losses[row] * tail[row];
    }
    for (std::size_t row = 0; flushing && row < losses.size(); ++row) tail.flush(row);
  });
}

template <class Real>
void History<Real>::push(std::span<const Real> sample) {
  if (filled_ < depth_) {
    ++filled_;
  } else if (has_tails && !losses_.empty()) {
    retire_oldest();
  }
  rows_.set(next_, sample.first(rows_.lanes()));
  if (spectra_) spectra_.push(step_, sample.first(rows_.lanes()));
  next_ = next_ + 1 == depth_ ? 0 : next_ + 1;
  step_ = (step_ + 1) % epoch_steps;
}

template <class Real>
Real History<Real>::past(std::size_t age, std::size_t lane) const {
  if (age >= filled_) return 0;
  return rows_.at(age < next_ ? next_ - 1 - age : next_ + depth_ - 1 - age, lane);
}

template <class Real>
Convolution<Real>::Convolution(Arena& arena, const Table<Real>& table)
    : table_(table), results_(arena.array<Real>(table.lanes(), period)) {}

template <class Real>
void Convolution<Real>::reset() {
  std::fill(results_.begin(), results_.end(), Real{});
}

/// Applies the whole ring to every block of an epoch, a block of samples at a time. Reading is then
/// spread evenly over the arithmetic, and hides behind it.
template <class Real>
template <class Vector, bool single>
[[gnu::always_inline]] inline void Convolution<Real>::sweep_and_fetch(
    const History<Real>& history) const {
  const std::size_t depth = history.depth_;
  const std::size_t ages = history.filled_;
  const std::size_t lanes = table_.lanes();
  constexpr std::size_t blocks = epoch_steps / block_steps;
  for (std::size_t chunk = 0; chunk < lanes; chunk += chunk_lanes<Real>) {
    const auto ring = history.rows_.template column<Vector, single>(chunk);
    const auto kernel = table_.rows_.template column<Vector>(chunk);
    std::array<ChunkSums<Vector, Real>, blocks> sums;
    for (std::size_t age = 0, row = history.next_; age < ages; age += block_steps) {
      row = (row == 0 ? depth : row) - block_steps;
      const bool fetching = age + fetch_ahead < ages;
      const std::size_t fetched = (row < fetch_ahead ? row + depth : row) - fetch_ahead;
      const std::size_t reached = std::min(blocks, (depth - age) / block_steps);
#pragma GCC unroll 1
      for (std::size_t block = 0; block < reached; ++block) {
        constexpr std::size_t share = block_steps / blocks;
        for (std::size_t i = 0; fetching && i < share; ++i) {
          __builtin_prefetch(&ring[fetched + block_steps - 1 - block * share - i]);
          __builtin_prefetch(&kernel[age + fetch_ahead + block * share + i]);
        }
        sums[block].add(ring.from(row), kernel.from(age + block * block_steps));
      }
    }
    for (std::size_t block = 0; block < blocks; ++block) {
      sums[block].store(&results_[block * block_steps * lanes + chunk], lanes);
    }
  }
}

/// Applies the samples that the results lack, to one block after another: all samples to all blocks
/// as a period begins, and later those that have come since to the block that begins.
template <class Real>
template <class Vector, bool single>
[[gnu::always_inline]] inline void Convolution<Real>::sweep(const History<Real>& history,
                                                            std::size_t step) const {
  // Narrower vectors come with sixteen registers, which more samples at a time would spill.
  constexpr std::size_t count =
      Vector::lanes > 1 && sizeof(typename Vector::Type) < 64 ? 4 : block_steps;
  const std::size_t depth = history.depth_;
  const std::size_t lanes = table_.lanes();
  const std::size_t ages = step > 0 ? std::min(step, history.filled_) : history.filled_;
  for (std::size_t lane = 0; lane < lanes; lane += Vector::lanes) {
    const auto ring = history.rows_.template column<Vector, single>(lane);
    const auto kernel = table_.rows_.template column<Vector>(lane);
    for (std::size_t ahead = 0; ahead < (step > 0 ? block_steps : period); ahead += block_steps) {
      Real* const results = &results_[(step + ahead) * lanes + lane];
      BlockSums<Vector> block;
      if (step > 0) block.load(results, lanes);
      std::size_t left = std::min(ages, depth - std::min(ahead, depth));
      auto weights = kernel.from(std::min(ahead, depth));
      // Down to the ring's first row, and then down from its last.
      for (std::size_t row = history.next_; left > 0; row = depth) {
        const std::size_t run = std::min(left, row);
        const auto end = weights.from(run);
        for (auto samples = ring.from(row); weights != end; weights = weights.from(count)) {
          samples = samples.back(count);
          block.template add<count>(samples, weights);
        }
        left -= run;
      }
      block.store(results, lanes);
    }
  }
}

/// Adds the samples that have come since the block began.
template <class Real>
template <class Vector, bool single>
[[gnu::always_inline]] inline void Convolution<Real>::add_newest(const History<Real>& history,
                                                                 std::size_t step) const {
  const Columns<Real> rings = history.rows_;
  const Columns<Real> kernels = table_.rows_;
  const std::size_t count = step % block_steps;
  const std::size_t oldest = history.next_ - count;
  Real* const results = &results_[step * kernels.lanes()];
  for (std::size_t lane = 0; lane < kernels.lanes(); lane += Vector::lanes) {
    const auto samples = rings.template column<Vector, single>(lane).from(oldest);
    const auto weights = kernels.template column<Vector>(lane);
    auto sum = *Vector::in(results + lane);
    for (std::size_t row = 0; row < count; ++row) sum += samples[row] * weights[count - 1 - row];
    *Vector::in(results + lane) = sum;
  }
}

template <class Real>
template <class Vector, bool single>
[[gnu::always_inline]] inline void Convolution<Real>::add_tail(const History<Real>& history,
                                                               std::size_t step) const {
  const std::size_t count = history.losses_.size();
  const std::size_t depth = history.depth_;
  for (std::size_t lane = 0; lane < table_.lanes(); lane += Vector::lanes) {
    const auto accumulators = history.rows_.template column<Vector, single>(lane).from(depth);
    const auto weights = table_.rows_.template column<Vector>(lane).from(table_.place_of(depth));
    // Four sums, so that no addition waits for the one before.
    typename Vector::Type sums[4]{};  // NOLINT(*-c-arrays)
    std::size_t row = 0;
    while (row + 4 <= count) {
#pragma GCC unroll 4
      for (auto& sum : sums) {
        sum += accumulators[row] * weights[row];
        ++row;
      }
    }
    for (; row < count; ++row) sums[0] += accumulators[row] * weights[row];
    *Vector::in(&results_[step * table_.lanes() + lane]) +=
        (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }
}

template <class Real>
std::span<const Real> Convolution<Real>::evaluate(const History<Real>& history) {
  const std::size_t step = history.step_ % period;
  const Columns<Real>& rings = history.rows_;
  if (step % block_steps != 0) {
    rings.dispatch([&, step]<class Vector, bool single>()
                       SHEETWAVE_INLINE { add_newest<Vector, single>(history, step); });
  } else if (step == 0 && table_.spectra_) {
    table_.spectra_.convolve(history.spectra_, results_);
  } else if (step == 0 && can_fetch) {
    rings.dispatch([&]<class Vector, bool single>()
                       SHEETWAVE_INLINE { sweep_and_fetch<Vector, single>(history); });
  } else {
    rings.dispatch([&, step]<class Vector, bool single>()
                       SHEETWAVE_INLINE { sweep<Vector, single>(history, step); });
  }
  if (has_tails && history.filled_ == history.depth_ && !history.losses_.empty()) {
    rings.dispatch([&, step]<class Vector, bool single>()
                       SHEETWAVE_INLINE { add_tail<Vector, single>(history, step); });
  }
  return results_.subspan(step * table_.lanes(), table_.lanes());
}

template class Table<float>;
template class Table<double>;
template class History<float>;
template class History<double>;
template class Convolution<float>;
template class Convolution<double>;

}  // namespace sheetwave::detail
