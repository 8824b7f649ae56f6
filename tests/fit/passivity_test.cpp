#include <array>
#include <catch2/catch_test_macros.hpp>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <random>
#include <sstream>

#include "sheetwave/fit/fit.hpp"

namespace sheetwave::fit {
namespace {

using Complex = std::complex<double>;

/// Whether Y + Yᴴ is semidefinite, by the pivots of its Cholesky factors.
bool takes_power(const ChannelMatrix& y) {
  ChannelMatrix h{};
  double size = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t j = 0; j < 4; ++j) {
      h[i][j] = y[i][j] + std::conj(y[j][i]);
      size += std::abs(y[i][j]);
    }
  }
  for (std::size_t k = 0; k < 4; ++k) {
    const double pivot = h[k][k].real() + 1e-11 * size + 1e-300;
    if (!(pivot > 0)) return false;
    for (std::size_t i = k + 1; i < 4; ++i) {
      for (std::size_t j = k + 1; j < 4; ++j) h[i][j] -= h[i][k] * h[k][j] / pivot;
    }
  }
  return true;
}

/// Over fourteen decades about the band, and closely about each pole.
void require_passive(const std::vector<Term>& terms) {
  std::vector<double> omegas{0};
  for (int step = -700; step <= 700; ++step) omegas.push_back(1e10 * std::pow(10, step / 100.0));
  for (const Term& term : terms) {
    const auto* pole = std::get_if<Pole>(&term.model);
    if (pole == nullptr) continue;
    REQUIRE(pole->pole.real() < 0);
    for (int step = -100; step <= 100; ++step) {
      omegas.push_back(pole->pole.imag() + pole->pole.real() * std::sinh(step / 20.0));
    }
  }
  for (const double omega : omegas) {
    if (!takes_power(admittance(terms, {0, omega}))) FAIL("Gain at " << omega << " rad/s");
  }
}

/// Up to three resonances from 1 to 10 GHz, some of them nearly lossless, in noise.
class RandomSheet {
 public:
  explicit RandomSheet(unsigned seed) : random_(seed), noise_(std::pow(10, between(-4, -1.3))) {}

  [[nodiscard]] double noise() const { return noise_; }

  std::string table() {
    const std::vector<Resonance> sheet = resonances();
    std::ostringstream text;
    text.precision(10);
    text << "f (GHz),Re Y (S),Im Y (S)\n";
    for (const double f : frequencies()) {
      const Complex y = noisy(sum(sheet, f)) / vacuum_impedance;
      text << f << ',' << y.real() << ',' << y.imag() << '\n';
    }
    return text.str();
  }

  /// A shunt sheet, and then a series one: electric, magnetic and bianisotropic together.
  std::string touchstone() {
    const std::vector<Resonance> shunt = resonances();
    const std::vector<Resonance> series = resonances();
    std::ostringstream text;
    text.precision(10);
    text << "# GHz S RI R 376.730313668\n";
    for (const double f : frequencies()) {
      const Complex y = sum(shunt, f);
      const Complex z = sum(series, f);
      text << f;
      for (const Complex top : {z - y - y * z, Complex(2), Complex(2), z - y + y * z}) {
        const Complex s = noisy(top / (2.0 + y + z + y * z));
        text << ' ' << s.real() << ' ' << s.imag();
      }
      text << '\n';
    }
    return text.str();
  }

 private:
  struct Resonance {
    double frequency, width, strength;
  };

  double between(double low, double high) {
    return std::uniform_real_distribution(low, high)(random_);
  }
  Complex noisy(Complex value) {
    std::normal_distribution<double> normal(0, noise_);
    return value + Complex{normal(random_), normal(random_)};
  }

  std::vector<Resonance> resonances() {
    std::vector<Resonance> all(1 + random_() % 3);
    for (Resonance& each : all)
      each = {between(0, 12), std::pow(10, between(-2, 0.5)), between(1, 4)};
    return all;
  }

  static Complex sum(const std::vector<Resonance>& all, double f) {
    Complex y;
    for (const auto& [centre, width, strength] : all)
      y += Complex(0, strength * f) / Complex(centre * centre - f * f, f * width);
    return y;
  }

  static std::vector<double> frequencies() {
    std::vector<double> all(60);
    for (std::size_t row = 0; row < all.size(); ++row)
      all[row] = 1 + 0.15 * static_cast<double>(row);
    return all;
  }

  std::mt19937 random_;
  double noise_;
};

// SHEETWAVE_FIT_SEEDS asks for more of them.
TEST_CASE("Random noisy data gets passive terms that follow it to within its noise") {
  const char* const asked = std::getenv("SHEETWAVE_FIT_SEEDS");
  const unsigned seeds = asked != nullptr ? static_cast<unsigned>(std::stoul(asked)) : 12;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    RandomSheet sheet(seed);
    const Result result =
        fit({.data = {"data", seed % 4 == 3 ? sheet.touchstone() : sheet.table()}});
    CAPTURE(seed, sheet.noise(), result.terms.size());
    INFO((result.errors.empty() ? "" : result.errors[0].message));
    CHECK(result.errors.empty());
    require_passive(result.terms);
    // The sheet's effect is a tenth or more, so the noise is at most 15 times as much of it.
    CHECK(result.rms_error < std::max(1e-3, 15 * sheet.noise()));
  }
}

}  // namespace
}  // namespace sheetwave::fit
