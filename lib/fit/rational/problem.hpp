// A measurement as a least-squares problem for a rational admittance. Here s is in units of the
// band's highest angular frequency.
#pragma once

#include <vector>

#include "measurement.hpp"

namespace sheetwave::fit {

/// Each is real, or stands for a conjugate pair by the one with Im p > 0.
using Poles = std::vector<Complex>;

/// A real pole has one basis function, and a pair two.
[[nodiscard]] inline Index functions_of(Complex pole) { return pole.imag() == 0 ? 1 : 2; }
[[nodiscard]] Index functions_of(const Poles& poles);

/// The pairs b ≤ a with a below `count`.
[[nodiscard]] inline Index pairs_of(Index count) { return count * (count + 1) / 2; }

/// [s][function]. With g = 1/(s − p)ᵖᵒʷᵉʳ and h the same for p*, they are g + h and i(g − h).
[[nodiscard]] MatrixXcd basis(const Poles& poles, const VectorXcd& s, int power = 1);

struct Rational {
  Poles poles{};
  MatrixXd residues{};      ///< [function][entry]: each residue's real and imaginary part
  double cost = unbounded;  ///< the squared r.m.s. error, to the first order
};

/// An entry of the admittance, by the channels that are fitted.
struct Entry {
  Index row = 0;
  Index column = 0;
};

class RationalProblem {
 public:
  /// Leaves out the entries whose effect is far below the `tolerance`, and thins long data.
  RationalProblem(const Measurement& measurement, double tolerance);
  /// With the entries of another problem at the same frequencies.
  RationalProblem(const Measurement& measurement, RationalProblem like);

  [[nodiscard]] double angular_unit() const { return angular_unit_; }  ///< rad/s
  [[nodiscard]] double tolerance() const { return tolerance_; }
  [[nodiscard]] const VectorXcd& s() const { return s_; }
  [[nodiscard]] double lowest() const { return s_[0].imag(); }
  [[nodiscard]] const MatrixXcd& values() const { return values_; }  ///< [s][entry]
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] Index channels() const { return std::ssize(channels_); }

  /// [s][e + f·entries]: the Hermitian form that takes errors of the entries e and f to the cost.
  [[nodiscard]] const MatrixXcd& metric() const { return metric_; }
  /// The metric times `values`, at each s.
  [[nodiscard]] MatrixXcd weigh(const MatrixXcd& values) const;
  /// [pair][e + f·entries]: the metric's sum over s between the basis functions a and b ≤ a, whose
  /// pair is pairs_of(a) + b. Those of leading poles that the last call had too are not summed
  /// again.
  [[nodiscard]] const MatrixXd& overlaps(const Poles& poles) const;
  /// Each sample's share of the cost.
  [[nodiscard]] VectorXd costs(const Poles& poles, const MatrixXd& residues) const;

  /// The nearest pole that is stable, and neither too sharp nor too far away to compute with.
  [[nodiscard]] Complex admissible(Complex pole) const;

  /// The entries as a matrix over the measurement's channels.
  [[nodiscard]] Square matrix_of(const VectorXcd& entries) const;

 private:
  void choose_entries(const std::vector<const Sample*>& samples);
  void tabulate(const std::vector<const Sample*>& samples);

  double angular_unit_;
  double tolerance_;
  Index measured_channels_;
  std::vector<Index> channels_;
  std::vector<Entry> entries_;
  VectorXcd s_;
  MatrixXcd values_;
  MatrixXcd metric_;
  // The metric's parts for f ≤ e, which are even and odd in the two.
  MatrixXd even_metric_;
  MatrixXd odd_metric_;
  mutable Poles last_poles_;
  mutable MatrixXd overlaps_;
};

}  // namespace sheetwave::fit
