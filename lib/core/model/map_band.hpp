// What a field map asks of the march: a band of frequencies, and a glimpse of the future.
#pragma once

#include "sheetwave/plan.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// In rad/s.
struct MapBand {
  double top = 0;              ///< above which all currents are faint
  double pulse_top = 0;        ///< the same of the pulses alone
  double slowest = unbounded;  ///< near the peak of the slowest pulse's spectrum
};

[[nodiscard]] MapBand map_band(const Problem& problem, const Plan& plan) noexcept;

// In radians of the top frequency.
/// How far to each side of an instant the filter reaches that limits a picture to the band.
inline constexpr double map_filter_reach = 22;
/// The time between two of the map's samples of the currents.
inline constexpr double map_tick = 1.8;

/// The period, in m, that a plane wave is marched over. Zero if one point does, or if isolated
/// strips put it among the other sources.
[[nodiscard]] double floquet_period(const Problem& problem, const Plan& plan,
                                    const Source& plane) noexcept;

/// The time, in s, by which a plane wave on the marched points can lead or trail the same wave at
/// the middle of the view.
[[nodiscard]] double slant_delay(const Problem& problem, const Plan& plan,
                                 const Source& plane) noexcept;

/// How far past a sample's time, in s, its picture needs the currents.
[[nodiscard]] double map_foresight(const Problem& problem, const Plan& plan) noexcept;

}  // namespace sheetwave::detail
