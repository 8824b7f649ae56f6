// The lag-0 problem: the slopes of the currents that best meet the transition conditions now.
//
// Within one step a filament reaches only the few points nearest to it. So the normal equations
// are banded and well conditioned, and their Cholesky factor takes O(N) memory.
#pragma once

#include <Eigen/Core>
#include <span>

#include "filament/kernel.hpp"
#include "filament/layout.hpp"

namespace sheetwave::detail::filament {

class LeastSquares {
 public:
  LeastSquares(Arena& arena, const Layout& layout) noexcept;

  /// The conditions are `on_currents` · j + `on_fields` · u = 0. Call this before prepare().
  void set_conditions(const Eigen::Matrix4d& on_currents,
                      const Eigen::Matrix4d& on_fields) noexcept;
  /// Factors a few more columns. Returns true while more remain.
  bool prepare() noexcept;

  /// Calls `visit(point, kernel)` for the points that a filament reaches within its step. The
  /// kernel's circular field is projected on the sheet.
  template <class Visitor>
  void for_each_reached(std::size_t filament, Visitor visit) const {
    const std::size_t foot = layout_->foot(filament);
    const std::size_t end = std::min(foot + near_.size(), layout_->points);
    for (std::size_t point = foot - std::min(foot, near_.size() - 1); point < end; ++point) {
      visit(point, near_[point < foot ? foot - point : point - foot]);
    }
  }

  /// The slopes that cancel most of `mismatch`, as [filament][rank]. They last until the next call.
  template <class Real>
  [[nodiscard]] std::span<const double> solve(const ChannelArrays<Real>& mismatch) const {
    for (std::size_t filament = 0; filament < layout_->filaments; ++filament) {
      Eigen::Vector4d axial = Eigen::Vector4d::Zero();
      Eigen::Vector4d tangential = Eigen::Vector4d::Zero();
      for_each_reached(filament, [&](std::size_t point, StepField kernel) {
        for (const std::uint8_t row : layout_->channels) {
          axial(row) -= kernel.axial * mismatch.value(row, point);
          tangential(row) -= kernel.circular * mismatch.value(row, point);
        }
      });
      set_right_side(filament, axial, tangential);
    }
    substitute();
    return slopes_;
  }

 private:
  /// The mismatch at a point, by a filament's slopes.
  [[nodiscard]] Eigen::Matrix4d response(StepField kernel) const;
  /// From the diagonal down, as far as the band and the matrix go.
  [[nodiscard]] Eigen::Map<Eigen::VectorXd> column(std::size_t index) const;

  void add_normal_block(std::size_t later, std::size_t earlier) const;
  void eliminate(std::size_t index) const;
  void set_right_side(std::size_t filament, const Eigen::Vector4d& axial,
                      const Eigen::Vector4d& tangential) const noexcept;
  void substitute() const noexcept;

  const Layout* layout_;
  std::span<StepField> near_;  ///< by offset
  std::size_t neighbours_;     ///< later filaments that reach some of the same points
  std::size_t band_;
  std::span<double> factor_;
  std::span<double> slopes_;
  Eigen::Matrix4d per_axial_ = Eigen::Matrix4d::Zero();
  Eigen::Matrix4d per_tangential_ = Eigen::Matrix4d::Zero();
  std::size_t factored_ = 0;  ///< filaments
};

}  // namespace sheetwave::detail::filament
