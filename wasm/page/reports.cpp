#include "page/reports.hpp"

#include <emscripten/heap.h>
#include <malloc.h>

#include "common/results.hpp"
#include "model/lessons.hpp"
#include "sheetwave/output/results.hpp"
#include "sheetwave/scene/built_in.hpp"
#include "ui/controls.hpp"
#include "views/findings.hpp"

namespace sheetwave::wasm {
namespace {

/// What the fixed memory has to spare when it runs nothing else.
constexpr std::size_t export_memory = std::size_t{96} << 20U;

Json lesson_name(int index) {
  return index < 0 ? Json() : Json(scene::built_in_lessons()[index].name);
}

}  // namespace

Json to_json(const ui::Rect& box) {
  const auto whole = [](float pixels) { return Json(std::round(pixels)); };
  return Json::array({whole(box.min.x), whole(box.min.y), whole(box.width()), whole(box.height())});
}

const char* cursor_name() {
  switch (ImGui::GetMouseCursor()) {
    case ImGuiMouseCursor_Hand: return "pointer";
    case ImGuiMouseCursor_ResizeAll: return "move";
    case ImGuiMouseCursor_TextInput: return "text";
    default: return "default";
  }
}

Json control_report() {
  return Json::array(ui::controls(), [](const ui::Control& control) {
    constexpr std::array roles{"button", "toggle", "slider", "menuitem", "img", "region"};
    return Json::object({{"id", control.id},
                         {"role", roles[static_cast<std::size_t>(control.role)]},
                         {"label", control.label},
                         {"box", to_json(control.box)},
                         {"value", control.value},
                         {"percent", std::round(100 * std::clamp(control.level, 0.0, 1.0))},
                         {"hinted", control.hinted}});
  });
}

Json lesson_report() {
  int index = 0;
  return Json::array(app::lesson_titles(), [&](const std::string& title) {
    const int lesson = index++;
    return Json::object(
        {{"name", lesson_name(lesson)}, {"title", title}, {"level", app::level_of(lesson)}});
  });
}

Json state_report(const app::Studio& studio) {
  const app::LiveRun* run = studio.run();
  const std::optional<double> error = run ? app::error_against_exact(*run) : std::nullopt;
  return Json::object({{"title", studio.scene().title},
                       {"lesson", lesson_name(studio.document.lesson())},
                       {"edited", studio.document.edited()},
                       {"playing", studio.playhead.playing},
                       {"time", run ? run->snapshot().time : studio.playhead.time()},
                       {"start", studio.playhead.start()},
                       {"end", studio.playhead.end()},
                       {"status", run ? run->record().status.name() : "not_started"},
                       {"errorDb", error ? Json(*error) : Json()},
                       {"memoryBytes", emscripten_get_heap_size()},
                       {"usedBytes", mallinfo().uordblks}});
}

Json summary_report(const app::Studio& studio) {
  const app::Document& document = studio.document;
  return Json::object(
      {{"title", studio.scene().title},
       {"lesson", document.lesson()},
       {"pristine", document.lesson() >= 0 &&
                        document.own_text() == scene::built_in_lessons()[document.lesson()].text},
       {"edited", document.edited()},
       {"text", studio.scene().lesson.text},
       {"toTry", studio.scene().lesson.to_try},
       {"warnings", to_json(document.warnings())},
       {"notes", to_json(document.notes())},
       {"findings",
        Json::array(app::findings(studio), [](const std::string& line) { return Json(line); })}});
}

Json side_job_report(const app::Studio& studio) {
  const std::optional<app::SideJob> job = studio.side_job();
  if (!job) return {};
  return Json::object({{"kind", static_cast<int>(*job)}, {"generation", studio.generation()}});
}

Json probe_report(const app::Studio& studio) {
  const app::LiveRun* run = studio.run();
  if (!run) return {};
  const study::Waveforms& waveforms = run->record().waveforms;
  return Json::object({{"time", run->solver().time()},
                       {"now", readings(run->recipe().probes, run->solver())},
                       {"times", Json::numbers(waveforms.times)},
                       {"probes", to_json(run->recipe().probes, waveforms)}});
}

Json field_report(const app::Studio& studio) {
  const app::LiveRun* run = studio.run();
  if (!run) return {};
  const auto centres = [](double low, double high, int count) {
    std::vector<double> values(count);
    for (int i = 0; i < count; ++i) values[i] = low + (high - low) * (i + 0.5) / count;
    return Json::numbers(std::move(values));
  };
  const Region& view = run->problem().view;
  const auto& maps = run->snapshot().maps;
  return Json::object({{"time", run->snapshot().time},
                       {"x", centres(view.low.x, view.high.x, run->recipe().grid.columns)},
                       {"y", centres(view.low.y, view.high.y, run->recipe().grid.rows)},
                       {"Ez", Json::numbers({maps[0].begin(), maps[0].end()})},
                       {"Hz", Json::numbers({maps[1].begin(), maps[1].end()})}});
}

Json csv_report(std::string_view scene_text) {
  const scene::Reading reading = scene::read(scene_text);
  if (!reading.scene) return refusal(reading.errors);
  const scene::Scene& scene = *reading.scene;
  scene::Job job = scene.job();
  const auto expected_error = [&] {
    return plan(job.problem, job.settings, job.scheme, job.precision).expected_error;
  };
  const double with_room = expected_error();
  job.settings.memory = std::min(job.settings.memory, export_memory);
  const bool cramped = expected_error() > with_room;

  const study::Outcome outcome = study::simulate(job);
  std::vector<scene::Diagnostic> warnings = shortcomings(scene, outcome);
  if (!has_samples(outcome.status)) return refusal(warnings);
  if (cramped) {
    warnings.push_back({.message = "the page has less memory than this scene would use; the "
                                   "command line can be more accurate"});
  }
  return Json::object(
      {{"csv", output::csv(output::waveform_table(scene.probes, outcome.waveforms))},
       {"warnings", to_json(warnings)}});
}

Json fit_option_report() {
  return Json::array(fit::options(), [](const fit::Option& option) {
    return Json::object({{"name", option.name}, {"help", option.help}});
  });
}

Json fit_report(fit::File data, fit::File reference, std::string_view options) {
  fit::Request request{std::move(data), std::move(reference)};
  while (!options.empty()) {
    const std::string_view line = options.substr(0, options.find('\n'));
    const std::size_t sign = line.find('=');
    request.options.emplace(line.substr(0, sign), line.substr(sign + 1));
    options.remove_prefix(std::min(line.size() + 1, options.size()));
  }
  const fit::Result result = fit::fit(request);
  if (!result.errors.empty()) return refusal(result.errors);
  return Json::object(
      {{"toml", result.toml},
       {"svg", output::svg(result.comparison)},
       {"low", result.lowest_frequency},
       {"high", result.highest_frequency},
       {"notes", Json::array(result.notes, [](const std::string& note) { return Json(note); })},
       {"warnings", to_json(result.warnings)}});
}

}  // namespace sheetwave::wasm
