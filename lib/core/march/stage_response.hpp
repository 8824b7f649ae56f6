// A term's two states at all stages of a Radau step, for a vector of sites at a time.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "march/material.hpp"

namespace sheetwave::detail {

/// As rows: the states' response to the field at each stage, and then to the two states at the
/// step's start.
///
/// With D the slopes between the stages, a pole or a resonance has (D + damping)·x0 + Q·x1 = a and
/// (D + loss)·x1 − turn·x0 = b, where Q is diagonal. The second equation eliminates x1.
template <class Real, class Sites>
class StageResponse {
 public:
  /// One value for each stage and site.
  struct alignas(sizeof(typename Sites::Type)) Vector {
    typename Sites::Type at[max_stages]{};  // NOLINT(*-c-arrays): std::array drops attributes
  };

  StageResponse(std::span<const Real> slopes, std::size_t stages, const TermTable<Real>& term)
      : slopes_(slopes),
        stages_(std::min(stages, max_stages)),
        term_(&term),
        turn_(term.dynamics == Dynamics::pole ? term.frequency : 1) {
    if (term.dynamics < Dynamics::pole) return;
    set_inverse(integral_, term.dynamics == Dynamics::pole ? term.damping : 0);
  }

  /// Takes Q as [stage][site].
  void set(const Real* stiffness) {
    if (term_->dynamics < Dynamics::pole) return;
    for (std::size_t i = 0; i < stages_; ++i) {
      stiffness_.at[i] = *Sites::in(stiffness + i * Sites::lanes);
      for (std::size_t j = 0; j < stages_; ++j)
        inverse_[j].at[i] = turn_ * stiffness_.at[i] * integral_[j].at[i];
    }
    set_inverse(inverse_, term_->damping);
  }

  /// One column: of the field at a stage, or past those of a state. Its rows are `stride` apart.
  void write(std::size_t column, Real* rows, std::size_t stride) const {
    Vector first;
    Vector second;
    const bool of_field = column < stages_;
    for (std::size_t i = 0; i < stages_; ++i) {
      const Real unit = i == column ? 1 : 0;
      if (term_->dynamics == Dynamics::derivative) {
        if (column != stages_) first.at[i] += slope(i, of_field ? column + 1 : 0);
        second.at[i] += unit;
      } else if (of_field || term_->dynamics == Dynamics::instant) {
        first.at[i] += unit;
      } else {
        (column == stages_ ? first : second).at[i] -= slope(i, 0);
      }
    }
    if (term_->dynamics >= Dynamics::pole) solve(column, first, second);
    for (std::size_t i = 0; i < stages_; ++i) {
      *Sites::in(rows + i * stride) = first.at[i];
      *Sites::in(rows + (stages_ + i) * stride) = second.at[i];
    }
  }

 private:
  using Matrix = std::array<Vector, max_stages>;  ///< by columns

  [[nodiscard]] Real slope(std::size_t stage, std::size_t node) const {
    return slopes_[stage * (stages_ + 1) + node];
  }

  /// Replaces a column's a and b by x0 and x1. For a field, a is a unit vector and b is nil.
  void solve(std::size_t column, Vector& first, Vector& second) const {
    if (column < stages_) {
      first = inverse_[column];
    } else {
      const Vector free = product(integral_, second);
      for (std::size_t i = 0; i < stages_; ++i) first.at[i] -= stiffness_.at[i] * free.at[i];
      first = product(inverse_, first);
    }
    for (std::size_t i = 0; i < stages_; ++i) second.at[i] += turn_ * first.at[i];
    second = product(integral_, second);
  }

  /// Adds D + `diagonal`, and inverts by Gauss and Jordan. A passive equation needs no pivoting.
  void set_inverse(Matrix& matrix, Real diagonal) const {
    for (std::size_t j = 0; j < stages_; ++j) {
      for (std::size_t i = 0; i < stages_; ++i) matrix[j].at[i] += slope(i, j + 1);
      matrix[j].at[j] += diagonal;
    }
    for (std::size_t k = 0; k < stages_; ++k) {
      Vector factors;
      factors.at[0] = 1 / matrix[k].at[k];
      matrix[k].at[k] = factors.at[1] + 1;
      Vector pivot;
      add_to(pivot, factors, 0, matrix[k]);
      for (std::size_t j = 0; j < stages_; ++j) {
        factors.at[1] = -matrix[j].at[k];
        add_to(matrix[j], factors, 1, pivot);
        matrix[j].at[k] = factors.at[1] * factors.at[0];
      }
      matrix[k] = pivot;
    }
  }

  /// A loop of fixed length stays in registers, and past the stages there are only zeros.
  void add_to(Vector& sum, const Vector& factors, std::size_t index, const Vector& values) const {
    const typename Sites::Type factor = factors.at[index];
    if constexpr (Sites::lanes > 1) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < max_stages; ++i) sum.at[i] += factor * values.at[i];
    } else {
#pragma GCC unroll 1
      for (std::size_t i = 0; i < (has_vectors ? max_stages : stages_); ++i)
        sum.at[i] += factor * values.at[i];
    }
  }

  [[nodiscard]] Vector product(const Matrix& matrix, const Vector& vector) const {
    Vector result;
    for (std::size_t j = 0; j < stages_; ++j) add_to(result, vector, j, matrix[j]);
    return result;
  }

  std::span<const Real> slopes_;
  std::size_t stages_;
  const TermTable<Real>* term_;
  Real turn_;
  Vector stiffness_{};  ///< Q
  Matrix integral_{};   ///< the inverse of D + loss
  Matrix inverse_{};    ///< of D + damping + turn · Q · integral
};

}  // namespace sheetwave::detail
