// How close the smooth sources must be, which is π over their highest wavenumber. All in SI.
#pragma once

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// Whether the sources drive currents along y on the sheet.
[[nodiscard]] bool drives_along_y(const Problem& problem, const Sheet& sheet) noexcept;

/// Three things set the spacing: the top of the band, the near field of a source or probe that is
/// close to the sample, and the sheets' own features.
class SpacingModel {
 public:
  /// `sensitivity` is that to an error in the currents. Strips in a basis of their own ask nothing.
  SpacingModel(const Problem& problem, double sensitivity, bool edge_basis) noexcept;

  [[nodiscard]] double error_at(double spacing) const noexcept;
  /// The level to which the sheets' own harmonics are held, as if they were the only need.
  [[nodiscard]] double harmonics_error(double spacing) const noexcept;
  /// That of the corners of tables along y.
  [[nodiscard]] double kink_error(double spacing) const noexcept;
  /// The largest spacing whose error is within `target`, as far as that is affordable.
  [[nodiscard]] double spacing_for(double target) const noexcept;

 private:
  [[nodiscard]] double missed_share(const Source& source, double wavenumber, bool at_probes) const;
  [[nodiscard]] double worst_missed_share(double wavenumber, bool at_probes) const;
  [[nodiscard]] double sheet_wavenumber(double target) const;
  [[nodiscard]] double edge_error(double spacing) const;

  const Problem* problem_;
  double sensitivity_;
  bool edge_basis_;
  double resolved_share_;  ///< of π / spacing: the rest is room for a pattern's aliases
  double typical_ = 0;     ///< the largest of the sources' typical wavenumbers, in vacuum
  double index_ = 0;       ///< of the densest layer
  double slowness_ = 0;    ///< the largest of any wave's along y, in s/m
  double incident_index_;
  double nearest_probe_ = unbounded;  ///< to a plane of the sample
  double narrowest_ = unbounded;      ///< of the strips, and of the gaps between them
  int edge_order_ = 0;
};

}  // namespace sheetwave::detail
