#include "model/waves.hpp"

#include <algorithm>
#include <cmath>

#include "model/sample.hpp"

namespace sheetwave::app {
namespace {

/// A patch is about the size of a name, in cells, and patches overlap.
constexpr int patch_columns = 12;
constexpr int patch_rows = 8;
constexpr int patch_stride = 3;
/// A weaker wave can hardly be seen.
constexpr double visible = 0.04;
/// A wave has a patch to itself if it is this much stronger than any other there.
constexpr double dominant = 3;

/// The r.m.s. fields in a patch, over the picture's strength.
struct Patch {
  double shown = 0;
  double incident = 0;
  double scattered = 0;
};

/// Which waves there can be on each side of a sample.
struct Sides {
  reference::Interval planes;
  double source_side = 0;    ///< −1 if all sources are at lesser x, +1 if at greater, else 0
  double margin = 0;         ///< m: nearer to the sample, the field may be bound to it
  bool unavoidable = false;  ///< the whole of the wave meets the sample
  bool empty = false;        ///< there is no sample
  bool plane = false;
  bool evanescent = false;

  Sides(const Problem& problem, double frequency) : planes(planes_of(problem)) {
    const auto side_of = [&](const Source& source) {
      if (source.kind != SourceKind::line || source.position.x < planes.low) return -1;
      return source.position.x > planes.high ? 1 : 0;
    };
    const Source& first = problem.sources.front();
    source_side = side_of(first);
    for (const Source& source : problem.sources) {
      if (side_of(source) != source_side) source_side = 0;
    }
    plane = first.kind == SourceKind::plane;
    unavoidable = !media_of(problem).empty();
    empty = !unavoidable;
    for (const Sheet& sheet : sheets_of(problem)) {
      empty &= sheet.terms.empty();
      const double beam_edge = std::abs(first.offset - sheet.center) + 1.5 * first.waist;
      unavoidable |=
          !is_strip(sheet) || (first.kind == SourceKind::beam && beam_edge < sheet.width / 2);
    }
    evanescent =
        index_at(problem, -unbounded, frequency) * std::abs(std::sin(incidence_of(problem).angle)) >
        index_at(problem, unbounded, frequency);
    const double width = problem.view.high.x - problem.view.low.x;
    margin = std::min(0.3 * speed_of_light / frequency, width / 6);
  }

  [[nodiscard]] std::string_view in_front(const Patch& patch) const {
    if (patch.incident > dominant * patch.scattered) return "incident";
    if (patch.scattered < dominant * patch.incident) return "";
    return unavoidable ? "reflected" : "scattered";
  }

  [[nodiscard]] std::string_view behind(const Patch& patch) const {
    if (unavoidable) return evanescent ? "" : "transmitted";
    return patch.scattered > dominant * patch.incident ? "scattered" : "";
  }

  /// `x` is the middle of the patch, and `half` is half of its width.
  [[nodiscard]] Sighting name(const Patch& patch, Field field, Point place, double half) const {
    if (field == Field::incident || empty) return {"incident", place, patch.shown};
    const double before = planes.low - place.x;
    const double after = place.x - planes.high;
    if (source_side == 0 || std::max(before, after) < half + margin) return {};
    if (field == Field::scattered) return {"scattered", place, patch.shown};
    if ((before > 0) == (source_side < 0)) return {in_front(patch), place, patch.shown};
    if (plane && !unavoidable && patch.shown < patch.incident / 2) {
      return {"shadow", place, patch.incident - patch.shown};
    }
    return {behind(patch), place, patch.shown};
  }
};

}  // namespace

std::vector<Sighting> sight_waves(const Recipe& recipe, std::span<const float> shown,
                                  std::span<const float> incident, double strength) {
  const Problem& problem = recipe.job.problem;
  const Grid grid = recipe.grid;
  const auto measure = [&](int left, int bottom) {
    Patch sums;
    for (int i = 0; i < patch_columns * patch_rows; ++i) {
      const int cell = (bottom + i / patch_columns) * grid.columns + left + i % patch_columns;
      const double part = incident.empty() ? 0 : incident[cell];
      sums.shown += shown[cell] * shown[cell];
      sums.incident += part * part;
      sums.scattered += (shown[cell] - part) * (shown[cell] - part);
    }
    const auto level = [&](double sum) {
      return std::sqrt(sum / (patch_columns * patch_rows)) / strength;
    };
    return Patch{level(sums.shown), level(sums.incident), level(sums.scattered)};
  };

  const Sides sides(problem, recipe.far_frequency);
  const Point cell{(problem.view.high.x - problem.view.low.x) / grid.columns,
                   (problem.view.high.y - problem.view.low.y) / grid.rows};
  std::vector<Sighting> sightings;
  for (int bottom = 0; bottom + patch_rows <= grid.rows; bottom += patch_stride) {
    for (int left = 0; left + patch_columns <= grid.columns; left += patch_stride) {
      const Point place{problem.view.low.x + cell.x * (left + patch_columns / 2.0),
                        problem.view.low.y + cell.y * (bottom + patch_rows / 2.0)};
      const Sighting sighting =
          sides.name(measure(left, bottom), recipe.demand.field, place, cell.x * patch_columns / 2);
      if (!sighting.wave.empty() && sighting.strength > visible) sightings.push_back(sighting);
    }
  }
  std::stable_sort(sightings.begin(), sightings.end(),
                   [](const Sighting& a, const Sighting& b) { return a.strength > b.strength; });
  return sightings;
}

}  // namespace sheetwave::app
