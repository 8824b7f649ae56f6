#include "measurement.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::fit {

Square Sample::error_of(const Square& other_admittance) const {
  const Square change = product(left, other_admittance - admittance);
  Square first_order = product(change, right);
  if (feedback.size() == 0) return first_order;
  const Square identity = Square::Identity(change.rows(), change.rows());
  return product(inverse(identity - product(change, feedback)), first_order);
}

Sample Sample::linearised_at(const Square& other_admittance) const {
  const Square error = error_of(other_admittance);
  const Square left_inverse = inverse(left) - product(other_admittance - admittance, feedback);
  const Square fields = right + product(feedback, error);
  return {frequency,
          other_admittance - product(product(left_inverse, error), inverse(fields)),
          inverse(left_inverse),
          fields,
          feedback,
          scattering};
}

Errors errors_of(const Measurement& measurement,
                 const std::function<Square(const Sample&)>& admittance) {
  Errors errors;
  double peak = 0;
  double effect = 0;
  Square last;
  Square before_last;
  for (const Sample& sample : measurement.samples) {
    const Square bare = sample.error_of(0 * sample.admittance);
    peak = std::max(peak, bare.cwiseAbs2().maxCoeff());
    effect += bare.squaredNorm();
    const Square error = sample.error_of(admittance(sample));
    errors.rms += error.squaredNorm();
    if (const double size = error.cwiseAbs2().maxCoeff(); size > errors.worst) {
      errors.worst = size;
      errors.worst_frequency = sample.frequency;
    }
    // The second difference of white noise has six times its variance.
    if (before_last.size() > 0) errors.noise += (error - 2 * last + before_last).squaredNorm() / 6;
    before_last = last;
    last = error;
  }
  errors.worst = std::sqrt(errors.worst / peak);
  errors.rms = std::sqrt(errors.rms / effect);
  // A few samples cannot tell noise from features.
  constexpr std::size_t fewest_for_noise = 20;
  errors.noise =
      measurement.samples.size() < fewest_for_noise ? 0 : std::sqrt(errors.noise / effect);
  if (!std::isfinite(errors.rms)) return {unbounded, unbounded};
  return errors;
}

Sample electric_sample(double frequency, Complex admittance, double surroundings, double weight) {
  // Data with gain could make the plain sum vanish.
  const double sum = std::hypot(surroundings + std::abs(admittance.real()), admittance.imag());
  return {frequency, scalar(admittance), scalar(weight / sum), scalar(1)};
}

Outcome<Wave> wave_in(double index, Polarization polarization, const Settings& settings) {
  const double sine = settings.index_before * std::sin(settings.angle) / index;
  if (std::abs(sine) >= 1) {
    return Refusal{"The wave is past the critical angle. Check --angle and the two indices."};
  }
  const double cosine = std::sqrt(1 - sine * sine);
  return {Wave{polarization == Polarization::tm ? index * cosine : index / cosine,
               index * cosine / speed_of_light}};
}

std::optional<Refusal> check_band(const std::vector<double>& frequencies,
                                  const Settings& settings) {
  constexpr std::size_t fewest = 3;
  constexpr std::size_t most = 20'000;
  std::vector<double> inside = frequencies;
  std::erase_if(inside, [&](double frequency) { return !settings.in_band(frequency); });
  if (inside.size() > most) {
    return Refusal{"There are " + std::to_string(inside.size()) +
                   " frequencies, and the limit is " + std::to_string(most) +
                   ". Thin them, or narrow --band."};
  }
  std::sort(inside.begin(), inside.end());
  inside.erase(std::unique(inside.begin(), inside.end()), inside.end());
  if (inside.size() < fewest) {
    const std::string message = "A fit needs three frequencies or more, and the band holds " +
                                std::to_string(inside.size()) + '.';
    if (frequencies.empty()) return Refusal{message};
    const auto [low, high] = std::minmax_element(frequencies.begin(), frequencies.end());
    return Refusal{message + " The data runs from " + shown(*low, Dimension::frequency) + " to " +
                   shown(*high, Dimension::frequency) + '.'};
  }
  if (inside.front() < 1e-3 || inside.back() > 1e20 || inside.back() > 1e12 * inside.front()) {
    return Refusal{"The data runs from " + shown(inside.front(), Dimension::frequency) + " to " +
                   shown(inside.back(), Dimension::frequency) +
                   ", and the limit is twelve decades between 1e-3 and 1e20 Hz. Check its unit."};
  }
  return {};
}

std::vector<int> time_signs(const Settings& settings) {
  return settings.time_sign == 0 ? std::vector{1, -1} : std::vector{settings.time_sign};
}

}  // namespace sheetwave::fit
