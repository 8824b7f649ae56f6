#include "model/live_run.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sheetwave::app {
namespace {

/// How many pictures the survey takes to judge the colour scale.
constexpr int gauged_pictures = 12;

/// The size that all but the strongest half percent of the cells stay under.
double robust_peak(std::vector<float> cells) {
  for (float& cell : cells) cell = std::isfinite(cell) ? std::abs(cell) : 0;
  const auto rank = cells.end() - 1 - std::ssize(cells) / 200;
  std::nth_element(cells.begin(), rank, cells.end());
  return *rank;
}

}  // namespace

LiveRun::LiveRun(Recipe recipe, std::span<std::byte> block)
    : Survey(std::move(recipe)),
      block_(block),
      marched_(recipe_.marched()),
      marched_to_(before_start()) {
  record_.plan = recipe_.plan;
  record_.waveforms.probes.resize(problem().probes.size());
  record_.status =
      solver_.start_gradually(marched_, recipe_.plan, block_.first(recipe_.plan.bytes));
  if (!record_.status) stage_ = Stage::ready;
  if (recipe_.demand.far_field) far_field_.emplace(problem(), recipe_.far_frequency);
  for (auto& map : snapshot_.maps) map.resize(recipe_.grid.columns * recipe_.grid.rows);
}

bool LiveRun::survey(const Deadline& deadline) {
  for (Slices slices(deadline); stage_ != Stage::ready && slices.fit();) {
    if (stage_ == Stage::preparing) {
      // The map restarts the march, so it comes as soon as the tables are there.
      if (!solver_.prepare() || solver_.health().steps > 0) attach_map();
    } else if (stage_ == Stage::radiating) {
      if (!far_field_ || !far_field_->extend(pattern_)) finish_survey();
    } else if (!advance()) {
      stage_ = Stage::radiating;
    } else if (marched_to_ >= 0) {
      record_sample();
    }
  }
  return stage_ == Stage::ready;
}

bool LiveRun::advance() {
  // The ticks before the first sample can be many, and step() would take them all at once.
  if (marched_to_ == before_start() && solver_.prepare()) return true;
  if (!solver_.step()) return false;
  ++marched_to_;
  return true;
}

void LiveRun::attach_map() {
  const std::size_t offset = (recipe_.plan.bytes / block_alignment + 1) * block_alignment;
  record_.status = map_.attach(solver_, recipe_.grid, block_.subspan(offset));
  stage_ = record_.status ? Stage::surveying : Stage::ready;
}

void LiveRun::record_sample() {
  record_.waveforms.times.push_back(solver_.time());
  for (std::size_t probe = 0; probe < problem().probes.size(); ++probe) {
    record_.waveforms.probes[probe].push_back(solver_.probe(probe));
  }
  record_.health = solver_.health();
  record_.boundary_errors.push_back(record_.health.boundary_error);
  if (problem().energy) record_.energy.push_back(solver_.energy());
  if (far_field_) far_field_->add(solver_);

  const std::int64_t stride = sample_count(problem().run) / gauged_pictures;
  const bool trusted = record_.health.peak_boundary_error < stable_boundary_error;
  if (marched_to_ % stride == stride / 2 && (trusted || strengths_[0] + strengths_[1] == 0)) {
    gauge_field();
  }
}

void LiveRun::gauge_field() {
  draw();
  strengths_[0] = std::max(strengths_[0], robust_peak(snapshot_.maps[0]));
  strengths_[1] = std::max(strengths_[1], vacuum_impedance * robust_peak(snapshot_.maps[1]));
}

void LiveRun::finish_survey() {
  record_.status = solver_.status();
  far_field_.reset();
  // The solver is past its last good sample, so the first seek must restart it.
  marched_to_ = samples();
  snapshot_.sample = -1;
  stage_ = Stage::ready;
}

bool LiveRun::seek(int sample, const Deadline& deadline) {
  if (sample == snapshot_.sample) return true;
  if (sample < marched_to_ && solver_.restart()) marched_to_ = before_start();
  for (Slices slices(deadline); marched_to_ < sample && advance();) {
    if (marched_to_ < sample && !slices.fit()) return false;
  }
  draw();
  snapshot_.sample = sample;
  return true;
}

void LiveRun::draw() {
  if (map_.draw(recipe_.demand.field, snapshot_.maps[0], snapshot_.maps[1])) {
    snapshot_.time = solver_.time();
  }
}

bool LiveRun::solve_exactly(const Deadline& deadline) {
  if (exact_ || needs(SideJob::exact_pattern, problem())) return true;
  if (!solving_) solving_.emplace(problem());
  while (solving_->advance()) {
    if (deadline.passed()) return false;
  }
  exact_ = solving_->solution().waveforms;
  solving_.reset();
  return true;
}

void LiveRun::take(SideJob job, std::span<const double> numbers) {
  if (job == SideJob::exact_pattern) exact_ = unpack_waveforms(numbers, record_.waveforms);
  if (job == SideJob::grating_response) response_ = unpack_shares(numbers);
  if (job == SideJob::finer_march) {
    error_ = unpack_error(numbers, problem().probes, record_.waveforms)
                 .value_or(recipe_.plan.expected_error);
  }
}

void LiveRun::find_waves(int slack) {
  if (marched_to_ != snapshot_.sample) return;
  if (sighted_sample_ && std::abs(*sighted_sample_ - snapshot_.sample) <= slack) return;
  sighted_sample_ = snapshot_.sample;
  sightings_.clear();
  const bool tm = problem().sources.front().polarization == Polarization::tm;
  const int map = tm ? 0 : 1;
  // What a march that has gone wrong shows is no wave.
  if (strengths_[map] == 0 || solver_.health().peak_boundary_error > stable_boundary_error) return;
  std::array<std::vector<float>, 2> incident;
  if (recipe_.demand.field == Field::total) {
    incident = snapshot_.maps;
    if (!map_.draw(Field::incident, incident[0], incident[1])) return;
  }
  sightings_ = sight_waves(recipe_, snapshot_.maps[map], incident[map],
                           strengths_[map] / (tm ? 1 : vacuum_impedance));
}

double LiveRun::progress() const {
  return (marched_to_ - before_start()) / static_cast<double>(sample_count(marched_.run));
}

int LiveRun::sample_at(double time) const {
  const double place = std::round((time - problem().run.start) / problem().run.sample_interval);
  return static_cast<int>(std::clamp(place, 0.0, samples() - 1.0));
}

}  // namespace sheetwave::app
