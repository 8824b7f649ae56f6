// The physics to solve, with no word about grids. A Problem only points at its sheets, terms,
// layers, sources and probes: they must outlive any Solver that was started with it.
#pragma once

#include <cstdint>
#include <span>

#include "sheetwave/layer.hpp"
#include "sheetwave/sheet.hpp"
#include "sheetwave/source.hpp"
#include "sheetwave/status.hpp"

namespace sheetwave {

/// The incident field is the source's in its own medium, unbounded, and the scattered field is the
/// total less that. So the reflected wave is the scattered field in front of the sample, and the
/// transmitted wave is the total field behind it.
enum class Field : std::uint8_t { total, scattered, incident };

enum class Component : std::uint8_t { ex, ey, ez, hx, hy, hz };

/// A set of components, one bit each: `bit(Component::ez) | bit(Component::hz)`.
using Components = unsigned;
[[nodiscard]] constexpr Components bit(Component component) noexcept {
  return 1U << static_cast<unsigned>(component);
}
inline constexpr Components all_components = 0b111111;

struct Probe {
  Point position{};
  Field field = Field::total;
  /// Each one costs time and memory. Those left out read as zero.
  Components components = bit(Component::ez) | bit(Component::hz);
};

/// The samples to report: start, start + sample_interval, … up to end. The march itself begins
/// early enough to miss nothing of the pulse.
struct Run {
  double start = 0;            ///< s
  double end = 0;              ///< s; may be `unbounded`
  double sample_interval = 0;  ///< s
};

struct Region {
  Point low{};
  Point high{};
};

struct Problem {
  Sheet sheet{};  ///< the only one; for several, leave it without terms and give `sheets`
  std::span<const Source> sources{};
  std::span<const Probe> probes{};
  Run run{};
  Region view{};  ///< where a field map must be right; leave empty if none is drawn
  bool energy =
      false;  ///< keep the energy balance; an infinite sheet then costs about twice as much
  std::span<const Sheet> sheets{};  ///< up to 16, in any order
  std::span<const Layer> layers{};  ///< up to 64, in any order; they may touch, but not overlap
};

/// `sheets`, or else `sheet`, unless that has no terms and there are layers.
[[nodiscard]] inline std::span<const Sheet> sheets_of(const Problem& problem) noexcept {
  const bool layers_alone = problem.sheet.terms.empty() && !problem.layers.empty();
  return problem.sheets.empty() && !layers_alone ? std::span(&problem.sheet, 1) : problem.sheets;
}

/// Refuses a problem that is malformed or that no scheme can solve. plan() calls it.
[[nodiscard]] Status check(const Problem& problem) noexcept;

/// The number of samples in a valid run; the largest std::int64_t if it has no end.
[[nodiscard]] std::int64_t sample_count(const Run& run) noexcept;

}  // namespace sheetwave
