#include "model/document.hpp"

#include <algorithm>
#include <utility>

#include "model/recipe.hpp"
#include "sheetwave/scene/built_in.hpp"

namespace sheetwave::app {
namespace {

/// Pulse files are kept up to this total, which the page's fixed memory can spare.
constexpr std::size_t kept_file_bytes = scene::max_file_bytes;

/// A browser gives files without their folders.
std::string base_name(const std::string& path) { return path.substr(path.find_last_of("/\\") + 1); }

/// Refuses what the command line would, in the same words, and what cannot be shown live.
Refusal cannot_run(const scene::Scene& scene) {
  const scene::Job job = scene.job();
  Status status = plan(job.problem, job.settings, job.scheme, job.precision).status;
  for (const Source& source : job.problem.sources) {
    if (source.pulse.shape == Shape::streamed) {
      return {{.file = scene.origin.file,
               .key = "source.pulse.shape",
               .message = "the page has nothing to feed a streamed pulse; use a sampled one"}};
    }
  }
  if (status) status = make_recipe(scene, {.window = tile(region_of(scene), 1000)}).plan.status;
  if (status) return {};
  return {scene::explain(scene, status)};
}

/// The smallest scene that takes its pulse from a file.
std::string scene_around_pulse_file() {
  return R"(version = 1
source = { kind = "plane", polarization = "TM", pulse = { shape = "sampled", file = "pulse" } }
sheet = { term = [{ model = "resistive", resistance = "1 ohm" }] }
probe = [{ name = "probe", position = [1, 0], components = ["Ez"] }]
run = { start = 0, end = 1e-15, sample_interval = 1e-15 })";
}

}  // namespace

Refusal Document::open_lesson(int index) {
  const auto lessons = scene::built_in_lessons();
  const auto count = static_cast<int>(lessons.size());
  const scene::BuiltIn& lesson = lessons[(index % count + count) % count];
  return open(lesson.text, std::string(lesson.name));
}

Refusal Document::open(std::string_view bytes, const std::string& file) {
  scene::Reading reading = read(bytes, file);
  const bool lacks_file = !reading.errors.empty() && reading.errors.front().io;
  waiting_ = lacks_file ? Waiting{std::string(bytes), file} : Waiting{};
  if (!reading.scene) return reading.errors;
  // A saved scene must stand alone, so one with a pulse file is written anew, samples and all.
  const bool sampled = std::any_of(reading.scene->sources.begin(), reading.scene->sources.end(),
                                   [](const auto& source) { return !source.samples.empty(); });
  return adopt(std::move(reading), sampled ? "" : scene::to_utf8(bytes));
}

Refusal Document::open_link(std::string_view link) { return adopt(scene::read_link(link), ""); }

void Document::add_file(const std::string& name, std::string bytes) {
  std::size_t total = bytes.size();
  for (const auto& file : files_) total += file.second.size();
  if (total > kept_file_bytes) files_.clear();
  files_[base_name(name)] = std::move(bytes);
}

Refusal Document::use_pulse_file(const std::string& name) {
  if (!waiting_.bytes.empty()) {
    const Waiting scene = std::exchange(waiting_, {});
    return open(scene.bytes, scene.file);
  }
  const auto load = [&](const std::string&) { return scene::LoadedFile{files_[base_name(name)]}; };
  scene::Reading reading = scene::read(scene_around_pulse_file(), {.file = name, .load = load});
  if (!reading.scene) {
    for (scene::Diagnostic& error : reading.errors) error.file = name;
    return reading.errors;
  }

  scene::Scene edited = scene_;
  edited.view.region = region_of(scene_);
  scene::Source& source = edited.sources.front();
  source.pulse = reading.scene->sources.front().pulse;
  source.samples = std::move(reading.scene->sources.front().samples);
  // The run moves with the pulse, and lasts until the same time after it.
  const reference::Interval before = pulse_span(scene_.job().problem);
  const reference::Interval after = pulse_span(edited.job().problem);
  edited.run.start += after.low - before.low;
  edited.run.end += after.high - std::min(before.high, scene_.run.end);
  edited.run.sample_interval *=
      (edited.run.end - edited.run.start) / (scene_.run.end - scene_.run.start);
  return edit(std::move(edited));
}

Refusal Document::edit(scene::Scene edited) {
  // The lines were those of a text that no longer says the same.
  edited.origin = {};
  // A region left to the page would follow whatever is dragged.
  if (!edited.view.has_region()) edited.view.region = region_of(scene_);
  Refusal refusal = scene::errors(edited);
  if (refusal.empty()) refusal = cannot_run(edited);
  if (!refusal.empty()) return refusal;
  scene_ = std::move(edited);
  warnings_ = scene::warnings(scene_);
  text_.clear();
  ++revision_;
  return {};
}

std::string Document::text() const { return text_.empty() ? scene::write(scene_) : text_; }

scene::Reading Document::read(std::string_view bytes, const std::string& file) {
  const auto load = [&](const std::string& path) -> scene::LoadedFile {
    const auto found = files_.find(base_name(path));
    if (found == files_.end()) return {.error = "open or drop that file here too"};
    return {found->second};
  };
  return scene::read(bytes, {.file = file, .load = load});
}

Refusal Document::adopt(scene::Reading reading, std::string text) {
  if (!reading.scene) return reading.errors;
  if (Refusal refusal = cannot_run(*reading.scene); !refusal.empty()) return refusal;
  scene_ = opened_ = *reading.scene;
  warnings_ = std::move(reading.warnings);
  text_ = std::move(text);
  const auto& titles = lesson_titles();
  const auto title = std::find(titles.begin(), titles.end(), scene_.title);
  lesson_ = title == titles.end() ? -1 : static_cast<int>(title - titles.begin());
  ++revision_;
  ++openings_;
  return {};
}

const std::vector<std::string>& lesson_titles() {
  static const auto titles = [] {
    std::vector<std::string> all;
    for (const scene::BuiltIn& lesson : scene::built_in_lessons()) {
      // Reading every lesson in full would hold up the first frame by a tenth of a second.
      constexpr std::string_view key = "\ntitle = \"";
      const std::size_t found = lesson.text.find(key);
      const std::string_view rest =
          found == std::string_view::npos ? lesson.name : lesson.text.substr(found + key.size());
      all.emplace_back(rest.substr(0, rest.find("\"\n")));
    }
    return all;
  }();
  return titles;
}

}  // namespace sheetwave::app
