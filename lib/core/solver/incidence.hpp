// The incident field at the probes that ask for it.
#pragma once

#include <complex>
#include <span>

#include "base/range.hpp"
#include "march/convolution.hpp"
#include "march/part.hpp"
#include "model/incident_share.hpp"

namespace sheetwave::detail {

/// Fills `lane` and the next with the field along z and around a line, `radius` from it. Row 0
/// multiplies the current `nearest` − stencil_margin steps ago, and no radius is below `nearest`.
template <class Real>
void tabulate_line(const Table<Real>& table, const Horizon& horizon, double nearest, double radius,
                   std::size_t lane);

class PlaneIncidence final : public Part {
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
class LineIncidence final : public Part {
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
  Horizon horizon_;
  Table<Real> table_;
  History<Real> current_;
  Convolution<Real> convolution_;
  DelayLine<Real> fields_;
  std::size_t tabulated_ = 0;  ///< probes
};

/// A beam at one probe before the sheet, as a fan of plane waves. Its evanescent part is left out,
/// since that would grow without bound towards −x.
class BeamApproach final : public Part {
 public:
  BeamApproach(Arena& arena, const Context& context, const Source& source, std::size_t probe);

  bool prepare() override;
  void add_fields(double time, std::span<FieldVector> probes) const override;

 private:
  /// The fan at one frequency: its z component, and that times the cosine and sine of its angles.
  struct Tone {
    double frequency = 0;
    std::complex<double> z, along_x, along_y;
  };

  [[nodiscard]] Tone fan(double frequency, double weight) const;

  const Context* context_;
  const Source* source_;
  std::size_t probe_;
  Range band_;
  Range pulse_;  ///< from its onset to its end
  std::span<Tone> tones_;
  std::size_t ready_ = 0;
};

class Engine;

/// Adds the parts for every source and probe, but for beams at x > 0: those are a march's job.
template <class Real>
void add_incidence(Engine& engine, Arena& arena);

}  // namespace sheetwave::detail
