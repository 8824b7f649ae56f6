#include "rational/passivity.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::fit {
namespace {

/// The admittance is smooth over the distance to the nearest pole, so steps that are a small share
/// of that distance pass over no dip. Far beyond all poles, the loss falls as 1/ω².
VectorXcd sweep_past(const Poles& poles) {
  constexpr double step_share = 1.0 / 8;
  double farthest = 0;
  double closest = unbounded;
  for (const Complex pole : poles) {
    farthest = std::max(farthest, std::abs(pole));
    closest = std::min(closest, std::abs(pole));
  }
  // Where two fields are lossless at zero, their coupling grows as ω and their losses only as ω².
  std::vector<Complex> points{0};
  for (Complex s(0, 1e-6 * closest); s.imag() < 1e4 * farthest;) {
    points.push_back(s);
    double nearest = unbounded;
    for (const Complex pole : poles) nearest = std::min(nearest, std::norm(s - pole));
    s += Complex(
        0, std::min((s.imag() > 10 * farthest ? 1 : step_share) * std::sqrt(nearest), s.imag()));
  }
  return Eigen::Map<const VectorXcd>(points.data(), std::ssize(points));
}

}  // namespace

PassivityTest::PassivityTest(const RationalProblem& problem, const Poles& poles)
    : problem_(&problem),
      poles_(&poles),
      margin_(MatrixXd::Zero(functions_of(poles), std::ssize(problem.entries()))),
      sweep_(sweep_past(poles)),
      sweep_basis_(basis(poles, sweep_)) {
  VectorXd identity(margin_.cols());
  for (Index e = 0; e < identity.size(); ++e) {
    identity[e] = problem.entries()[e].row == problem.entries()[e].column ? 1 : 0;
  }
  const MatrixXcd identities = identity.transpose().replicate(problem.s().size(), 1);
  const VectorXd weights = problem.weigh(identities).real() * identity;
  const MatrixXcd functions = basis(poles, problem.s());
  Index function = 0;
  for (const Complex pole : poles) {
    margin_.row(function) = identity / std::sqrt(weights.dot(functions.col(function).cwiseAbs2()));
    function += functions_of(pole);
  }
}

std::vector<MatrixXd> PassivityTest::symmetries() const {
  const std::vector<Entry>& entries = problem_->entries();
  const VectorXd real_parts = margin_.col(0).cwiseSign();
  std::vector<MatrixXd> normals;
  for (Index e = 0; e < margin_.cols(); ++e) {
    for (Index f = 0; f < e; ++f) {
      if (entries[e].row != entries[f].column || entries[e].column != entries[f].row) continue;
      MatrixXd& normal = normals.emplace_back(MatrixXd::Zero(margin_.rows(), margin_.cols()));
      normal.col(e) = real_parts;
      normal.col(f) = -real_parts;
    }
  }
  return normals;
}

void PassivityTest::symmetrise(MatrixXd& residues) const {
  Index cheapest = 0;
  margin_.col(0).maxCoeff(&cheapest);
  for (const MatrixXd& normal : symmetries()) {
    residues.row(cheapest) -= normal.cwiseProduct(residues).sum() / 2 * normal.row(cheapest);
  }
}

MatrixXcd PassivityTest::relative(const MatrixXcd& simple, const VectorXcd& s,
                                  const Expansion& expansion) const {
  MatrixXcd values = combine(simple, expansion.simple);
  if (expansion.squared.size() > 0) values += combine(basis(*poles_, s, 2), expansion.squared);
  for (Index row = 0; row < values.rows(); ++row) {
    values.row(row) *= 1 / simple.row(row).real().dot(margin_.col(0));
  }
  return values;
}

Square PassivityTest::matrix_at(const MatrixXcd& values, Index row) const {
  Square matrix = Square::Zero(problem_->channels(), problem_->channels());
  for (Index e = 0; e < values.cols(); ++e) {
    matrix(problem_->entries()[e].row, problem_->entries()[e].column) = values(row, e);
  }
  return matrix;
}

Square PassivityTest::matrix_at(double omega, const Expansion& expansion) const {
  const VectorXcd s = VectorXcd::Constant(1, {0, omega});
  return matrix_at(relative(basis(*poles_, s), s, expansion), 0);
}

// By parabolas through ever closer points. The sum of the losses stays smooth where they cross.
double PassivityTest::bottom_of_dip(Index row, Index rank, const Expansion& expansion) const {
  const auto loss = [&](double omega) {
    return hermitian_eigenvalues(matrix_at(omega, expansion)).head(rank + 1).sum();
  };
  double omega = sweep_[row].imag();
  double least = loss(omega);
  double reach =
      (sweep_[std::min(row + 1, sweep_.size() - 1)] - sweep_[std::max<Index>(row - 1, 0)]).imag() /
      3;
  for (int round = 0; round < 4; ++round, reach /= 4) {
    const double centre = omega;
    const double below = loss(centre - reach);
    const double above = loss(centre + reach);
    const double bend = below - 2 * least + above;
    const double vertex =
        centre + reach * std::clamp(bend > 0 ? (below - above) / (2 * bend) : 0, -1.0, 1.0);
    for (const auto& [place, value] :
         {std::pair{centre - reach, below}, {centre + reach, above}, {vertex, loss(vertex)}}) {
      if (value < least) omega = place;
      least = std::min(least, value);
    }
  }
  return omega;
}

void PassivityTest::add_violations(double omega, const Expansion& expansion,
                                   std::vector<Violation>& found) const {
  const auto [powers, fields] = hermitian_eigensystem(matrix_at(omega, expansion));
  for (Index field = 0; field < powers.size() && powers[field] < 0; ++field) {
    VectorXcd weights(margin_.cols());
    for (Index e = 0; e < weights.size(); ++e) {
      const auto [i, j] = problem_->entries()[e];
      weights[e] = std::conj(fields(i, field)) * fields(j, field);
    }
    found.push_back({omega, weights, -powers[field]});
  }
}

std::vector<Violation> PassivityTest::violations(const Expansion& expansion) const {
  const MatrixXcd values = relative(sweep_basis_, sweep_, expansion);
  MatrixXd losses(problem_->channels(), sweep_.size());
  for (Index point = 0; point < sweep_.size(); ++point) {
    losses.col(point) = hermitian_eigenvalues(matrix_at(values, point));
  }
  std::vector<Violation> found;
  for (Index point = 0; point < sweep_.size(); ++point) {
    // A field that is not the least lossy at the points may still dip lowest between them.
    for (Index rank = 0; rank < losses.rows(); ++rank) {
      const double here = losses(rank, point);
      const auto [lower, higher] =
          std::minmax(losses(rank, std::max<Index>(point - 1, 0)),
                      losses(rank, std::min(point + 1, sweep_.size() - 1)));
      // A dip goes less far below the middle point than the sides rise above it.
      const double floor = 2 * here - higher;
      if (here > lower || floor > 0 || (rank > 0 && floor > losses(0, point))) continue;
      add_violations(bottom_of_dip(point, rank, expansion), expansion, found);
    }
  }
  return found;
}

}  // namespace sheetwave::fit
