// Problems on the scale of a 30 fs pulse, and seeded random sheets for them.
#pragma once

#include <catch2/catch_test_macros.hpp>
#include <cmath>
#include <numbers>
#include <random>
#include <string>
#include <vector>

#include "sheetwave/study/simulate.hpp"

namespace sheetwave::testing {

inline constexpr double tau = 30e-15;
inline constexpr double length = speed_of_light * tau;
inline constexpr double hertz = 1 / (2 * std::numbers::pi * tau);  ///< the pulse's peak frequency

inline constexpr Coupling ee_yy{Channel::electric_y, Channel::electric_y};
inline constexpr Coupling ee_zz{Channel::electric_z, Channel::electric_z};
inline constexpr Coupling mm_yy{Channel::magnetic_y, Channel::magnetic_y};
inline constexpr Coupling mm_zz{Channel::magnetic_z, Channel::magnetic_z};

/// The `plasma` of a Lorentz term whose admittance, far above its resonance, is strength / sτ.
inline double plasma_of(double strength) { return std::sqrt(strength * speed_of_light / tau); }

struct Experiment {
  std::vector<Term> terms{};
  double width = unbounded;
  std::vector<Sheet> sheets{};  ///< in place of the two above
  std::vector<Layer> layers{};
  std::vector<Source> sources{{.position = {-length, 0}, .pulse = {.width = tau}}};
  std::vector<Probe> probes{{.position = {-0.5 * length, length}, .field = Field::scattered},
                            {.position = {0.7 * length, -length}}};
  Run run{.start = -5 * tau, .end = 10 * tau, .sample_interval = 0.2 * tau};
  Settings settings{};
  bool energy = false;
  bool gain = false;

  [[nodiscard]] Problem problem() const {
    return {.sheet = {.terms = terms, .width = width, .gain = gain},
            .sources = sources,
            .probes = probes,
            .run = run,
            .energy = energy,
            .sheets = sheets,
            .layers = layers};
  }

  /// One march of the planner's grid, which must succeed.
  template <class Real = double>
  [[nodiscard]] study::Record march(const study::Watcher& watch = {}) const {
    study::Record record = study::march(problem(), plan<Real>(problem(), settings), watch);
    REQUIRE(record.status.name() == std::string("ok"));
    return record;
  }
};

class Dice {
 public:
  explicit Dice(int seed) : engine_(static_cast<unsigned>(seed)) {}

  /// By hand, since the standard distributions differ between libraries.
  double between(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_()), -32);
  }
  double spread(double low, double high) { return low * std::pow(high / low, between(0, 1)); }
  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[engine_() % choices.size()];
  }

  /// A resonance that couples all four channels. A residue v·vᴴ makes it passive.
  Pole pole(double strength, double damping) {
    std::array<std::complex<double>, 4> mode{};
    for (auto& entry : mode) entry = {between(-1, 1), between(-1, 1)};
    Pole term{.pole = {-damping / tau, between(0, 3) / tau}};
    for (std::size_t row = 0; row < mode.size(); ++row) {
      for (std::size_t column = 0; column < mode.size(); ++column) {
        term.residue[row][column] = strength / (4 * tau) * mode[row] * std::conj(mode[column]);
      }
    }
    return term;
  }

  Coupling diagonal() { return one_of({ee_yy, ee_zz, mm_yy, mm_zz}); }

 private:
  std::mt19937 engine_;
};

/// The largest size of a component at a probe.
inline double peak(const study::Record& record, std::size_t probe, Component component) {
  double largest = 0;
  for (const Fields& fields : record.waveforms.probes[probe]) {
    largest = std::max(largest, std::abs(fields[component]));
  }
  return largest;
}

}  // namespace sheetwave::testing
