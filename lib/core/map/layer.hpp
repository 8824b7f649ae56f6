// A picture is a sum of layers: each incident wave, and what each march scatters.
#pragma once

#include <span>

#include "map/stage.hpp"
#include "march/part.hpp"
#include "solver/incidence.hpp"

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

/// The factor on a source's incident field on one side of a frame.
[[nodiscard]] inline float incident_factor(const Stage& stage, const Source& source, Field field,
                                           Side side) {
  const Probe probe{.position = {.x = side.sign}, .field = field};
  return static_cast<float>(incident_share(*stage.context, source, probe));
}

}  // namespace sheetwave::detail
