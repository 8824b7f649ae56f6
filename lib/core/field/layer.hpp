// A picture is a sum of layers: each incident wave, and what each march scatters.
#pragma once

#include <span>

#include "field/stage.hpp"
#include "march/part.hpp"

namespace sheetwave::detail {

/// One picture in the making, in the core's units.
struct Frame {
  Field field = Field::total;
  double time = 0;
  std::span<float> ez;
  std::span<float> hz;

  [[nodiscard]] std::span<float> cells(Polarization polarization) const {
    return polarization == Polarization::tm ? ez : hz;
  }
};

class Layer {
 public:
  /// Forgets the march.
  virtual void reset() {}
  /// Called after each step of the engine whose first part is `parts`.
  virtual void advance(std::int64_t /*step*/, const Part* /*parts*/) {}
  /// Adds to the frame. Between two resets, time never goes back.
  virtual void paint(const Frame& frame, const Part* parts) = 0;

  Layer* next = nullptr;

 protected:
  Layer() = default;
  Layer(const Layer&) = default;
  Layer(Layer&&) = default;
  Layer& operator=(const Layer&) = default;
  Layer& operator=(Layer&&) = default;
  ~Layer() = default;
};

/// The factor on a source's incident field on one side of a frame. Behind a substrate, and behind
/// published filaments, the march gives the whole field, and the factor is one less.
[[nodiscard]] inline float incident_factor(const Context& context, const Source& source,
                                           Field field, Side side) {
  const Sheet& sheet = context.problem.sheet;
  const bool behind = (source.kind == SourceKind::line && source.position.x > 0) == (side.sign < 0);
  const bool replaced = source.kind == SourceKind::plane
                            ? sheet.index_before != sheet.index_after
                            : context.plan.formulation == Formulation::published;
  if (field == Field::incident) return 1;
  return (field == Field::total ? 1.0F : 0.0F) - (behind && replaced ? 1.0F : 0.0F);
}

}  // namespace sheetwave::detail
