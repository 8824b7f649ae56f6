#include "filament/probe_operator.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "filament/kernel.hpp"
#include "filament/rows.hpp"

namespace sheetwave::detail::filament {
namespace {

/// The component that each quantity makes, as [polarisation][quantity].
constexpr std::array<std::array<Component, 3>, 2> components{
    {{Component::ez, Component::hy, Component::hx}, {Component::hz, Component::ey, Component::ex}}};

}  // namespace

template <class Real>
ProbeOperator<Real>::ProbeOperator(Arena& arena, const Context& context, const Layout& layout,
                                   std::span<const History<Real>> slopes, std::size_t probe)
    : layout_(&layout),
      slopes_(slopes),
      probe_(probe),
      place_(context.place(context.problem.probes[probe].position)),
      fields_(arena, components.size() * quantity_count,
              std::min(static_cast<double>(context.timeline.lead) + std::abs(place_.x),
                       static_cast<double>(context.timeline.steps))) {
  for (const Quantity quantity : {axial, flow_x, flow_y}) {
    gauges_[quantity] = make_gauge(arena, quantity, context.problem.probes[probe].components);
  }
}

template <class Real>
auto ProbeOperator<Real>::make_gauge(Arena& arena, Quantity quantity, Components wanted) const
    -> Gauge {
  std::array<std::uint8_t, channel_count> seen{};
  std::size_t count = 0;
  for (const std::uint8_t channel : layout_->channels) {
    const auto polarization = static_cast<std::size_t>(polarization_of(channel));
    if ((wanted & bit(components[polarization][quantity])) != 0) seen[count++] = channel;
  }
  if (count == 0) return {};
  const Table<Real> table(arena, round_up(layout_->filaments, chunk_lanes<Real>), layout_->horizon);
  return {table, arena.objects(
                     count, [&](std::size_t index) { return Link{seen[index], {arena, table}}; })};
}

template <class Real>
bool ProbeOperator<Real>::prepare() {
  const HistoryLayout& horizon = layout_->horizon;
  const Point path = layout_->path(tabulated_, place_);
  const double radius = std::hypot(path.x, path.y);
  const SmoothFront front(radius, std::abs(path.x));
  for (std::size_t row = 0; row < horizon.depth + horizon.tail; ++row) {
    const StepField field =
        row < horizon.depth && front.has(row)
            ? front[row]
            : kernel_row(horizon, row, radius, std::abs(path.x) - stencil_margin);
    const double outward = -field.circular / radius;
    const std::array weights{field.axial, outward * path.x, outward * path.y};
    for (std::size_t quantity = 0; quantity < quantity_count; ++quantity) {
      if (gauges_[quantity].links.empty()) continue;
      gauges_[quantity].table.at(row, tabulated_) = flushed(static_cast<Real>(weights[quantity]));
    }
  }
  return ++tabulated_ < layout_->filaments;
}

template <class Real>
void ProbeOperator<Real>::reset() {
  for (const Gauge& gauge : gauges_) {
    for (Link& link : gauge.links) link.convolution.reset();
  }
  fields_.reset();
}

template <class Real>
void ProbeOperator<Real>::advance(std::int64_t /*step*/, StepReport& /*report*/) {
  const std::span<Real> row = fields_.push();
  for (std::size_t quantity = 0; quantity < quantity_count; ++quantity) {
    for (auto& [channel, convolution] : gauges_[quantity].links) {
      const auto lanes = convolution.evaluate(slopes_[layout_->channels.rank(channel)]);
      const auto share = static_cast<Real>(Rows::share(channel, place_.x < 0 ? -1 : 1));
      row[signal(polarization_of(channel), quantity)] +=
          share * std::accumulate(lanes.begin(), lanes.end(), Real{});
    }
  }
}

template <class Real>
void ProbeOperator<Real>::add_fields(double time, std::span<FieldVector> probes) const {
  const Stencil stencil = value_stencil(time - std::abs(place_.x) + stencil_margin);
  for (const Polarization polarization : {Polarization::tm, Polarization::te}) {
    const auto read = [&](Quantity quantity) {
      if (gauges_[quantity].links.empty()) return 0.0;
      return fields_.read(stencil, signal(polarization, quantity));
    };
    add_waves(probes[probe_], polarization, read(axial), {read(flow_x), read(flow_y)});
  }
}

template class ProbeOperator<float>;
template class ProbeOperator<double>;

}  // namespace sheetwave::detail::filament
