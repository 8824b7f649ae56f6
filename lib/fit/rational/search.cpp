#include "rational/search.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "rational/residues.hpp"
#include "rational/vector_fit.hpp"

namespace sheetwave::fit {
namespace {

class Search {
 public:
  Search(const Measurement& measurement, double tolerance, int max_terms)
      : measurement_(&measurement), problem_(measurement, tolerance) {
    // A term has up to four numbers for each entry, and a sample two. Large matrices are slow.
    constexpr Index most_unknowns = 400;
    most_terms_ = std::clamp<Index>(problem_.s().size() / 3, 1,
                                    most_unknowns / (2 * problem_.values().cols()));
    max_terms_ = std::min<Index>(max_terms, most_terms_);
  }

  [[nodiscard]] const Errors& errors() const { return best_errors_; }
  [[nodiscard]] bool succeeded() const { return best_errors_.larger() <= problem_.tolerance(); }
  [[nodiscard]] bool finished() const {
    const Index patience = best_errors_.mostly_noise() || best_errors_.rms > 0.3 ? 2 : 3;
    return succeeded() || count_ == max_terms_ || count_ >= best_count_ + patience;
  }

  /// Allows one more term.
  void step() {
    ++count_;
    Rational next;
    for (const Poles& poles : candidates()) {
      Rational fit = passive_fit(problem_, poles, next.cost);
      if (fit.cost < next.cost) next = std::move(fit);
    }
    if (std::isinf(next.cost)) return;
    last_ = refine(problem_, std::move(next));
    const Errors errors = errors_of(last_);
    if (errors.larger() > problem_.tolerance() && !pays(errors)) return;
    best_ = last_;
    best_errors_ = errors;
    best_count_ = count_;
  }

  /// A term that was added early may not be needed once the others have settled.
  void prune() {
    while (succeeded() && best_.poles.size() > 1) {
      Rational fewer;
      for (std::size_t left_out = 0; left_out < best_.poles.size(); ++left_out) {
        Poles poles = best_.poles;
        poles.erase(poles.begin() + static_cast<std::ptrdiff_t>(left_out));
        Rational fit = passive_fit(problem_, poles,
                                   std::min(fewer.cost, 100 * std::pow(problem_.tolerance(), 2)));
        if (fit.cost < fewer.cost) fewer = std::move(fit);
      }
      if (std::isinf(fewer.cost)) return;
      fewer = refine(problem_, std::move(fewer));
      const Errors errors = errors_of(fewer);
      if (errors.larger() > problem_.tolerance()) return;
      best_ = std::move(fewer);
      best_errors_ = errors;
    }
  }

  /// Near a sharp resonance, noise spoils the weights. These steps take them from the fit instead.
  void polish() {
    if (measurement_->ports == 0 || succeeded()) return;
    for (int round = 0; round < 2 && !best_.poles.empty(); ++round) {
      Measurement tangent = *measurement_;
      for (Sample& sample : tangent.samples)
        sample = sample.linearised_at(admittance_of(best_, sample));
      const RationalProblem problem(tangent, problem_);
      Rational fit = passive_fit(problem, best_.poles);
      if (std::isinf(fit.cost)) return;
      fit = refine(problem, std::move(fit));
      const Errors errors = errors_of(fit);
      if (!(errors.rms < 0.995 * best_errors_.rms)) return;
      best_ = std::move(fit);
      best_errors_ = errors;
    }
  }

  [[nodiscard]] Solution solution() const {
    return {.terms = terms_of(best_), .errors = best_errors_, .limit = limit()};
  }

 private:
  /// Tries a few more, where that is possible.
  [[nodiscard]] Limit limit() const {
    if (succeeded() || count_ < max_terms_) return Limit::data;
    if (count_ == most_terms_) return best_count_ == count_ ? Limit::size : Limit::data;
    Search further = *this;
    further.max_terms_ = std::min(count_ + 4, most_terms_);
    const auto helped = [&] { return further.errors().rms < 0.8 * errors().rms; };
    while (!further.finished() && !helped()) further.step();
    return helped() ? Limit::max_terms : Limit::data;
  }

  /// By Schwarz's criterion, so that no term is spent on noise, and by 3% a term at least.
  [[nodiscard]] bool pays(const Errors& errors) const {
    const auto numbers = static_cast<double>(2 * problem_.values().size());
    const auto unknowns = static_cast<double>(2 * problem_.values().cols() + 2);
    const double price = std::max(0.03, unknowns * std::log(numbers) / (2 * numbers));
    // Each unknown takes one number's share of the noise, which counts where samples are few.
    const auto freedom = [&](Index terms) {
      return numbers - unknowns * static_cast<double>(terms);
    };
    return errors.rms / freedom(count_) *
               std::exp(price * static_cast<double>(count_ - best_count_)) <
           best_errors_.rms / freedom(best_count_);
  }

  /// Vector fitting's poles, and the last ones with one more: where the error is worst, or outside
  /// the band, to stand for a conductance, a capacitance or an inductance.
  std::vector<Poles> candidates() {
    while (order_ < 2 * count_) vector_fits_.push_back(vector_fit(problem_, ++order_));
    const auto too_many =
        std::stable_partition(vector_fits_.begin(), vector_fits_.end(),
                              [&](const Poles& poles) { return std::ssize(poles) <= count_; });
    std::vector<Poles> sets(std::make_reverse_iterator(too_many), vector_fits_.rend());
    vector_fits_.erase(vector_fits_.begin(), too_many);

    Index worst = problem_.s().size() / 2;
    if (!last_.poles.empty()) problem_.costs(last_.poles, last_.residues).maxCoeff(&worst);
    const double omega = problem_.s()[worst].imag();
    for (const Complex pole :
         {Complex(-omega / 30, omega), Complex(-omega / 4, omega), Complex(-0.2, 1.5),
          Complex(-1, 30), Complex(-omega), Complex(-problem_.lowest() / 100), Complex(-1e6)}) {
      sets.emplace_back(last_.poles).push_back(pole);
    }
    return sets;
  }

  [[nodiscard]] std::vector<PoleTerm> terms_of(const Rational& fit) const {
    std::vector<PoleTerm> terms;
    Index first = 0;
    for (const Complex pole : fit.poles) {
      VectorXcd residue = fit.residues.row(first).transpose();
      if (pole.imag() != 0) residue.imag() = fit.residues.row(first + 1).transpose();
      terms.push_back(
          {pole * problem_.angular_unit(), problem_.matrix_of(residue * problem_.angular_unit())});
      first += functions_of(pole);
    }
    return terms;
  }

  [[nodiscard]] Square admittance_of(const Rational& fit, const Sample& sample) const {
    const double omega = 2 * std::numbers::pi * sample.frequency / problem_.angular_unit();
    const MatrixXcd functions = basis(fit.poles, VectorXcd::Constant(1, {0, omega}));
    return problem_.matrix_of(combine(functions, fit.residues).transpose());
  }

  [[nodiscard]] Errors errors_of(const Rational& fit) const {
    return fit::errors_of(*measurement_,
                          [&](const Sample& sample) { return admittance_of(fit, sample); });
  }

  const Measurement* measurement_;
  RationalProblem problem_;
  Index most_terms_ = 0;  ///< that the data allows
  Index max_terms_ = 0;
  Index count_ = 0;
  Index order_ = 0;                 ///< the highest that vector fitting has tried
  std::vector<Poles> vector_fits_;  ///< those with more terms than are allowed yet

  Rational last_;
  Rational best_;
  Errors best_errors_{unbounded, unbounded};
  Index best_count_ = 0;
};

/// Whether the two readings differ by more than the fit does from the first.
bool differ(const Measurement& first, const Measurement& second, const Errors& errors) {
  if (first.samples.size() != second.samples.size()) return true;
  const Errors apart = errors_of(first, [&](const Sample& sample) {
    return second.samples[static_cast<std::size_t>(&sample - first.samples.data())].admittance;
  });
  return apart.rms > 5 * errors.rms && apart.rms > 0.01;
}

}  // namespace

Solution find_terms(const std::vector<Measurement>& readings, double tolerance, int max_terms) {
  std::vector<Search> searches;
  searches.reserve(readings.size());
  for (const Measurement& reading : readings) searches.emplace_back(reading, tolerance, max_terms);
  // With the wrong sign of time, the data is not causal, and its fit soon falls behind.
  std::size_t taken = 0;
  bool close = searches.size() == 2;
  for (int round = 0; close && round < 5 && !searches[taken].finished(); ++round) {
    for (Search& search : searches) {
      if (!search.finished()) search.step();
    }
    const double ratio = searches[0].errors().rms / searches[1].errors().rms;
    taken = ratio > 1.2 && (searches[1].succeeded() || !searches[0].succeeded()) ? 1 : 0;
    close = (ratio > 0.5 && ratio < 2) || (round == 0 && !searches[taken].finished());
  }
  Search& search = searches[taken];
  const bool undecided = close && search.finished();
  while (!search.finished()) search.step();
  search.prune();
  search.polish();
  Solution solution = search.solution();
  solution.reading = taken;
  solution.ambiguous = undecided && differ(readings[taken], readings[1 - taken], solution.errors);
  return solution;
}

}  // namespace sheetwave::fit
