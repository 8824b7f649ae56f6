// The history loop: a ring of past samples, a table of kernel samples, and their product.
// Every lane is a convolution in time of its own.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "march/horizon.hpp"
#include "memory/arena.hpp"
#include "numerics/simd.hpp"

namespace sheetwave::detail {

/// Kernel samples. Row 0 multiplies the newest sample of a History, and the tail's rows follow
/// the ring's. Each chunk of lanes has its rows side by side, so the loop reads memory in order.
template <class Real>
class Table {
 public:
  Table() = default;
  /// `lanes` is a multiple of chunk_lanes<Real>, here and below.
  Table(Arena& arena, std::size_t lanes, const Horizon& horizon)
      : lanes_(lanes),
        depth_(horizon.depth),
        rows_(horizon.depth + block_steps + horizon.tail),
        values_(arena.array<Real>(lanes, rows_).data()) {}

  [[nodiscard]] std::size_t lanes() const { return lanes_; }

  /// `row` counts through the ring's rows and on into the tail's.
  [[nodiscard]] Real& at(std::size_t row, std::size_t lane) const {
    // Zero rows lie between the two, for the steps of a block that look past the ring's end.
    return chunk(lane)[(row < depth_ ? row : row + block_steps) * chunk_lanes<Real>];
  }

  /// Sets the first lanes of a row.
  template <class Value>
  void set(std::size_t row, std::span<Value> values) const {
    for (std::size_t first = 0; first < values.size(); first += chunk_lanes<Real>) {
      Real* entries = &at(row, first);
      const std::size_t count = std::min(chunk_lanes<Real>, values.size() - first);
      for (std::size_t i = 0; i < count; ++i) {
        entries[i] = flushed(static_cast<Real>(values[first + i]));
      }
    }
  }

  /// Row 0 of a lane; its rows are chunk_lanes<Real> apart.
  [[nodiscard]] Real* chunk(std::size_t lane) const {
    constexpr std::size_t width = chunk_lanes<Real>;
    return values_ + lane / width * width * rows_ + lane % width;
  }

 private:
  std::size_t lanes_ = 0;
  std::size_t depth_ = 0;
  std::size_t rows_ = 0;
  Real* values_ = nullptr;
};

template <class Real>
class Convolution;

/// The past of a signal: a ring, and the tail into which its oldest samples fall.
template <class Real>
class History {
 public:
  History() = default;
  /// A history of one lane drives every lane of a table.
  History(Arena& arena, std::size_t lanes, const Horizon& horizon);

  void reset();
  void push(std::span<const Real> sample);

  /// The sample `age` pushes before the newest; zero if that is not in the ring.
  [[nodiscard]] Real past(std::size_t age, std::size_t lane) const;
  /// What has fallen into one of the tail's accumulators.
  [[nodiscard]] Real accumulated(std::size_t accumulator, std::size_t lane) const {
    return chunk(lane)[(depth_ + accumulator) * width()];
  }

 private:
  friend class Convolution<Real>;

  [[nodiscard]] std::size_t width() const { return lanes_ == 1 ? 1 : chunk_lanes<Real>; }
  /// As in a Table.
  [[nodiscard]] Real* chunk(std::size_t lane) const {
    if (lanes_ == 1) return values_.data();
    constexpr std::size_t width = chunk_lanes<Real>;
    return values_.data() + lane / width * width * (depth_ + losses_.size()) + lane % width;
  }
  void retire_oldest();

  std::size_t lanes_ = 0;
  std::size_t depth_ = 0;
  std::span<Real> losses_;  ///< the share that each accumulator loses in a step
  std::span<Real> values_;
  std::size_t next_ = 0;    ///< the ring's row for the next sample
  std::size_t filled_ = 0;  ///< rows that hold a sample
};

/// Σ table[row] · history[newest − row], lane by lane, for a table and history of one Horizon.
template <class Real>
class Convolution {
 public:
  Convolution() = default;
  Convolution(Arena& arena, const Table<Real>& table);

  void reset();

  /// Call once for every push, since a block's steps share their work. The result lasts until
  /// the next call.
  [[nodiscard]] std::span<const Real> evaluate(const History<Real>& history);

 private:
  /// One vector of lanes; `shared` if the history has a single lane for all of them.
  template <class Vector, bool shared>
  void accumulate(const History<Real>& history, std::size_t lane) const;

  Table<Real> table_;
  std::span<Real> block_;  ///< [step][lane]
};

}  // namespace sheetwave::detail
