#include "model/profile.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "base/gauss.hpp"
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
  const std::span<const double> knots = profile.t.empty() ? profile.y : profile.t;
  const double place = profile.t.empty() ? y : time;
  const auto above =
      static_cast<std::size_t>(std::upper_bound(knots.begin(), knots.end(), place) - knots.begin());
  if (above == 0) return profile.value.front();
  if (above == knots.size()) return profile.value.back();
  const double share = (place - knots[above - 1]) / (knots[above] - knots[above - 1]);
  return profile.value[above - 1] + share * (profile.value[above] - profile.value[above - 1]);
}

namespace detail {

double value_on_lattice(const Profile& profile, double y, double spacing, double time) noexcept {
  constexpr int reach = stencil_size / 2;
  const auto offset_of = [&](double place) { return (place - y) / spacing; };
  const double sampled = value_at(profile, y, time);
  auto kink = std::upper_bound(profile.y.begin(), profile.y.end(), y - reach * spacing);
  if (spacing == 0 || kink == profile.y.end() || offset_of(*kink) >= reach) return sampled;
  double sum = 0;
  for (double start = -reach; start < reach;) {
    double end = std::floor(start) + 1;
    if (kink != profile.y.end() && offset_of(*kink) < end)
      end = std::max(offset_of(*kink++), start);
    for (const GaussNode& node : gauss4) {
      const double offset = start + (end - start) * node.position;
      const Stencil stencil = value_stencil(std::min(std::abs(offset), reach - 1e-9));
      sum += (end - start) * node.weight *
             stencil.weights[static_cast<std::size_t>(-stencil.first)] *
             value_at(profile, y + offset * spacing, time);
    }
    start = end;
  }
  // The weights ripple, which must not turn a loss into a gain.
  return sampled >= 0 ? std::max(sum, 0.0) : std::min(sum, 0.0);
}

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

double rate_of_change(const Profile& profile, double y, double time) noexcept {
  if (!varies_in_time(profile)) return 0;
  return -two_pi * profile.frequency * profile.mean * profile.depth *
         std::sin(phase_at(profile, y, time));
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
