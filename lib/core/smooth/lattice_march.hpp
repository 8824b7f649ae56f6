// The smooth scheme's march: j = Y ∗ (incident − G ∗ j) on a lattice of band-limited sources.
#pragma once

#include <span>

#include "march/local_step.hpp"
#include "march/part.hpp"
#include "smooth/currents.hpp"
#include "smooth/drive.hpp"
#include "smooth/lattice.hpp"

namespace sheetwave::detail {

class Engine;

template <class Real>
class LatticeMarch final : public Part {
 public:
  /// Adds itself to the engine, and after itself a Station for each group of probes.
  LatticeMarch(Arena& arena, Engine& engine);

  bool prepare() override { return self_.prepare() || drive_.prepare(); }
  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  void copy_currents(std::size_t channel, std::span<float> currents) const override;
  /// The stations do that.
  void add_fields(double /*time*/, std::span<FieldVector> /*probes*/) const override {}
  [[nodiscard]] std::size_t auxiliary_sources(double time,
                                              std::span<AuxiliarySource> sources) const override;

 private:
  void set_self_terms();
  void sweep();
  void add_power(Energy& power) const;

  const Context* context_;
  Lattice<Real> lattice_;
  Currents<Real> currents_;
  Tabulator<Real, SheetSymbols> self_;
  Drive<Real> drive_;
  LocalStep<Real> local_;
  std::span<SpectralConvolution<Real>> convolutions_;  ///< by a channel's rank
  // These are spectra.
  ChannelArrays<Real> known_;      ///< the field without this step's currents
  ChannelArrays<Real> remainder_;  ///< G at lag 0, less the part that the local step takes
  ChannelArrays<Real> newest_;     ///< the currents, as far as they are known
  std::span<Real> spectrum_work_;
  std::span<Real> site_work_;
  ChannelArrays<Real> scattered_;  ///< at the sites, for the energy balance
  std::int64_t steps_ = 0;
};

}  // namespace sheetwave::detail
