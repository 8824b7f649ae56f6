// The state behind a FieldMap. It follows an Engine, and hands the currents to its painters.
#pragma once

#include <cstdint>
#include <span>

#include "map/beam_fan.hpp"
#include "map/field_painter.hpp"
#include "march/stage.hpp"

namespace sheetwave::detail {

class Canvas final : public MarchStage {
 public:
  /// `parts` is the engine's first.
  Canvas(Arena& arena, const Context& context, Grid grid, const MarchStage* parts) noexcept;

  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  void add_fields(double /*time*/, std::span<FieldVector> /*probes*/) const override {}

  [[nodiscard]] std::size_t cells() const { return grid_.columns * grid_.rows; }
  /// Adds the field, in SI, to pictures that are zero.
  void paint(Field field, double seconds, std::span<float> ez, std::span<float> hz) noexcept;

 private:
  /// Takes all ticks up to a step of the march.
  void catch_up(double step);
  void add_sources(const FieldPainter& painter, double time) const;
  [[nodiscard]] const FieldPainter* painter_of(double plane, std::size_t march) const;
  void add_marched(double step) const;
  void add_marched(const FieldPainter& painter, const AuxiliarySource& point) const;
  bool paint_group(FieldPainter& painter, Field field, Polarization polarization);
  void unfold(std::span<float> cells, float unit) const;

  MapUnits units_;
  MapGrid grid_;
  Optics optics_;
  const MarchStage* parts_;
  FoldedPicture picture_;
  std::span<FieldPainter> painters_;  ///< for each direction of plane waves, and then for the rest
  std::span<BeamFan*> beams_;         ///< for each source; null if it is no beam
  std::span<AuxiliarySource> points_;
  double start_ = unbounded;  ///< the time of the first tick
  std::int64_t ticks_ = 0;
};

}  // namespace sheetwave::detail
