#include "rational/residues.hpp"

#include <algorithm>
#include <cmath>

#include "rational/passivity.hpp"
#include "rational/quadratic_program.hpp"

namespace sheetwave::fit {
namespace {

/// For each real or imaginary part of a pole, the admittance's derivative by it, as coefficients of
/// basis(poles, s, 2).
std::vector<MatrixXd> slopes_of(const Rational& fit) {
  std::vector<MatrixXd> slopes(fit.residues.rows(), 0 * fit.residues);
  Index first = 0;
  for (const Complex pole : fit.poles) {
    const Index count = functions_of(pole);
    slopes[first].middleRows(first, count) = fit.residues.middleRows(first, count);
    if (count == 2) {
      slopes[first + 1].row(first) = -fit.residues.row(first + 1);
      slopes[first + 1].row(first + 1) = fit.residues.row(first);
    }
    first += count;
  }
  return slopes;
}

/// The unknowns are the residues, column by column, and then a step along each of the `slopes`.
class LinearFit {
 public:
  LinearFit(const RationalProblem& problem, const Poles& poles, std::vector<MatrixXd> slopes = {})
      : problem_(&problem),
        poles_(&poles),
        slopes_(std::move(slopes)),
        functions_(functions_of(poles)),
        entries_(problem.values().cols()),
        residues_(functions_ * entries_),
        gram_(residues_ + std::ssize(slopes_), residues_ + std::ssize(slopes_)),
        right_(gram_.rows()) {
    fill_residue_block();
    fill_the_rest(basis(poles, problem.s()));
  }

  /// `damping` is added to the Gram matrix's diagonal for the steps.
  [[nodiscard]] QuadraticProgram program(const VectorXd& damping = {}) const {
    MatrixXd gram = gram_;
    gram.diagonal().tail(damping.size()) += damping;
    // The ridge keeps residues from growing to cancel each other for no visible gain.
    return {gram, right_, std::clamp(std::pow(problem_->tolerance() / 100, 2), 1e-13, 1e-9)};
  }

  [[nodiscard]] Expansion expansion(const VectorXd& unknowns) const {
    Expansion result{Eigen::Map<const MatrixXd>(unknowns.data(), functions_, entries_)};
    if (!slopes_.empty()) result.squared.setZero(functions_, entries_);
    for (Index step = 0; step < std::ssize(slopes_); ++step) {
      result.squared += unknowns[residues_ + step] * slopes_[step];
    }
    return result;
  }

  /// Adds constraints until the margin that would make up for the remaining gain costs little, and
  /// returns its multiple. `cost` is asked for the solution's cost, and stops the work if
  /// unbounded.
  template <class Cost>
  double enforce(const PassivityTest& test, QuadraticProgram& program, Cost cost) const {
    constexpr int most_rounds = 25;
    for (const MatrixXd& symmetry : test.symmetries()) program.require_zero(normal_of({symmetry}));
    std::vector<VectorXd> normals;
    for (int round = 0;; ++round) {
      Expansion now = expansion(program.solution());
      test.symmetrise(now.simple);
      const double error = std::sqrt(cost(now.simple));
      if (!std::isfinite(error) || !program.solution().allFinite()) return unbounded;
      double depth = 0;
      for (const Violation& violation : test.violations(now)) {
        depth = std::max(depth, violation.depth);
        normals.push_back(normal_of(violation));
      }
      const double slight = std::max(error / 10, problem_->tolerance() / 1000);
      if (depth * static_cast<double>(poles_->size()) < slight || round == most_rounds)
        return depth;
      for (int pass = 0; pass < 2; ++pass) {
        std::for_each(normals.rbegin(), normals.rend(),
                      [&](const VectorXd& normal) { program.require_non_negative(normal); });
      }
    }
  }

 private:
  void fill_residue_block() {
    const MatrixXd& overlaps = problem_->overlaps(*poles_);
    for (Index pair = 0; pair < entries_ * entries_; ++pair) {
      const Index first = pair / entries_ * functions_;
      for (Index a = 0; a < functions_; ++a) {
        const Index row = pair % entries_ * functions_ + a;
        for (Index b = 0; b <= a; ++b)
          gram_(row, first + b) = gram_(first + b, row) = overlaps(pairs_of(a) + b, pair);
      }
    }
  }

  void fill_the_rest(const MatrixXcd& functions) {
    const Index steps = std::ssize(slopes_);
    const MatrixXcd squared = steps > 0 ? basis(*poles_, problem_->s(), 2) : MatrixXcd();
    // The data is treated as one more column after the steps'.
    MatrixXcd plain(problem_->values().size(), steps + 1);
    MatrixXcd weighed(plain.rows(), steps + 1);
    MatrixXd products(gram_.rows(), steps + 1);
    for (Index step = 0; step <= steps; ++step) {
      const MatrixXcd values = step < steps ? combine(squared, slopes_[step]) : problem_->values();
      const MatrixXcd heavy = problem_->weigh(values);
      plain.col(step) = values.reshaped();
      weighed.col(step) = heavy.reshaped();
      products.col(step).head(residues_) = real_products(functions, heavy).reshaped();
    }
    products.bottomRows(steps) = real_products(plain, weighed).topRows(steps);
    gram_.rightCols(steps) = products.leftCols(steps);
    gram_.bottomRows(steps) = products.leftCols(steps).transpose();
    right_ = products.col(steps);
  }

  /// From a linear function of an expansion to the same function of the unknowns.
  [[nodiscard]] VectorXd normal_of(const Expansion& weights) const {
    VectorXd normal = VectorXd::Zero(gram_.rows());
    normal.head(residues_) = weights.simple.reshaped();
    for (Index step = 0; step < std::ssize(slopes_) && weights.squared.size() > 0; ++step) {
      normal[residues_ + step] = slopes_[step].cwiseProduct(weights.squared).sum();
    }
    return normal;
  }

  [[nodiscard]] VectorXd normal_of(const Violation& violation) const {
    const VectorXcd s = VectorXcd::Constant(1, {0, violation.omega});
    const auto power_of = [&](int power) -> MatrixXd {
      return basis(*poles_, s, power).transpose().lazyProduct(violation.weights.transpose()).real();
    };
    return normal_of({power_of(1), power_of(2)});
  }

  const RationalProblem* problem_;
  const Poles* poles_;
  std::vector<MatrixXd> slopes_;
  Index functions_;
  Index entries_;
  Index residues_;
  MatrixXd gram_;
  VectorXd right_;
};

/// For each step, 1/h², with h the distance over which the pole's effect on the samples changes.
VectorXd stiffness_of(const RationalProblem& problem, const Poles& poles) {
  VectorXd stiffness(functions_of(poles));
  Index first = 0;
  for (const Complex pole : poles) {
    const double nearest = (problem.s().array() - pole).abs2().minCoeff();
    stiffness.segment(first, functions_of(pole)).setConstant(1 / nearest);
    first += functions_of(pole);
  }
  return stiffness;
}

Poles moved(const RationalProblem& problem, Poles poles, const VectorXd& steps) {
  Index first = 0;
  for (Complex& pole : poles) {
    // A step that would cross an axis only comes closer to it.
    const Index count = functions_of(pole);
    pole = problem.admissible(
        {std::min(pole.real() + steps[first], pole.real() / 10),
         count == 2 ? std::max(pole.imag() + steps[first + 1], pole.imag() / 10) : 0});
    first += count;
  }
  return poles;
}

}  // namespace

Rational passive_fit(const RationalProblem& problem, const Poles& poles, double to_beat) {
  const LinearFit linear(problem, poles);
  QuadraticProgram program = linear.program();
  const auto cost = [&](const MatrixXd& residues) {
    const double sum = problem.costs(poles, residues).sum();
    return sum < to_beat ? sum : unbounded;
  };
  if (std::isinf(cost(linear.expansion(program.solution()).simple))) return {};
  const PassivityTest test(problem, poles);
  const double depth = linear.enforce(test, program, cost);
  if (std::isinf(depth)) return {};
  Rational fit{poles, linear.expansion(program.solution()).simple};
  test.symmetrise(fit.residues);
  // The excess covers rounding, and what the search for each dip's bottom may have missed.
  fit.residues += (1.01 * depth + 1e-5 * problem.tolerance()) * test.margin();
  fit.cost = cost(fit.residues);
  return fit;
}

Rational refine(const RationalProblem& problem, Rational fit) {
  const int most_tries = fit.residues.size() > 100 ? 4 : 14;
  const double good_enough = std::pow(problem.tolerance() / 300, 2);
  double damping = 0.1;
  for (int tries = 0; tries < most_tries && fit.cost > good_enough;) {
    const LinearFit linear(problem, fit.poles, slopes_of(fit));
    const PassivityTest test(problem, fit.poles);
    const VectorXd stiffness = stiffness_of(problem, fit.poles);
    Rational better;
    for (; tries < most_tries && std::isinf(better.cost); ++tries) {
      QuadraticProgram program = linear.program(damping * fit.cost * stiffness);
      if (std::isinf(linear.enforce(test, program, [&](const MatrixXd&) { return fit.cost; })))
        return fit;
      const VectorXd steps = program.solution().tail(stiffness.size());
      if (steps.cwiseAbs2().dot(stiffness) < 1e-3 * fit.cost) return fit;
      better = passive_fit(problem, moved(problem, fit.poles, steps), fit.cost);
      damping *= std::isinf(better.cost) ? 8 : 1.0 / 3;
    }
    if (std::isinf(better.cost)) break;
    const bool stalled = better.cost > 0.99 * fit.cost;
    fit = std::move(better);
    if (stalled) break;
  }
  return fit;
}

}  // namespace sheetwave::fit
