// Errors are predicted for a plane wave at normal incidence: the sheet's exact admittance is set
// against the one that the recursion has, frequency by frequency across the band.

#include "smooth/stepping.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/elementary.hpp"
#include "march/channels.hpp"
#include "march/plane_march.hpp"
#include "march/recursion.hpp"
#include "model/extent.hpp"
#include "model/power_form.hpp"
#include "model/tones.hpp"

namespace sheetwave::detail {
namespace {

using Complex = std::complex<double>;
using Eigen::Matrix4cd;
using std::numbers::pi;

constexpr int exact_order = 0;
constexpr int tone_count = 12;
constexpr double tone_level = 1e-4;
/// The errors of the stencil and of the sheet's kernels are these times θ⁸ and θ²κ².
constexpr double stencil_error = 2e-3;
constexpr double kernel_error = 2e-3;

/// The sheet as the recursions of one order have it, with every scale at its largest.
class SteppedSheet {
 public:
  SteppedSheet(const Problem& problem, double time_step, int order)
      : terms_(problem.sheet.terms),
        time_step_(time_step),
        order_(order),
        fastest_sampled_(fastest_sampled_pole(problem, time_step, order)) {}

  /// Y for u[n] = exp(sn), with every resonance at one `end` of its range.
  [[nodiscard]] Matrix4cd admittance(Complex s, double Range::* end = &Range::high) const {
    Matrix4cd sum = Matrix4cd::Zero();
    for (const Term& term : terms_) {
      const Response response = response_of(term, time_step_);
      const double natural = natural_frequencies(response).*end;
      const auto [low, high] = range_of(term.scale);
      const double scale = -low > high ? low : high;
      if (order_ == exact_order) {
        sum += scale * response.at(s, natural);
      } else {
        const Eigen::Vector2cd x =
            scale * Recursion(response, fastest_sampled_).transfer(order_, natural, s);
        sum += x(0) * output_of(response, 0) + x(1) * output_of(response, 1);
      }
    }
    return sum;
  }

 private:
  std::span<const Term> terms_;
  double time_step_;
  int order_;
  double fastest_sampled_;
};

/// Solves (I + Y/2) j = Y u by Gauss–Jordan elimination, which takes less flash than an inverse.
Eigen::Vector4cd currents_for(const Matrix4cd& admittance, const ChannelPair& pair) {
  std::array<std::array<Complex, 5>, 4> rows{};
  for (int row = 0; row < 4; ++row) {
    for (int column = 0; column < 4; ++column) rows[row][column] = admittance(row, column) / 2.0;
    rows[row][row] += 1;
    rows[row][4] = admittance(row, pair.along_z) + pair.sign * admittance(row, pair.along_y);
  }
  for (int pivot = 0; pivot < 4; ++pivot) {
    for (int row = pivot + 1; row < 4; ++row) {
      if (std::norm(rows[row][pivot]) > std::norm(rows[pivot][pivot])) rows[row].swap(rows[pivot]);
    }
    const Complex inverse = 1.0 / rows[pivot][pivot];
    for (Complex& entry : rows[pivot]) entry *= inverse;
    for (int row = 0; row < 4; ++row) {
      const Complex factor = rows[row][pivot];
      if (row == pivot || factor == 0.0) continue;
      for (int column = pivot; column < 5; ++column) {
        rows[row][column] -= factor * rows[pivot][column];
      }
    }
  }
  return {rows[0][4], rows[1][4], rows[2][4], rows[3][4]};
}

/// Sums over the band, each weighted by the spectrum.
struct Outgoing {
  double incident = 0;
  double currents = 0;
  double reflected = 0;
  double transmitted = 0;

  void add(double weight, const Eigen::Vector4cd& j, Polarization polarization) {
    const double tm = polarization == Polarization::tm ? 1 : 0;
    const auto size = [](Complex a, Complex b) { return std::sqrt(std::norm(a) + std::norm(b)); };
    incident += weight;
    currents += weight * j.norm() / 2;
    reflected += weight * size(j(jz) + j(ky), j(kz) - j(jy)) / 2;
    transmitted += weight * size(2 * tm + j(ky) - j(jz), 2 * (1 - tm) - j(kz) - j(jy)) / 2;
  }

  [[nodiscard]] double scale() const {
    return std::max({std::min(reflected, transmitted), weakest_scale * std::min(incident, currents),
                     1e-12 * incident});
  }
};

/// The wavenumber along the sheet that goes with ω, as a frequency.
double lateral_frequency(const Problem& problem, const Source& source, double omega) {
  if (needs_one_point(problem.sheet, source)) return 0;
  const bool uniform = std::isinf(problem.sheet.width) && !varies_along_y(problem.sheet);
  if (source.kind != SourceKind::beam || !uniform) return omega;
  return omega * std::abs(std::sin(source.angle)) + 2 * speed_of_light / slant_waist(source);
}

/// Off the axis by half the tones' spacing, so that no narrow resonance slips between them.
Complex tone_at(const Tones& tones, double omega, double time_step) {
  return Complex(tones.spacing() / 4, omega) * time_step;
}

double error_at(const Problem& problem, double time_step, int order) {
  const SteppedSheet exact_sheet(problem, time_step, exact_order);
  const SteppedSheet stepped_sheet(problem, time_step, order);
  double worst = 0;
  for (const Source& source : problem.sources) {
    const Tones tones(problem, source, tone_level, tone_count);
    const ChannelPair pair = channels_of(source.polarization);
    Outgoing sums;
    double error = 0;
    double interpolation = 0;
    tones.for_each([&](double omega, double weight) {
      const Complex s = tone_at(tones, omega, time_step);
      const auto exact = currents_for(exact_sheet.admittance(s), pair);
      const auto marched = currents_for(stepped_sheet.admittance(s), pair);
      const double theta = omega * time_step;
      const double kappa = lateral_frequency(problem, source, omega) * time_step;
      const double size = exact.norm() / 2;
      const double stencil = stencil_error * raised(theta, 8);
      sums.add(weight, exact, source.polarization);
      error += weight * ((marched - exact).norm() / 2 + size * stencil +
                         size * std::min(size, 1.0) * kernel_error * theta * theta * kappa * kappa);
      interpolation += weight * stencil;
    });
    worst = std::max({worst, error / sums.scale(), interpolation / sums.incident});
  }
  return std::isfinite(worst) ? std::min(worst, 1.0) : 1;
}

/// A lower bound on the real part of 1/G at θ: the loss to radiation, which may offset a gain.
double radiation_loss(const Problem& problem, double top_wavenumber, double theta) {
  double loss = 2;
  for (const Source& source : problem.sources) {
    if (!needs_one_point(problem.sheet, source)) {
      // With a margin for the aliased wavenumbers, and for absorbing ends.
      const double ratio = top_wavenumber / theta;
      loss = std::min(loss, ratio < 1 ? 1.5 * std::sqrt(1 - ratio * ratio) : 0);
      continue;
    }
    for (const Polarization polarization : {Polarization::tm, Polarization::te}) {
      const Interface media = interface_of(problem.sheet, source.angle, polarization);
      loss = std::min({loss, 1.5 * std::min(media.before, media.after),
                       1.5 / std::max(media.before, media.after)});
    }
  }
  return loss;
}

/// Gregory's rule has gain above about 1.4 radians a step. That is harmless if radiation or the
/// sheet's own loss outweighs it at every frequency.
bool gregory_is_passive(const Problem& problem, double spacing, double time_step) {
  constexpr int samples = 32;
  const double top_wavenumber = spacing > 0 ? pi * speed_of_light * time_step / spacing : 0;
  const SteppedSheet sheet(problem, time_step, gregory_order);
  const ChannelSet channels = ChannelSet::excited(problem.sheet, problem.sources);
  const bool varies = varies_along_y(problem.sheet) || varies_in_time(problem.sheet);
  for (const auto end : {&Range::high, &Range::low}) {
    for (int sample = samples; sample >= 0; --sample) {
      const double theta = pi * (sample + 1e-3) / (samples + 0.1);
      const Matrix4cd admittance =
          sheet.admittance({1e-9, theta}, end) +
          radiation_loss(problem, top_wavenumber, theta) * Matrix4cd::Identity();
      PowerForm power;
      for (const std::uint8_t row : channels) {
        for (const std::uint8_t column : channels) power.add(row, column, admittance(row, column));
      }
      if (!admittance.allFinite() || power.find_gain().power > 0) return false;
    }
    if (!varies) break;
  }
  return true;
}

double longest_step(const Problem& problem, double reach) {
  double longest = reach > 0 ? reach / speed_of_light : unbounded;
  for (const Source& source : problem.sources) {
    longest = std::min(longest, 1.6 / Tones(problem, source, 1e-3, 1).top());
  }
  return longest;
}

/// Shortens the step until its error is within the target.
Stepping shortened(const Problem& problem, Stepping stepping, double target) {
  const double shortest = stepping.time_step / 300;
  const double rate = std::min(stepping.order, 5);
  stepping.error = error_at(problem, stepping.time_step, stepping.order);
  while (stepping.error > target && stepping.time_step > shortest) {
    stepping.time_step *= std::clamp(raised(0.85 * target / stepping.error, 1 / rate), 0.25, 0.95);
    stepping.error = error_at(problem, stepping.time_step, stepping.order);
  }
  return stepping;
}

}  // namespace

Stepping stepping_at(const Problem& problem, double spacing, double time_step) noexcept {
  const int order =
      gregory_is_passive(problem, spacing, time_step) ? gregory_order : trapezoid_order;
  return {time_step, order, error_at(problem, time_step, order)};
}

Stepping stepping_for(const Problem& problem, double spacing, double target,
                      double courant) noexcept {
  const double longest = longest_step(problem, courant * spacing);
  if (!std::isnormal(longest / 1e6)) return {.order = trapezoid_order, .error = 1};
  Stepping high = shortened(problem, {longest, gregory_order}, target);
  if (gregory_is_passive(problem, spacing, high.time_step)) return high;
  // A strong sheet needs a shorter step for Gregory's rule, but maybe not as short as the
  // trapezoid rule needs to be accurate.
  const Stepping low = shortened(problem, {longest, trapezoid_order}, target);
  while ((high.time_step *= 0.8) > low.time_step) {
    if (gregory_is_passive(problem, spacing, high.time_step)) {
      high.error = error_at(problem, high.time_step, high.order);
      if (high.error <= target) return high;
    }
  }
  return low;
}

int convergence_of(const Problem& problem, const Stepping& stepping) noexcept {
  constexpr int of_the_kernels = 4;
  const double fastest = fastest_sampled_pole(problem, stepping.time_step, stepping.order);
  for (const Term& term : problem.sheet.terms) {
    const Recursion::Kind kind = Recursion(response_of(term, stepping.time_step), fastest).kind();
    if (kind == Recursion::Kind::derivative || kind == Recursion::Kind::bilinear) return 2;
  }
  return std::min(stepping.order, of_the_kernels);
}

double sensitivity(const Problem& problem) noexcept {
  double worst = 1;
  for (const Source& source : problem.sources) {
    const Tones tones(problem, source, tone_level, tone_count / 2);
    const double time_unit = 1 / tones.top();
    const SteppedSheet sheet(problem, time_unit, exact_order);
    Outgoing sums;
    tones.for_each([&](double omega, double weight) {
      const Matrix4cd admittance = sheet.admittance(tone_at(tones, omega, time_unit));
      sums.add(weight, currents_for(admittance, channels_of(source.polarization)),
               source.polarization);
    });
    worst = std::max(worst, sums.currents / sums.scale());
  }
  return worst;
}

}  // namespace sheetwave::detail
