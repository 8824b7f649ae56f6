// Marches sheets against their own radiation: j = Y ∗ u, with u = drive − G ∗ j.
//
// This is Lubich and Ostermann's convolution quadrature. G is a table with a block for each lag,
// which couples the stages of two steps of a Radau rule. All else in a march lives on ticks, of
// which a step has as many as it has stages.
#pragma once

#include <cstdint>
#include <span>
#include <tuple>

#include "base/delay_line.hpp"
#include "march/excitation.hpp"
#include "march/harmonics.hpp"
#include "march/krylov.hpp"
#include "march/material.hpp"
#include "march/radiation.hpp"

namespace sheetwave::detail {

template <class Real>
struct FeedbackTables : RadiationShape {
  std::uint32_t drives = 0;  ///< signals of the excitation: the field at each port, and any others
  bool patterned = false;    ///< the material is at sites, and not the same for each harmonic
  bool modulated = false;
  bool energy = false;
  double accuracy = 0;  ///< of an iterated step
  std::span<const RadiationTable<Real>> radiation{};
  MaterialTables<Real> material{};
};

/// Ticks by which a step's drive is needed before its first result.
[[nodiscard]] constexpr std::int64_t drive_lead(std::size_t stages) {
  return static_cast<std::int64_t>(stages) + stencil_margin - 1;
}

/// Leaves each tick's currents in a row, and for an energy balance then the fields and the drives.
template <class Real>
class Feedback final : public MarchStage {
 public:
  Feedback(Arena& arena, const FeedbackTables<Real>& tables, const Excitation<Real>& excitation,
           std::span<Real> row);

  using Arguments = std::tuple<FeedbackTables<Real>, Excitation<Real>, std::span<Real>>;
  [[nodiscard]] Arguments arguments() const { return {tables_, excitation_, row_}; }
  [[nodiscard]] StageKind kind() const override { return StageKind::feedback; }

  void reset() override;
  void advance(std::int64_t tick, StepReport& report) override;

 private:
  [[nodiscard]] std::size_t width() const { return tables_.harmonics.width(); }

  void factorise() const;
  void set_typical_column(std::size_t column, std::span<Real> fields) const;
  /// Replaces the currents that the material would carry without its radiation at this step by
  /// those that it does, as far as each site can tell by itself.
  void solve_locally(std::span<const Real> unopposed, std::span<Real> currents) const;
  /// The fields at the sites, which may be the amplitudes themselves.
  [[nodiscard]] std::span<Real> at_sites(std::span<Real> fields) const;
  void solve_pattern();
  void step(double time);

  FeedbackTables<Real> tables_;
  Excitation<Real> excitation_;
  std::span<Real> row_;
  std::size_t sites_;
  Material<Real> material_;
  RadiationHistory<Real>* history_;  ///< null if nothing echoes
  DelayLine<Real> drives_;
  std::span<Real> to_ticks_;  ///< [tick][node]: the weights of the collocation polynomial
  std::span<Real> inverses_;  ///< of 1 + Y·G at lag 0, at each site
  // These are amplitudes, as [port][stage][lane].
  std::span<Real> currents_;
  std::span<Real> fields_;
  std::span<Real> before_;  ///< the row's currents and fields as the step began
  // These are at the sites.
  std::span<Real> unopposed_;
  std::span<Real> matrix_;  ///< one site's
  std::span<std::uint16_t> pivots_;
  std::span<double> supplied_;  ///< at each node

  struct Pattern {
    Pattern(Arena& arena, const FeedbackTables<Real>& tables);

    SiteTransform<Real> transform;
    Krylov<Real> krylov;
    std::span<Real> radiated;  ///< amplitudes
    std::span<Real> fields;    ///< at the sites
  };
  Pattern* pattern_;

  double peak_drive_ = 0;
  double mismatch_ = 0;
};

}  // namespace sheetwave::detail
