// The state behind a FieldMap: its layers, which follow an Engine.
#pragma once

#include <span>

#include "map/layer.hpp"
#include "march/part.hpp"

namespace sheetwave::detail {

class Canvas final : public Part {
 public:
  /// Lays out and sets up every layer. `parts` is the engine's first.
  Canvas(Arena& arena, const Context& context, Grid grid, const Part* parts) noexcept;

  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  void add_fields(double /*time*/, std::span<FieldVector> /*probes*/) const override {}

  [[nodiscard]] std::size_t cells() const { return stage_.columns * stage_.rows; }
  /// Adds every layer to the frame, and turns it into SI.
  void paint(const Frame& frame) const noexcept;

 private:
  void add(Layer* layer);

  Stage stage_;
  const Part* parts_;
  Layer* layers_ = nullptr;
};

}  // namespace sheetwave::detail
