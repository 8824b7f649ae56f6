// The implicit part of a step, solved site by site: j = Y ∗ u, with u = v − self · j.
#pragma once

#include <array>
#include <span>

#include "march/material.hpp"
#include "march/part.hpp"

namespace sheetwave::detail {

template <class Real>
class LocalStep {
 public:
  LocalStep(Arena& arena, const Context& context, ChannelSet channels, const Sites& sites);

  /// The field that a site's current makes at the site itself within the step. Fill before reset().
  ChannelArrays<Real> self;
  /// Likewise, but from the other current of the same polarisation. Only unequal media have it.
  std::array<Real, channel_count> cross{};

  /// v: the incident field and all of the scattered field but `self`. Fill before solve().
  ChannelArrays<Real> fields;
  ChannelArrays<Real> currents;

  void reset();
  /// Sets `currents`. May be repeated with better `fields`.
  void solve() const;
  /// Ends the step, and leaves u in `fields`. `incident` is the size of the step's drive.
  void commit(double incident, StepReport& report);

  [[nodiscard]] double supplied_power() const { return material_.supplied_power(); }

 private:
  enum Matrix : std::uint8_t { from_fields, from_memory, instant, matrix_count };

  [[nodiscard]] std::span<Real> entry(Matrix matrix, std::size_t row, std::size_t column) const;
  void factorise() const;
  [[nodiscard]] double mismatch() const;

  std::size_t sites_;
  Material<Real> material_;
  std::span<Real> matrices_;  ///< [Matrix][row][column][site]
  std::span<Real> residual_;
  double peak_incident_ = 0;
  double peak_field_ = 0;
};

}  // namespace sheetwave::detail
