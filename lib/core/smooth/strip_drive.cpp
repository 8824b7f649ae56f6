#include "smooth/strip_drive.hpp"

#include <algorithm>

namespace sheetwave::detail {
namespace {

WavenumberRule beam_rule(const Layout& layout, const Source& source, const WaveFan& fan) {
  WavenumberRule rule(layout.harmonics, {});
  if (source.kind != SourceKind::beam || fan.size() > 0) rule.count = 0;
  return rule;
}

}  // namespace

StripDrive::StripDrive(Arena& scratch, const Layout& layout, const Source* source) noexcept
    : layout_(layout),
      strips_(layout),
      surroundings_(scratch, layout_, strips_),
      light_(layout, surroundings_.stack().surroundings(), *source),
      spectra_(scratch, strips_, WavenumberRule(layout, strips_, StripPaths::outward)),
      fan_(layout.context->problem, layout.context->plan, *source),
      beam_(scratch, strips_, beam_rule(layout, *source, fan_)),
      impedances_(scratch.objects(strips_.all().size(),
                                  [&](std::size_t index) {
                                    return StripImpedance(scratch, *layout.context, strips_,
                                                          strips_.all()[index]);
                                  })),
      drives_(scratch.array<Complex>(strips_.unknowns(), kinds())) {}

std::array<ComplexBatch, 2> StripDrive::source_fields(const StripPort& port) {
  Tangential sum;
  if (polarization_of(port.channel) == light_.source().polarization)
    light_.add_bare_field(port.plane, sum);
  const ComplexBatch bare = field_of(sum, port.channel);
  surroundings_.stack().add_field(polarization_of(port.channel), port.plane, 0, sum);
  return {field_of(sum, port.channel), bare};
}

void StripDrive::add_waves(const StripSpectra& spectra, std::size_t batch, Complex s) {
  const ComplexBatch& wavenumber = spectra.wavenumbers(batch);
  surroundings_.stack().tune(s, wavenumber);
  light_.excite(surroundings_.stack(), s);
  const Pair waves = shifted(light_.spectrum(s, wavenumber), wavenumber, -light_.axis());
  for (std::size_t port = 0; port < strips_.ports(); ++port) {
    const std::array<ComplexBatch, 2> fields = source_fields(surroundings_.ports()[port]);
    for (std::size_t kind = 0; kind < kinds(); ++kind) {
      const ComplexBatch field = spectra.weights(batch) * fields[kind];
      spectra.test(batch, port, {field * waves.forward, field * waves.backward},
                   drives_.subspan(kind * strips_.unknowns()));
    }
  }
}

void StripDrive::add_fan(std::size_t batch, Complex s) {
  const ComplexBatch wavenumbers = fan_.wavenumbers(s, batch);
  const ComplexBatch amplitudes = fan_.amplitudes(batch);
  surroundings_.stack().tune(s, wavenumbers);
  light_.excite(surroundings_.stack(), s);
  strips_.for_each_block([&](const StripBlock& block) {
    impedance_of(block).add_moments(
        block, wavenumbers, amplitudes * source_fields(surroundings_.ports()[block.port])[0],
        drives_.subspan(block.first, block.strip->functions));
  });
}

void StripDrive::set_plane_wave(Complex s) {
  surroundings_.stack().tune(s, ComplexBatch::of(Complex(0, 1) * s * light_.slowness()));
  light_.excite(surroundings_.stack(), s);
  strips_.for_each_block([&](const StripBlock& block) {
    const std::span<Complex> moments = drives_.subspan(block.first, block.strip->functions);
    impedance_of(block).set_moments(block, s * (light_.slowness() - layout_.slowness), moments);
    const std::array<ComplexBatch, 2> fields = source_fields(surroundings_.ports()[block.port]);
    for (std::size_t kind = kinds(); kind-- > 0;) {
      for (std::size_t n = 0; n < moments.size(); ++n)
        drives_[kind * strips_.unknowns() + block.first + n] = moments[n] * fields[kind][0];
    }
  });
}

std::size_t StripDrive::parts() const noexcept {
  if (light_.source().kind == SourceKind::plane) return 1;
  return light_.source().kind == SourceKind::line ? spectra_.batches()
                                                  : beam_.batches() + batches_for(fan_.size());
}

void StripDrive::add_part(std::size_t part, Complex s) noexcept {
  if (part == 0) std::fill(drives_.begin(), drives_.end(), Complex{});
  if (light_.source().kind == SourceKind::plane) {
    set_plane_wave(s);
  } else if (fan_.size() > 0) {
    add_fan(part, s);
  } else {
    add_waves(light_.source().kind == SourceKind::line ? spectra_ : beam_, part, s);
  }
}

void StripDrive::evaluate(Complex s, std::size_t /*chunk*/,
                          std::span<ComplexBatch> signals) noexcept {
  for (std::size_t part = 0; part < parts(); ++part) add_part(part, s);
  std::fill(signals.begin(), signals.end(), ComplexBatch::of(0));
  for (std::size_t index = 0; index < drives_.size(); ++index)
    add_at(signals, index, drives_[index]);
}

}  // namespace sheetwave::detail
