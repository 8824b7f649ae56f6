#include "verdict.hpp"

#include <algorithm>

namespace sheetwave::fit {
namespace {

/// The distance of the data from the nearest that gives out no energy, sample by sample.
Errors gain_in(const Measurement& measurement) {
  return errors_of(measurement, [](const Sample& sample) -> Square {
    const auto [powers, fields] = hermitian_eigensystem(sample.admittance);
    Square negative = fields;
    for (Index field = 0; field < powers.size(); ++field)
      negative.col(field) *= std::min(powers[field], 0.0);
    return sample.admittance - product(negative, fields.adjoint());
  });
}

std::string time_convention(int sign) { return sign > 0 ? "exp(+iωt)" : "exp(−iωt)"; }

std::string summary(const Result& result, const Errors& errors) {
  const std::size_t count = result.terms.size();
  return std::to_string(count) + (count == 1 ? " passive term from " : " passive terms from ") +
         shown(result.lowest_frequency, Dimension::frequency) + " to " +
         shown(result.highest_frequency, Dimension::frequency) + ". The error is " +
         percent(errors.rms) + " r.m.s., and at most " + percent(errors.worst) +
         " of the peak, at " + shown(errors.worst_frequency, Dimension::frequency) + '.';
}

/// Why the fit is no better. `gain` is null unless the data is active.
std::string cause(const Data& data, const Solution& solution, const Errors* gain) {
  const Errors& errors = solution.errors;
  if (gain != nullptr && (gain->rms > errors.rms / 3 || gain->worst > errors.worst / 2)) {
    return "No passive sheet can follow the data's gain.";
  }
  if (errors.mostly_noise()) {
    return "The data is too noisy for that: it scatters by " + percent(errors.noise) +
           " r.m.s., which the fit smooths.";
  }
  if (solution.limit == Limit::max_terms)
    return "More terms would help: raise --max-terms, or narrow --band.";
  if (solution.limit == Limit::size) {
    return "This data allows no more terms. Give it more frequencies if it has few, or narrow "
           "--band.";
  }
  return "More terms do not help, so at this level the data is not causal: its two parts break the "
         "Kramers–Kronig relations. " +
         data.if_not_causal;
}

}  // namespace

void judge(const Data& data, const Solution& solution, const Settings& settings, Result& result) {
  constexpr double useless = 0.15;
  const Measurement& measurement = data.readings[solution.reading];
  const Errors& errors = solution.errors;
  // Nobody asked for the default, so only a plainly visible error is worth a warning.
  const double allowed = settings.tolerance.value_or(0.02);
  const auto warn = [&](std::string message) {
    result.warnings.push_back({.message = std::move(message)});
  };

  if (measurement.time_sign != 0) {
    result.notes.push_back("The data is taken to go as " + time_convention(measurement.time_sign) +
                           (settings.time_sign == 0 && !solution.ambiguous
                                ? ", which suits it better than the other sign."
                                : "."));
  }
  result.notes.push_back(summary(result, errors));
  if (solution.ambiguous)
    warn("The data fits about as well with the other sign of time. Give --time-sign.");

  const Errors gain = gain_in(measurement);
  const bool active = gain.worst > std::min(allowed, 0.005) &&
                      (gain.rms > errors.noise || gain.worst > 8 * errors.noise);
  const std::string activity = "The data is active: it gives out energy, by " +
                               percent(gain.worst) + " of its peak at " +
                               shown(gain.worst_frequency, Dimension::frequency) + ". ";
  const std::string why = cause(data, solution, active ? &gain : nullptr);
  if (!(errors.rms < (errors.mostly_noise() ? 4 : 1) * useless) && !result.tolerance_met) {
    result.errors.push_back({.message = (active ? activity : "") + "The best fit is off by " +
                                        percent(std::min(errors.rms, 1.0)) +
                                        " r.m.s., and a useful one by less than 15%. " + why});
    return;
  }
  if (active) warn(activity + "The fit is passive all the same.");
  if (errors.larger() > allowed) {
    warn("The fit is off by " + percent(errors.larger()) + ", which is more than " +
         percent(allowed) + ". " + why);
  }
}

}  // namespace sheetwave::fit
