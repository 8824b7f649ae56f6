#include "smooth/strip_response.hpp"

#include <algorithm>

namespace sheetwave::detail {
namespace {

WavenumberRule harmonic_rule(const Layout& layout, const Source& source) {
  WavenumberRule rule(layout.harmonics);
  if (layout.signals() == 0 && source.kind != SourceKind::beam) rule.count = 0;
  return rule;
}

void add_at(std::span<ComplexBatch> signals, std::size_t index, Complex value) {
  ComplexBatch& batch = signals[index / batch_lanes];
  batch.set(index % batch_lanes, batch[index % batch_lanes] + value);
}

}  // namespace

StripResponse::StripResponse(Arena& scratch, const Layout& layout, const Source* source,
                             std::span<const ProbeColumn> columns) noexcept
    : layout_(layout),
      strips_(layout),
      stack_(scratch, layout),
      light_(layout, stack_.surroundings(), *source),
      spectra_(scratch, strips_, WavenumberRule(layout, strips_)),
      harmonics_(scratch, strips_, harmonic_rule(layout, *source)),
      radiation_(scratch, layout_, strips_, spectra_.rule()),
      impedances_(scratch.objects(strips_.all().size(),
                                  [&](std::size_t index) {
                                    return StripImpedance(scratch, *layout.context, strips_,
                                                          strips_.all()[index]);
                                  })),
      ports_(scratch.array<StripPort>(strips_.ports())),
      matrix_(scratch, strips_.unknowns()),
      impedance_(scratch, layout.context->problem.energy ? strips_.unknowns() : 0),
      currents_(scratch.array<Complex>(strips_.unknowns())),
      drives_(scratch.array<Complex>(strips_.unknowns())),
      columns_(columns),
      fields_(scratch.array<Phasors>(layout.context->problem.probes.size())) {
  if (ports_.empty()) return;
  strips_.for_each_block([&](const StripBlock& block) {
    ports_[block.port] = {block.strip, stack_.surroundings().plane_at(block.strip->x),
                          block.channel};
  });
}

bool StripResponse::prepare() noexcept {
  if (spectra_.prepare(strips_) || harmonics_.prepare(strips_)) return true;
  radiation_.set_rows(spectra_);
  return false;
}

/// With the uniform sheets, and without.
Pair StripResponse::source_fields(const StripPort& port) const {
  Tangential sum;
  if (polarization_of(port.channel) == light_.source().polarization)
    light_.add_bare_field(port.plane, sum);
  const ComplexBatch bare = field_of(sum, port.channel);
  stack_.add_field(polarization_of(port.channel), port.plane, 0, sum);
  return {field_of(sum, port.channel), bare};
}

void StripResponse::add_drives(const StripSpectra& spectra, std::size_t batch, Complex s) {
  const ComplexBatch& wavenumber = spectra.wavenumbers(batch);
  stack_.tune(s, wavenumber);
  light_.excite(stack_, s);
  const Pair waves = shifted(light_.spectrum(s, wavenumber), wavenumber, -light_.axis());
  strips_.for_each_block([&](const StripBlock& block) {
    const auto [whole, bare] = source_fields(ports_[block.port]);
    for (const bool with_sheets : {true, false}) {
      if (!with_sheets && !layout_.context->problem.energy) break;
      const ComplexBatch field = spectra.weights(batch) * (with_sheets ? whole : bare);
      const ComplexBatch forward = conjugate(field * waves.forward);
      const ComplexBatch backward = field * waves.backward;
      for (std::size_t unknown = block.first; unknown < block.first + block.strip->functions;
           ++unknown) {
        const ComplexBatch& transform = spectra.transforms(batch)[unknown];
        (with_sheets ? currents_ : drives_)[unknown] +=
            std::conj(dot(transform, forward)) + dot(transform, backward);
      }
    }
  });
}

void StripResponse::set_drives(Complex s) {
  std::fill(currents_.begin(), currents_.end(), Complex{});
  std::fill(drives_.begin(), drives_.end(), Complex{});
  if (light_.source().kind != SourceKind::plane) {
    const StripSpectra& spectra = light_.source().kind == SourceKind::line ? spectra_ : harmonics_;
    for (std::size_t batch = 0; batch < spectra.batches(); ++batch) add_drives(spectra, batch, s);
    return;
  }
  stack_.tune(s, ComplexBatch::of(Complex(0, 1) * s * light_.slowness()));
  light_.excite(stack_, s);
  strips_.for_each_block([&](const StripBlock& block) {
    const std::span<Complex> moments = currents_.subspan(block.first, block.strip->functions);
    impedances_[static_cast<std::size_t>(block.strip - strips_.all().data())].set_moments(
        block, s * (light_.slowness() - layout_.slowness), moments);
    const auto [whole, bare] = source_fields(ports_[block.port]);
    for (std::size_t n = 0; n < moments.size(); ++n) {
      drives_[block.first + n] = moments[n] * bare[0];
      moments[n] *= whole[0];
    }
  });
}

template <class Visitor>
void StripResponse::for_each_wave(const StripSpectra& spectra, std::size_t batch, Complex s,
                                  Visitor visit) {
  for (const double direction : {1.0, -1.0}) {
    const ComplexBatch wavenumber =
        affine(direction, spectra.wavenumbers(batch), Complex(0, 1) * s * layout_.slowness);
    if (direction > 0 || layout_.slowness != 0) stack_.tune(s, wavenumber);
    for (std::size_t port = 0; port < ports_.size(); ++port) {
      ComplexBatch current = ComplexBatch::of(0);
      strips_.for_each_block([&](const StripBlock& block) {
        for (std::size_t unknown = block.first;
             block.port == port && unknown < block.first + block.strip->functions; ++unknown) {
          add_scaled(current, direction > 0 ? currents_[unknown] : std::conj(currents_[unknown]),
                     spectra.transforms(batch)[unknown]);
        }
      });
      if (direction < 0) current = conjugate(current);
      const Emitter emitter = emitter_of(ports_[port].plane, ports_[port].channel, current);
      stack_.excite(emitter, 0);
      visit(emitter, direction, wavenumber);
    }
  }
}

void StripResponse::add_probes(std::size_t batch, Complex s) {
  const Context& context = *layout_.context;
  for_each_wave(spectra_, batch, s,
                [&](const Emitter& emitter, double direction, const ComplexBatch& wavenumber) {
                  for (std::size_t index = 0; index < fields_.size(); ++index) {
                    const Probe& probe = context.problem.probes[index];
                    if (probe.field == Field::incident) continue;
                    const Plane plane = stack_.surroundings().plane_at(probe.position.x);
                    const ComplexBatch even =
                        spectra_.weights(batch) *
                        exp_of(Complex(0, direction * context.length(probe.position.y)) *
                               spectra_.wavenumbers(batch));
                    const Pair weights{even, Complex(0, 1) * (wavenumber * even)};
                    for (const Polarization polarization : {Polarization::tm, Polarization::te}) {
                      if (!layout_.reads(probe, polarization)) continue;
                      add_wave(stack_.surroundings(),
                               field_among_sheets(stack_, emitter, polarization, plane, 0),
                               plane.region, polarization, weights, fields_[index]);
                    }
                  }
                });
}

/// The currents that the strips induce on the uniform sheets, and their fields at the ports.
void StripResponse::add_harmonics(std::size_t batch, Complex s, std::span<ComplexBatch> signals) {
  const Harmonics& harmonics = layout_.harmonics;
  const std::size_t count =
      layout_.currents + (layout_.context->problem.energy ? layout_.fields : 0);
  for_each_wave(
      harmonics_, batch, s, [&](const Emitter& emitter, double direction, const ComplexBatch&) {
        const ComplexBatch turn =
            exp_of(Complex(0, direction * layout_.origin) * harmonics_.wavenumbers(batch));
        for (std::size_t signal = 0; signal < count; ++signal) {
          const Port port =
              layout_.port(signal < layout_.currents ? signal : signal - layout_.currents);
          const ComplexBatch wave =
              turn *
              (signal < layout_.currents
                   ? stack_.current(signal)
                   : field_of(field_among_sheets(stack_, emitter, polarization_of(port.channel),
                                                 stack_.surroundings().plane_at(port.x), port.side),
                              port.channel));
          for (std::size_t mode = batch * batch_lanes;
               mode < std::min((batch + 1) * batch_lanes, harmonics.modes()); ++mode) {
            const Complex amplitude = harmonics.height(mode) / 2 * wave[mode % batch_lanes];
            add_at(signals, signal * harmonics.width() + mode, amplitude);
            if (harmonics.has_sine(mode))
              add_at(signals, signal * harmonics.width() + harmonics.lanes + mode,
                     Complex(0, direction) * amplitude);
          }
        }
      });
}

void StripResponse::evaluate(Complex s, std::size_t /*chunk*/,
                             std::span<ComplexBatch> signals) noexcept {
  const bool energy = layout_.context->problem.energy;
  matrix_.clear();
  for (std::size_t index = 0, first = 0; index < impedances_.size(); ++index) {
    impedances_[index].add_to(matrix_, first, s);
    first += strips_.all()[index].unknowns() * strips_.all()[index].copies;
  }
  if (energy) impedance_.copy_from(matrix_);
  radiation_.add_to(matrix_, stack_, ports_, s);
  set_drives(s);
  matrix_.solve(currents_);

  const StripRow row(layout_, currents_.size(), columns_.size());
  std::fill(signals.begin(), signals.end(), ComplexBatch::of(0));
  for (std::size_t unknown = 0; unknown < currents_.size(); ++unknown) {
    add_at(signals, row.currents + unknown, currents_[unknown]);
    if (!energy) continue;
    add_at(signals, row.fields + unknown, impedance_.row_times(unknown, currents_));
    add_at(signals, row.drives + unknown, drives_[unknown]);
  }
  for (std::size_t batch = 0; batch < harmonics_.batches() && row.currents > 0; ++batch)
    add_harmonics(batch, s, signals);
  std::fill(fields_.begin(), fields_.end(), Phasors{});
  for (std::size_t batch = 0; batch < spectra_.batches() && !columns_.empty(); ++batch)
    add_probes(batch, s);
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    add_at(signals, row.probes + index,
           fields_[columns_[index].probe][index_of(columns_[index].component)]);
  }
}

}  // namespace sheetwave::detail
