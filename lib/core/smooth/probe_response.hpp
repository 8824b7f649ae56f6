// From a source to the probes at complex s: Sommerfeld's integral over wavenumber.
#pragma once

#include <span>

#include "march/probe_operator.hpp"
#include "smooth/adaptive_quadrature.hpp"
#include "smooth/illumination.hpp"
#include "smooth/wave_fan.hpp"

namespace sheetwave::detail {

/// How that integral is taken for one source. Lengths are in ticks.
struct SommerfeldRule {
  SommerfeldRule(const Problem& problem, const Plan& plan, const Source& source) noexcept;

  WaveFan fan;            ///< in place of the rest, unless it is empty
  Harmonics harmonics;    ///< evenly spaced, so that the source has images, which come too late
  bool adaptive = false;  ///< the same range is covered by adaptive panels, which are fewer
  double nodes = 1;       ///< about how many that makes
};

/// Leaves out what any marched currents or strips add.
class ProbeResponse {
 public:
  ProbeResponse(Arena& scratch, const Layout& layout, const Source* source,
                std::span<const ProbeColumn> columns, std::size_t count) noexcept;

  [[nodiscard]] static bool prepare() { return false; }
  void evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) noexcept;

 private:
  void add_terms(Complex s, const ComplexBatch& wavenumber, const ComplexBatch& weight);
  /// For the columns of one probe and polarisation.
  void add_wave(std::span<const ProbeColumn> own, const Tangential& wave, std::size_t region,
                const Pair& weights) const;
  void sum_evenly(Complex s);
  void sum_adaptively(Complex s);

  Layout layout_;
  SommerfeldRule rule_;
  UniformStack stack_;
  Illumination light_;
  std::span<const ProbeColumn> columns_;
  std::span<Integral> integrals_;  ///< for each column
  AdaptiveQuadrature* quadrature_ = nullptr;
};

}  // namespace sheetwave::detail
