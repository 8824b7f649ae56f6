// Minimises ½xᵀGx − bᵀx under constraints that are added one at a time, by the dual method of
// Goldfarb and Idnani (Mathematical Programming 27, 1, 1983).
#pragma once

#include <vector>

#include "algebra.hpp"

namespace sheetwave::fit {

class QuadraticProgram {
 public:
  /// G's diagonal is raised by the share `ridge`.
  QuadraticProgram(const MatrixXd& gram, const VectorXd& right, double ridge);

  /// Not finite if G is not positive definite.
  [[nodiscard]] const VectorXd& solution() const { return solution_; }

  /// Keeps normal·x = 0. These come before all inequalities.
  void require_zero(const VectorXd& normal);
  /// Makes normal·x ≥ 0. A later constraint may undo that, unless this one is active.
  void require_non_negative(const VectorXd& normal);

 private:
  [[nodiscard]] Index active() const { return std::ssize(multipliers_); }
  /// Jᵀ times a normal. Most programs are dropped before they need J, which is dear.
  [[nodiscard]] VectorXd project(const VectorXd& normal);
  void activate(VectorXd projection, double multiplier);
  void release(Index constraint);

  VectorXd solution_;
  MatrixXd basis_;   ///< J, with JJᵀ = G⁻¹; the last columns keep the active constraints
  MatrixXd factor_;  ///< R: Jᵀ times the active normals; before there is a J, its inverse
  std::vector<double> multipliers_;
  Index equalities_ = 0;
};

}  // namespace sheetwave::fit
