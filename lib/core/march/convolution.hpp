// The history loop: a ring of past samples, a table of kernel samples, and their product.
// Every lane is a convolution in time of its own.
#pragma once

#include <cstddef>
#include <span>

#include "march/columns.hpp"
#include "march/epoch_spectra.hpp"
#include "march/horizon.hpp"

namespace sheetwave::detail {

template <class Real>
class Convolution;

/// Kernel samples. Row 0 multiplies the newest sample of a History, and the tail's rows follow
/// the ring's.
template <class Real>
class Table {
 public:
  Table() = default;
  /// `lanes` is a multiple of chunk_lanes<Real>, here and below.
  Table(Arena& arena, std::size_t lanes, const HistoryLayout& horizon);

  /// Over the constant rows of one that has no tail, with block_steps zero rows after them.
  Table(const Real* values, std::size_t lanes, std::size_t depth)
      : depth_(depth), kept_(depth), rows_(values, lanes, depth + block_steps) {}

  [[nodiscard]] std::size_t lanes() const { return rows_.lanes(); }
  [[nodiscard]] std::size_t depth() const { return depth_; }

  /// Sets the first lanes of a row. A transformed horizon's rows must come in order.
  void set(std::size_t row, std::span<const Real> values) const;
  /// Only for a horizon that is not transformed.
  [[nodiscard]] Real& at(std::size_t row, std::size_t lane) const {
    return rows_.at(place_of(row), lane);
  }

 private:
  friend class Convolution<Real>;

  /// Zero rows lie before the tail's, for the steps of a block that look past the ring's end.
  [[nodiscard]] std::size_t place_of(std::size_t row) const {
    return row < depth_ ? row : row - depth_ + kept_ + block_steps;
  }

  std::size_t depth_ = 0;
  std::size_t kept_ = 0;  ///< the ring's rows that are kept as they are
  Columns<Real> rows_;
  EpochSpectra<Real> spectra_;
};

/// The past of a signal: a ring, and the tail into which its oldest samples fall.
template <class Real>
class History {
 public:
  History() = default;
  /// A history of one lane drives every lane of a table.
  History(Arena& arena, std::size_t lanes, const HistoryLayout& horizon);

  [[nodiscard]] std::size_t depth() const { return depth_; }

  void reset();
  void push(std::span<const Real> sample);

  /// The sample `age` pushes before the newest; zero if that is not in the ring.
  [[nodiscard]] Real past(std::size_t age, std::size_t lane) const;
  /// What has fallen into one of the tail's accumulators.
  [[nodiscard]] Real accumulated(std::size_t accumulator, std::size_t lane) const {
    return rows_.at(depth_ + accumulator, lane);
  }

 private:
  friend class Convolution<Real>;

  void retire_oldest() const;

  std::size_t depth_ = 0;
  std::span<Real> losses_;  ///< the share that each accumulator loses in a step
  Columns<Real> rows_;      ///< the ring, and then the accumulators
  EpochSpectra<Real> spectra_;
  std::size_t next_ = 0;    ///< the ring's row for the next sample
  std::size_t filled_ = 0;  ///< rows that hold a sample
  std::size_t step_ = 0;    ///< pushes since an epoch began
};

/// Σ table[row] · history[newest − row], lane by lane, for a table and history of one
/// HistoryLayout.
template <class Real>
class Convolution {
 public:
  Convolution() = default;
  Convolution(Arena& arena, const Table<Real>& table);

  [[nodiscard]] const Table<Real>& table() const { return table_; }

  void reset();

  /// Call once for every push, since neighbouring steps share their work. The result lasts until
  /// the next call.
  [[nodiscard]] std::span<const Real> evaluate(const History<Real>& history);

 private:
  // Each is `single` if the history has one lane for all of the table's.
  template <class Vector, bool single>
  void sweep_and_fetch(const History<Real>& history) const;
  template <class Vector, bool single>
  void sweep(const History<Real>& history, std::size_t step) const;
  template <class Vector, bool single>
  void add_newest(const History<Real>& history, std::size_t step) const;
  template <class Vector, bool single>
  void add_tail(const History<Real>& history, std::size_t step) const;

  Table<Real> table_;
  std::span<Real> results_;  ///< [step since the last pass over the whole ring][lane]
};

}  // namespace sheetwave::detail
