// With w the current and r the distance, the field along z is −∫ w'(t − τ) / √(τ² − r²) dτ / 2π,
// and the field around the line has the same integrand times −τ/r.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/behind_front.hpp"
#include "filament/incidence.hpp"
#include "model/extent.hpp"

namespace sheetwave::detail::filament {
namespace {

constexpr double per_turn = std::numbers::inv_pi / 2;
/// Steps behind its front by which a filament's kernel is smooth on the scale of a stencil.
constexpr double settling_steps = 40;

Range radii_of(const Context& context, const Source& source) {
  Range radii = empty_range;
  for (const Probe& probe : context.problem.probes) {
    if (incident_share(context, source, probe) == 0) continue;
    radii.include(context.length(distance(source.position, probe.position)));
  }
  return radii;
}

}  // namespace

template <class Real>
void tabulate_line(const Table<Real>& table, const HistoryLayout& horizon, double nearest,
                   double radius, std::size_t lane) {
  const double first_delay = nearest - stencil_margin;  // of row 0
  const auto depth = static_cast<std::int64_t>(horizon.depth);
  // The sums cancel to a small remainder, so they are kept in double until a row is complete.
  std::array<std::array<double, 2>, stencil_size> open_rows{};
  const auto open_row = [&](std::int64_t row) -> auto& {
    return open_rows[static_cast<std::size_t>(row) % stencil_size];
  };
  for (std::int64_t row = 0; row < depth; ++row) {
    const double start = nearest + static_cast<double>(row);
    if (start + 1 > radius) {
      integrate_behind_front(radius, {start, start + 1}, [&](double delay, double weight) {
        const Stencil slope = slope_stencil(std::clamp(delay - start, 0.0, 1 - 1e-15));
        for (std::size_t tap = 0; tap < stencil_size; ++tap) {
          auto& sums = open_row(row + static_cast<std::int64_t>(tap));
          sums[0] += per_turn * weight * slope.weights[tap];
          sums[1] -= per_turn * weight * slope.weights[tap] * delay / radius;
        }
      });
    }
    for (std::size_t part = 0; part < 2; ++part) {
      table.at(static_cast<std::size_t>(row), lane + part) =
          static_cast<Real>(std::exchange(open_row(row)[part], 0.0));
    }
  }
  for (std::size_t accumulator = 0; accumulator < horizon.tail; ++accumulator) {
    const TailShare share =
        tail_share(horizon, accumulator, radius, first_delay + static_cast<double>(depth));
    const double factor = per_turn * horizon.rate(accumulator);
    const std::size_t row = horizon.depth + accumulator;
    table.at(row, lane) = flushed(static_cast<Real>(factor * share.i0));
    table.at(row, lane + 1) = flushed(static_cast<Real>(-factor * share.i1));
  }
}

template <class Real>
LineIncidence<Real>::LineIncidence(Arena& arena, const Context& context, const Source& source)
    : context_(&context),
      source_(&source),
      radii_(radii_of(context, source)),
      horizon_(HistoryLayout::covering(context.timeline.steps, radii_.length() + stencil_margin,
                                       settling_steps, tail_accuracy<Real>)),
      table_(arena, round_up(2 * context.problem.probes.size(), chunk_lanes<Real>), horizon_),
      current_(arena, 1, horizon_),
      convolution_(arena, table_),
      fields_(arena, table_.lanes(), static_cast<double>(context.timeline.lead)) {}

template <class Real>
bool LineIncidence<Real>::prepare() {
  const std::span<const Probe> probes = context_->problem.probes;
  if (const Probe& probe = probes[tabulated_]; incident_share(*context_, *source_, probe) != 0) {
    tabulate_line(table_, horizon_, radii_.low,
                  context_->length(distance(source_->position, probe.position)), 2 * tabulated_);
  }
  return ++tabulated_ < probes.size();
}

template <class Real>
void LineIncidence<Real>::reset() {
  current_.reset();
  convolution_.reset();
  fields_.reset();
}

template <class Real>
void LineIncidence<Real>::advance(std::int64_t step, StepReport& /*report*/) {
  const double time = static_cast<double>(step) - radii_.low + stencil_margin;
  const auto current = static_cast<Real>(context_->waveform(*source_, time));
  current_.push({&current, 1});
  const std::span<const Real> fields = convolution_.evaluate(current_);
  std::copy(fields.begin(), fields.end(), fields_.push().begin());
}

template <class Real>
void LineIncidence<Real>::add_fields(double time, std::span<FieldVector> probes) const {
  const Stencil stencil = value_stencil(time);
  for (std::size_t index = 0; index < probes.size(); ++index) {
    const Probe& probe = context_->problem.probes[index];
    const double share = incident_share(*context_, *source_, probe);
    if (share == 0) continue;
    const Point offset{probe.position.x - source_->position.x,
                       probe.position.y - source_->position.y};
    const double outward =
        -share * fields_.read(stencil, 2 * index + 1) / distance(source_->position, probe.position);
    add_waves(probes[index], source_->polarization, share * fields_.read(stencil, 2 * index),
              {outward * offset.x, outward * offset.y});
  }
}

template void tabulate_line(const Table<float>&, const HistoryLayout&, double, double, std::size_t);
template void tabulate_line(const Table<double>&, const HistoryLayout&, double, double,
                            std::size_t);
template class LineIncidence<float>;
template class LineIncidence<double>;

}  // namespace sheetwave::detail::filament
