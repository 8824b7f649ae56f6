#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "judge/locate.hpp"
#include "names.hpp"
#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::scene {
namespace {

std::string table_of(const Scene& scene, const Status& status) {
  const std::string index = std::to_string(status.index);
  switch (status.subject) {
    case Subject::none: break;
    case Subject::sheet: return detail::sheet_key(status.index, scene.sheets.size());
    case Subject::term: return detail::term_key(scene, status.owner, status.index);
    case Subject::source: return detail::source_key(status.index, scene.sources.size());
    case Subject::pulse: return detail::source_key(status.index, scene.sources.size()) + ".pulse";
    case Subject::probe: return "probe." + index;
    case Subject::run: return "run";
    case Subject::view: return "view";
    case Subject::solver: return "solver";
    case Subject::layer: return "layer." + index;
    case Subject::layer_term: return "layer." + std::to_string(status.owner) + ".term." + index;
  }
  return {};
}

/// Of the keys that have a limit of their own.
Dimension dimension_of(std::string_view key) {
  constexpr auto dimensions = std::to_array<std::pair<std::string_view, Dimension>>({
      {"fermi_energy", Dimension::energy},
      {"relaxation_energy", Dimension::energy},
      {"temperature", Dimension::temperature},
      {"fermi_velocity", Dimension::speed},
      {"nonlocal_speed", Dimension::speed},
      {"angle", Dimension::angle},
      {"time_step", Dimension::time},
      {"spacing", Dimension::length},
      {"standoff", Dimension::length},
      {"memory", Dimension::bytes},
  });
  for (const auto& [name, dimension] : dimensions) {
    if (name == key) return dimension;
  }
  return Dimension::number;
}

std::string where_it_gains(const Scene& scene, const Status& status) {
  std::string model;
  if (status.owner < scene.sheets.size()) {
    const std::vector<Term>& terms = scene.sheets[status.owner].terms;
    if (status.index < terms.size()) model = std::string(name_of(terms[status.index].model)) + ' ';
  }
  const std::string frequency =
      std::isinf(status.figure) ? "as the frequency goes to infinity"
                                : "at " + format_quantity(status.figure, Dimension::frequency, 4);
  return "The sheet is not passive: this " + model + "term gives out energy " + frequency +
         ". Check its signs, or write gain = true under [sheet] if gain is meant.";
}

std::string range_note(const Status& status) {
  const Dimension dimension = dimension_of(status.key);
  const bool count = dimension == Dimension::number && status.figure == std::floor(status.figure);
  std::string note =
      " The limit is " +
      (count ? detail::count_text(status.figure) : format_quantity(status.figure, dimension, 4)) +
      '.';
  if (dimension == Dimension::energy) note += " A bare number is in J, not eV.";
  if (dimension == Dimension::angle) note += " A bare number is in rad, not degrees.";
  return note;
}

std::string figure_note(const Status& status) {
  if (status.figure == 0) return {};
  const auto figure = [&](Dimension dimension) {
    return format_quantity(status.figure, dimension, 4);
  };
  switch (status.code) {
    case Code::out_of_range: return range_note(status);
    case Code::too_many: return " The limit is " + detail::count_text(status.figure) + '.';
    case Code::past_critical_angle:
      return " The critical angle is " + figure(Dimension::angle) + '.';
    case Code::time_step_too_long: return " The longest is " + figure(Dimension::time) + '.';
    case Code::standoff_past_source: return " The limit is " + figure(Dimension::length) + '.';
    case Code::width_above_period: return " The period is " + figure(Dimension::length) + '.';
    case Code::nonlocal_too_fast: return " That is " + figure(Dimension::speed) + '.';
    case Code::too_much_work: return " It needs " + detail::count_text(status.figure) + " steps.";
    case Code::memory_cap_too_small: return " It needs " + figure(Dimension::bytes) + '.';
    default: return {};
  }
}

/// The scales of a scene side by side, where one that has slipped stands out.
std::string scales_note(const Scene& scene) {
  if (scene.sources.empty()) return {};
  double reach = 0;
  const auto include = [&](double distance) {
    if (std::isfinite(distance)) reach = std::max(reach, std::abs(distance));
  };
  for (const Sheet& sheet : scene.sheets) {
    for (const double distance : {sheet.x, sheet.center, sheet.width / 2, sheet.period})
      include(distance);
  }
  for (const Layer& layer : scene.layers) {
    include(layer.from);
    include(layer.to);
  }
  for (const Probe& probe : scene.probes) {
    reach = std::max(reach, std::hypot(probe.position.x, probe.position.y));
  }
  for (const Source& source : scene.sources) {
    reach = std::max({reach, std::hypot(source.position.x, source.position.y),
                      std::abs(source.offset) + source.waist});
  }
  const Source& source = scene.sources.front();
  const double width =
      source.pulse.shape == Shape::sampled
          ? source.pulse.sample_interval * static_cast<double>(source.samples.size())
          : source.pulse.width;
  const auto time = [](double value) { return format_quantity(value, Dimension::time, 3); };
  return " Compare the scales for a slip of units: the pulse's width is " + time(width) +
         ", the run lasts " + time(scene.run.end - scene.run.start) + ", and the scene reaches " +
         format_quantity(reach, Dimension::length, 3) + ", or " + time(reach / speed_of_light) +
         " for light.";
}

std::string other_note(const Scene& scene, const Status& status) {
  const Diagnostic other = detail::locate(
      scene,
      table_of(scene,
               {.subject = status.subject, .index = static_cast<std::size_t>(status.figure)}),
      "");
  return " The other is " + other.key +
         (other.line > 0 ? ", on line " + std::to_string(other.line) : "") + '.';
}

std::string message_of(const Scene& scene, const Status& status) {
  if (status.code == Code::not_passive) return where_it_gains(scene, status);
  if (status.code == Code::layers_overlap || status.code == Code::strips_overlap) {
    return status.message() + other_note(scene, status);
  }
  if (status.code == Code::end_before_start && status.subject == Subject::layer) {
    return "The layer runs backwards, or has no thickness. Write x = [from, to], with the lower "
           "first.";
  }
  // A scene's user supplies no block.
  if (status.code == Code::block_too_small) {
    return "Out of memory: the march needs " + format_quantity(status.figure, Dimension::bytes, 4) +
           ", which this machine would not give. Lower solver.memory, or shorten the run.";
  }
  return status.message() + figure_note(status);
}

/// Too much work on a grid that the scene gives is that grid's doing.
Status blamed(const Scene& scene, Status status) {
  const Settings& given = scene.settings;
  if (status.code != Code::too_much_work || (given.time_step == 0 && given.spacing == 0)) {
    return status;
  }
  return {status.code, Subject::solver, 0, given.time_step != 0 ? "time_step" : "spacing",
          status.figure};
}

}  // namespace

Diagnostic detail::locate(const Scene& scene, std::string key, std::string message) {
  Diagnostic diagnostic{scene.origin.file, 0, std::move(key), std::move(message)};
  for (std::string_view path = diagnostic.key; !path.empty();) {
    if (const auto found = scene.origin.lines.find(path); found != scene.origin.lines.end()) {
      diagnostic.line = found->second;
      break;
    }
    const std::size_t dot = path.rfind('.');
    path = path.substr(0, dot == std::string_view::npos ? 0 : dot);
  }
  return diagnostic;
}

std::string detail::count_text(double count) {
  if (!(std::abs(count) < 1e9)) return format_quantity(count, Dimension::number, 3);
  return std::to_string(std::lround(count));
}

std::string to_string(const Diagnostic& diagnostic) {
  std::string text = diagnostic.file;
  if (diagnostic.line > 0) text += (text.empty() ? "line " : ":") + std::to_string(diagnostic.line);
  if (!text.empty()) text += ": ";
  if (!diagnostic.key.empty()) text += diagnostic.key + ": ";
  return text + diagnostic.message;
}

Diagnostic explain(const Scene& scene, const Status& status) {
  const Status fault = blamed(scene, status);
  std::string key = table_of(scene, fault);
  if (!key.empty() && *fault.key != '\0') key += '.';
  key += fault.key;
  std::string message = message_of(scene, status);
  const bool outsized = status.code == Code::memory_cap_too_small &&
                        status.figure > static_cast<double>(Settings{}.memory);
  if (outsized || status.code == Code::too_much_work) message += scales_note(scene);
  return detail::locate(scene, std::move(key), std::move(message));
}

}  // namespace sheetwave::scene
