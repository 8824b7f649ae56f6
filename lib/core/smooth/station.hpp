// The field of a lattice's currents at the probes that can share one set of tables.
#pragma once

#include <span>

#include "base/delay_line.hpp"
#include "march/part.hpp"
#include "smooth/currents.hpp"

namespace sheetwave::detail {

/// Comes after the LatticeMarch in the order of parts.
template <class Real>
class Station final : public Part {
 public:
  /// True for the first of each group of probes that share a station and need anything of it.
  [[nodiscard]] static bool is_needed(const Context& context, const Currents<Real>& currents,
                                      std::size_t probe);

  Station(Arena& arena, const Context& context, const Lattice<Real>& lattice,
          const Currents<Real>& currents, std::size_t first_probe);

  bool prepare() override { return tabulator_.prepare(); }
  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  void add_fields(double time, std::span<FieldVector> probes) const override;

 private:
  struct Link {
    Emitter emitter;
    const Radiation* radiation;
    SpectralConvolution<Real> convolution;
  };

  struct Member {
    std::size_t probe = 0;
    std::span<Real> weights;  ///< a spectrum for plain kernels, then one for lateral ones
  };

  const Context* context_;
  const Currents<Real>* currents_;
  double distance_;
  Tabulator<Real, WaveSymbols> tabulator_;
  std::span<Link> links_;
  std::span<Member> members_;
  DelayLine<Real> fields_;  ///< [member][component]; row n is the field at n + distance − margin
};

}  // namespace sheetwave::detail
