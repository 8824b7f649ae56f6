#include "smooth/strip_piece.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/frequency_samples.hpp"
#include "model/pattern.hpp"
#include "model/response.hpp"
#include "model/stack.hpp"

namespace sheetwave::detail {
namespace {

/// Unless the waves themselves need more, and then so many that the planner gives up.
constexpr double most_polynomials = 400;
constexpr double hopeless_polynomials = 1e4;

/// The wavenumber of the surface wave on an inductive sheet between media of some index, in the
/// limit where it is slow. One that dies within its wavelength counts for less.
double plasmon_of(Complex admittance, double frequency, double index) {
  return admittance.imag() < 0
             ? (1 + index * index) * frequency *
                   raised(-admittance.imag() / size_of(admittance), 2) / size_of(admittance)
             : 0;
}

/// With each term at its largest scale and its middle resonance, whatever a modulation's phase.
Eigen::Matrix4cd admittance_at_peak(const Sheet& sheet, double time_step, Complex s) {
  Eigen::Matrix4cd sum = Eigen::Matrix4cd::Zero();
  for (const Term& term : sheet.terms) {
    const Range scales = range_of(term.scale);
    Term peak{term.model, {.mean = scales.high > -scales.low ? scales.high : scales.low}};
    if (auto* lorentz = std::get_if<Lorentz>(&peak.model))
      lorentz->resonance = {.mean = range_of(lorentz->resonance).middle()};
    sum += admittance_of({&peak, 1}, time_step, s, sheet.center, 0);
  }
  return sum;
}

void leave_out_all_but(std::uint8_t channels, Eigen::Matrix4cd& admittance) {
  for (int channel = 0; channel < 4; ++channel) {
    if ((channels >> channel & 1U) != 0) continue;
    admittance.row(channel).setZero();
    admittance(channel, channel) = 1;
  }
}

/// The admittance of a wave along y, with its current in one channel across the edges. Where Jy and
/// Ky are coupled, the two are the eigenvalues of their block, unless one of those is nil.
Complex wave_admittance(const Eigen::Matrix4cd& own, int channel) {
  const Complex coupling = own(jy, ky) * own(ky, jy);
  if (coupling == 0.0) return own(channel, channel);
  const Complex mean = (own(jy, jy) + own(ky, ky)) / 2.0;
  const Complex root = sqrt_of((own(jy, jy) - mean) * (own(jy, jy) - mean) + coupling);
  const Complex eigenvalue = channel == jy ? mean + root : mean - root;
  return size_of(eigenvalue) > 1e-6 * size_of(mean) ? eigenvalue : 2.0 * mean;
}

/// What a sheet's response across the band asks of a basis.
struct Demands {
  double plasmon = 0;
  /// The width of the layer at an edge in which a current along it levels off.
  Range skin = empty_range;
  /// The same in which a nonlocal term spreads the charge.
  double screening = unbounded;
  /// The same in which a current across it falls to zero, which is thin on a weak sheet.
  double fringe = unbounded;
  bool singular = false;  ///< the admittance ties one channel's current to another's
  double strength = 0;    ///< the admittance's largest entry

  Demands(const Context& context, const Sheet& sheet, std::uint8_t channels, double index) {
    const double time_step = context.plan.time_step;
    double speed = 0;
    for (const Term& term : sheet.terms) speed = std::max(speed, response_of(term).nonlocal_speed);
    for (const Source& source : context.problem.sources) {
      const FrequencySamples tones(context.problem, source, 0.03, 6);
      tones.for_each([&](double omega, double) {
        Eigen::Matrix4cd own =
            admittance_at_peak(sheet, time_step, tones.beside(omega) * time_step);
        strength = std::max(strength, std::sqrt(own.cwiseAbs2().maxCoeff()));
        leave_out_all_but(channels, own);
        for (int channel = 0; channel < 4; ++channel) {
          if ((channels >> channel & 1U) == 0) continue;
          if (!is_along_z(channel)) {
            const Complex wave = wave_admittance(own, channel);
            plasmon = std::max(plasmon, plasmon_of(wave, omega * time_step, index));
            fringe = std::min(fringe, size_of(wave) / (omega * time_step));
            if (speed > 0)
              screening = std::min(
                  screening, speed * speed / (size_of(own(channel, channel)) * omega * time_step));
          } else {
            skin.include(1 / (size_of(own(channel, channel)) * tones.typical() * time_step));
          }
        }
        singular |= size_of(own.determinant()) <= 1e-6 * size_of(own.diagonal().prod());
      });
    }
  }
};

/// The polynomials, in units of the sharpness, that a sheet's own profiles ask for.
double features_of(const Context& context, const StripPiece& piece) {
  double features = 0;
  for_each_profile(*piece.sheet, [&](const Profile& profile) {
    if (!varies_along_y(profile)) return;
    // Kinks converge slowly.
    features =
        std::max(features,
                 profile.y.empty() ? 2 * piece.half / std::abs(context.length(profile.period)) : 3);
  });
  return features;
}

/// The same for a line or a probe, near which the currents count in detail.
double detail_of(const Context& context, const StripPiece& piece) {
  double nearest = unbounded;
  for (const Source& source : context.problem.sources) {
    if (source.kind == SourceKind::line)
      nearest = std::min(nearest, std::abs(source.position.x - piece.sheet->x));
  }
  for (const Probe& probe : context.problem.probes)
    nearest = std::min(nearest, 2 * std::abs(probe.position.x - piece.sheet->x));
  return std::min(piece.half / context.length(nearest), 8.0) / 2;
}

/// Beside a conductor or another sheet a distance d away, a plasmon of wavenumber k is screened,
/// and then has √(k/2d). It may be the strip's `own`, or that sheet's.
double screened_plasmon(const Context& context, const Sheet& strip, std::uint8_t channels,
                        double index, double own) {
  double highest = own;
  const auto include = [&](double x, double plasmon) {
    highest = std::max(highest, std::sqrt(plasmon / (2 * context.length(std::abs(x - strip.x)))));
  };
  for (const Layer& layer : context.problem.layers) {
    if (is_conductor(layer)) include(layer.from > strip.x ? layer.from : layer.to, own);
  }
  for (const Sheet& other : sheets_of(context.problem)) {
    if (!coincide(other.x, strip.x) && std::abs(other.x - strip.x) < strip.width)
      include(other.x, std::max(own, Demands(context, other, channels, index).plasmon));
  }
  return highest;
}

/// m: from an edge of a strip to the nearest thing that shapes its field: a face, another sheet or
/// another edge. Zero on a uniform sheet, which takes over the current across the edge.
double clearance_of(const Problem& problem, const Sheet& strip, std::uint8_t channels) {
  double least = strip.period - strip.width;
  const auto include = [&](double distance) {
    if (distance > 1e-6 * strip.width) least = std::min(least, distance);
  };
  for (const Layer& layer : problem.layers) {
    for (const double face : {layer.from, layer.to}) include(std::abs(face - strip.x));
  }
  for (const Sheet& other : sheets_of(problem)) {
    if (!has_edges(other)) {
      if (coincide(other.x, strip.x) && (channels & (1U << jy | 1U << ky)) != 0) return 0;
      include(std::abs(other.x - strip.x));
      continue;
    }
    const double apart =
        std::abs(std::remainder(other.center - strip.center, std::min(other.period, strip.period)));
    include(std::hypot(other.x - strip.x, std::max(apart - (other.width + strip.width) / 2, 0.0)));
  }
  return least;
}

}  // namespace

Range StripPiece::panel(NodeRule rule, std::size_t index) const noexcept {
  using std::numbers::pi;
  const auto start_of = [&](std::size_t panel) {
    const double even = static_cast<double>(panel) - static_cast<double>(layers);
    const double widths = even > 0 ? even : std::exp(thinning * (even - 1) / 2);
    return panel == 0 ? 0 : pi * widths / static_cast<double>(panels(rule) - 2 * layers);
  };
  const std::size_t mirrored = panels(rule) - 1 - index;
  return index <= mirrored ? Range{start_of(index), start_of(index + 1)}
                           : Range{pi - start_of(mirrored + 1), pi - start_of(mirrored)};
}

double plasmon_wavenumber(const Context& context, const Sheet& sheet, std::uint8_t channels,
                          StripBand band) noexcept {
  return Demands(context, sheet, channels, band.index).plasmon;
}

/// Errors fall as about the sixth power of the number of polynomials, once those resolve the waves.
void choose_basis(StripPiece& piece, const Context& context, std::uint8_t channels, StripBand band,
                  bool touches) noexcept {
  // The tables' accuracy has a floor, at which a finer plan would no longer have a finer basis.
  const double target =
      std::min(10 * context.plan.internals.accuracy, context.plan.internals.tolerance / 8);
  const Demands demands(context, *piece.sheet, channels, band.index);
  const double plasmon =
      screened_plasmon(context, *piece.sheet, channels, band.index, demands.plasmon);
  const double wavenumber =
      std::max(0.7 * band.index * band.top, std::min(plasmon, 40 / piece.half));
  const double sharpness = raised(target, -1.0 / 6);
  piece.polynomials = count_of(std::min(
      piece.half * wavenumber + 2 +
          (1.2 + std::max(features_of(context, piece), detail_of(context, piece))) * sharpness,
      std::clamp(0.5 * piece.half * band.index * band.top, most_polynomials,
                 hopeless_polynomials)));

  // To take a skin for a perfect conductor's singularity errs by a few times its share of the
  // width.
  const bool perfect = !touches && !varies_in_time(*piece.sheet) && demands.skin.high > 0 &&
                       demands.skin.high < target * piece.half / 4;
  piece.across = is_nonlocal(*piece.sheet) ? Edge::linear : Edge::root;
  piece.along = perfect ? Edge::singular : Edge::finite;
  if (demands.singular) piece.along = piece.across;
  piece.leak = (demands.singular ? std::max(target / 4, 1e-8) : 1e-10) *
               std::clamp(demands.strength, 1e-6, 1.0);
  // What the layers leave of a skin errs as its width, times the cube of their share of that.
  const double skin = demands.skin.low / piece.half;
  double thinnest = perfect ? unbounded : std::max(1.5 * std::cbrt(target * skin * skin), target);
  thinnest = std::min(thinnest, std::max(demands.screening / piece.half, target));
  const double fringe =
      std::min(demands.fringe,
               context.length(clearance_of(context.problem, *piece.sheet, channels))) /
      piece.half;
  if (fringe < 2 * piece.basis(0).thickness(0))
    thinnest = std::min(thinnest, std::max(fringe / 4, (fringe > 0 ? 10 : 1) * target));
  if (touches) thinnest = std::min(thinnest, std::sqrt(target) / 4);
  // A sum of exponentials errs as exp(−π²/thinning), and Galerkin's method squares that.
  piece.thinning = std::min(-2 * std::numbers::pi * std::numbers::pi / std::log(target / 4), 1.4);
  const double nepers = std::log(piece.basis(0).thickness(0) / thinnest);
  piece.layers = nepers > 0 ? count_of(nepers / piece.thinning) + 1 : 0;
}

}  // namespace sheetwave::detail
