// The incident field at the probes that ask for it.
#pragma once

#include <span>

#include "base/range.hpp"
#include "march/convolution.hpp"
#include "march/schedule.hpp"
#include "model/incident_share.hpp"

namespace sheetwave::detail::filament {

/// Fills `lane` and the next with the field along z and around a line, `radius` from it. Row 0
/// multiplies the current `nearest` − stencil_margin steps ago, and no radius is below `nearest`.
template <class Real>
void tabulate_line(const Table<Real>& table, const HistoryLayout& horizon, double nearest,
                   double radius, std::size_t lane);

class PlaneIncidence final : public MarchStage {
 public:
  PlaneIncidence(Arena& /*arena*/, const Context& context, const Source& source)
      : context_(&context), source_(&source) {}

  void add_fields(double time, std::span<FieldVector> probes) const override;

 private:
  const Context* context_;
  const Source* source_;
};

/// Convolves a line's current with the kernels of a filament: two lanes for each probe, the
/// field along z and the field around the line.
template <class Real>
class LineIncidence final : public MarchStage, public SetupTask {
 public:
  LineIncidence(Arena& arena, const Context& context, const Source& source);

  bool prepare() override;
  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  void add_fields(double time, std::span<FieldVector> probes) const override;

 private:
  const Context* context_;
  const Source* source_;
  Range radii_;
  HistoryLayout horizon_;
  Table<Real> table_;
  History<Real> current_;
  Convolution<Real> convolution_;
  DelayLine<Real> fields_;
  std::size_t tabulated_ = 0;  ///< probes
};

/// Adds the stages for every line and plane wave.
template <class Real>
void add_incidence(const Context& context, Schedule& schedule, Arena& arena);

}  // namespace sheetwave::detail::filament
