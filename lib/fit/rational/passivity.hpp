// Looks for gain in a rational admittance with stable poles, at all frequencies from zero up.
#pragma once

#include <vector>

#include "rational/problem.hpp"

namespace sheetwave::fit {

/// The coefficients of basis(poles, s) and, if there are any, of basis(poles, s, 2).
struct Expansion {
  MatrixXd simple{};
  MatrixXd squared{};
};

/// A field that gains power at one frequency.
struct Violation {
  double omega = 0;
  VectorXcd weights{};  ///< the power is the real part of the entries' sum with these
  double depth = 0;     ///< the multiple of the margin that would make up for it
};

class PassivityTest {
 public:
  PassivityTest(const RationalProblem& problem, const Poles& poles);

  /// Residues that take power from every field at every frequency. Each pole's have a cost of 1.
  [[nodiscard]] const MatrixXd& margin() const { return margin_; }

  /// Gain at the highest frequencies is avoided only if the residues' sum is symmetric. For each
  /// pair of entries, these are the coefficients whose products with the residues must sum to zero.
  [[nodiscard]] std::vector<MatrixXd> symmetries() const;
  /// Takes the rounding out of that sum.
  void symmetrise(MatrixXd& residues) const;

  /// One for each field at each frequency where the gain has a peak.
  [[nodiscard]] std::vector<Violation> violations(const Expansion& expansion) const;

 private:
  /// [s][entry], over the margin's loss at that s.
  [[nodiscard]] MatrixXcd relative(const MatrixXcd& simple, const VectorXcd& s,
                                   const Expansion& expansion) const;
  [[nodiscard]] Square matrix_at(const MatrixXcd& values, Index row) const;
  [[nodiscard]] Square matrix_at(double omega, const Expansion& expansion) const;
  /// The ω near a point of the sweep at which the loss of this rank, counted from the least, dips.
  [[nodiscard]] double bottom_of_dip(Index row, Index rank, const Expansion& expansion) const;
  void add_violations(double omega, const Expansion& expansion,
                      std::vector<Violation>& found) const;

  const RationalProblem* problem_;
  const Poles* poles_;
  MatrixXd margin_;
  VectorXcd sweep_;
  MatrixXcd sweep_basis_;
};

}  // namespace sheetwave::fit
