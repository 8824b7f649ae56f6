#include "model/parameters.hpp"

#include <algorithm>
#include <numbers>

#include "model/form.hpp"
#include "model/recipe.hpp"
#include "sheetwave/analysis/far_field.hpp"

namespace sheetwave::app {
namespace {

using scene::Dimension;

constexpr double steepest = 80 * std::numbers::pi / 180;

std::string numbered(const std::string& title, std::size_t index, std::size_t count) {
  return count == 1 ? title : title + " " + std::to_string(index + 1);
}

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

Group source_parameters(Source& source, const Region& view, const Run& run) {
  Form form;
  form.choice("Kind", source.kind, {"Line", "Plane", "Beam"},
              [&source, view] { suit_kind(source, view); });
  form.choice("Polarisation", source.polarization, {"TM", "TE"});
  if (source.kind == SourceKind::line) {
    add_position(form, source.position, view);
  } else {
    form.linear("Angle", source.angle, Dimension::angle, -steepest, steepest);
  }
  if (source.kind == SourceKind::beam) {
    form.around("Waist", source.waist, Dimension::length, 3);
    form.linear("Offset", source.offset, Dimension::length, view.low.y, view.high.y);
  }
  form.around("Amplitude", source.amplitude, amplitude_dimension(source), 10);
  form.linear("Delay", source.delay, Dimension::time, 0, (run.end - run.start) / 2);
  return form.group;
}

Group pulse_parameters(Pulse& pulse, double frequency) {
  Form form;
  if (pulse.shape > Shape::continuous) return form.group;
  form.choice("Shape", pulse.shape, {"Cycle", "Burst", "Steady"}, [&pulse, frequency] {
    if (pulse.carrier == 0) pulse.carrier = as_shown(frequency, Dimension::frequency);
    if (pulse.shape == Shape::differentiated_gaussian) pulse.carrier = 0;
  });
  form.around("Width", pulse.width, Dimension::time, 3);
  if (pulse.shape != Shape::differentiated_gaussian) {
    form.around("Carrier", pulse.carrier, Dimension::frequency, 2, frequency);
  }
  return form.group;
}

Group sheet_parameters(const scene::Scene& scene, scene::Sheet& sheet) {
  Form form{{"Sheet"}};
  form.around("Width", sheet.width, Dimension::length, 4);
  const bool plane = std::all_of(scene.sources.begin(), scene.sources.end(),
                                 [](const Source& s) { return s.kind == SourceKind::plane; });
  if (plane && sheet.width == unbounded) {
    form.linear("Index before", sheet.index_before, Dimension::number, 1, 4);
    form.linear("Index after", sheet.index_after, Dimension::number, 1, 4);
  }
  return form.group;
}

Group probe_parameters(scene::Probe& probe, int index, const Region& view) {
  Form form{{.title = probe.name, .probe = index}};
  form.choice("Field", probe.field, {"Total", "Scattered", "Incident"});
  add_position(form, probe.position, view);
  return form.group;
}

}  // namespace

double Range::level_of(double value) const {
  if (!logarithmic) return (value - low) / (high - low);
  return value > 0 ? std::log(value / low) / std::log(high / low) : 0;
}

double Range::value_at(double level) const {
  if (logarithmic) return low * std::pow(high / low, level);
  // A detent, because zero is the value most often wanted exactly.
  return std::abs(level - level_of(0)) < 0.008 ? 0 : low + level * (high - low);
}

std::vector<Group> parameters_of(scene::Scene& scene, const Region& view) {
  const double frequency = analysis::main_frequency(scene.job().problem);
  std::vector<Group> groups;
  const auto add = [&](Group group, const std::string& title) {
    if (!title.empty()) group.title = title;
    if (!group.parameters.empty()) groups.push_back(std::move(group));
  };
  for (scene::Sheet& sheet : scene.sheets) {
    for (scene::Term& term : sheet.terms) add(term_parameters(term, frequency), "");
    add(sheet_parameters(scene, sheet), "");
  }
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    Source& source = scene.sources[index];
    const std::size_t count = scene.sources.size();
    add(source_parameters(source, view, scene.run), numbered("Source", index, count));
    add(pulse_parameters(source.pulse, frequency), numbered("Pulse", index, count));
  }
  Form run{{"Run"}};
  const double length = scene.run.end - scene.run.start;
  run.linear("End", scene.run.end, Dimension::time, scene.run.start + length / 4,
             scene.run.start + 3 * length);
  add(run.group, "");
  for (std::size_t index = 0; index < std::min(scene.probes.size(), max_live_probes); ++index) {
    add(probe_parameters(scene.probes[index], static_cast<int>(index), view), "");
  }
  return groups;
}

double as_shown(double value, Dimension dimension) {
  const scene::Quantity shown =
      scene::parse_quantity(scene::format_quantity(value, dimension, 3), dimension);
  return shown ? shown.value : value;
}

void add_probe(scene::Scene& scene, Point position) {
  if (scene.probes.size() >= max_live_probes) return;
  const auto taken = [&](const std::string& name) {
    return std::any_of(scene.probes.begin(), scene.probes.end(),
                       [&](const scene::Probe& probe) { return probe.name == name; });
  };
  std::size_t number = scene.probes.size() + 1;
  while (taken("probe " + std::to_string(number))) ++number;
  scene::Probe probe{.name = "probe " + std::to_string(number),
                     .position = {as_shown(position.x, Dimension::length),
                                  as_shown(position.y, Dimension::length)}};
  if (!scene.probes.empty()) probe.components = scene.probes.front().components;
  scene.probes.push_back(std::move(probe));
}

}  // namespace sheetwave::app
