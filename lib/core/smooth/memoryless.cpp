#include "smooth/memoryless.hpp"

#include <algorithm>
#include <cmath>

#include "model/extent.hpp"

namespace sheetwave::detail {
namespace {

/// The gains are the responses at any s, so at s = 1, for which one region's room on each side of
/// the plane will do.
class Junction {
 public:
  explicit Junction(const Layout& layout) : surroundings_(arena_, *layout.context) {
    surroundings_.tune(1, ComplexBatch::of(-layout.slowness * layout.slowness),
                       layout.polarizations);
    plane_ = surroundings_.plane_at(surroundings_.stack().planes().low);
  }

  /// The z and y components on a face of the plane, of the current in a channel.
  [[nodiscard]] Point of_current(std::size_t channel, int side) const {
    const ComplexBatch unit = ComplexBatch::of(1);
    return field_of(emitter_of(plane_, channel, unit), side);
  }
  /// The same of a wave that arrives: its reflection in front, and the whole behind.
  [[nodiscard]] Point of_wave(Polarization polarization, int side) const {
    const ComplexBatch along_z = -1.0 * surroundings_.ratio(0, polarization);
    const ComplexBatch along_y = ComplexBatch::of(-channels_of(polarization).sign);
    return field_of({{plane_.x, 0}, polarization, &along_z, &along_y}, side);
  }
  [[nodiscard]] Point incident(Polarization polarization) const {
    return {1, channels_of(polarization).sign * surroundings_.ratio(0, polarization).real[0]};
  }
  [[nodiscard]] double across(std::size_t region, Polarization polarization) const {
    return surroundings_.across(region, polarization).real();
  }

 private:
  [[nodiscard]] Point field_of(const Emitter& emitter, int side) const {
    Tangential sum;
    surroundings_.add_field(emitter, side < 0 ? emitter.plane : plane_, side, sum);
    return {sum.z.real[0], sum.y.real[0]};
  }

  alignas(
      block_alignment) std::array<std::byte, 32 * sizeof(ComplexBatch) + 2 * block_alignment> room_;
  Arena arena_{room_.data()};
  Surroundings surroundings_;
  Plane plane_;
};

/// The time from the plane, or from x = 0, across a distance in a region.
double crossing(const Layout& layout, const Layer& region, double metres) {
  return std::sqrt(region.permittivity - layout.slowness * layout.slowness) *
         layout.context->length(metres);
}

double delay_to(const Layout& layout, const Stack& stack, Point probe) {
  return crossing(layout, stack[stack.region_of(probe.x)], std::abs(probe.x - stack.planes().low)) +
         layout.slowness * layout.context->length(probe.y);
}

/// Calls `visit(delay, signal, polarization, region, gains)`, where `gains(junction)` gives the z
/// and y components.
template <class Visitor>
void for_each_ray(const Layout& layout, const Stack& stack, const Probe& probe, Visitor visit) {
  const Problem& problem = layout.context->problem;
  const double delay = delay_to(layout, stack, probe.position);
  const std::size_t region = stack.region_of(probe.position.x);
  const int side = probe.position.x < stack.planes().low ? -1 : 1;
  for (std::size_t current = 0; current < layout.currents && probe.field != Field::incident;
       ++current) {
    const std::size_t channel = layout.port(current).channel;
    visit(delay, current, polarization_of(channel), region,
          [&](const Junction& at) { return at.of_current(channel, side); });
  }
  for (std::size_t index = 0; index < problem.sources.size(); ++index) {
    const Source& source = problem.sources[index];
    if (!layout.takes(source)) continue;
    const Polarization polarization = source.polarization;
    const std::size_t signal = layout.currents + index;
    // In one medium, all that passes the plane by itself is the incident wave.
    const bool homogeneous = stack.size() == 1;
    if (probe.field != Field::incident && !homogeneous) {
      visit(delay + crossing(layout, stack[0], stack.planes().low), signal, polarization, region,
            [&](const Junction& at) { return at.of_wave(polarization, side); });
    }
    const double whole = probe.field == Field::scattered ? 0 : 1;
    const double share = homogeneous ? whole : incident_share(problem, stack, source, probe);
    if (share == 0) continue;
    visit(arrival(stack, source, probe.position) / layout.context->plan.time_step, signal,
          polarization, std::size_t{0},
          [&](const Junction& at) { return Point{share, share * at.incident(polarization).y}; });
  }
}

}  // namespace

double instant_gain(const Layout& layout, const Path& path) noexcept {
  const Point field = Junction(layout).of_current(path.current.channel, path.side);
  return path.sign * (axis_of(path.component) == 1 ? field.y : field.x);
}

template <class Real>
SourceTable<Real> instant_table(Arena& arena, const Layout& layout, const Source& source) noexcept {
  const Stack stack(layout.context->problem);
  const std::span<Real> gains = arena.array<Real>(layout.drives());
  for (std::size_t index = 0; index < gains.size(); ++index) {
    const bool incident = index >= layout.fields;
    const Port port = layout.port(incident ? index - 2 * layout.lit_channels() : index);
    if (!port.driven || polarization_of(port.channel) != source.polarization) continue;
    const Junction junction(layout);
    const Point field = incident ? junction.incident(source.polarization)
                                 : junction.of_wave(source.polarization, 1);
    gains[index] = static_cast<Real>(is_along_z(port.channel) ? field.x : field.y);
  }
  return {.source = static_cast<std::size_t>(&source - layout.context->problem.sources.data()),
          .delay = crossing(layout, stack[0], stack.planes().low),
          .gains = gains};
}

template <class Real>
std::span<const Ray<Real>> rays_of(Arena& arena, const Layout& layout) noexcept {
  const std::span<const Probe> probes = layout.context->problem.probes;
  const Stack stack(layout.context->problem);
  return arena.collect<Ray<Real>>([&](auto add) {
    for (std::size_t index = 0; index < probes.size(); ++index) {
      for_each_ray(layout, stack, probes[index],
                   [&](double delay, std::size_t signal, Polarization polarization,
                       std::size_t region, auto gains) {
                     if ((probes[index].components & components_of(polarization)) == 0) return;
                     add([&] {
                       Ray<Real> ray{delay, static_cast<std::uint16_t>(index),
                                     static_cast<std::uint16_t>(signal), polarization};
                       if (arena.is_counting()) return ray;
                       const Junction junction(layout);
                       const auto [z, y] = gains(junction);
                       ray.gains = {static_cast<Real>(-layout.slowness *
                                                      junction.across(region, polarization) * z),
                                    static_cast<Real>(y), static_cast<Real>(z)};
                       return ray;
                     });
                   });
    }
  });
}

double latest_ray(const Layout& layout) noexcept {
  const Stack stack(layout.context->problem);
  double latest = 0;
  for (const Probe& probe : layout.context->problem.probes)
    latest = std::max(latest, delay_to(layout, stack, probe.position));
  return latest;
}

template SourceTable<float> instant_table(Arena&, const Layout&, const Source&) noexcept;
template SourceTable<double> instant_table(Arena&, const Layout&, const Source&) noexcept;
template std::span<const Ray<float>> rays_of(Arena&, const Layout&) noexcept;
template std::span<const Ray<double>> rays_of(Arena&, const Layout&) noexcept;

}  // namespace sheetwave::detail
