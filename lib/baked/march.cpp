// The clock and the pulses of a baked march, and its C interface.
#include <algorithm>
#include <cmath>
#include <new>

#include "base/series.hpp"
#include "reader.hpp"
#include "sheetwave/baked.h"

namespace sheetwave::detail {
namespace {

double sample_at(const BakedPulse& pulse, double position) {
  const double last = pulse.count - stencil_size;
  if (pulse.period > 0 && position > last)
    position += pulse.period * std::floor((last - position) / pulse.period);
  if (!(position > -stencil_size && position < last + 2 * stencil_size)) return 0;
  const auto sample = [&](std::int64_t index) {
    return index >= 0 && index < pulse.count ? pulse.samples[index] : 0.0F;
  };
  // Filters read the samples as they are, which saves a stencil in double.
  const double whole = nearest(position);
  return std::abs(position - whole) < 1e-9 ? sample(static_cast<std::int32_t>(whole))
                                           : value_stencil(position).apply(sample);
}

}  // namespace

class BakedMarch final : public Pulses {
 public:
  /// `arena` already holds this object.
  BakedMarch(const sheetwave_baked_scene& scene, Arena arena) {
    Reader reader(scene.numbers, scene.tables, arena, this);
    transfer(reader, run_);
    fields_ = arena.array<FieldVector>(run_.probes);
    if (run_.streamed) stream_ = {arena, 1, run_.stream_reach};
    for (const sheetwave_baked_loader* load = scene.stages; *load != nullptr; ++load)
      (*load)(&reader);
    stages_ = reader.stages();
    for (MarchStage* stage = stages_; stage != nullptr; stage = stage->next) stage->reset();
    sample_ = -1 - run_.latency;
    bytes_ = arena.used();
  }

  [[nodiscard]] double pulse(std::size_t source, double time) const noexcept override {
    const BakedPulse& pulse = run_.pulses[source];
    const double position = pulse.offset + pulse.rate * time;
    if (pulse.gain == 0) return sample_at(pulse, position);
    return pulse.gain * stream_.read(value_stencil(position), 0);
  }

  bool step() { return !run_.streamed && take_sample(); }
  bool feed(double value) {
    if (!run_.streamed || !(std::abs(value) <= largest_streamed_value)) return false;
    stream_.push()[0] = static_cast<float>(value);
    return take_sample();
  }

  [[nodiscard]] double column(std::size_t index) const {
    if (index >= run_.columns.size()) return 0;
    const BakedColumn& column = run_.columns[index];
    const bool known = sample_ >= 0 && sample_ < column.known_count;
    return column.factor * (fields_[column.probe][index_of(column.component)] +
                            (known ? column.known[sample_] : 0.0F));
  }
  [[nodiscard]] double seconds() const { return run_.clock.seconds_of(sample_); }
  [[nodiscard]] std::int64_t ticks() const { return ticks_; }
  [[nodiscard]] bool failed() const { return failed_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  bool take_sample() {
    if (sample_ + 1 >= run_.samples) return false;
    for (const std::int64_t end = run_.clock.ticks_for(sample_ + 1); ticks_ < end && !failed_;
         ++ticks_) {
      StepReport report;
      for (MarchStage* stage = stages_; stage != nullptr; stage = stage->next)
        stage->advance(ticks_, report);
      failed_ = !(report.growth <= largest_growth && report.boundary_error <= 1);
    }
    if (failed_) return false;
    std::fill(fields_.begin(), fields_.end(), FieldVector{});
    const double time = run_.clock.time_of(++sample_);
    for (const MarchStage* stage = stages_; stage != nullptr; stage = stage->next)
      stage->add_fields(time, fields_);
    return true;
  }

  BakedRun run_;
  std::span<FieldVector> fields_;
  DelayLine<float> stream_;
  MarchStage* stages_ = nullptr;
  std::int64_t sample_ = 0;
  std::int64_t ticks_ = 0;
  std::size_t bytes_ = 0;
  bool failed_ = false;
};

}  // namespace sheetwave::detail

struct sheetwave_baked_march {
  sheetwave::detail::BakedMarch state;
};

sheetwave_baked_march* sheetwave_baked_start(const sheetwave_baked_scene* scene, void* memory,
                                             size_t bytes) {
  // NOLINTNEXTLINE(*-reinterpret-cast): there is no other way to see an alignment
  const bool aligned = reinterpret_cast<std::uintptr_t>(memory) % alignof(double) == 0;
  if (scene == nullptr || memory == nullptr || !aligned || bytes < scene->bytes) return nullptr;
  sheetwave::detail::Arena arena(static_cast<std::byte*>(memory));
  std::byte* const place = arena.room(sizeof(sheetwave_baked_march));
  return new (place) sheetwave_baked_march{{*scene, arena}};
}

bool sheetwave_baked_step(sheetwave_baked_march* march) {
  return march != nullptr && march->state.step();
}

bool sheetwave_baked_feed(sheetwave_baked_march* march, double value) {
  return march != nullptr && march->state.feed(value);
}

bool sheetwave_baked_failed(const sheetwave_baked_march* march) {
  return march == nullptr || march->state.failed();
}

double sheetwave_baked_time(const sheetwave_baked_march* march) {
  return march == nullptr ? 0 : march->state.seconds();
}

double sheetwave_baked_column(const sheetwave_baked_march* march, size_t column) {
  return march == nullptr ? 0 : march->state.column(column);
}

int64_t sheetwave_baked_steps(const sheetwave_baked_march* march) {
  return march == nullptr ? 0 : march->state.ticks();
}

size_t sheetwave_baked_bytes_used(const sheetwave_baked_march* march) {
  return march == nullptr ? 0 : march->state.bytes();
}
