#include "model/document.hpp"

#include <algorithm>
#include <utility>

#include "model/lessons.hpp"
#include "model/parameters.hpp"
#include "model/parcel.hpp"
#include "model/pulse_band.hpp"
#include "model/recipe.hpp"
#include "model/sandbox.hpp"
#include "sheetwave/scene/built_in.hpp"

namespace sheetwave::app {
namespace {

/// Pulse files are kept up to this total, which the page's fixed memory can spare.
constexpr std::size_t kept_file_bytes = scene::max_file_bytes;

/// What the earlier versions of the open scene may take, and those of each other one.
constexpr std::size_t history_bytes = std::size_t{2} << 20U;
constexpr std::size_t idle_history_bytes = history_bytes / 16;

/// All that bears on the fields and the probes.
std::string physics_of(scene::Scene scene) {
  scene.view = {};
  scene.lesson = {};
  return scene::write(scene);
}

bool is_sampled(const scene::Scene& scene) {
  return std::any_of(scene.sources.begin(), scene.sources.end(),
                     [](const scene::Source& source) { return !source.samples.empty(); });
}

}  // namespace

Refusal Document::open_lesson(int index) {
  const auto lessons = scene::built_in_lessons();
  const auto count = static_cast<int>(lessons.size());
  index = (index % count + count) % count;
  if (!histories_.contains(index)) {
    const auto& [name, text] = lessons[index];
    return take(read_if_short({.bytes = std::string(text), .file = std::string(name)}, {}).value());
  }
  lesson_ = index;
  ++openings_;
  show_version();
  return {};
}

Refusal Document::open_own_scene() {
  if (!histories_.contains(-1)) return open_empty_scene();
  lesson_ = -1;
  ++openings_;
  show_version();
  return {};
}

Refusal Document::open_empty_scene() {
  adopt({.scene = empty_scene()}, "");
  return {};
}

Refusal Document::take(ReadInput read) {
  auto& [input, reading] = read;
  const bool text = input.kind == Input::Kind::scene;
  const bool lacks_file = !reading.errors.empty() && reading.errors.front().io;
  if (text) waiting_ = lacks_file ? input : Input{};
  if (!reading.scene) return reading.errors;
  if (input.kind == Input::Kind::pulse) return use_pulse(std::move(reading));
  // A saved scene must stand alone, so one with a pulse file is written anew, samples and all.
  const bool as_written = text && !is_sampled(*reading.scene);
  adopt(std::move(reading), as_written ? scene::to_utf8(input.bytes) : "");
  return {};
}

void Document::add_file(const std::string& name, std::string bytes) {
  std::size_t total = bytes.size();
  for (const auto& file : files_) total += file.second.size();
  if (total > kept_file_bytes) files_.clear();
  files_[base_name(name)] = std::move(bytes);
}

Input Document::input_for(const std::string& pulse_file) const {
  return waiting_.bytes.empty() ? Input{.kind = Input::Kind::pulse, .file = pulse_file} : waiting_;
}

Refusal Document::use_pulse(scene::Reading reading) {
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
  Refusal refusal = edit(std::move(edited));
  if (!refusal.empty()) return refusal;
  notes_ = std::move(reading.notes);
  // Those with a key are about the scene that the file was read in.
  std::erase_if(reading.warnings, [](const scene::Diagnostic& one) { return !one.key.empty(); });
  warnings_.insert(warnings_.end(), reading.warnings.begin(), reading.warnings.end());
  return {};
}

Refusal Document::add_fitted_sheet(std::string_view terms, reference::Interval band) {
  // A Gaussian of this many cycles has nearly all of its energy inside the band.
  const double middle = as_shown((band.low + band.high) / 2, scene::Dimension::frequency);
  const double cycles = std::clamp(middle / (band.high - band.low), 0.9, 50.0);
  std::string text = scene::write(empty_scene(middle, cycles));
  constexpr std::string_view no_sheet = "sheet = []";
  text.erase(text.find(no_sheet), no_sheet.size());
  scene::Reading reading = scene::read(text.append(terms), {.file = "fit"});
  if (!reading.scene) return reading.errors;

  const double frequency = main_frequency_of(scene_.job().problem);
  if (lesson_ >= 0 || frequency < band.low || frequency > band.high ||
      !can_add(scene_, Part::sheet)) {
    if (const auto refusal = cannot_run(*reading.scene)) return {*refusal};
    adopt(std::move(reading), "");
    return {};
  }
  scene::Scene edited = scene_;
  add_part(edited, Part::sheet);
  edited.sheets.back().terms = std::move(reading.scene->sheets.front().terms);
  return edit(std::move(edited));
}

Refusal Document::edit(scene::Scene edited, int gesture) {
  // The lines were those of a text that no longer says the same.
  edited.origin = {};
  // A region left to the page would follow whatever is dragged.
  if (!edited.view.has_region()) edited.view.region = region_of(scene_);
  if (Refusal errors = scene::errors(edited); !errors.empty()) return errors;
  if (const auto refusal = cannot_run(edited)) return {*refusal};
  Version next{std::make_shared<const scene::Scene>(std::move(edited)), version().original};
  if (gesture != 0 && gesture == gesture_) {
    histories_[lesson_].replace(std::move(next));
    show_version();
    --steps_;
  } else {
    record(std::move(next));
  }
  gesture_ = gesture;
  return {};
}

bool Document::can_move_in_history(int steps) const {
  return histories_.at(lesson_).can_move(steps);
}

void Document::move_in_history(int steps) {
  if (!can_move_in_history(steps)) return;
  const auto original = version().original;
  histories_[lesson_].move(steps);
  if (version().original != original) ++openings_;
  show_version();
}

void Document::reset() {
  const auto original = version().original;
  record({original, original,
          lesson_ < 0 ? "" : std::string(scene::built_in_lessons()[lesson_].text)});
}

void Document::record(Version version) {
  histories_[lesson_].push(std::move(version));
  for (auto& [lesson, history] : histories_) {
    history.trim(lesson == lesson_ ? history_bytes : idle_history_bytes);
  }
  show_version();
}

void Document::show_version() {
  scene_ = *version().scene;
  warnings_ = scene::warnings(scene_);
  notes_.clear();
  edited_ =
      version().scene != version().original &&
      (is_long(scene_) || is_long(as_opened()) || physics_of(scene_) != physics_of(as_opened()));
  gesture_ = 0;
  ++revision_;
  ++steps_;
}

void Document::adopt(scene::Reading reading, std::string text) {
  const auto& titles = lesson_titles();
  const auto title = std::find(titles.begin(), titles.end(), reading.scene->title);
  lesson_ = title == titles.end() ? -1 : static_cast<int>(title - titles.begin());

  const auto opened = std::make_shared<const scene::Scene>(std::move(*reading.scene));
  Version next{opened, opened, std::move(text)};
  History& history = histories_[lesson_];
  if (lesson_ >= 0 && !history.empty()) {
    next.original = version().original;
  } else if (lesson_ >= 0 && next.text != scene::built_in_lessons()[lesson_].text) {
    next.original = std::make_shared<const scene::Scene>(
        *scene::read(scene::built_in_lessons()[lesson_].text).scene);
  }
  if (!history.empty() && !next.text.empty() && next.text == version().text) {
    history.replace(std::move(next));
    show_version();
  } else {
    record(std::move(next));
  }
  warnings_ = std::move(reading.warnings);
  notes_ = std::move(reading.notes);
  ++openings_;
}

}  // namespace sheetwave::app
