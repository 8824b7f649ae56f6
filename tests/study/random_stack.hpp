// Seeded random samples, on the scale of experiment.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <deque>

#include "study/experiment.hpp"

namespace sheetwave::testing {

inline constexpr double wavelength = 2 * std::numbers::pi * length;

/// How many samples a property test draws. SHEETWAVE_DRAWS asks for more, from SHEETWAVE_SEED on.
inline int from_environment(const char* name, int usual) {
  const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return text == nullptr ? usual : static_cast<int>(std::strtol(text, nullptr, 10));
}
inline int first_seed() { return from_environment("SHEETWAVE_SEED", 0); }
inline int end_seed(int draws) { return first_seed() + from_environment("SHEETWAVE_DRAWS", draws); }

/// Weak and stiff, lossy and lossless.
inline Term random_passive_term(Dice& dice) {
  const double loss = dice.one_of({0.0, 0.05, 1.0});
  const double strength = dice.one_of({1.0, 1.0, 1e3}) * dice.spread(0.1, 5);
  return {dice.one_of<Model>({Graphene{.fermi_energy = dice.between(0.1, 1) * electron_volt,
                                       .scattering_time = loss > 0 ? tau / loss : unbounded,
                                       .bias = dice.between(-7, 7)},
                              dice.pole(strength, loss),
                              Lorentz{dice.diagonal(),
                                      plasma_of(strength),
                                      {.mean = dice.spread(0.3, 50) * hertz},
                                      loss / tau},
                              Resistive{dice.one_of({0.0, 1.0, 1.0, 1.0}) * dice.spread(0.1, 2000)},
                              Constant{dice.diagonal(), strength / 10 * length}})};
}

/// Layers, with sheets on their faces and within them, from x = 0 on.
class RandomStack : public Experiment {
 public:
  explicit RandomStack(Dice& dice) {
    double x = 0;
    for (int count = dice.one_of({1, 2, 3, 4}); count > 0; --count) {
      const double thickness = dice.spread(1e-4, count == 1 ? 10 : 0.5) * wavelength;
      if (dice.between(0, 1) < 0.6) add_sheet(dice, x + dice.one_of({0.0, 0.0, 0.4}) * thickness);
      if (dice.between(0, 1) < 0.8) add_layer(dice, x, x + thickness);
      if (!layers.empty() || !sheets.empty()) x += thickness;
    }
    if (dice.between(0, 1) < 0.4 || (layers.empty() && sheets.empty())) {
      layers.push_back({x, unbounded, dice.spread(1, 12), dice.one_of({0.0, 0.0, unbounded})});
    }
    Source& source = sources[0];
    source.kind =
        dice.one_of({SourceKind::plane, SourceKind::plane, SourceKind::line, SourceKind::beam});
    source.polarization = dice.one_of({Polarization::tm, Polarization::te});
    source.position = {-dice.spread(0.5, 2) * length, dice.between(-1, 1) * length};
    source.angle = dice.between(-0.9, 0.9);
    source.waist = dice.spread(1.5, 3) * length;
    probes = {{{-dice.spread(0.4, 2) * length, dice.between(-2, 2) * length},
               Field::scattered,
               all_components},
              {{std::min(dice.between(0.1, 0.99) * (x > 0 ? x : -length), 3 * length),
                dice.between(-2, 2) * length},
               Field::total,
               all_components}};
    run = {.start = -5 * tau, .end = 15 * tau, .sample_interval = 0.25 * tau};
  }

  /// Where a pulse first meets the sample.
  [[nodiscard]] double front() const {
    return std::min(layers.empty() ? unbounded : layers[0].from,
                    sheets.empty() ? unbounded : sheets[0].x);
  }

  void add_sheet(Dice& dice, double x) {
    sheets.push_back({.terms = terms_.emplace_back(
                          std::array{random_passive_term(dice), random_passive_term(dice)}),
                      .x = x});
  }

 private:
  void add_layer(Dice& dice, double from, double to) {
    const double unit = 1 / (vacuum_impedance * length);  // a loss tangent of 1 in vacuum
    Layer& layer = layers.emplace_back(Layer{from, to, dice.spread(1, 12)});
    const double kind = dice.between(0, 1);
    if (kind < 0.15) layer.conductivity = dice.spread(0.01, 3) * unit;
    if (kind > 0.85) layer.conductivity = dice.spread(1e2, 1e7) * unit;
    if (kind > 0.4 && kind < 0.5)
      layer.terms = {&oscillators_.emplace_back(Oscillator{dice.spread(0.5, 3) * hertz,
                                                           dice.one_of({0.0, hertz}), 0.3 / tau}),
                     1};
  }

  std::deque<std::array<Term, 2>> terms_;
  std::deque<Oscillator> oscillators_;
};

}  // namespace sheetwave::testing
