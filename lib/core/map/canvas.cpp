#include "map/canvas.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/incident_share.hpp"

namespace sheetwave::detail {
namespace {

std::size_t direction_count(const Problem& problem) {
  return static_cast<std::size_t>(
      std::count_if(problem.sources.begin(), problem.sources.end(),
                    [&](const Source& source) { return leads_group(problem, source); }));
}

/// The first plane wave from a direction; null after the last.
const Source* leader(const Problem& problem, std::size_t direction) {
  for (const Source& source : problem.sources) {
    if (leads_group(problem, source) && direction-- == 0) return &source;
  }
  return nullptr;
}

std::size_t most_points(const Context& context) {
  const Plan& plan = context.plan;
  auto points = static_cast<std::size_t>(std::max({plan.points, 2 * plan.filaments, 1}));
  for (const Source& source : context.problem.sources) {
    if (!leads_group(context.problem, source)) continue;
    const double period = floquet_period(context.problem, context.plan, source);
    if (period > 0)
      points = std::max(points, Fft<float>::size_for(count_of(period / plan.spacing)));
  }
  return points * sheets_of(context.problem).size();
}

/// In V/m, with the sign of the jump that it makes in Ez, η0·Hz or their flux.
double current_of(const AuxiliarySource& point, std::size_t channel) {
  return std::array{-vacuum_impedance * point.jy, vacuum_impedance * point.jz, point.ky,
                    point.kz}[channel];
}

float share_of(const Context& context, const Source& source, Field field, double side) {
  return static_cast<float>(
      incident_share(context, source, {.position = {.x = side}, .field = field}));
}

}  // namespace

Canvas::Canvas(Arena& arena, const Context& context, Grid grid, const MarchStage* parts) noexcept
    : units_(context),
      grid_(MapGrid::of_view(units_, grid)),
      optics_(units_),
      parts_(parts),
      picture_(arena, grid_),
      beams_(arena.array<BeamFan*>(context.problem.sources.size())),
      points_(arena.array<AuxiliarySource>(most_points(context))) {
  const Problem& problem = context.problem;
  bool has_rest = false;
  CurrentGroup{&units_}.for_each([&](const RadiatingCurrent&) { has_rest = true; });
  painters_ = arena.objects(direction_count(problem) + (has_rest ? 1 : 0), [&](std::size_t index) {
    return FieldPainter(arena, {&units_, leader(problem, index)}, grid_, optics_);
  });
  for (const FieldPainter& painter : painters_) start_ = std::min(start_, painter.start());
  for (std::size_t index = 0; index < problem.sources.size(); ++index) {
    if (problem.sources[index].kind != SourceKind::beam) continue;
    auto* beam = arena.create<BeamFan>(units_, grid_, problem.sources[index]);
    if (beam != nullptr) beams_[index] = beam;
  }
}

void Canvas::reset() {
  for (FieldPainter& painter : painters_) painter.reset(start_);
  ticks_ = 0;
}

void Canvas::advance(std::int64_t step, StepReport& /*report*/) {
  catch_up(static_cast<double>(step - units_.context->timeline.lead));
}

void Canvas::catch_up(double step) {
  const double last =
      (step + static_cast<double>(units_.context->timeline.foresight)) * units_.step();
  for (;; ++ticks_) {
    const double time = start_ + map_tick * static_cast<double>(ticks_);
    if (time > last) return;
    for (const FieldPainter& painter : painters_) add_sources(painter, time);
    if (time > 0) add_marched(time / units_.step());
    for (FieldPainter& painter : painters_) painter.next_tick();
  }
}

void Canvas::add_sources(const FieldPainter& painter, double time) const {
  const Problem& problem = units_.context->problem;
  for (const CurrentHistory& history : painter.histories()) {
    const RadiatingCurrent& current = history.current;
    if (current.source == nullptr) continue;
    const Source& source = *current.source;
    if (source.kind == SourceKind::line) {
      painter.add(history, {current.extent.low, units_.step() * units_.waveform(source, time)});
    } else if (source.kind == SourceKind::plane) {
      painter.add(history, {0, units_.waveform(source, time - current.delay)});
    } else {
      const BeamFan& beam = *beams_[static_cast<std::size_t>(&source - problem.sources.data())];
      const MapGrid& points = beam.launch().points;
      const std::span<const float> field = beam.launched(time);
      for (std::size_t row = 0; row < points.rows; ++row) {
        painter.add(history, {points.y(row), points.cell.y * static_cast<double>(field[row])});
      }
    }
  }
}

/// The marches come in the order of the painters. Null if there are fewer.
const FieldPainter* Canvas::painter_of(double plane, std::size_t march) const {
  const auto is_there = [&](const CurrentHistory& history) {
    return history.current.source == nullptr && history.current.plane == plane;
  };
  for (const FieldPainter& painter : painters_) {
    const std::span<const CurrentHistory> histories = painter.histories();
    if (std::any_of(histories.begin(), histories.end(), is_there) && march-- == 0) return &painter;
  }
  return nullptr;
}

/// Each march gives all the currents on a plane from one of its parts.
void Canvas::add_marched(double step) const {
  const std::span<const Sheet> sheets = sheets_of(units_.context->problem);
  std::array<std::size_t, max_sheets> marches{};
  for (const MarchStage* part = parts_; part != nullptr; part = part->next) {
    const std::size_t count = std::min(part->auxiliary_sources(step, points_), points_.size());
    for (std::size_t index = 0; index < sheets.size(); ++index) {
      const double plane = sheets[index].x;
      const auto is_earlier = [&](const Sheet& other) { return other.x == plane; };
      if (std::any_of(sheets.data(), &sheets[index], is_earlier)) continue;
      const FieldPainter* painter = painter_of(plane, marches[index]);
      bool found = false;
      for (const AuxiliarySource& point : points_.first(painter == nullptr ? 0 : count)) {
        if (point.position.x != plane && !painter->group.has_filaments()) continue;
        add_marched(*painter, point);
        found = true;
      }
      if (found) ++marches[index];
    }
  }
}

void Canvas::add_marched(const FieldPainter& painter, const AuxiliarySource& point) const {
  const bool filaments = painter.group.has_filaments();
  const double length = units_.length(point.length);
  const double period = painter.period();
  const double weight =
      (length == 0 ? 1 : length / (period > 0 ? period : 1)) / units_.context->field_unit;
  for (const CurrentHistory& history : painter.histories()) {
    const RadiatingCurrent& current = history.current;
    const bool here = filaments
                          ? (current.feed == Feed::filaments_forward) == (point.position.x < 0)
                          : current.plane == point.position.x;
    if (current.source != nullptr || !here) continue;
    const std::size_t channel =
        filaments ? channels_of(current.polarization).along_z : current.channel;
    painter.add(history, {units_.y(point.position.y), weight * current_of(point, channel),
                          filaments ? 0 : length});
  }
}

bool Canvas::paint_group(FieldPainter& painter, Field field, Polarization polarization) {
  const ColumnRange all{0, grid_.columns};
  const bool with_sources =
      field == Field::total || (field == Field::scattered && optics_.has_layers());
  bool painted = painter.paint({.setting = {.polarization = polarization, .columns = all},
                                .sheets = field != Field::incident,
                                .sources = with_sources},
                               picture_);
  // What the field has more or less of each source than that, is in the source's own medium.
  for (const CurrentHistory& history : painter.histories()) {
    const Source* source = history.current.source;
    if (source == nullptr) continue;
    const std::size_t region =
        source->kind == SourceKind::line ? units_.stack.region_of(source->position.x) : 0;
    const auto add = [&](ColumnRange columns, float share) {
      const float factor = share - (with_sources ? 1.0F : 0.0F);
      if (factor == 0) return;
      painted |= painter.paint(
          {.setting = {polarization, region, columns}, .factor = factor, .source = source},
          picture_);
    };
    const float before = share_of(*units_.context, *source, field, -1);
    const float behind = share_of(*units_.context, *source, field, 1);
    const std::size_t middle = before == behind ? 0 : grid_.columns_before(0);
    add({0, middle}, before);
    add({middle, grid_.columns}, behind);
  }
  return painted;
}

void Canvas::unfold(std::span<float> cells, float unit) const {
  for (std::size_t row = 0; row < (grid_.rows + 1) / 2; ++row) {
    float* const above = &cells[(grid_.rows / 2 + row) * grid_.columns];
    float* const below = &cells[((grid_.rows - 1) / 2 - row) * grid_.columns];
    const float* folded = picture_.values.data() + row;
    for (std::size_t column = 0; column < grid_.columns; ++column, folded += 2 * picture_.half) {
      const float even = folded[0];
      const float odd = folded[picture_.half];
      above[column] = unit * (even + odd);
      below[column] = unit * (even - odd);
    }
  }
  picture_.values.clear();
}

void Canvas::paint(Field field, double seconds, std::span<float> ez, std::span<float> hz) noexcept {
  const Context& context = *units_.context;
  const double time = units_.time(seconds);
  // A wave can be in view before the march has begun.
  catch_up(std::floor(context.time(seconds)));
  for (FieldPainter& painter : painters_) painter.set_time(time);
  for (const Polarization polarization : {Polarization::tm, Polarization::te}) {
    const bool tm = polarization == Polarization::tm;
    const auto unit = static_cast<float>(context.field_unit / (tm ? 1 : vacuum_impedance));
    bool painted = false;
    for (FieldPainter& painter : painters_) painted |= paint_group(painter, field, polarization);
    if (painted) unfold(tm ? ez : hz, unit);
    for (std::size_t index = 0; index < beams_.size(); ++index) {
      const Source& source = context.problem.sources[index];
      if (beams_[index] == nullptr || source.polarization != polarization) continue;
      beams_[index]->paint_approach(time, unit * share_of(context, source, field, -1),
                                    tm ? ez : hz);
    }
  }
}

}  // namespace sheetwave::detail
