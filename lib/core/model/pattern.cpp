#include "model/pattern.hpp"

#include <cmath>
#include <numeric>

#include "base/gauss.hpp"
#include "base/interpolation.hpp"
#include "model/stack.hpp"

namespace sheetwave::detail {
namespace {

/// The least common multiple of two periods, if it holds few of either; otherwise `unbounded`.
double common_period(double first, double second) {
  constexpr int most_repeats = 32;
  constexpr double as_typed = 1e-9;
  const double longer = std::max(first, second);
  const double shorter = std::min(first, second);
  if (shorter == 0) return longer;
  for (int repeats = 1; repeats <= most_repeats; ++repeats) {
    const double others = repeats * longer / shorter;
    if (std::abs(others - std::floor(others + 0.5)) < as_typed * others) return repeats * longer;
  }
  return unbounded;
}

/// Where the one period begins that a table along y describes.
double period_start(const Sheet& sheet, const Profile& table) {
  return sheet.width == unbounded ? table.y.front() : sheet.center - sheet.period / 2;
}

double to_next_kink(const Sheet& sheet, const Profile& table, double y) {
  const double place = table_place(sheet, table, y);
  const auto above = std::upper_bound(table.y.begin(), table.y.end(), place);
  const double wrap =
      sheet.period == unbounded ? unbounded : period_start(sheet, table) + sheet.period;
  return std::min(above == table.y.end() ? unbounded : *above, wrap) - place;
}

}  // namespace

bool has_edges(const Sheet& sheet) noexcept {
  return sheet.width < sheet.period && !coincide(sheet.width, sheet.period);
}

bool is_modulated(const Problem& problem) noexcept {
  return any_sheet(problem, [](const Sheet& sheet) { return varies_in_time(sheet); });
}

Range strips_extent(const Problem& problem) noexcept {
  Range extent = empty_range;
  for (const Sheet& sheet : sheets_of(problem)) {
    if (!is_isolated_strip(sheet)) continue;
    extent.include(sheet.center - sheet.width / 2);
    extent.include(sheet.center + sheet.width / 2);
  }
  return extent;
}

double covered_share(const Sheet& sheet, double y, double spacing) noexcept {
  if (!has_edges(sheet)) return 1;
  const auto covered_up_to = [&](double end) {
    const double past_edge = end - sheet.center + sheet.width / 2;
    if (sheet.period == unbounded) return std::clamp(past_edge, 0.0, sheet.width);
    const double whole = std::floor(past_edge / sheet.period);
    return whole * sheet.width + std::min(past_edge - whole * sheet.period, sheet.width);
  };
  const double share = (covered_up_to(y + spacing / 2) - covered_up_to(y - spacing / 2)) / spacing;
  // On a perfect conductor, rounding would count as a whole cell.
  return share < 1e-6 ? 0 : share;
}

double table_place(const Sheet& sheet, const Profile& profile, double y) noexcept {
  if (profile.y.empty() || sheet.period == unbounded) return y;
  return y - sheet.period * std::floor((y - period_start(sheet, profile)) / sheet.period);
}

double value_on_lattice(const Sheet& sheet, const Profile& profile, double y,
                        double spacing) noexcept {
  const auto value = [&](double place) {
    return value_at(profile, table_place(sheet, profile, place), 0);
  };
  if (profile.y.empty() || spacing == 0) return value(y);
  constexpr int reach = stencil_size / 2;
  double sum = 0;
  for (double start = -reach; start < reach;) {
    const double kink =
        start + to_next_kink(sheet, profile, y + (start + 1e-9) * spacing) / spacing + 1e-9;
    const double end = std::min(std::floor(start) + 1, kink);
    for (const GaussNode& node : gauss4) {
      const double offset = start + (end - start) * node.position;
      const Stencil stencil = value_stencil(std::min(std::abs(offset), reach - 1e-9));
      sum += (end - start) * node.weight *
             stencil.weights[static_cast<std::size_t>(-stencil.first)] *
             value(y + offset * spacing);
    }
    start = end;
  }
  // The weights ripple, which must not turn a loss into a gain.
  return value(y) >= 0 ? std::max(sum, 0.0) : std::min(sum, 0.0);
}

namespace {

/// A profile's period as a plane wave sees it: 0 if it is uniform, and unbounded if it has none.
double period_seen(const Sheet& sheet, const Profile& profile, double slowness) {
  if (!profile.t.empty()) return slowness != 0 && varies_in_time(profile) ? unbounded : 0;
  if (!profile.y.empty()) return varies_along_y(profile) ? sheet.period : 0;
  if (profile.depth == 0 || coincide(1 / profile.period, profile.frequency * slowness)) return 0;
  return 1 / std::abs(turns_per_metre(profile, slowness));
}

Periodicity exact_periodicity(const Problem& problem, double slowness) {
  Periodicity found;
  const std::span<const Sheet> sheets = sheets_of(problem);
  for (std::size_t index = 0; index < sheets.size() && found.fault == Code::ok; ++index) {
    const Sheet& sheet = sheets[index];
    if (is_isolated_strip(sheet)) continue;
    const auto include = [&](double period) {
      if (found.fault != Code::ok) return;
      found = {common_period(found.period, period), Code::ok, index};
      if (found.period == unbounded) {
        found.fault =
            period == unbounded ? Code::plane_wave_on_varying_sheet : Code::periods_disagree;
      }
    };
    if (has_edges(sheet)) include(sheet.period);
    for_each_profile(sheet, [&](const Profile& profile) {
      if (const double period = period_seen(sheet, profile, slowness); period != 0) include(period);
    });
  }
  return found;
}

bool is_whole(double turns) { return std::abs(turns - std::floor(turns + 0.5)) < 1e-9; }

/// The least period of the gratings; `unbounded` if anything else has a pattern or a modulation.
double cell_of_gratings(const Problem& problem) {
  double cell = 0;
  for (const Sheet& sheet : sheets_of(problem)) {
    if (has_edges(sheet) ? is_isolated_strip(sheet)
                         : varies_along_y(sheet) || varies_in_time(sheet))
      return unbounded;
    if (has_edges(sheet) && cell != unbounded) cell = common_period(cell, sheet.period);
  }
  return cell;
}

/// The harmonics of the modulation's phase that a current has, each way, above some `level`. They
/// fall geometrically, once past those that a resonance sweeps over while it rings.
double harmonics_above(const Problem& problem, double level) {
  double ratio = 0;
  double swept = 0;
  for (const Sheet& sheet : sheets_of(problem)) {
    for (const Term& term : sheet.terms) {
      ratio = std::max(ratio, 0.4 * std::abs(term.scale.depth));
      const auto* lorentz = std::get_if<Lorentz>(&term.model);
      if (lorentz == nullptr || lorentz->resonance.depth == 0) continue;
      const Profile& resonance = lorentz->resonance;
      ratio = std::max(ratio, 1.5 * std::abs(resonance.depth));
      if (resonance.frequency == 0) continue;
      swept = std::max(swept, 2 * std::abs(resonance.depth * resonance.mean) /
                                  std::max(std::abs(resonance.frequency), lorentz->damping / 60));
    }
  }
  return swept + std::log(level) / std::log(std::min(ratio, 0.4));
}

/// The sampled phase makes the nearest number of turns that visits each of its values.
Slip nearest_slip(double turns_per_cell, int cells) {
  Slip best{.excess = unbounded};
  const int below = static_cast<int>(std::floor(turns_per_cell * cells));
  for (int turns = below - 1; turns <= below + 2; ++turns) {
    const double excess = turns_per_cell * cells - turns;
    if (std::gcd(turns, cells) == 1 && std::abs(excess) < std::abs(best.excess))
      best = {cells, turns, excess};
  }
  return best;
}

}  // namespace

int Slip::harmonic_of(std::size_t order) const noexcept {
  const auto residue = static_cast<int>(order % static_cast<std::size_t>(cells));
  int harmonic = -(cells / 2);
  while ((harmonic * turns - residue) % cells != 0) ++harmonic;
  return harmonic;
}

int Slip::sense_of(double turns_per_cell) const noexcept {
  const double own = (turns + excess) / cells;
  if (is_whole(turns_per_cell - own)) return 1;
  return is_whole(turns_per_cell + own) ? -1 : 0;
}

Slip slip_of(const Problem& problem, double slowness, double accuracy) noexcept {
  constexpr double few_cells = 12;
  const double cell = cell_of_gratings(problem);
  if (accuracy == 0 || cell == unbounded ||
      exact_periodicity(problem, slowness).period < (few_cells + 0.5) * cell)
    return {};
  const double harmonics = harmonics_above(problem, 80 * accuracy);
  const int cells = 2 * static_cast<int>(std::clamp(harmonics, 1.0, 20.0)) + 1;
  Slip slip;
  bool follows = true;
  for_each_profile(problem, [&](const Profile& profile) {
    if (!profile.t.empty()) follows &= period_seen({}, profile, slowness) == 0;
    const double turns = turns_per_metre(profile, slowness) * cell;
    if (!profile.value.empty() || profile.depth == 0 || is_whole(turns)) return;
    if (!slip) slip = nearest_slip(turns - std::floor(turns + 0.5), cells);
    follows &= varies_in_time(profile) && slip.sense_of(turns) != 0;
  });
  return follows ? slip : Slip{};
}

Periodicity periodicity_of(const Problem& problem, double slowness,
                           [[maybe_unused]] double accuracy) noexcept {
  if constexpr (has_edge_bases) {
    if (const Slip slip = slip_of(problem, slowness, accuracy))
      return {slip.cells * cell_of_gratings(problem)};
  }
  return exact_periodicity(problem, slowness);
}

bool needs_one_point(const Problem& problem, const Source& source) noexcept {
  return source.kind == SourceKind::plane && !any_sheet(problem, is_patterned) &&
         (source.angle == 0 || !is_modulated(problem));
}

bool needs_one_point(const Problem& problem) noexcept {
  return std::all_of(problem.sources.begin(), problem.sources.end(),
                     [&](const Source& source) { return needs_one_point(problem, source); });
}

}  // namespace sheetwave::detail
