// The layout of all that the history loop reads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <type_traits>

#include "base/arena.hpp"
#include "base/simd.hpp"

namespace sheetwave::detail {

/// The rows of some neighbouring lanes, each read as one Item: a VectorOf.
template <class Item, class Real, std::size_t stride>
struct Column {
  Real* first;

  [[gnu::always_inline]] typename Item::Type& operator[](std::size_t row) const {
    return *Item::in(first + row * stride);
  }
  [[nodiscard, gnu::always_inline]] Column from(std::size_t row) const {
    return {first + row * stride};
  }
  [[nodiscard, gnu::always_inline]] Column back(std::size_t rows) const {
    return {first - rows * stride};
  }
  /// The column that many items further within the same chunk. A single lane serves them all.
  [[nodiscard, gnu::always_inline]] Column beside(std::size_t items) const {
    return {stride == 1 ? first : first + items * Item::lanes};
  }
  bool operator==(const Column&) const = default;

  [[gnu::always_inline]] void flush(std::size_t row) const {
    copy_flushed<Item::lanes>(first + row * stride, first + row * stride);
  }
};

/// Rows of lanes. Each chunk of lanes has its rows side by side, so a loop over the rows reads
/// memory in order. Hot loops copy this, since storing a vector might change any member.
template <class Real>
class Columns {
 public:
  Columns() = default;
  /// `lanes` is 1 or a multiple of chunk_lanes<Real>.
  Columns(Arena& arena, std::size_t lanes, std::size_t rows)
      : lanes_(lanes),
        rows_(rows),
        values_(arena.array<Real>(lanes == 1 ? 1 : round_up(lanes, width), rows).data()) {}
  /// Over constant values, which are then only read.
  Columns(const Real* values, std::size_t lanes, std::size_t rows)
      : lanes_(lanes), rows_(rows), values_(const_cast<Real*>(values)) {}  // NOLINT(*-const-cast)

  [[nodiscard]] std::size_t lanes() const { return lanes_; }

  [[nodiscard]] Real& at(std::size_t row, std::size_t lane) const {
    return lanes_ == 1 ? values_[row] : top(lane)[row * width];
  }

  /// Sets the first lanes of a row, and flushes them.
  void set(std::size_t row, std::span<const Real> values) const;

  /// The vector of lanes that starts at `lane`; or, if there is a `single` lane, that one.
  template <class Vector, bool single = false>
  [[nodiscard, gnu::always_inline]] auto column(std::size_t lane) const {
    if constexpr (single) {
      return Column<VectorOf<Real, 0>, Real, 1>{values_};
    } else {
      return Column<Vector, Real, width>{Vector::lanes == width ? values_ + lane * rows_
                                                                : top(lane)};
    }
  }

  /// Runs `work<Vector, single>()` with the arguments that suit column() and this processor.
  template <class Work>
  void dispatch(Work work) const {
    const auto run = [&](auto single) SHEETWAVE_INLINE {
      vectorised([&](auto bytes) SHEETWAVE_INLINE {
        work.template operator()<VectorOf<Real, bytes>, decltype(single)::value>();
      });
    };
    lanes_ == 1 ? run(std::true_type{}) : run(std::false_type{});
  }

  /// Calls `visit(column)` for all lanes, in the widest vectors that there are.
  template <class Visitor>
  void for_each_column(Visitor visit) const {
    if (lanes_ == 1) return visit(column<void, true>(0));
    vectorised([&](auto bytes) SHEETWAVE_INLINE {
      using Vector = VectorOf<Real, bytes>;
      const Columns copy = *this;
      for (std::size_t lane = 0; lane < copy.lanes_; lane += Vector::lanes) {
        visit(copy.template column<Vector>(lane));
      }
    });
  }

 private:
  static constexpr std::size_t width = chunk_lanes<Real>;

  [[nodiscard, gnu::always_inline]] Real* top(std::size_t lane) const {
    return values_ + lane / width * width * rows_ + lane % width;
  }

  std::size_t lanes_ = 0;
  std::size_t rows_ = 0;
  Real* values_ = nullptr;
};

template <class Real>
void Columns<Real>::set(std::size_t row, std::span<const Real> values) const {
  const std::size_t whole = values.size() / width * width;
  vectorised([&](auto) SHEETWAVE_INLINE {
    const std::size_t rows = rows_;
    Real* const first = values_ + row * width;
    for (std::size_t lane = 0; lane < whole; lane += width) {
      copy_flushed<width>(&values[lane], first + lane * rows);
    }
  });
  for (std::size_t lane = whole; lane < values.size(); ++lane)
    at(row, lane) = flushed(values[lane]);
}

}  // namespace sheetwave::detail
