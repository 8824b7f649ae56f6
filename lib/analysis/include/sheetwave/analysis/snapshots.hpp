// Pictures of the field at chosen times.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "sheetwave/sheetwave.hpp"

namespace sheetwave::analysis {

struct Snapshots {
  Status status{};
  std::vector<double> times{};  ///< s: the samples nearest to those asked for, in their order
  std::vector<float> values{};  ///< [time][Ez, Hz][row][column], as FieldMap::draw() gives them
};

/// Marches `plan` as far as the last of `times` (s). The problem needs a view. `watch` is called
/// after every sample, as a study::Watcher is.
[[nodiscard]] Snapshots snapshots(
    const Problem& problem, const Plan& plan, Grid grid, Field field, std::span<const double> times,
    const std::function<void(const Solver&, double done)>& watch = {});

/// What a map is built for.
inline constexpr double nominal_picture_error = 0.02;

/// The largest error in `pictures`, a cell or more from the sample's planes and from any line. It
/// is over the picture's peak, but at least 1% of the run's, with H as η0·H. Probes in some of the
/// cells measure it; it is empty if they cannot be afforded.
[[nodiscard]] std::optional<double> picture_error(
    const Problem& problem, std::size_t memory, Grid grid, Field field, const Snapshots& pictures,
    const std::function<void(const Solver&, double done)>& watch = {});

/// A square about the origin that takes in the sources, the probes, the strips, a period, the front
/// of the sample and a wavelength or so.
[[nodiscard]] Region surroundings(const Problem& problem);

}  // namespace sheetwave::analysis
