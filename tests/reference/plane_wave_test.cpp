#include "sheetwave/reference/plane_wave.hpp"

#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <numbers>
#include <vector>

#include "sheetwave/reference/pulse.hpp"

namespace sheetwave::reference {
namespace {

using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;
using Complex = std::complex<double>;
using std::numbers::pi;

TEST_CASE(
    "A conducting film between two media follows Fresnel's formulas, past the critical angle too") {
  const auto [n1, n2] = GENERATE(std::pair{1.0, 3.1}, std::pair{1.5, 1.0});
  const double angle = GENERATE(0.0, 0.5, 1.2);
  const double film = GENERATE(1e-30, 0.8);  // η0·σ
  const std::array terms{Term{Resistive{vacuum_impedance}, {.mean = film}}};
  const Sheet sheet{.terms = terms, .index_before = n1, .index_after = n2};
  const double c1 = std::cos(angle);
  const Complex c2 = std::conj(std::sqrt(Complex(1 - std::pow(n1 / n2 * std::sin(angle), 2))));

  const PlaneResponse s = plane_response(sheet, {Polarization::tm, angle}, 1e12);
  const Complex s_sum = n1 * c1 + n2 * c2 + film;
  CHECK(std::abs(s.reflected.co - (n1 * c1 - n2 * c2 - film) / s_sum) < 1e-14);
  CHECK(std::abs(s.transmitted.co - 2 * n1 * c1 / s_sum) < 1e-14);
  CHECK_THAT(s.absorption(), WithinAbs(film * std::norm(s.transmitted.co) / (n1 * c1), 1e-14));

  const PlaneResponse p = plane_response(sheet, {Polarization::te, angle}, 1e12);
  const Complex p_sum = n2 * c1 + n1 * c2 + film * c1 * c2;
  CHECK(std::abs(p.reflected.co - (p_sum - 2 * n1 * c2) / p_sum) < 1e-14);
  CHECK(std::abs(p.transmitted.co - 2 * n1 * c1 / p_sum) < 1e-14);
  CHECK_THAT(p.absorption(), WithinAbs(film * std::norm(p.transmitted.co * c2) / (n1 * c1), 1e-14));
}

TEST_CASE("A lossless sheet that couples everything absorbs nothing on a substrate") {
  const std::array<Complex, 4> mode{Complex(1, 0.3), Complex(-0.4, 1), Complex(0.7, -0.2),
                                    Complex(0.1, 0.9)};
  Pole pole{.pole = {0, 4e12}};
  for (std::size_t entry = 0; entry < 16; ++entry) {
    pole.residue[entry / 4][entry % 4] = 3e12 * mode[entry / 4] * std::conj(mode[entry % 4]);
  }
  const std::array terms{Term{pole}};
  const Incidence incidence{GENERATE(Polarization::tm, Polarization::te), 0.6};
  const PlaneResponse response =
      plane_response({.terms = terms, .index_before = 1.2, .index_after = 2}, incidence, 1e12);
  CHECK(response.transmitted.cross_power > 0.01);
  CHECK_THAT(response.absorption(), WithinAbs(0, 1e-13));
}

TEST_CASE("Rotation and ellipticity are right-handed about the direction of travel") {
  // E = ŷ·cos ωt + ẑ·0.5·sin ωt turns from y to z; for TM, the cross-polarised axis is +y.
  const Sheet vacuum;
  const Incidence te{Polarization::te};
  CHECK_THAT(with_powers({.transmitted = {1, Complex(0, -0.5)}}, vacuum, te).ellipticity,
             WithinAbs(std::atan(0.5), 1e-14));
  CHECK_THAT(with_powers({.transmitted = {1, 0.5}}, vacuum, te).rotation,
             WithinAbs(std::atan(0.5), 1e-14));
  CHECK_THAT(with_powers({.transmitted = {1, 0.5}}, vacuum, {}).rotation,
             WithinAbs(-std::atan(0.5), 1e-14));
}

TEST_CASE("A pulse's spectrum, band and duration agree with its samples") {
  constexpr double tau = 2e-12;
  static const std::vector<double> rough{0.2, 1, -0.7, 0.1, 0.4};  // the generator outlives a pass
  const Pulse pulse = GENERATE_REF(
      Pulse{.width = tau}, Pulse{.shape = Shape::gaussian, .width = tau, .carrier = 2 / tau},
      Pulse{
          .shape = Shape::sampled, .samples = rough, .first_sample = tau, .sample_interval = tau});
  const Interval times = duration(pulse, 1e-12);
  const Interval lit = band(pulse, 0.01);
  const auto summed = [&](double frequency) {
    constexpr int count = 6000;
    const double step = (times.high - times.low) / count;
    Complex sum = 0;
    for (int n = 0; n < count; ++n) {
      const double t = times.low + (n + 0.5) * step;
      sum += value_at(pulse, t) * std::polar(step, -2 * pi * frequency * t);
    }
    return sum;
  };
  double peak = 0;
  for (int n = 0; n <= 40; ++n) {
    const double frequency = lit.low + (lit.high - lit.low) * n / 40;
    CHECK(std::abs(spectrum(pulse, frequency) - summed(frequency)) < 1e-6 * tau);
    peak = std::max(peak, std::abs(summed(frequency)));
  }
  CHECK_THAT(std::abs(summed(lit.high)), WithinRel(0.01 * peak, 0.2));
}

}  // namespace
}  // namespace sheetwave::reference
