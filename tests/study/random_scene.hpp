// Seeded random scenes of every kind that the planner has a model for.
#pragma once

#include "study/random_stack.hpp"

namespace sheetwave::testing {

enum class Family : std::uint8_t { sheet, stack, sharp_pulse, modulated, switched, strip, graded };
inline constexpr int family_count = 7;

class RandomScene : public RandomStack {
 public:
  RandomScene(Dice& dice, Family family) : RandomStack(dice) {
    settings.tolerance = dice.spread(1e-5, 1e-2);
    run.end = 8 * tau;
    Source& source = sources[0];
    source.pulse.shape = dice.one_of({Shape::differentiated_gaussian, Shape::gaussian});
    source.pulse.carrier = dice.between(0, 3) * hertz;
    if (family == Family::stack) return;

    layers.clear();
    sheets.clear();
    if (dice.between(0, 1) < 0.3) layers = {{0, unbounded, dice.spread(1.5, 6)}};
    terms = {random_passive_term(dice)};
    probes[1].position.x = dice.spread(0.3, 3) * length;
    if (family == Family::sharp_pulse) sharpen(dice, source.pulse);
    if (family <= Family::sharp_pulse) return;

    // Feedback on a lattice is dear, so these get a mild sheet and a loose tolerance.
    terms = {{dice.one_of<Model>({Resistive{dice.spread(50, 2000)}, dice.pole(1, 0.5),
                                  Graphene{.scattering_time = dice.spread(1, 10) * tau}})}};
    settings.tolerance = dice.spread(1e-4, 3e-2);
    Profile& scale = terms[0].scale;
    if (family == Family::modulated) {
      scale = {
          .mean = 1, .depth = dice.between(0.1, 0.9), .frequency = dice.spread(0.2, 2) * hertz};
    } else if (family == Family::switched) {
      scale = table(dice, &Profile::t, tau);
    } else if (family == Family::strip) {
      width = dice.spread(0.5, 2) * length;
      // A pole that ties a current along the edges to one across them is too slow to draw.
      if (std::holds_alternative<Pole>(terms[0].model))
        terms[0].model = Lorentz{dice.diagonal(), plasma_of(1), {.mean = 2 * hertz}, 0.5 / tau};
    } else if (dice.between(0, 1) < 0.5 && source.kind != SourceKind::plane) {
      scale = table(dice, &Profile::y, length);
    } else {
      scale = {.mean = 1, .depth = dice.between(0.1, 0.9), .period = dice.spread(2, 8) * length};
    }
    if (family <= Family::switched && source.kind == SourceKind::plane) source.angle = 0;
  }

 private:
  /// A triangle, a box, a sudden decay, or a Gaussian of very few samples.
  void sharpen(Dice& dice, Pulse& pulse) {
    const int kind = dice.one_of({0, 1, 2, 3});
    const double interval = kind == 3 ? dice.between(0.4, 1) : dice.spread(0.15, 0.5);
    for (double t = -3; t < 3; t += interval) {
      const std::array values{std::max(1 - std::abs(t) / 2, 0.0), std::abs(t) < 1 ? 1.0 : 0.0,
                              t > 0 ? std::exp(-2 * t) : 0, std::exp(-t * t)};
      samples_.push_back(values[kind]);
    }
    pulse = {.shape = Shape::sampled,
             .samples = samples_,
             .first_sample = -3 * tau,
             .sample_interval = interval * tau};
  }

  /// One ramp near the origin.
  Profile table(Dice& dice, std::span<const double> Profile::* axis, double unit) {
    knots_[0] = dice.between(-1.5, 0.5) * unit;
    knots_[1] = knots_[0] + dice.spread(0.3, 3) * unit;
    values_ = {dice.between(0.1, 1), dice.between(1, 3)};
    Profile profile{.value = values_};
    profile.*axis = knots_;
    return profile;
  }

  std::vector<double> samples_;
  std::array<double, 2> knots_{};
  std::array<double, 2> values_{};
};

}  // namespace sheetwave::testing
