// How close the smooth sources must be. All in SI.
#pragma once

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// Three things set the spacing: the top of the band, the near field of a source or probe that is
/// close to the sheet, and the sheet's own features.
class SpacingModel {
 public:
  /// An open lattice resolves less than a periodic one, since its sources' spectrum rolls off.
  SpacingModel(const Problem& problem, bool periodic) noexcept;

  [[nodiscard]] double error_at(double spacing) const noexcept;
  /// The largest spacing whose error is within `target`, as far as that is affordable.
  [[nodiscard]] double spacing_for(double target) const noexcept;

 private:
  [[nodiscard]] double missed_share(const Source& source, double wavenumber, double distance) const;
  [[nodiscard]] double truncation_error(double spacing, double sheet_wavenumber) const;
  [[nodiscard]] double sheet_wavenumber(double target) const;
  [[nodiscard]] double edge_error(double spacing) const;
  [[nodiscard]] double kink_error(double spacing) const;

  const Problem* problem_;
  double resolved_share_;  ///< of π / spacing
  double sensitivity_;
  double nearest_probe_ = unbounded;
  double typical_ = 0;  ///< the largest of the sources' typical wavenumbers
  int edge_order_ = 0;
};

}  // namespace sheetwave::detail
