// The time-domain Method of Auxiliary Sources: in each step, the filaments' currents take the
// slopes that meet j = Y ∗ u best at the matching points.
#pragma once

#include <Eigen/Core>
#include <span>

#include "filament/coupling.hpp"
#include "filament/incident_field.hpp"
#include "filament/least_squares.hpp"
#include "filament/material.hpp"
#include "filament/rows.hpp"

namespace sheetwave::detail::filament {

template <class Real>
class March final : public MarchStage, public SetupTask {
 public:
  /// The lights are prepared and advanced before this.
  March(Arena& arena, const Context& context, const Layout& layout,
        std::span<const IncidentField* const> lights);

  bool prepare() override;
  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  /// The stations do that.
  void add_fields(double /*time*/, std::span<FieldVector> /*probes*/) const override {}
  [[nodiscard]] std::size_t auxiliary_sources(double time,
                                              std::span<AuxiliarySource> sources) const override;

  /// The past of dI/dt, by a channel's rank.
  [[nodiscard]] std::span<const History<Real>> slopes() const { return slopes_; }

 private:
  template <class Action>
  void with_coupling(Action action) const {
    direct_ != nullptr ? action(*direct_) : action(*spectral_);
  }

  void set_conditions();
  void take_in_lights();
  void add_past();
  void add_present(std::span<const double> slopes);
  /// Returns the largest.
  double find_mismatch() const;  // NOLINT(*-nodiscard): it also fills mismatch_
  void add_power(Energy& power) const;

  const Context* context_;
  const Layout* layout_;
  std::span<const IncidentField* const> lights_;
  Rows rows_;
  DelayLine<Real> recent_currents_;  ///< as in Rows
  std::span<History<Real>> slopes_;
  DirectCoupling<Real>* direct_;  ///< one of these two is null
  SpectralCoupling<Real>* spectral_;
  LeastSquares least_squares_;
  Material<Real> material_;
  Eigen::Matrix4<Real> admittance_;  ///< at lag 0
  Eigen::Vector4<Real> weights_;     ///< of the four conditions
  // At the matching points.
  ChannelArrays<Real> incident_;
  ChannelArrays<Real> fields_;    ///< u
  ChannelArrays<Real> currents_;  ///< j
  ChannelArrays<Real> mismatch_;
  Footprint<Real> footprint_;
  std::span<Real> newest_;  ///< the slopes of one channel
  std::size_t tabulated_ = 0;
  double peak_incident_ = 0;
};

}  // namespace sheetwave::detail::filament
