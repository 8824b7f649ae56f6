// Strips and gratings, one frequency at a time.
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <cmath>
#include <numbers>

#include "part.hpp"
#include "sample.hpp"

namespace sheetwave::reference {
namespace {

using Catch::Matchers::WithinAbs;
using testing::Sample;
using testing::unit_length;
using testing::unit_time;

constexpr double turn = 2 * std::numbers::pi;

/// Each probe's field under the source exp(st), with an amplitude of one.
class Steady {
 public:
  explicit Steady(const Sample& sample) : count_(sample.probes.size()) {
    const Source& source = sample.sources[0];
    Excitation excitation{source, {}, duration(source.pulse, 1e-14)};
    excitation.wave[static_cast<std::size_t>(source.polarization)] = 1;
    const auto background = source.kind == SourceKind::plane ? plane_part : spectral_part;
    parts_ = {background(sample.problem(), excitation), pattern_part(sample.problem(), excitation)};
  }

  [[nodiscard]] std::vector<Phasors> operator()(Complex s) const {
    std::vector<Phasors> sum(count_);
    for (const Part& part : parts_) {
      std::vector<Phasors> fields(count_);
      if (part.add) part.add(s, fields);
      const Complex lag = std::exp(-s * part.origin);
      for (std::size_t probe = 0; probe < count_; ++probe)
        add_fields(sum[probe], fields[probe], lag, lag);
    }
    return sum;
  }

 private:
  std::size_t count_;
  std::vector<Part> parts_;
};

/// A plane wave's orders, from rows of probes in front of a grating and behind it.
class Grating {
 public:
  Grating(Sample sample, Polarization polarization, double sine)
      : sample_(lit(std::move(sample), polarization, sine)), steady_(sample_), sine_(sine) {}

  /// The size of an order's Ez or Hz; `wavelength` is in periods.
  [[nodiscard]] double amplitude(double wavelength, int order, bool reflected) {
    if (wavelength != wavelength_)
      fields_ = steady_({0, turn * speed_of_light / (wavelength * sample_.sheets[0].period)});
    wavelength_ = wavelength;
    Complex sum = 0;
    for (int place = 0; place < places; ++place) {
      const Phasors& at = fields_[static_cast<std::size_t>(2 * place + (reflected ? 0 : 1))];
      sum +=
          (at[2] + at[5]) * std::polar(1.0, turn * (order + sine_ / wavelength) * place / places);
    }
    return std::abs(sum) / places;
  }

  /// Its share of the power, in vacuum.
  [[nodiscard]] double share(double wavelength, int order, bool reflected) {
    const double sine = sine_ + order * wavelength;
    return std::sqrt(std::max(1 - sine * sine, 0.0) / (1 - sine_ * sine_)) *
           std::pow(amplitude(wavelength, order, reflected), 2);
  }

 private:
  static constexpr int places = 5;

  static Sample lit(Sample sample, Polarization polarization, double sine) {
    sample.sources = {{.kind = SourceKind::plane,
                       .polarization = polarization,
                       .angle = std::asin(sine),
                       .pulse = {.width = unit_time}}};
    const double period = sample.sheets[0].period;
    for (int place = 0; place < places; ++place) {
      sample.probes.push_back({{-3 * period, period * place / places}, Field::scattered});
      sample.probes.push_back({{3 * period, period * place / places}});
    }
    return sample;
  }

  Sample sample_;
  Steady steady_;
  double sine_;
  double wavelength_ = 0;
  std::vector<Phasors> fields_;
};

Sample metal_strips(double fill) {
  Sample sample;
  sample.add_sheet({.width = fill * 2 * unit_length, .period = 2 * unit_length}, {{Resistive{0}}});
  return sample;
}

TEST_CASE("Weinstein's grating reflects 0.35980 if E is across its strips") {
  // His closed form: the sine of Σ asin(x/(n − ½)) − asin(x/n), with x = period/2λ.
  double phase = 0.5 * std::numbers::ln2;
  for (double n = 1; n < 1000; ++n)
    phase += std::asin(0.25 / (n - 0.5)) - 0.25 / (n - 0.5) - std::asin(0.25 / n) + 0.25 / n;
  CHECK_THAT(std::sin(phase), WithinAbs(0.35980, 5e-6));
  CHECK_THAT(Grating(metal_strips(0.5), Polarization::te, 0).amplitude(2, 0, true),
             WithinAbs(std::sin(phase), 2e-7));
}

TEST_CASE("Complementary gratings obey Babinet's principle, and lose nothing at an anomaly") {
  Grating strips(metal_strips(0.3), Polarization::tm, 0.25);
  Grating slits(metal_strips(0.7), Polarization::te, 0.25);
  // Order 1 grazes at a wavelength of 0.75 periods.
  for (const double wavelength : {0.7499, 0.7501}) {
    double sum = 0;
    for (const int order : {-1, 0, 1}) {
      CHECK_THAT(strips.share(wavelength, order, true),
                 WithinAbs(slits.share(wavelength, order, false), 1e-6));
      sum += strips.share(wavelength, order, true) + strips.share(wavelength, order, false);
    }
    CHECK_THAT(sum, WithinAbs(1, 1e-6));
  }
}

TEST_CASE("An order of a lopsided, lossy grating may be sent back the way it came") {
  Sample sample = metal_strips(0.3);
  sample.layers = {{0, 0.4 * unit_length, 3}};
  Sheet second = sample.sheets[0];
  second.x = 0.4 * unit_length;
  second.center = second.width;
  sample.add_sheet(second, {{Resistive{150}}});
  const double there = Grating(sample, Polarization::te, 0.2).share(0.9, -1, true);
  CHECK(there > 0.01);
  CHECK_THAT(Grating(sample, Polarization::te, 0.7).share(0.9, -1, true), WithinAbs(there, 1e-6));
}

TEST_CASE("A graphene ribbon 70 nm wide takes the most at 5.03 µm") {
  constexpr double period = 2e-6;
  Sample sample;
  sample.add_sheet({.width = 70e-9, .period = period},
                   {{Graphene{.fermi_energy = 0.64 * electron_volt,
                              .scattering_time = reduced_planck / (10.3e-3 * electron_volt)}}});
  Grating sparse(sample, Polarization::te, 0);
  const double passed = sparse.amplitude(5.03e-6 / period, 0, false);
  CHECK(passed < sparse.amplitude(5.02e-6 / period, 0, false));
  CHECK(passed < sparse.amplitude(5.04e-6 / period, 0, false));
}

TEST_CASE("Two gratings that fill each other's slits are a uniform sheet") {
  Pole omega{.pole = Complex(-0.1, 1) / unit_time};
  omega.residue[1][1] = omega.residue[2][2] = 1 / unit_time;
  omega.residue[1][2] = Complex(0, 1) / unit_time;
  omega.residue[2][1] = -omega.residue[1][2];
  Source beam = testing::line(0, 0);
  beam.kind = SourceKind::beam;
  beam.waist = 2 * unit_length;
  beam.angle = 0.5;
  Source plane = beam;
  plane.kind = SourceKind::plane;
  const auto [term, source] = GENERATE_COPY(
      table<Term, Source>({{{omega}, plane},
                           {{Resistive{0.01}}, beam},
                           {{Resistive{300}}, testing::line(-0.5, 1, Polarization::te)}}));
  Sample whole{.layers = {{0, unit_length, 2}},
               .sources = {source},
               .probes = {testing::probe(-0.3, 0.5, Field::scattered), testing::probe(0.2, -1)}};
  whole.run.end = 0;
  whole.add_sheet({.x = unit_length}, {{Graphene{}}});
  Sample split = whole;
  whole.add_sheet({}, {term});
  const double period = (source.kind == SourceKind::plane ? 1 : 8) * unit_length;
  split.add_sheet({.width = 0.3 * period, .period = period}, {term});
  split.add_sheet({.width = 0.7 * period, .center = period / 2, .period = period}, {term});
  // So damped that the images of a line or a beam, which differ, are faint.
  const Complex s = Complex(1.5, 2) / unit_time;
  const std::vector<Phasors> expected = Steady(whole)(s);
  const std::vector<Phasors> got = Steady(split)(s);
  const double scale = std::abs(expected[0][2]) + std::abs(expected[0][5]);
  for (std::size_t index = 0; index < 12; ++index)
    CHECK(std::abs(got[index / 6][index % 6] - expected[index / 6][index % 6]) < 1e-6 * scale);
}

}  // namespace
}  // namespace sheetwave::reference
