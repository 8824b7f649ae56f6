// A beam on the sheet and behind it, with its evanescent part. Before it, BeamApproach serves.
//
// Only its z component on x = 0 is given. For each wavenumber along y, the rest is a convolution of
// that in time, and a few dozen wavenumbers span a beam.
#pragma once

#include <array>
#include <span>

#include "filament/incident_field.hpp"
#include "filament/layout.hpp"
#include "filament/symbols.hpp"
#include "march/convolution.hpp"

namespace sheetwave::detail::filament {

template <class Real>
class Beam final : public IncidentField {
 public:
  Beam(Arena& arena, const Context& context, const Layout& layout, const Source& source);

  bool prepare() override;
  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  void add_fields(double time, std::span<FieldVector> probes) const override;
  [[nodiscard]] Wave at(std::size_t point) const override;

 private:
  /// One component of the field on a plane x = const.
  struct Signal {
    Kernel kernel;
    Table<Real> table;
    std::array<Convolution<Real>, 2> parts;
  };

  /// The sheet, or the plane of a probe.
  struct Plane {
    WaveSymbols symbols;
    std::span<Signal> signals;
    std::size_t tabulated = 0;
  };

  struct Lookout {
    std::size_t probe;
    Plane plane;
    std::span<Real> harmonics;  ///< at the probe, and then a quarter of a turn on
    DelayLine<Real> fields;     ///< one for each of the plane's signals
  };

  [[nodiscard]] bool is_seen_by(const Probe& probe) const;
  void choose_resolution();
  [[nodiscard]] Plane make_plane(Arena& arena, double x, std::span<const Kernel> kernels) const;
  [[nodiscard]] Lookout make_lookout(Arena& arena, std::size_t probe) const;
  /// cos(k·v + phase) for every wavenumber k, and then the sines, each times `weight`.
  void set_harmonics(std::span<Real> row, double v, double weight, double phase = 0) const;
  // These two do a slice of the set-up, and return false if none was left.
  bool set_next_pattern();
  bool tabulate(Plane& plane) const;
  void evaluate(Signal& signal) const;

  /// Below, v is y counted from the beam's axis.
  [[nodiscard]] double ray(std::size_t index) const;
  [[nodiscard]] double envelope(double v) const;
  [[nodiscard]] std::span<Real> row_of(std::span<Real> rows, std::size_t index) const {
    return rows.subspan(index * spectrum_.size(), spectrum_.size());
  }

  const Context* context_;
  const Layout* layout_;
  double axis_;
  double waist_;
  double sine_;
  Wavenumbers wavenumbers_;
  std::size_t lanes_ = 0;
  std::size_t rays_ = 0;
  HistoryLayout horizon_;
  std::array<History<Real>, 2> past_;  ///< of the cosine and sine parts of the z component
  std::span<Real> spectrum_;           ///< after a step, that of the sheet's signal
  std::span<Real> from_rays_;
  std::span<Real> to_points_;
  std::span<Plane> sheet_;
  std::span<Lookout> lookouts_;
  std::size_t patterns_ = 0;  ///< rows of harmonics that are set
  double time_ = 0;
};

}  // namespace sheetwave::detail::filament
