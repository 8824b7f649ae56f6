// Each analysis says how wrong its own numbers are, to within 6 dB either way.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>
#include <cmath>
#include <random>

#include "analysis/scenes.hpp"
#include "reference/sample.hpp"
#include "sheetwave/analysis/energy.hpp"
#include "sheetwave/analysis/far_field.hpp"

namespace sheetwave::analysis {
namespace {

using testing::Sample;
using testing::unit_length;
using testing::unit_time;

#ifdef __SANITIZE_ADDRESS__
constexpr unsigned seeds = 1;
#else
constexpr unsigned seeds = 12;
#endif
constexpr double carrier = 0.25 / unit_time;

/// A resonant sheet, perhaps on a slab, under a plane wave. Its run may end too soon, and its step
/// may be too long.
struct Trial {
  Trial(unsigned seed, const Sheet& shape, double depth = 0) : random(seed) {
    const bool tm = between(1, 4) < 2;
    const Channel channel = tm ? Channel::electric_z : Channel::electric_y;
    if (between(1, 4) < 2) sample.layers = {{0, between(0.1, 2) * unit_length, between(1, 5)}};
    sample.add_sheet(shape, {{Lorentz{{channel, channel},
                                      between(0.2, 1) * std::sqrt(unit_length) / unit_time,
                                      {between(0.8, 1.2) * carrier, depth, 1.5 * unit_length},
                                      between(0.25, 0.6) / unit_time}}});
    sample.sources = {{.kind = SourceKind::plane,
                       .polarization = tm ? Polarization::tm : Polarization::te,
                       .angle = between(0.05, 0.5),
                       .pulse = {Shape::gaussian, 4 * unit_time, carrier}}};
    sample.run = {0, between(15, 50) * unit_time, unit_time};
    settings.tolerance = between(1e-4, 1e-2);
    if (between(1, 8) < 2) settings.time_step = between(1, 3) * unit_time;
  }

  double between(double low, double high) {
    return low * std::pow(high / low, static_cast<double>(random()) / 4294967296.0);
  }

  [[nodiscard]] study::Job job() const { return {sample.problem(), settings}; }

  /// The same, so long and so fine that it is the truth.
  [[nodiscard]] study::Job patient() const {
    study::Job own{sample.problem(), {.tolerance = 1e-5}};
    own.problem.run.end = 100 * unit_time;
    return own;
  }

  std::mt19937 random;
  Sample sample;
  Settings settings;
};

void check_estimate(double estimate, double error) {
  constexpr double floor = 3e-5;  // below this the truth itself is in doubt
  CAPTURE(study::decibels(estimate), study::decibels(error));
  CHECK(estimate < 2 * std::max(error, floor));
  CHECK(std::min(error, 1.0) < 2 * std::max(estimate, floor));
}

double error_of(const PlaneSpectra& got, const PlaneSpectra& truth) {
  double error = 0;
  for (std::size_t bin = 0; bin < got.frequencies.size(); ++bin) {
    const reference::PlaneResponse& a = got.responses[bin];
    const reference::PlaneResponse& b = truth.responses[bin];
    error = std::max({error, std::abs(a.reflected.co - b.reflected.co),
                      std::abs(a.transmitted.co - b.transmitted.co)});
  }
  return error;
}

TEST_CASE("The estimate of r and t is true, and so is its warning") {
  const unsigned seed = GENERATE(range(0U, seeds));
  const double depth = seed % 4 == 1 ? 0.1 : 0;
  CAPTURE(seed, depth);
  const Trial trial(seed, {}, depth);
  const PlaneSpectra got = ok(plane_spectra(trial.job()));
  const PlaneSpectra truth = ok(plane_spectra(trial.patient(), {}, got.frequencies));
  const double error = error_of(got, truth);
  check_estimate(got.worst_error(), error);
  const bool warned = !got.rang_down() || got.error_estimate > trial.settings.tolerance;
  CHECK((warned ? error > trial.settings.tolerance / 2 : error < 2 * trial.settings.tolerance));
}

#ifndef __SANITIZE_ADDRESS__
TEST_CASE("The estimate of a graded sheet's spectra is true under a memory cap") {
  const unsigned seed = GENERATE(range(0U, 4U));
  CAPTURE(seed);
  Trial trial(seed + 2000, {}, 0.1);
  trial.settings = {.tolerance = 1e-4};
  trial.sample.run.end = 100 * unit_time;
  const Plan loose = plan(trial.job().problem, {.tolerance = trial.between(0.1, 1)});
  trial.settings.memory = loose.bytes;
  const PlaneSpectra got = ok(plane_spectra(trial.job()));
  const PlaneSpectra truth = ok(plane_spectra(trial.patient(), {}, got.frequencies));
  CHECK(got.obstacle == Obstacle::memory);
  CHECK_FALSE(got.unchecked);
  check_estimate(got.worst_error(), error_of(got, truth));
}

TEST_CASE("The estimates of a strip's spectra, pattern and energy are true") {
  const unsigned seed = GENERATE(range(0U, seeds / 6));
  CAPTURE(seed);
  Trial trial(seed + 1000, {.width = 1.5 * unit_length});
  const bool tm = trial.sample.sources[0].polarization == Polarization::tm;
  trial.sample.probes = {
      {{-unit_length, 0}, Field::scattered, bit(tm ? Component::ez : Component::hz)}};

  SECTION("spectra") {
    const ProbeSpectra got = ok(probe_spectra(trial.job()));
    const ProbeSpectra truth = ok(probe_spectra(trial.patient()));
    REQUIRE(got.frequencies == truth.frequencies);
    std::array<double, 2> errors{};
    std::array<double, 2> peaks{};
    for (std::size_t bin = 0; bin < got.frequencies.size(); ++bin) {
      const std::complex<double> ratio = truth.columns[0].ratios[bin];
      const double width = truth.widths[bin].extinction;
      errors = {std::max(errors[0], std::abs(got.columns[0].ratios[bin] - ratio)),
                std::max(errors[1], std::abs(got.widths[bin].extinction - width))};
      peaks = {std::max(peaks[0], std::abs(ratio)), std::max(peaks[1], width)};
    }
    check_estimate(got.worst_error(), std::max(errors[0] / peaks[0], errors[1] / peaks[1]));
  }
  SECTION("pattern") {
    const Pattern got = ok(far_field(trial.job(), carrier));
    const Pattern truth = ok(far_field(trial.patient(), carrier));
    double error = 0;
    for (std::size_t row = 0; row < got.angles.size(); ++row)
      error = std::max(error, std::abs(std::sqrt(got.total[row]) - std::sqrt(truth.total[row])));
    const double peak = *std::max_element(truth.total.begin(), truth.total.end());
    check_estimate(got.worst_error(), error / std::sqrt(peak));
  }
  SECTION("energy") {
    const study::Outcome got = ok(energy_balance(trial.job()));
    const study::Outcome truth = ok(energy_balance({trial.sample.problem(), {.tolerance = 1e-6}}));
    double worst = 0;
    for (const auto account :
         {&Energy::taken, &Energy::radiated_back, &Energy::radiated_forward, &Energy::absorbed}) {
      double error = 0;
      double peak = 0;
      for (std::size_t sample = 0; sample < got.energy.size(); ++sample) {
        error =
            std::max(error, std::abs(got.energy[sample].*account - truth.energy[sample].*account));
        peak = std::max({peak, truth.energy[sample].*account, 0.01 * truth.energy[sample].taken});
      }
      worst = std::max(worst, error / peak);
    }
    check_estimate(got.error_estimate, worst);
  }
}
#endif

TEST_CASE("A tail far slower than the run is not missed") {
  Sample sample;
  sample.add_sheet({}, {{Lorentz{.plasma = 1.2e12, .resonance = {1e12}, .damping = 9e15}}});
  sample.sources = {{.kind = SourceKind::plane, .pulse = {.width = 160e-15}}};
  sample.run = {-1.2e-12, 30e-12, 20e-15};
  const PlaneSpectra spectra = ok(plane_spectra({sample.problem()}));
  const std::complex<double> s(0, 2 * std::numbers::pi * spectra.frequencies[0]);
  const std::complex<double> chi =
      1.44e24 / (s * s + 9e15 * s + std::pow(2e12 * std::numbers::pi, 2));
  check_estimate(spectra.ringing, std::abs(spectra.responses[0].transmitted.co -
                                           2.0 / (2.0 + s * chi / speed_of_light)));
  CHECK_FALSE(spectra.rang_down());
}

}  // namespace
}  // namespace sheetwave::analysis
