// The newest currents, read between the ticks: as auxiliary sources, and as the rays that they
// send to the probes where nothing echoes.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <tuple>

#include "base/delay_line.hpp"
#include "march/excitation.hpp"
#include "march/harmonics.hpp"

namespace sheetwave::detail {

/// A plane wave that is one signal, delayed.
template <class Real>
struct Ray {
  double delay = 0;
  std::uint16_t probe = 0;
  std::uint16_t signal = 0;  ///< a current, or beyond those a source
  Polarization polarization = Polarization::tm;
  std::array<Real, 3> gains{};  ///< of the components along x, y and z
};

/// Where one sheet's currents are in a row, and where they flow. All places are in metres.
template <class Real>
struct SheetCurrents {
  double x = 0;
  std::uint8_t channels = 0;  ///< a bit for each that it carries
  std::size_t first_signal = 0;
  std::size_t first_node = 0;  ///< among the sites of the harmonics, unless it has nodes of its own
  std::size_t nodes = 0;
  // A strip with a basis of its own has these.
  std::size_t functions = 0;     ///< for each channel
  const double* y = nullptr;     ///< of each node, and then their lengths
  const Real* values = nullptr;  ///< [channel][node][function]
};

template <class Real>
struct CurrentTables {
  Harmonics harmonics{};
  std::size_t signals = 0;
  double origin = 0;    ///< m: of the harmonics
  double spacing = 0;   ///< m: of their sites
  double slowness = 0;  ///< ticks per metre along y, by which the row's clock runs late
  double unit = 0;      ///< V/m
  double reach = 0;     ///< the ticks that a reading can lie behind the newest row
  std::span<const SheetCurrents<Real>> sheets{};
  std::span<const Ray<Real>> rays{};
};

template <class Real>
class CurrentReader final : public MarchStage {
 public:
  CurrentReader(Arena& arena, const CurrentTables<Real>& tables, const Pulses* pulses,
                const Real* row);

  using Arguments = std::tuple<CurrentTables<Real>, const Pulses*, const Real*>;
  [[nodiscard]] Arguments arguments() const { return {tables_, pulses_, row_}; }
  [[nodiscard]] StageKind kind() const override { return StageKind::current_reader; }

  void reset() override { past_.reset(); }
  void advance(std::int64_t tick, StepReport& report) override;
  void add_fields(double time, std::span<FieldVector> probes) const override;
  [[nodiscard]] std::size_t auxiliary_sources(double time,
                                              std::span<AuxiliarySource> sources) const override;

 private:
  /// Sets one channel, which is the sheet's `rank`-th, of sources whose positions are set.
  void read(const SheetCurrents<Real>& sheet, std::size_t channel, std::size_t rank, double time,
            std::span<AuxiliarySource> sources) const;

  CurrentTables<Real> tables_;
  const Pulses* pulses_;
  const Real* row_;
  DelayLine<Real> past_;
  SiteTransform<Real>* transform_;
  std::span<Real> amplitudes_;
  std::span<Real> values_;
};

}  // namespace sheetwave::detail
