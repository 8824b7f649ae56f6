#include "map/radiator.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::detail {
namespace {

/// The waves are rolled off about this multiple of the top frequency, over this share of it.
constexpr double kept_edge = 1.25;
constexpr double kept_width = 0.12;
/// The roll-off blurs a front by about this many radians of the top frequency.
constexpr double blur_phase = 12;
/// A wave along y is left out of the depths at which it has fallen by exp(−this).
constexpr double spent_decay = 9;
/// The lateral waves whose amplitudes are held at a time.
constexpr std::size_t batch = 8;
/// The steps past the solver's time up to which a march's currents can be interpolated.
constexpr double look_ahead = probe_lead - stencil_margin - 2;

RollOff kept_band(double top) { return {kept_edge * top, kept_width * top}; }

}  // namespace

Radiator::Radiator(Arena& arena, const Stage& stage, const CurrentRow& row, const Voices& voices,
                   const std::array<Side, 2>& sides)
    : stage_(&stage),
      row_(row),
      voices_(voices),
      start_(-row.standoff),
      depths_(arena, stage, sides, row.standoff),
      shifts_(plan_shifts()),
      box_{.width = shifts_.duration + depths_.deepest(), .kept = kept_band(row.top)},
      lateral_(arena, stage, row, shifts_.duration),
      oscillators_(arena, lateral_, box_),
      swings_(arena.objects(voices.count * (shifts_.ticks > 0 ? 2 : 1),
                            [&](std::size_t) { return oscillators_.make_swing(arena); })),
      row_work_(arena.array<float>(row.size())),
      drive_(arena, 3, lateral_.count() * lateral_.parts()),
      amplitudes_(arena, batch, oscillators_.shares().stride()),
      by_wave_(arena, lateral_.count() * lateral_.parts(), depths_.size()),
      by_row_(arena, stage.rows, depths_.size()) {
  for (const bool odd : {false, true}) {
    const auto uses = [&](const Voice& voice) { return voice.odd == odd; };
    if (std::none_of(voices.list.data(), voices.list.data() + voices.count, uses)) continue;
    kernels_[odd ? 1 : 0] =
        arena.create<DepthKernel>(odd, depths_, lateral_, box_, oscillators_, stage.typical);
  }
}

auto Radiator::plan_shifts() const -> Shifts {
  const Context& context = *stage_->context;
  const double along = stage_->furthest_along(row_.seen);
  const Recall recall = stage_->recall(std::hypot(depths_.deepest(), along));
  const double run = context.time(context.problem.run.end) - start_;
  const double blur = blur_phase / row_.top;
  // Two sets cost more to march, so one is stretched a little further.
  if (run < 2.5 * recall.span()) return {.duration = run + blur};
  const double tick = Box{.kept = kept_band(row_.top)}.tick();
  return {.duration = 2 * recall.span(),
          .ticks = static_cast<std::int64_t>(count_of(recall.span() / tick)),
          .fade = recall.fade / tick};
}

const Swing& Radiator::swing(std::size_t voice, std::int64_t turn) const {
  return swings_[static_cast<std::size_t>(turn % 2) * voices_.count + voice];
}

void Radiator::reset() {
  for (const Swing& swing : swings_) {
    swing.height.clear();
    swing.rise.clear();
  }
  ticks_ = 0;
}

void Radiator::take_tick() {
  const std::int64_t turn = shifts_.ticks > 0 ? ticks_ / shifts_.ticks : 0;
  const std::int64_t age = ticks_ - turn * shifts_.ticks;
  const std::span<float> drive = drive_[0].first(oscillators_.waves());
  for (std::size_t voice = 0; voice < voices_.count; ++voice) {
    read_drive(voice, start_ + box_.tick() * static_cast<double>(ticks_), row_work_);
    lateral_.analyse(row_work_, drive);
    oscillators_.kick(swing(voice, std::max<std::int64_t>(turn - 1, 0)), drive, 1);
    if (turn == 0) continue;
    const Swing& younger = swing(voice, turn);
    if (age == 0) {
      younger.height.clear();
      younger.rise.clear();
    }
    oscillators_.kick(younger, drive,
                      static_cast<float>(ramp(static_cast<double>(age) / shifts_.fade)));
  }
  ++ticks_;
}

void Radiator::catch_up(double time) {
  while (start_ + box_.tick() * static_cast<double>(ticks_) <= time) take_tick();
}

void Radiator::advance(std::int64_t step, const Part* /*parts*/) {
  catch_up(static_cast<double>(step - stage_->context->timeline.lead));
}

/// Where steps are very short, a longer one keeps rounding out of the curvature.
double Radiator::difference_step() const {
  return std::max(std::min(box_.tick() / 2, look_ahead), box_.tick() / 8);
}

void Radiator::differentiate_drive(std::size_t voice, double time) const {
  const double step = difference_step();
  const double lag = std::max(step - look_ahead, 0.0);
  const std::size_t waves = lateral_.count() * lateral_.parts();
  for (std::size_t index = 0; index < 3; ++index) {
    read_drive(voice, time - lag + step * (static_cast<double>(index) - 1), row_work_);
    lateral_.analyse(row_work_, drive_[index].first(waves));
  }
  for (std::size_t wave = 0; wave < waves; ++wave) {
    const auto at = [&](std::size_t index) { return static_cast<double>(drive_[index][wave]); };
    const double middle = at(1);
    const double slope = (at(2) - at(0)) / (2 * step);
    const double curvature = (at(2) - 2 * middle + at(0)) / (step * step);
    drive_[0][wave] = flushed(static_cast<float>(middle + lag * (slope + lag * curvature / 2)));
    drive_[1][wave] = flushed(static_cast<float>(slope + lag * curvature));
    drive_[2][wave] = flushed(static_cast<float>(curvature));
  }
}

void Radiator::sum_across(std::size_t voice, double time) const {
  const DepthKernel& kernel = *kernels_[voices_.list[voice].odd ? 1 : 0];
  for (std::size_t wave = 0; wave < lateral_.count() * lateral_.parts(); ++wave) {
    kernel.set_near_field(wave / lateral_.parts(), drive_[0][wave], drive_[2][wave],
                          by_wave_[wave]);
  }
  const std::int64_t newest = ticks_ - 1;
  const std::int64_t turn = shifts_.ticks > 0 ? newest / shifts_.ticks : 0;
  const Swing& older = swing(voice, std::max<std::int64_t>(turn - 1, 0));
  const double fraction = (time - start_) / box_.tick() - static_cast<double>(newest);
  for (std::size_t first = 0; first < oscillators_.waves(); first += batch) {
    const std::size_t count = std::min(batch, oscillators_.waves() - first);
    const std::size_t length = oscillators_.length(first / lateral_.parts());
    for (std::size_t wave = first; wave < first + count; ++wave) {
      oscillators_.read(older, wave, {fraction, drive_[0][wave], drive_[1][wave]},
                        amplitudes_[wave - first].first(length));
    }
    add_matrix_product(by_wave_.from(first, 0), amplitudes_, kernel.waves(),
                       {count, length, by_wave_.stride()});
  }
}

void Radiator::sum_along() const {
  by_row_.clear();
  for (std::size_t first = 0; first < depths_.size(); first += panel_width) {
    const std::size_t count = std::min(panel_width, depths_.size() - first);
    const std::span<const double> panel = depths_.values().subspan(first, count);
    const double depth = *std::min_element(panel.begin(), panel.end());
    const std::size_t modes =
        lateral_.count_below(std::hypot(box_.kept.end(), spent_decay / depth));
    add_matrix_product(by_row_.from(0, first), lateral_.synthesis(), by_wave_.from(0, first),
                       {stage_->rows, modes * lateral_.parts(), panel_width});
  }
}

void Radiator::radiate(const Frame& frame, float factor) {
  if (factor == 0 || frame.time < start_) return;
  catch_up(frame.time);
  for (std::size_t index = 0; index < voices_.count; ++index) {
    differentiate_drive(index, frame.time);
    sum_across(index, frame.time);
    sum_along();
    const Voice& voice = voices_.list[index];
    const std::span<float> cells = frame.cells(voice.polarization);
    for (const Side side : depths_.sides()) {
      const float weight = factor * voice.factors[side.sign < 0 ? 0 : 1];
      for (std::size_t row = 0; row < stage_->rows; ++row) {
        for (std::size_t column = side.begin; column < side.end; ++column) {
          cells[row * stage_->columns + column] += weight * by_row_[row][depths_.index_of(column)];
        }
      }
    }
  }
}

}  // namespace sheetwave::detail
