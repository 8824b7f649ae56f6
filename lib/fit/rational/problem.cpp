#include "rational/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sheetwave::fit {
namespace {

/// Spread evenly over the rows, the logarithm of frequency and the data's own changes.
std::vector<const Sample*> thinned(const std::vector<Sample>& samples) {
  const std::size_t most = samples.front().admittance.rows() > 2 ? 400 : 700;
  const double span = std::log(samples.back().frequency / samples.front().frequency);
  std::vector<double> changes(samples.size());
  double total = 1e-300;
  for (std::size_t index = 1; index < samples.size(); ++index) {
    changes[index] = std::min(samples[index].error_of(samples[index - 1].admittance).norm(), 1.0);
    total += changes[index];
  }
  std::vector<const Sample*> kept{&samples.front()};
  double way = 0;
  for (std::size_t index = 1; index < samples.size(); ++index) {
    way += 1 / static_cast<double>(samples.size()) + changes[index] / total +
           std::log(samples[index].frequency / samples[index - 1].frequency) / span;
    const bool due = way * static_cast<double>(most) >= 3;
    if (!due && samples.size() > most && index + 1 < samples.size()) continue;
    kept.push_back(&samples[index]);
    way = std::fmod(way, 3 / static_cast<double>(most));
  }
  return kept;
}

}  // namespace

Index functions_of(const Poles& poles) {
  Index count = 0;
  for (const Complex pole : poles) count += functions_of(pole);
  return count;
}

MatrixXcd basis(const Poles& poles, const VectorXcd& s, int power) {
  const auto term = [power](Complex distance) {
    const Complex first = std::conj(distance) / std::norm(distance);
    return power == 1 ? first : first * first;
  };
  MatrixXcd functions(s.size(), functions_of(poles));
  Index column = 0;
  for (const Complex pole : poles) {
    for (Index row = 0; row < s.size(); ++row) {
      const Complex g = term(s[row] - pole);
      const Complex h = term(s[row] - std::conj(pole));
      functions(row, column) = g + h;
      if (pole.imag() != 0) functions(row, column + 1) = {h.imag() - g.imag(), g.real() - h.real()};
    }
    column += functions_of(pole);
  }
  return functions;
}

RationalProblem::RationalProblem(const Measurement& measurement, double tolerance)
    : angular_unit_(2 * std::numbers::pi * measurement.samples.back().frequency),
      tolerance_(tolerance),
      measured_channels_(measurement.samples.front().admittance.rows()) {
  const auto samples = thinned(measurement.samples);
  choose_entries(samples);
  tabulate(samples);
}

RationalProblem::RationalProblem(const Measurement& measurement, RationalProblem like)
    : RationalProblem(std::move(like)) {
  tabulate(thinned(measurement.samples));
}

void RationalProblem::tabulate(const std::vector<const Sample*>& samples) {
  const Index count = std::ssize(entries_);
  s_.resize(std::ssize(samples));
  values_.resize(s_.size(), count);
  metric_.resize(s_.size(), count * count);
  double effect = 0;
  for (Index row = 0; row < s_.size(); ++row) {
    const Sample& sample = *samples[row];
    s_[row] = {0, sample.frequency / samples.back()->frequency};
    effect += sample.error_of(0 * sample.admittance).squaredNorm();
    const Square left = product(sample.left.adjoint(), sample.left);
    const Square right = product(sample.right, sample.right.adjoint());
    for (Index e = 0; e < count; ++e) {
      const Index i = channels_[entries_[e].row];
      const Index j = channels_[entries_[e].column];
      values_(row, e) = sample.admittance(i, j);
      for (Index f = 0; f < count; ++f) {
        metric_(row, e + f * count) =
            left(i, channels_[entries_[f].row]) * right(channels_[entries_[f].column], j);
      }
    }
  }
  metric_ /= effect;
  even_metric_.resize(s_.size(), pairs_of(count));
  odd_metric_.resize(s_.size(), pairs_of(count));
  for (Index e = 0; e < count; ++e) {
    for (Index f = 0; f <= e; ++f) {
      even_metric_.col(pairs_of(e) + f) = metric_.col(e + f * count).real();
      odd_metric_.col(pairs_of(e) + f) = metric_.col(e + f * count).imag();
    }
  }
  last_poles_.clear();
}

void RationalProblem::choose_entries(const std::vector<const Sample*>& samples) {
  const Index size = measured_channels_;
  Eigen::Matrix4d effects = Eigen::Matrix4d::Zero();
  double peak = 0;
  for (const Sample* sample : samples) {
    peak = std::max(peak, sample->error_of(0 * sample->admittance).cwiseAbs2().maxCoeff());
    for (Index i = 0; i < size; ++i) {
      for (Index j = 0; j < size; ++j) {
        const double effect = std::norm(sample->admittance(i, j)) *
                              sample->left.col(i).squaredNorm() *
                              sample->right.row(j).squaredNorm();
        effects(i, j) = effects(j, i) = std::max(effects(i, j), effect);
      }
    }
  }
  const double negligible = std::min(std::pow(tolerance_ / 20, 2) * peak, effects.maxCoeff());
  for (Index i = 0; i < size; ++i) {
    if (effects.row(i).maxCoeff() >= negligible) channels_.push_back(i);
  }
  for (Index i = 0; i < channels(); ++i) {
    for (Index j = 0; j < channels(); ++j) {
      if (i == j || effects(channels_[i], channels_[j]) >= negligible) entries_.push_back({i, j});
    }
  }
}

MatrixXcd RationalProblem::weigh(const MatrixXcd& values) const {
  MatrixXcd weighed = MatrixXcd::Zero(values.rows(), values.cols());
  for (Index f = 0; f < values.cols(); ++f) {
    for (Index e = 0; e < values.cols(); ++e) {
      weighed.col(e) += metric_.col(e + f * values.cols()).cwiseProduct(values.col(f));
    }
  }
  return weighed;
}

const MatrixXd& RationalProblem::overlaps(const Poles& poles) const {
  const auto changed =
      std::mismatch(poles.begin(), poles.end(), last_poles_.begin(), last_poles_.end()).first;
  const Index kept = functions_of(Poles(poles.begin(), changed));
  last_poles_ = poles;
  const MatrixXcd functions = basis(poles, s_);
  MatrixXcd pairs(s_.size(), pairs_of(functions.cols()) - pairs_of(kept));
  for (Index a = kept; a < functions.cols(); ++a) {
    pairs.middleCols(pairs_of(a) - pairs_of(kept), a + 1) =
        functions.col(a).asDiagonal() * functions.leftCols(a + 1).conjugate();
  }
  const MatrixXd even = products(pairs.real(), even_metric_);
  const MatrixXd odd = products(pairs.imag(), odd_metric_);
  const Index count = values_.cols();
  overlaps_.conservativeResize(pairs_of(functions.cols()), count * count);
  for (Index e = 0; e < count; ++e) {
    for (Index f = 0; f <= e; ++f) {
      const Index pair = pairs_of(e) + f;
      overlaps_.col(e + f * count).tail(pairs.cols()) = even.col(pair) + odd.col(pair);
      overlaps_.col(f + e * count).tail(pairs.cols()) = even.col(pair) - odd.col(pair);
    }
  }
  return overlaps_;
}

VectorXd RationalProblem::costs(const Poles& poles, const MatrixXd& residues) const {
  const MatrixXcd error = combine(basis(poles, s_), residues) - values_;
  return error.conjugate().cwiseProduct(weigh(error)).real().rowwise().sum().cwiseAbs();
}

Complex RationalProblem::admissible(Complex pole) const {
  constexpr double least_loss = 1e-7;
  const double farthest = pole.imag() == 0 ? 1e6 : 1e3;
  const double loss =
      std::clamp(std::abs(pole.real()),
                 least_loss * std::max(lowest(), std::min(pole.imag(), farthest)), farthest);
  if (pole.imag() == 0) return -loss;
  return {-loss, std::clamp(std::abs(pole.imag()), std::max(loss, lowest()) / 100, farthest)};
}

Square RationalProblem::matrix_of(const VectorXcd& entries) const {
  Square matrix = Square::Zero(measured_channels_, measured_channels_);
  for (Index e = 0; e < entries.size(); ++e) {
    matrix(channels_[entries_[e].row], channels_[entries_[e].column]) = entries[e];
  }
  return matrix;
}

}  // namespace sheetwave::fit
