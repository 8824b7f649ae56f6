#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "limits.hpp"
#include "names.hpp"
#include "pulse/file_kind.hpp"
#include "read/parts.hpp"

namespace sheetwave::scene {
namespace detail {
namespace {

std::pair<double, double> read_lengths(const Value& value, std::string_view form) {
  const std::vector<Value> pair = value.tuple(2, form);
  if (pair.empty()) return {};
  return {pair[0].quantity(Dimension::length), pair[1].quantity(Dimension::length)};
}

Run read_run(const Value& table) {
  Section section(table);
  const auto time = [&](std::string_view key, std::string_view example) {
    return section.required(key, example).quantity(Dimension::time);
  };
  const Run run{.start = time("start", R"("-150 fs")"),
                .end = time("end", R"("750 fs")"),
                .sample_interval = time("sample_interval", R"("3 fs")")};
  section.finish("[run]");
  return run;
}

Probe read_probe(const Value& table) {
  Section section(table);
  Probe probe{.name = section.required("name", R"("reflected")").text(),
              .position = read_position(section),
              .field = section.optional("field").choice<Field>(field_names)};
  if (const Value components = section.optional("components")) {
    probe.components = components.choices<Component>(component_names);
  }
  section.finish("a probe");
  return probe;
}

std::size_t read_memory(const Value& value, std::size_t fallback) {
  const double bytes = value.positive(Dimension::bytes, static_cast<double>(fallback));
  if (bytes < 1 || bytes > max_memory) {
    value.fail("The cap is " + format_quantity(bytes, Dimension::bytes, 4) +
               ", and must be from 1 B to " + format_quantity(max_memory, Dimension::bytes) +
               ". Check its unit.");
    return fallback;
  }
  // A cap past the address space of WebAssembly is no cap there.
  constexpr auto most = std::numeric_limits<std::size_t>::max();
  return bytes < static_cast<double>(most) ? static_cast<std::size_t>(bytes) : most;
}

void read_solver(const Value& table, Scene& scene) {
  Section section(table);
  constexpr Settings usual;
  scene.scheme = section.optional("scheme").choice<Scheme>(scheme_names);
  scene.precision = section.optional("precision").choice<Precision>(precision_names);
  scene.settings = {
      .tolerance = section.optional("tolerance").quantity(Dimension::ratio, usual.tolerance),
      .memory = read_memory(section.optional("memory"), usual.memory),
      .time_step = section.optional("time_step").positive(Dimension::time),
      .points = section.optional("points").count(),
      .spacing = section.optional("spacing").positive(Dimension::length),
      .filaments = section.optional("filaments").count(),
      .standoff = section.optional("standoff").positive(Dimension::length),
      .formulation = section.optional("formulation").choice<Formulation>(formulation_names)};
  section.finish("[solver]");
}

View read_view(const Value& table) {
  Section section(table);
  View view;
  if (section.optional("x") || section.optional("y")) {
    const auto read_range = [&](std::string_view key, double& low, double& high) {
      const Value range = section.required(key, R"(["-20 um", "20 um"])");
      std::tie(low, high) = read_lengths(range, "[low, high]");
      if (!(low < high)) range.fail("The range is empty. Write [low, high].");
    };
    read_range("x", view.region.low.x, view.region.high.x);
    read_range("y", view.region.low.y, view.region.high.y);
  }
  view.field = section.optional("field").choice<Field>(field_names);
  view.components = section.optional("components").choices<Component>(component_names);
  view.plots = section.optional("plots").choices<Plot>(plot_names);
  view.frequency = section.optional("frequency").positive(Dimension::frequency);
  section.finish("[view]");
  return view;
}

Lesson read_lesson(const Value& table) {
  Section section(table);
  Lesson lesson{.text = section.optional("text").text(), .to_try = section.optional("try").text()};
  section.finish("[lesson]");
  return lesson;
}

void read_sample(Section& section, Scene& scene) {
  const Value layers = section.optional("layer");
  for (const Value& layer : layers.list()) scene.layers.push_back(read_layer(layer));
  const std::vector<Value> sheets =
      (layers ? section.optional("sheet") : section.required("sheet", "[[sheet.term]]")).list();
  for (const Value& sheet : sheets) {
    scene.sheets.push_back(
        read_sheet(sheet.known_as(sheet_key(scene.sheets.size(), sheets.size()))));
  }
}

Scene read_scene(const Node& root, const ReadOptions& options, Report& report) {
  Section section(Value(report, &root, ""));
  Scene scene;
  const Value version = section.optional("version");
  if (const int number = version.count(); number > current_version) {
    // Its other keys may well be right for that version.
    version.fail("The scene is of version " + std::to_string(number) +
                 ", and this Sheetwave reads version " + std::to_string(current_version) +
                 ". Use a newer Sheetwave.");
    return scene;
  }
  scene.title = section.optional("title").text();
  scene.run = read_run(section.required("run", "[run]"));
  report.duration = std::max(
      {scene.run.end - scene.run.start, std::abs(scene.run.start), std::abs(scene.run.end)});
  read_sample(section, scene);
  scene.sources = read_sources(section.required("source", "[source]"), scene.run, options, report);
  const Value probes =
      options.needs_probe ? section.required("probe", "[[probe]]") : section.optional("probe");
  for (const Value& probe : probes.list()) scene.probes.push_back(read_probe(probe));
  read_solver(section.optional("solver"), scene);
  scene.view = read_view(section.optional("view"));
  scene.lesson = read_lesson(section.optional("lesson"));
  section.finish("a scene");
  return scene;
}

Outcome<Node> load_document(std::string_view bytes, const ReadOptions& options) {
  if (bytes.size() > max_file_bytes) return {.error = file_too_large()};
  Outcome<Node> document = parse_document(to_utf8(bytes), Quotes::required);
  if (document.error) {
    if (std::string kind = mistaken_file(options.file, bytes); !kind.empty()) {
      document.error = Diagnostic{.message = std::move(kind)};
    }
  }
  if (!document.error && document.value.children.empty() && options.overrides.empty()) {
    document.error = {.line = 1,
                      .message =
                          "The scene is empty. It needs [[sheet.term]], [source], [run] and "
                          "[[probe]]; start from a built-in scene."};
  }
  for (const std::string& assignment : options.overrides) {
    if (document.error) break;
    document.error = apply_override(document.value, assignment);
  }
  return document;
}

}  // namespace

Point read_position(Section& section) {
  const auto [x, y] = read_lengths(section.required("position", R"(["-9 um", "0 um"])"),
                                   R"([x, y], as in ["-9 um", "0 um"])");
  return {x, y};
}

}  // namespace detail

Reading read(std::string_view bytes, const ReadOptions& options) {
  detail::Report report{.origin = {.file = options.file}};
  detail::Outcome<detail::Node> document = detail::load_document(bytes, options);
  if (document.error) {
    report.add(std::move(*document.error));
    return {.errors = std::move(report.errors)};
  }
  Scene scene = detail::read_scene(document.value, options, report);
  scene.origin = std::move(report.origin);
  if (report.errors.empty()) report.errors = errors(scene, options.needs_probe);
  if (!report.errors.empty()) {
    std::stable_sort(report.errors.begin(), report.errors.end(),
                     [](const Diagnostic& a, const Diagnostic& b) { return a.line < b.line; });
    return {.errors = std::move(report.errors)};
  }
  const std::vector<Diagnostic> doubts = warnings(scene);
  report.warnings.insert(report.warnings.end(), doubts.begin(), doubts.end());
  return {.scene = std::move(scene),
          .warnings = std::move(report.warnings),
          .notes = std::move(report.notes)};
}

}  // namespace sheetwave::scene
