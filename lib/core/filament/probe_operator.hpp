// The filaments' field at one probe.
#pragma once

#include <span>

#include "filament/layout.hpp"
#include "march/convolution.hpp"
#include "march/schedule.hpp"
#include "model/context.hpp"

namespace sheetwave::detail::filament {

template <class Real>
class ProbeOperator final : public MarchStage, public SetupTask {
 public:
  /// `slopes` has the history of each channel, by rank.
  ProbeOperator(Arena& arena, const Context& context, const Layout& layout,
                std::span<const History<Real>> slopes, std::size_t probe);

  bool prepare() override;
  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  void add_fields(double time, std::span<FieldVector> probes) const override;

 private:
  /// As add_waves() takes a field: its z component, and its flow along x and y.
  enum Quantity : std::uint8_t { axial, flow_x, flow_y, quantity_count };

  struct Link {
    std::uint8_t channel;
    Convolution<Real> convolution;
  };

  /// A table with a lane for each filament, and the channels that the probe sees through it.
  struct Gauge {
    Table<Real> table;
    std::span<Link> links;
  };

  [[nodiscard]] Gauge make_gauge(Arena& arena, Quantity quantity, Components wanted) const;
  /// Of a polarisation's quantity in the delay line.
  [[nodiscard]] static std::size_t signal(Polarization polarization, std::size_t quantity) {
    return static_cast<std::size_t>(polarization) * quantity_count + quantity;
  }

  const Layout* layout_;
  std::span<const History<Real>> slopes_;
  std::size_t probe_;
  Point place_;
  std::array<Gauge, quantity_count> gauges_{};
  DelayLine<Real>
      fields_;  ///< row n is the field at step n plus the probe's distance, less stencil_margin
  std::size_t tabulated_ = 0;  ///< filaments
};

}  // namespace sheetwave::detail::filament
