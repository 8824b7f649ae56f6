#include "model/profile.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "base/interpolation.hpp"

namespace sheetwave {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;

double phase_at(const Profile& profile, double y, double time) {
  return two_pi * (profile.frequency * time - y / profile.period) + profile.phase;
}

bool is_sinusoid(const Profile& profile) { return profile.value.empty() && profile.depth != 0; }

bool has_steps(const Profile& profile) {
  return std::adjacent_find(profile.value.begin(), profile.value.end(), std::not_equal_to{}) !=
         profile.value.end();
}

}  // namespace

double value_at(const Profile& profile, double y, double time) noexcept {
  if (is_sinusoid(profile)) {
    return profile.mean * (1 + profile.depth * std::cos(phase_at(profile, y, time)));
  }
  if (profile.value.empty()) return profile.mean;
  return (profile.t.empty() ? detail::piecewise_linear(profile.y, profile.value, y)
                            : detail::piecewise_linear(profile.t, profile.value, time))
      .value;
}

namespace detail {

Range range_of(const Profile& profile) noexcept {
  if (!profile.value.empty()) {
    const auto [low, high] = std::minmax_element(profile.value.begin(), profile.value.end());
    return {*low, *high};
  }
  if (!varies_along_y(profile) && !varies_in_time(profile)) {
    const double value = value_at(profile, 0, 0);
    return {value, value};
  }
  const double swing = std::abs(profile.mean * profile.depth);
  return {profile.mean - swing, profile.mean + swing};
}

bool varies_along_y(const Profile& profile) noexcept {
  if (is_sinusoid(profile)) return std::isfinite(profile.period);
  return profile.t.empty() && has_steps(profile);
}

bool varies_in_time(const Profile& profile) noexcept {
  return is_sinusoid(profile) ? profile.frequency != 0 : !profile.t.empty() && has_steps(profile);
}

double sharpest_bend(std::span<const double> knots, const Profile& table, double step) noexcept {
  const Range range = range_of(table);
  double sharpest = 0;
  double slope = 0;
  for (std::size_t entry = 1; entry <= knots.size() && range.length() > 0; ++entry) {
    const double next = entry < knots.size() ? (table.value[entry] - table.value[entry - 1]) /
                                                   (knots[entry] - knots[entry - 1])
                                             : 0;
    sharpest = std::max(sharpest, std::min(std::abs(next - slope) * step, range.length()) /
                                      std::max(range.high, -range.low));
    slope = next;
  }
  return sharpest;
}

bool varies_along_y(const Sheet& sheet) noexcept {
  bool varies = false;
  for_each_profile(sheet, [&](const Profile& profile) { varies |= varies_along_y(profile); });
  return varies;
}

bool varies_in_time(const Sheet& sheet) noexcept {
  bool varies = false;
  for_each_profile(sheet, [&](const Profile& profile) { varies |= varies_in_time(profile); });
  return varies;
}

}  // namespace detail
}  // namespace sheetwave
