#include "model/studio.hpp"

#include <algorithm>
#include <utility>

namespace sheetwave::app {
namespace {

/// The picture is enlarged smoothly, so this is enough for ten wavelengths across and more.
constexpr int map_cells = 12000;

/// Frames after which a run that is not yet ready gives way to a newer edit.
constexpr int patience = 60;

/// How often in a run that is playing the waves are looked for.
constexpr int sightings_per_run = 50;

/// When the pulse is well in view; or for a still picture, when it has met the sheet and split.
double opening_time(const scene::Scene& scene, const Region& region, bool still) {
  const reference::Interval span = pulse_span(scene.job().problem);
  const Source& source = scene.sources.front();
  const double middle = span.high == unbounded ? span.low : (span.low + span.high) / 2;
  if (!still) return source.kind == SourceKind::line ? middle : span.low;
  const double approach = source.kind == SourceKind::line ? std::abs(source.position.x) : 0;
  return middle + (approach + 0.6 * region.high.x) / speed_of_light;
}

}  // namespace

// Unlike make_unique, `new` leaves the pages untouched, so they cost nothing until they are used.
// NOLINTNEXTLINE(modernize-make-unique)
Studio::Studio() : blocks_(new Blocks) {}

void Studio::follow_document() {
  if (followed_revision_ == document.revision()) return;
  followed_revision_ = document.revision();
  region_ = region_of(scene());
  job_ = scene().job();
  const std::array<bool, 2> lit = lit_maps(scene());
  if (openings_ != document.openings()) {
    begin_scene();
  } else if (lit != lit_ && viewing.maps == lit_) {
    viewing.maps = lit;
  }
  lit_ = lit;
}

void Studio::begin_scene() {
  openings_ = document.openings();
  shown_.reset();
  next_.reset();
  ghost_.reset();
  scale_ = {};
  // A lesson shows only the plots that it lists, and keeps the other settings out of the way.
  const std::vector<scene::Plot>& plots = scene().view.plots;
  const bool lesson = !scene().lesson.text.empty();
  viewing = {.field = scene().view.field,
             .maps = maps_of(scene()),
             .plotting = !lesson || !plots.empty(),
             .second_plot = plots.size() > 1 || (!lesson && plots.empty()),
             .settings = !lesson,
             .aspect = viewing.aspect};
  std::copy_n(plots.begin(), std::min(plots.size(), viewing.plots.size()), viewing.plots.begin());
  if (viewing.plots[1] == viewing.plots[0]) viewing.plots[1] = scene::Plot::probes;
  playhead.set_span(scene().run.start, scene().run.end, scene().run.end);
  playhead.seek(opening_time(scene(), region_, !playhead.playing));
}

scene::Scene Studio::scene_as_viewed() const {
  scene::Scene viewed = scene();
  viewed.view.field = viewing.field;
  viewed.view.plots.clear();
  if (viewing.plotting) viewed.view.plots.push_back(viewing.plots[0]);
  if (viewing.second_plot && viewing.plotting && viewing.plots[1] != viewing.plots[0]) {
    viewed.view.plots.push_back(viewing.plots[1]);
  }
  viewed.view.components.clear();
  if (viewing.maps[0]) viewed.view.components.push_back(Component::ez);
  if (viewing.maps[1]) viewed.view.components.push_back(Component::hz);
  return viewed;
}

Demand Studio::demand() const {
  return {.window = tile(region(), map_cells),
          .field = viewing.field,
          .energy = viewing.shows(scene::Plot::energy),
          .far_field = viewing.shows(scene::Plot::far_field)};
}

bool Studio::outdated() const {
  return started_revision_ != document.revision() || !started_demand_.covers(demand());
}

void Studio::work(double seconds, const Deadline& deadline) {
  follow_document();
  const int generation_before = generation_;
  if (shown_) {
    // If the march cannot keep up, time waits for it.
    const bool arrived = shown_->snapshot().sample == shown_->sample_at(playhead.time());
    if (arrived) playhead.advance(seconds);
    shown_->seek(shown_->sample_at(playhead.time()), deadline);
  }
  // Under a stream of edits a run is finished all the same, or nothing would be seen to change. A
  // slow one is dropped, because what it would show is long out of date.
  if (outdated() && (!next_ || !shown_ || next_frames_ > patience)) start_next_run();
  if (next_) {
    ready_next_run(deadline);
  } else if (shown_ && viewing.exact && !exact_done_) {
    exact_done_ = shown_->solve_exactly(deadline);
  }
  // That draws the map once more, so it waits for a frame with less to do.
  if (shown_ && generation_ == generation_before)
    shown_->find_waves(playhead.playing ? shown_->samples() / sightings_per_run : 0);
}

void Studio::retire_shown_run() {
  if (!shown_) return;
  if (shown_->recipe().demand.field != started_demand_.field) scale_ = {};
  if (shown_step_ != started_step_) ghost_ = static_cast<const Survey&>(*shown_);
  shown_.reset();
}

void Studio::start_next_run() {
  next_.reset();
  next_frames_ = 0;
  started_revision_ = document.revision();
  started_step_ = document.steps();
  started_demand_ = demand();
  Recipe recipe = make_recipe(scene(), started_demand_);
  if (!recipe.plan.status) {
    trouble_ = explain(scene(), recipe).message;
    return;
  }
  trouble_.clear();
  const bool both = recipe.block_bytes > run_block_bytes;
  if (both || (shown_ && shown_->recipe().block_bytes > run_block_bytes)) retire_shown_run();
  const std::span<std::byte> block =
      std::span(blocks_->bytes)
          .subspan(both ? 0 : generation_ % 2 * run_block_bytes, recipe.block_bytes);
  next_ = std::make_unique<LiveRun>(std::move(recipe), block);
}

void Studio::ready_next_run(const Deadline& deadline) {
  ++next_frames_;
  if (!next_->survey(deadline)) return;
  if (next_->samples() == 0) {
    trouble_ = scene::explain(scene(), next_->record().status).message;
    next_.reset();
    return;
  }
  if (!next_->seek(next_->sample_at(playhead.time()), deadline)) return;

  retire_shown_run();
  shown_step_ = started_step_;
  shown_ = std::move(next_);
  ++generation_;
  exact_done_ = false;
  scale_.fit(shown_->strengths());
  const Run& run = shown_->problem().run;
  const study::Record& record = shown_->record();
  playhead.set_span(run.start, run.end, record.status ? run.end : record.waveforms.times.back());
}

std::optional<SideJob> Studio::side_job() const {
  if (!shown_ || next_ || outdated() || !trouble_.empty()) return {};
  const auto due = [&](SideJob job, bool wanted) {
    return wanted && needs(job, shown_->problem());
  };
  if (due(SideJob::grating_response, viewing.shows(scene::Plot::response) && !shown_->response())) {
    return SideJob::grating_response;
  }
  if (shown_->recipe().is_doubtful() && !shown_->error()) return SideJob::finer_march;
  if (due(SideJob::exact_pattern, viewing.exact && !shown_->exact())) return SideJob::exact_pattern;
  return {};
}

void Studio::take(SideJob job, int generation, std::span<const double> numbers) {
  if (generation == generation_ && side_job() == job) shown_->take(job, numbers);
}

bool Studio::settled() const {
  if (next_ || outdated()) return false;
  return !shown_ || (shown_->snapshot().sample == shown_->sample_at(playhead.time()) &&
                     (exact_done_ || !viewing.exact));
}

}  // namespace sheetwave::app
