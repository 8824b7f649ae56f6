#include "filament/line.hpp"

#include <algorithm>
#include <cmath>

#include "filament/incidence.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail::filament {
namespace {

/// Steps behind its front by which a line's kernel is smooth enough for the tail.
constexpr double settling_steps = 12;
/// A run that ends before its pulse does is rehearsed for at most this much longer.
constexpr double most_extra_steps = 4096;
constexpr std::int64_t rehearsed_per_slice = 32;

std::size_t nearest_point(const Layout& layout, double y) {
  return std::min(count_of((y - layout.y(0)) / layout.spacing - 0.5), layout.points - 1);
}

/// The steps until the pulse has passed a point `radius` away, or has risen to its full height.
std::int64_t steps_to_peak(const Context& context, const Source& source, double radius) {
  const Pulse& pulse = source.pulse;
  const double end =
      pulse.shape == Shape::sampled
          ? pulse.first_sample + static_cast<double>(pulse.samples.size()) * pulse.sample_interval
          : -onset(pulse, context.problem.run, 1e-2);
  const double most = static_cast<double>(context.timeline.steps) + most_extra_steps;
  return static_cast<std::int64_t>(
      count_of(std::min(context.time(source.delay + end) + radius, most)));
}

}  // namespace

template <class Real>
Line<Real>::Line(Arena& arena, const Context& context, const Layout& layout, const Source& source)
    : IncidentField(source),
      context_(&context),
      layout_(&layout),
      place_(context.place(source.position)),
      slots_(source.position.y == context.plan.centre ? (layout.points + 1) / 2 : layout.points),
      nearest_(nearest_point(layout, place_.y)),
      rehearsal_(steps_to_peak(context, source, radius(nearest_))),
      horizon_(horizon_for(
          std::max(context.timeline.steps, rehearsal_),
          std::max(radius(0), radius(layout.points - 1)) - radius(nearest_) + stencil_margin,
          settling_steps)),
      table_(arena, round_up(2 * slots_, chunk_lanes<Real>), horizon_),
      current_(arena, 1, horizon_),
      convolution_(arena, table_),
      cosines_(arena.array<Real>(slots_)) {}

template <class Real>
double Line<Real>::radius(std::size_t point) const {
  return std::hypot(place_.x, layout_->y(point) - place_.y);
}

template <class Real>
bool Line<Real>::prepare() {
  if (tabulated_ < slots_) {
    const double distance = std::max(radius(tabulated_), radius(nearest_));
    tabulate_line(table_, horizon_, radius(nearest_), distance, 2 * tabulated_);
    cosines_[tabulated_++] = static_cast<Real>(-place_.x / distance);
    return true;
  }
  for (const std::int64_t end = std::min(rehearsed_ + rehearsed_per_slice, rehearsal_);
       rehearsed_ < end; ++rehearsed_) {
    take_step(rehearsed_);
    const Wave wave = at(nearest_);
    raise_peak(wave.z);
    raise_peak(wave.across);
  }
  return rehearsed_ < rehearsal_;
}

template <class Real>
void Line<Real>::reset() {
  current_.reset();
  convolution_.reset();
}

template <class Real>
void Line<Real>::take_step(std::int64_t step) {
  const double time = static_cast<double>(step) - radius(nearest_) + stencil_margin;
  const auto current = static_cast<Real>(context_->waveform(source(), time));
  current_.push({&current, 1});
  fields_ = convolution_.evaluate(current_);
}

template <class Real>
void Line<Real>::advance(std::int64_t step, StepReport& /*report*/) {
  take_step(step);
}

template <class Real>
Wave Line<Real>::at(std::size_t point) const {
  const std::size_t index = slot(point);
  return {static_cast<double>(fields_[2 * index]),
          static_cast<double>(-cosines_[index] * fields_[2 * index + 1])};
}

template class Line<float>;
template class Line<double>;

}  // namespace sheetwave::detail::filament
