#include "smooth/responses.hpp"

#include <algorithm>
#include <cmath>

#include "model/extent.hpp"

namespace sheetwave::detail {
namespace {

constexpr Complex imaginary_unit(0, 1);

}  // namespace

HarmonicResponse::HarmonicResponse(Arena& scratch, const Layout& layout,
                                   const Source* source) noexcept
    : layout_(layout), stack_(scratch, layout), light_(layout, stack_.surroundings(), *source) {}

/// A plane wave needs to light only the sites of the strips. Its sum over them is geometric.
Pair HarmonicResponse::lit_sites(Complex s, const ComplexBatch& wavenumber) const {
  const double spacing = layout_.harmonics.spacing();
  const Range strips = strips_extent(layout_.context->problem);
  const double first =
      spacing * std::floor((layout_.context->length(strips.low) - layout_.origin) / spacing + 0.5);
  const double last =
      spacing *
      std::floor((layout_.context->length(strips.high) - layout_.origin) / spacing + 0.4999);
  const auto sum = [&](double sign) {
    constexpr double off_the_pole = 1e-8;
    const ComplexBatch rate =
        affine(-sign * imaginary_unit, wavenumber, -s * light_.slowness() - off_the_pole / spacing);
    const auto wave_at = [&](double y) {
      return exp_of(affine(y, rate, -s * light_.slowness() * layout_.origin));
    };
    return spacing *
           ((wave_at(first) - wave_at(last + spacing)) * inverse(1.0 - exp_of(spacing * rate)));
  };
  return {sum(1), sum(-1)};
}

Pair HarmonicResponse::profile(Complex s, std::size_t chunk) const {
  const Harmonics& harmonics = layout_.harmonics;
  Pair amplitudes{ComplexBatch::of(0), ComplexBatch::of(0)};
  if (layout_.plane_wave != nullptr) {
    if (chunk == 0) amplitudes.forward.set(0, 1 / harmonics.height(0));
    return amplitudes;
  }
  const ComplexBatch wavenumber = wavenumbers_of(harmonics, chunk);
  const auto [forward, backward] =
      light_.source().kind == SourceKind::plane
          ? lit_sites(s, wavenumber)
          : shifted(light_.spectrum(s, wavenumber), wavenumber, layout_.origin - light_.axis());
  const std::array heights{harmonics.height(0) / 2, harmonics.height(1) / 2};
  for (std::size_t lane = 0; lane < batch_lanes; ++lane) {
    const bool has_sine = harmonics.has_sine(chunk * batch_lanes + lane);
    amplitudes.forward.real[lane] = heights[has_sine ? 1 : 0];
    amplitudes.backward.imaginary[lane] = has_sine ? heights[1] : 0;
  }
  return {amplitudes.forward * (forward + backward), amplitudes.backward * (forward - backward)};
}

/// Past the ports come the incident field's channels on the first plane.
ComplexBatch HarmonicResponse::field_at(std::size_t index, bool with_currents) const {
  const bool incident = index >= layout_.fields;
  const Port port = layout_.port(incident ? index - 2 * layout_.lit_channels() : index);
  const Plane plane = stack_.surroundings().plane_at(port.x);
  const Polarization polarization = polarization_of(port.channel);
  Tangential sum;
  if (with_currents) stack_.add_field(polarization, plane, port.side, sum);
  if (port.driven && polarization == light_.source().polarization) {
    incident ? light_.add_incident_field(plane.x, 1, sum) : light_.add_bare_field(plane, sum);
  }
  return field_of(sum, port.channel);
}

void HarmonicResponse::evaluate(Complex s, std::size_t chunk,
                                std::span<ComplexBatch> signals) noexcept {
  const bool plane = light_.source().kind == SourceKind::plane;
  stack_.tune(s, plane ? ComplexBatch::of(imaginary_unit * s * light_.slowness())
                       : wavenumbers_of(layout_.harmonics, chunk));
  light_.excite(stack_, s);
  const auto [cosines, sines] = profile(s, chunk);
  const std::size_t parts = layout_.harmonics.parts;
  const std::size_t currents = layout_.feedback ? 0 : layout_.currents;
  const std::size_t first_drive = layout_.feedback ? 0 : currents + layout_.fields;
  for (std::size_t signal = 0; signal * parts < signals.size(); ++signal) {
    const bool drive = signal >= first_drive;
    const ComplexBatch response = signal < currents
                                      ? stack_.current(signal)
                                      : field_at(signal - (drive ? first_drive : currents), !drive);
    signals[signal * parts] = response * cosines;
    if (parts == 2) signals[signal * parts + 1] = response * sines;
  }
}

void PathResponse::evaluate(Complex s, std::size_t chunk,
                            std::span<ComplexBatch> signals) noexcept {
  const ComplexBatch unit = ComplexBatch::of(1);
  std::fill(signals.begin(), signals.end(), ComplexBatch::of(0));
  // Without a slant, each path is wholly even or wholly odd.
  const bool slanted = layout_.slowness != 0;
  for (const double direction : {1.0, -1.0}) {
    const ComplexBatch wavenumber = affine(direction, wavenumbers_of(layout_.harmonics, chunk),
                                           imaginary_unit * s * layout_.slowness);
    surroundings_.tune(s, wavenumber * wavenumber, layout_.polarizations);
    for (std::size_t index = 0; index < paths_.size(); ++index) {
      const Path& path = paths_[index];
      const Emitter emitter =
          emitter_of(surroundings_.plane_at(path.current.x), path.current.channel, unit);
      const Plane plane = surroundings_.plane_at(path.x);
      Tangential fields;
      surroundings_.add_field(emitter, plane, path.side, fields);
      if (axis_of(path.component) == 0)
        fields.z = imaginary_unit * surroundings_.across(plane.region, emitter.polarization) *
                   (wavenumber * fields.z);
      const Complex factor =
          path.sign * (slanted ? 0.5 : 1) * (path.odd ? -direction * imaginary_unit : 1);
      add_scaled(signals[index], factor, axis_of(path.component) == 1 ? fields.y : fields.z);
    }
    if (!slanted) break;
  }
}

}  // namespace sheetwave::detail
