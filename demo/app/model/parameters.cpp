#include "model/parameters.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "model/form.hpp"
#include "model/pulse_band.hpp"
#include "model/recipe.hpp"
#include "model/sandbox.hpp"
#include "ui/numbers.hpp"

namespace sheetwave::app {
namespace {

using scene::Dimension;

constexpr double steepest = 80 * std::numbers::pi / 180;

void add_position(Form& form, Point& position, const Region& view) {
  form.linear("x", position.x, Dimension::length, view.low.x, view.high.x);
  form.linear("y", position.y, Dimension::length, view.low.y, view.high.y);
}

Dimension amplitude_dimension(const Source& source) {
  const bool tm = source.polarization == Polarization::tm;
  if (source.kind == SourceKind::line) return tm ? Dimension::current : Dimension::voltage;
  return tm ? Dimension::electric_field : Dimension::magnetic_field;
}

/// Gives a source of a new kind the keys that it lacks, and clears those that it has no use for.
void suit_kind(Source& source, const Region& view) {
  const bool line = source.kind == SourceKind::line;
  const bool beam = source.kind == SourceKind::beam;
  source.position = {line ? as_shown(0.4 * view.low.x, Dimension::length) : 0, 0};
  source.waist = beam ? as_shown((view.high.y - view.low.y) / 5, Dimension::length) : 0;
  source.offset = 0;
  if (line) source.angle = 0;
}

Group source_parameters(scene::Scene& scene, std::size_t index, const Region& view) {
  Source& source = scene.sources[index];
  Form form{{"Source"}};
  form.enumeration("Kind", source.kind, {"Line", "Plane", "Beam"},
                   [&source, view] { suit_kind(source, view); });
  form.choice("Polarisation", static_cast<int>(source.polarization),
              {"E out of the screen (s)", "E in the screen (p)"}, [&scene, index](int option) {
                set_polarization(scene, index, static_cast<Polarization>(option));
              });
  if (source.kind == SourceKind::line) {
    add_position(form, source.position, view);
  } else {
    form.linear("Angle", source.angle, Dimension::angle, -steepest, steepest);
  }
  if (source.kind == SourceKind::beam) form.around("Waist", source.waist, Dimension::length, 3);
  form.advanced = true;
  if (source.kind == SourceKind::beam) {
    form.linear("Offset", source.offset, Dimension::length, view.low.y, view.high.y);
  }
  form.around("Amplitude", source.amplitude, amplitude_dimension(source), 10);
  form.linear("Delay", source.delay, Dimension::time, 0, (scene.run.end - scene.run.start) / 2);
  form.group.detail = source.polarization == Polarization::tm ? "TM" : "TE";
  if (scene.sources.size() > 1) {
    form.group.remove = [&scene, index] { scene.sources.erase(scene.sources.begin() + index); };
  }
  return form.group;
}

Group pulse_parameters(Pulse& pulse, double frequency) {
  Form form{{"Pulse"}};
  if (pulse.shape > Shape::continuous) return form.group;
  form.enumeration("Shape", pulse.shape, {"Cycle", "Burst", "Steady"}, [&pulse, frequency] {
    if (pulse.carrier == 0) pulse.carrier = as_shown(frequency, Dimension::frequency);
    if (pulse.shape == Shape::differentiated_gaussian) pulse.carrier = 0;
  });
  form.around("Width", pulse.width, Dimension::time, 3);
  if (pulse.shape != Shape::differentiated_gaussian) {
    form.around("Frequency", pulse.carrier, Dimension::frequency, 2, frequency);
  }
  return form.group;
}

Group probe_parameters(scene::Scene& scene, int index, const Region& view) {
  scene::Probe& probe = scene.probes[index];
  Form form{{.title = probe.name, .probe = index}};
  add_position(form, probe.position, view);
  form.advanced = true;
  form.enumeration("Field", probe.field, {"Total", "Scattered", "Incident"});
  if (scene.probes.size() > 1) {
    form.group.remove = [&scene, index] { scene.probes.erase(scene.probes.begin() + index); };
  }
  return form.group;
}

/// Groups that share a title are numbered.
void tell_apart(std::vector<Group>& groups) {
  std::map<std::string, int> totals;
  std::map<std::string, int> seen;
  for (const Group& group : groups) ++totals[group.title];
  for (Group& group : groups) {
    if (totals[group.title] > 1) group.title += " " + std::to_string(++seen[group.title]);
  }
}

/// The distance between round values near `value`: about a hundredth of the travel, and round in
/// the unit on show.
double round_step(const Parameter& parameter, double value) {
  const Range& range = parameter.range;
  const double travel = range.logarithmic ? std::abs(value) * std::log(range.high / range.low)
                                          : range.high - range.low;
  double unit = 1;
  if (parameter.dimension == Dimension::angle) unit = std::numbers::pi / 180;
  if (parameter.dimension == Dimension::energy) unit = electron_volt;
  return unit * ui::round_up_nicely(travel / unit / 200);
}

}  // namespace

double Range::level_of(double value) const {
  if (!logarithmic) return (value - low) / (high - low);
  return value > 0 ? std::log(value / low) / std::log(high / low) : 0;
}

double Range::value_at(double level) const {
  return logarithmic ? low * std::pow(high / low, level) : low + level * (high - low);
}

double Parameter::dragged_to(double level) const {
  for (const double stop : stops) {
    if (std::abs(range.level_of(stop) - level) < 0.012) return stop;
  }
  const double wanted = range.value_at(level);
  const double step = round_step(*this, wanted);
  return as_shown(std::clamp(step * std::round(wanted / step), range.low, range.high), dimension,
                  4);
}

double Parameter::stepped_by(int steps) const {
  const double way = steps < 0 ? -1 : 1;
  double reached = std::clamp(value, range.low, range.high);
  for (int taken = 0; taken < std::abs(steps); ++taken) {
    const double step = way * round_step(*this, reached);
    double next = step * (std::floor(reached / step + 1e-6) + 1);
    const double from = reached;
    bool stopped = false;
    for (const double stop : stops) {
      if ((stop - from) / step < 1e-6 || (stop - next) / step > 1e-6) continue;
      next = stop;
      stopped = true;
    }
    if (stopped) return next;
    reached = std::clamp(next, range.low, range.high);
  }
  return as_shown(reached, dimension, 4);
}

std::vector<Group> parameters_of(scene::Scene& scene, const Region& view) {
  const double frequency = main_frequency_of(scene.job().problem);
  std::vector<Group> groups = sample_parameters(scene, view, frequency);
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    groups.push_back(source_parameters(scene, index, view));
    groups.push_back(pulse_parameters(scene.sources[index].pulse, frequency));
  }
  Form run{{"Run"}};
  const double length = scene.run.end - scene.run.start;
  run.linear("End", scene.run.end, Dimension::time, scene.run.start + length / 4,
             scene.run.start + 3 * length);
  groups.push_back(run.group);
  for (std::size_t index = 0; index < std::min(scene.probes.size(), max_live_probes); ++index) {
    groups.push_back(probe_parameters(scene, static_cast<int>(index), view));
  }
  std::erase_if(groups, [](const Group& group) { return group.parameters.empty(); });
  tell_apart(groups);
  return groups;
}

double as_shown(double value, Dimension dimension, int digits) {
  const scene::Quantity shown =
      scene::parse_quantity(scene::format_quantity(value, dimension, digits), dimension);
  return shown ? shown.value : value;
}

}  // namespace sheetwave::app
