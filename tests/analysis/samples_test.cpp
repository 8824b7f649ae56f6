// The analyses on layers, gratings, strips and modulated sheets.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <cmath>
#include <numeric>

#include "analysis/scenes.hpp"
#include "reference/sample.hpp"
#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/analysis/orders.hpp"

namespace sheetwave::analysis {
namespace {

using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;
using Complex = std::complex<double>;
using std::numbers::pi;
using testing::Sample;
using testing::unit_length;
using testing::unit_time;

/// The frequency at which the pulses here are strong: a wavelength of four units.
constexpr double carrier = 0.25 / unit_time;

study::Job lit(Sample& sample, Polarization polarization, double sine, double tolerance = 1e-4) {
  sample.sources = {{.kind = SourceKind::plane,
                     .polarization = polarization,
                     .angle = std::asin(sine),
                     .pulse = {Shape::gaussian, 4 * unit_time, carrier}}};
  sample.run = {0, 60 * unit_time, unit_time};
  return {sample.problem(), {.tolerance = tolerance}};
}

Sample metal_strips(double fill, double period) {
  Sample sample;
  sample.add_sheet({.width = fill * period * unit_length, .period = period * unit_length},
                   {{Resistive{0}}});
  return sample;
}

const Order& order_of(const PlaneSpectra& spectra, int order, int sideband = 0) {
  const auto found = std::find_if(
      spectra.orders.begin(), spectra.orders.end(),
      [&](const Order& own) { return own.order == order && own.sideband == sideband; });
  REQUIRE(found != spectra.orders.end());
  return *found;
}

TEST_CASE("A Salisbury screen absorbs all at a quarter wave, and is a short from behind") {
  Sample screen{.layers = {{-3 * unit_length, -2.5 * unit_length, 4},
                           {-2.5 * unit_length, unbounded, 1, unbounded}}};
  screen.add_sheet({.x = -3 * unit_length}, {{Resistive{vacuum_impedance}}});
  const study::Job job = lit(screen, Polarization::te, 0);
  const ScatteringParameters parameters = ok(scattering_parameters(job));
  for (std::size_t bin = 0; bin < parameters.frequencies.size(); bin += 20) {
    const Complex stub(0, -2 / std::tan(pi / 2 * parameters.frequencies[bin] / carrier));
    CHECK(std::abs(parameters.matrices[bin][0][0] + stub / (2.0 + stub)) < 1e-4);
    CHECK(parameters.matrices[bin][1][1] == -1.0);
    CHECK(parameters.matrices[bin][1][0] == 0.0);
  }
}

TEST_CASE("A lopsided stack has a symmetric scattering matrix, whose ports carry their own waves") {
  Sample stack{.layers = {{0, unit_length, 6}, {unit_length, unbounded, 2.25}}};
  stack.add_sheet({.x = 0.3 * unit_length}, {{Resistive{200}}});
  const ScatteringParameters parameters =
      ok(scattering_parameters(lit(stack, Polarization::tm, 0.6)));
  const auto& s = parameters.matrices[nearest(parameters, carrier)];
  CHECK(std::abs(s[0][1] - s[1][0]) < 2e-4);
  CHECK(std::abs(s[2][3] - s[3][2]) < 2e-4);
  CHECK(std::abs(s[0][0] - s[1][1]) > 0.1);
  CHECK_THAT(parameters.impedances[0], WithinRel(vacuum_impedance / 0.8, 1e-12));
  CHECK_THAT(parameters.impedances[3], WithinRel(vacuum_impedance * std::sqrt(0.84) / 1.5, 1e-12));
}

TEST_CASE("A line's pattern over a substrate is Fresnel's transmission, by reciprocity") {
  const bool tm = GENERATE(true, false);
  constexpr double index = 2;
  constexpr double film = 1.5;  // η0·σ
  Sample sample{.layers = {{0, unbounded, index * index}},
                .sources = {testing::line(-0.5, 0, tm ? Polarization::tm : Polarization::te)},
                .run = {0, 40 * unit_time, unit_time}};
  sample.add_sheet({}, {{Resistive{vacuum_impedance / film}}});
  const Pattern pattern = ok(far_field({sample.problem(), {.tolerance = 1e-2}}, carrier));
  Sample alone = sample;
  alone.layers = {{-unbounded, unbounded}};
  alone.sheets = {};
  const double free = ok(far_field({alone.problem(), {.tolerance = 1e-2}}, carrier)).total[0];
  for (const double degrees : {0.0, 20.0, 45.0}) {
    const double inside = std::cos(degrees * degree);
    const Complex outside =
        std::conj(std::sqrt(Complex(1 - std::pow(index * std::sin(degrees * degree), 2))));
    const Complex passed = tm ? 2 * index * inside / (index * inside + outside + film)
                              : 2 * inside / (inside + index * outside + film * inside * outside);
    // In a dense medium a magnetic line radiates more, and an electric one does not.
    const double expected =
        (tm ? 1 : index * index) * std::norm(passed * std::exp(Complex(0, -pi / 4) * outside));
    const auto row = static_cast<std::size_t>(std::lround(4 * (180 + degrees)));
    CHECK_THAT(std::sqrt(pattern.total[row] / free), WithinAbs(std::sqrt(expected), 0.01));
  }
}

TEST_CASE("Marched, Weinstein's grating reflects 0.35980") {
  Sample grating = metal_strips(0.5, 2);
  const PlaneSpectra spectra = ok(plane_spectra(lit(grating, Polarization::te, 0), {}, {carrier}));
  CHECK_THAT(std::abs(spectra.responses[0].reflected.co), WithinAbs(0.35980, 1e-4));
  CHECK(spectra.worst_error() < 1e-4);
  CHECK(spectra.orders.size() == 1);
}

TEST_CASE("Marched gratings obey Babinet, and their orders sum to one or say that they do not") {
  Sample strips = metal_strips(0.3, 5);
  Sample slits = metal_strips(0.7, 5);
  const PlaneSpectra first = ok(plane_spectra(lit(strips, Polarization::tm, 0.2, 1e-3)));
  const PlaneSpectra second = ok(plane_spectra(lit(slits, Polarization::te, 0.2, 1e-3)));
  std::size_t good = 0;
  for (std::size_t bin = 0; bin < first.frequencies.size(); ++bin) {
    CAPTURE(first.frequencies[bin] / carrier);
    good += first.errors[bin] < 1e-3 ? 1 : 0;
    const double doubt = 3 * (first.errors[bin] + second.errors[bin]) + 1e-4;
    CHECK(std::abs(first.responses[bin].absorption()) < doubt);
    CHECK(std::abs(order_of(first, -1).reflected[bin] - order_of(second, -1).transmitted[bin]) <
          doubt);
  }
  CHECK(good > first.frequencies.size() / 3);
  // Order 1 grazes at the carrier, and order −1 at two thirds of it.
  CHECK(first.errors[nearest(first, carrier)] > 1e-3);
  CHECK(order_of(first, 1).reflected[nearest(first, 0.98 * carrier)] == 0);
  CHECK(order_of(first, 1).reflected[nearest(first, 1.2 * carrier)] > 0.01);
  const std::vector<OrderAngle> angles = order_angles(strips.problem(), 1.2 * carrier);
  REQUIRE(angles.size() == 6);
  CHECK_THAT(std::sin(angles[2].angle), WithinRel(0.2 + 0.8 / 1.2, 1e-12));
}

#ifndef __SANITIZE_ADDRESS__  // each takes a second, and far longer under the sanitizers
TEST_CASE("A marched order may be sent back the way it came") {
  Sample sample{.layers = {{0, 0.5 * unit_length, 3}}};
  sample.add_sheet({.width = 2 * unit_length, .period = 4 * unit_length}, {{Resistive{30}}});
  sample.add_sheet({.width = unit_length,
                    .x = 0.5 * unit_length,
                    .center = unit_length,
                    .period = 4 * unit_length},
                   {{Resistive{150}}});
  const auto returned = [&](double sine) {
    return order_of(ok(plane_spectra(lit(sample, Polarization::tm, sine, 1e-3), {}, {carrier})), -1)
        .reflected[0];
  };
  const double there = returned(0.4);
  CHECK(there > 0.01);
  CHECK_THAT(returned(0.6), WithinAbs(there, 1e-3));
}

TEST_CASE("Past the critical angle a grating's orders sum to one, and retrace a marched one") {
  Sample sample{.layers = {{-unbounded, -unit_length, 2.25}}};
  sample.add_sheet({.width = unit_length, .x = -0.8 * unit_length, .period = 3 * unit_length},
                   {{Resistive{0}}});
  const auto orders = [&](double sine) {
    return ok(plane_spectra(lit(sample, Polarization::te, sine, 1e-3), {}, {carrier}));
  };
  const PlaneSpectra beyond = orders(0.8);
  CHECK(beyond.closed_form);
  CHECK_THAT(beyond.responses[0].absorption(), WithinAbs(0, 1e-6));
  const double there = order_of(beyond, -1).reflected[0];
  CHECK(there > 1e-3);
  CHECK_THAT(order_of(orders(8.0 / 9 - 0.8), -1).reflected[0], WithinRel(there, 1e-2));
}

TEST_CASE("A free graphene ribbon 70 nm wide has its extinction peak at 5.03 µm") {
  Sample ribbon;
  ribbon.add_sheet({.width = 70e-9},
                   {{Graphene{.fermi_energy = 0.64 * electron_volt,
                              .scattering_time = reduced_planck / (10.3e-3 * electron_volt)}}});
  ribbon.sources = {{.kind = SourceKind::plane,
                     .polarization = Polarization::te,
                     .pulse = {Shape::gaussian, 60e-15, 60e12}}};
  ribbon.run = {0, 1.2e-12, 4e-15};
  const ProbeSpectra spectra = ok(probe_spectra({ribbon.problem(), {.tolerance = 1e-3}}));
  const auto peak =
      std::max_element(spectra.widths.begin(), spectra.widths.end(),
                       [](Widths a, Widths b) { return a.extinction < b.extinction; });
  CHECK_THAT(
      speed_of_light / spectra.frequencies[static_cast<std::size_t>(peak - spectra.widths.begin())],
      WithinAbs(5.03e-6, 0.01e-6));
  CHECK(peak->absorption() > peak->scattering);
}

TEST_CASE("A metal strip on a substrate scatters all that it takes") {
  Sample sample{.layers = {{0, unbounded, 4}}};
  sample.add_sheet({.width = 2 * unit_length, .center = unit_length}, {{Resistive{0}}});
  const study::Job job = lit(sample, GENERATE(Polarization::tm, Polarization::te), 0.5, 1e-3);
  const ProbeSpectra spectra = ok(probe_spectra(job));
  for (std::size_t bin = 0; bin < spectra.widths.size(); bin += 25) {
    CHECK(spectra.widths[bin].extinction > 0);
    CHECK_THAT(spectra.widths[bin].scattering, WithinRel(spectra.widths[bin].extinction, 3e-3));
  }
}

TEST_CASE("A strip over a perfectly conducting sheet has the widths of one over a conductor") {
  Sample grounded{.layers = {{unit_length, unbounded, 1, unbounded}}};
  grounded.add_sheet({.width = unit_length}, {{Resistive{300}}});
  Sample backed = grounded;
  backed.layers = {};
  backed.add_sheet({.x = unit_length}, {{Resistive{0}}});
  const Widths expected = ok(probe_spectra(lit(grounded, Polarization::tm, 0.3, 1e-2))).widths[150];
  const Widths got = ok(probe_spectra(lit(backed, Polarization::tm, 0.3, 1e-2))).widths[150];
  CHECK_THAT(got.extinction, WithinRel(expected.extinction, 1e-2));
  CHECK_THAT(got.scattering, WithinRel(expected.scattering, 1e-2));
}

TEST_CASE("A strip on a film has the widths of one that is just in front of it") {
  const auto widths = [](double gap) {
    Sample sample;
    sample.add_sheet({.width = unit_length}, {{Resistive{100}}});
    sample.add_sheet({.x = gap}, {{Resistive{400}}});
    const ProbeSpectra spectra = ok(probe_spectra(lit(sample, Polarization::tm, 0.3, 1e-2)));
    REQUIRE(spectra.widths.size() > 150);
    return spectra.widths[150];
  };
  const Widths touching = widths(0);
  const Widths apart = widths(1e-3 * unit_length);
  CHECK_THAT(touching.extinction, WithinRel(apart.extinction, 5e-3));
  CHECK_THAT(touching.scattering, WithinRel(apart.scattering, 5e-3));
}
#endif

TEST_CASE("A modulated film's sidebands are the Fourier series of its transmission") {
  // A film has no memory, so at normal incidence t = 2/(2 + Y(t)) at each moment. At an angle, a
  // modulation that keeps pace with the wave does the same, and gives each sideband its own order.
  const double sine = GENERATE(0.0, 0.4);
  constexpr double modulation = carrier / 12;
  Sample film;
  film.add_sheet({}, {{Resistive{vacuum_impedance / 2},
                       {1, 0.6, speed_of_light / (modulation * sine), modulation, 1}}});
  const PlaneSpectra spectra = ok(plane_spectra(lit(film, Polarization::tm, sine)));
  const double mean = 1 + std::sqrt(1 - sine * sine);
  const double root = std::sqrt(mean * mean - 0.36);
  for (int sideband = -2; sideband <= 2; ++sideband) {
    const double amplitude = (mean - 1) / root * std::pow(0.6 / (mean + root), std::abs(sideband));
    const Order& order = order_of(spectra, sine == 0 ? 0 : sideband, sideband);
    for (const std::size_t bin : {nearest(spectra, 0.6 * carrier), nearest(spectra, carrier)})
      CHECK_THAT(order.transmitted[bin], WithinAbs(amplitude * amplitude, 1e-5));
  }
}

/// The shares of a TM wave that a free grating of resistive strips transmits, as [sideband][order]
/// from the lowest on. Its conductance is 1 + depth · cos(Ωt − βy), in units of 1/η0. This balances
/// the harmonics of Ez by iteration. Lengths are in periods, and frequencies are wavenumbers.
struct HarmonicBalance {
  static constexpr int sidebands = 3;
  static constexpr int orders = 16;
  using Fields = std::array<std::array<Complex, 2 * orders + 1>, 2 * sidebands + 1>;

  double fill, depth, frequency, sine, modulation, beta;

  [[nodiscard]] Complex cosine(int order, int sideband) const {
    const double own =
        (frequency * sine + 2 * pi * order + sideband * beta) / (frequency + sideband * modulation);
    return std::conj(std::sqrt(Complex(1 - own * own)));
  }

  [[nodiscard]] Fields solved() const {
    std::array<double, 2 * orders + 1> series{fill};
    for (int m = 1; m <= 2 * orders; ++m) series[m] = std::sin(pi * m * fill) / (pi * m);
    Fields fields{};
    for (int index = 0; index < 20 * (2 * sidebands + 1); ++index) {
      const int n = index % (2 * sidebands + 1);
      auto mixed = fields[n];
      for (int m = 0; m <= 2 * orders; ++m) {
        if (n > 0) mixed[m] += depth / 2 * fields[n - 1][m];
        if (n < 2 * sidebands) mixed[m] += depth / 2 * fields[n + 1][m];
      }
      for (int m = 0; m <= 2 * orders; ++m) {
        Complex current = 0;
        for (int other = 0; other <= 2 * orders; ++other)
          current += series[std::abs(m - other)] * mixed[other];
        const Complex admittance = 2.0 * cosine(m - orders, n - sidebands);
        const double incident = m == orders && n == sidebands ? 1 : 0;
        fields[n][m] += (admittance * (incident - fields[n][m]) - current) / (admittance + 1.0);
      }
    }
    return fields;
  }
};

TEST_CASE("An obliquely lit, modulated grating has the sidebands of a harmonic balance") {
  // The phase slips from period to period. It travels towards −y, over more than are marched.
  constexpr int periods = 20;
  constexpr double sine = 0.57;
  constexpr double period = 4 * unit_length;
  constexpr double modulation = carrier / 4;
  Sample grating;
  grating.add_sheet({.width = 0.4 * period, .center = 0.4 * period, .period = period},
                    {{Resistive{vacuum_impedance}, {1, 0.5, -periods * period, modulation, 1}}});
  study::Job job = lit(grating, Polarization::tm, sine, 3e-2);
  job.problem.run.end = 40 * unit_time;
  constexpr double frequency = 1.05 * carrier;
  const PlaneSpectra spectra = ok(plane_spectra(job, {}, {frequency}));

  constexpr double scale = 2 * pi * period / speed_of_light;
  const HarmonicBalance balance{
      0.4, 0.5, scale * frequency, sine, scale * modulation, -2 * pi / periods};
  const HarmonicBalance::Fields fields = balance.solved();
  for (const auto& [order, sideband] : {std::pair{0, 0}, {-1, 0}, {0, 1}, {-1, 1}, {0, -1}}) {
    CAPTURE(order, sideband);
    const double share =
        std::norm(fields[sideband + HarmonicBalance::sidebands][order + HarmonicBalance::orders]) *
        balance.cosine(order, sideband).real() / balance.cosine(0, 0).real();
    const int named = periods * order - sideband;
    CHECK_THAT(order_of(spectra, named, sideband).transmitted[0], WithinRel(share, 0.02));
  }
}

TEST_CASE("A lossless modulated sheet keeps the number of photons, as Manley and Rowe say") {
  constexpr double modulation = carrier / 10;
  Sample sheet{.layers = {{0, unbounded, 2}}};
  const Profile resonance{carrier, 0.05, GENERATE(unbounded, 30 * unit_length), modulation};
  sheet.add_sheet(
      {}, {{Lorentz{.plasma = 1.5 * std::sqrt(unit_length) / unit_time, .resonance = resonance}}});
  const PlaneSpectra spectra =
      ok(plane_spectra(lit(sheet, Polarization::tm, 0.3, 1e-3), {}, {carrier}));
  double photons = 0;
  for (const Order& order : spectra.orders) {
    const double share = std::accumulate(order.reflected.begin(), order.reflected.end(), 0.0) +
                         std::accumulate(order.transmitted.begin(), order.transmitted.end(), 0.0);
    photons += share * carrier / (carrier + order.sideband * modulation);
  }
  CHECK(order_of(spectra, std::isinf(resonance.period) ? 0 : 1, 1).transmitted[0] > 1e-3);
  CHECK_THAT(photons, WithinAbs(1, 2e-4));
}

}  // namespace
}  // namespace sheetwave::analysis
