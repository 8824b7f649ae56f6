#include "smooth/strip_response.hpp"

#include <algorithm>
#include <numbers>

namespace sheetwave::detail {
namespace {

/// Real products: a millisecond or two.
constexpr std::size_t work_per_slice = 4'000'000;

WavenumberRule harmonic_rule(const Layout& layout) {
  WavenumberRule rule(layout.harmonics, {});
  if (layout.signals() == 0) rule.count = 0;
  return rule;
}

}  // namespace

StripResponse::StripResponse(Arena& scratch, const Layout& layout, const Source* source,
                             std::span<const ProbeColumn> columns) noexcept
    : drive_(scratch, layout, source),
      harmonics_(scratch, drive_.strips(), harmonic_rule(layout)),
      impedance_(scratch, drive_.strips().cell_unknowns()),
      matrix_(scratch, drive_.strips().cell_unknowns()),
      columns_(columns) {
  const Strips& strips = drive_.strips();
  const std::size_t probes = layout.context->problem.probes.size();
  const WavenumberRule rule(layout, strips, StripPaths::mutual);
  radiations_ = scratch.objects(strips.cells(), [&](std::size_t bloch) {
    return StripRadiation(scratch, layout, strips, rule, bloch);
  });
  roots_ = scratch.array<Complex>(strips.cells());
  cell_ = scratch.array<Complex>(strips.cell_unknowns());
  currents_ = scratch.array<Complex>(strips.unknowns());
  fields_ = scratch.array<Phasors>(probes);
  turns_ = scratch.array<ComplexBatch>(
      batches_for(WavenumberRule(layout, strips, StripPaths::outward).count), probes);
  waves_ = scratch.array<Pair>(strips.ports());
  for (std::size_t cell = 0; cell < roots_.size(); ++cell) {
    roots_[cell] = std::polar(
        1.0, 2 * std::numbers::pi * static_cast<double>(cell) / static_cast<double>(roots_.size()));
  }
}

bool StripResponse::prepare() noexcept {
  if (drive_.prepare() || harmonics_.prepare()) return true;
  if (prepared_ < radiations_.size()) {
    radiations_[prepared_++].prepare();
    return true;
  }
  const Context& context = *drive_.layout().context;
  for (std::size_t index = 0; index < turns_.size(); ++index) {
    const std::size_t batch = index / fields_.size();
    const double y = context.length(context.problem.probes[index % fields_.size()].position.y);
    turns_[index] = drive_.spectra().weights(batch) *
                    exp_of(Complex(0, y) * drive_.spectra().wavenumbers(batch));
  }
  return false;
}

void StripResponse::begin(Complex s, std::span<ComplexBatch> signals) {
  impedance_.clear();
  std::size_t first = 0;
  for (std::size_t index = 0; index < drive_.impedances().size(); ++index) {
    drive_.impedances()[index].add_to(impedance_, first, s);
    first += drive_.strips().all()[index].unknowns() * drive_.strips().all()[index].copies;
  }
  std::fill(currents_.begin(), currents_.end(), Complex{});
  std::fill(fields_.begin(), fields_.end(), Phasors{});
  std::fill(signals.begin(), signals.end(), ComplexBatch::of(0));
}

/// A ring's matrix is block circulant, so a Fourier series over its cells parts the equations.
void StripResponse::add_currents(std::size_t bloch, Complex s) {
  const std::size_t cells = roots_.size();
  const std::size_t size = cell_.size();
  matrix_.copy_from(impedance_);
  radiations_[bloch].add_to(matrix_, drive_.surroundings(), s);
  std::fill(cell_.begin(), cell_.end(), Complex{});
  for (std::size_t cell = 0; cell < cells; ++cell) {
    const Complex turn = std::conj(roots_[bloch * cell % cells]) / static_cast<double>(cells);
    for (std::size_t n = 0; n < size; ++n) cell_[n] += turn * drive_.drives()[cell * size + n];
  }
  matrix_.solve(cell_);
  for (std::size_t cell = 0; cell < cells; ++cell) {
    const Complex turn = roots_[bloch * cell % cells];
    for (std::size_t n = 0; n < size; ++n) currents_[cell * size + n] += turn * cell_[n];
  }
}

template <class Visitor>
void StripResponse::for_each_wave(const StripSpectra& spectra, std::size_t batch, Complex s,
                                  Visitor visit) {
  for (std::size_t port = 0; port < waves_.size(); ++port)
    waves_[port] = spectra.expand(batch, port, currents_);
  for (const double direction : {1.0, -1.0}) {
    const ComplexBatch wavenumber =
        drive_.surroundings().tune(s, spectra.wavenumbers(batch), direction);
    for (std::size_t port = 0; port < waves_.size(); ++port) {
      drive_.surroundings().excite(port,
                                   direction > 0 ? waves_[port].forward : waves_[port].backward);
      visit(direction, wavenumber);
    }
  }
}

void StripResponse::add_probes(std::size_t batch, Complex s) {
  const Layout& layout = drive_.layout();
  const Surroundings& layers = drive_.surroundings().stack().surroundings();
  for_each_wave(drive_.spectra(), batch, s, [&](double direction, const ComplexBatch& wavenumber) {
    for (std::size_t index = 0; index < fields_.size(); ++index) {
      const Probe& probe = layout.context->problem.probes[index];
      if (probe.field == Field::incident) continue;
      const Plane plane = layers.plane_at(probe.position.x);
      const ComplexBatch& turn = turns_[batch * fields_.size() + index];
      const ComplexBatch even = direction > 0 ? turn : conjugate(turn);
      const Pair weights{even, Complex(0, 1) * (wavenumber * even)};
      for (const Polarization polarization : {Polarization::tm, Polarization::te}) {
        if (!layout.reads(probe, polarization)) continue;
        add_wave(layers, drive_.surroundings().field_on(plane, polarization), plane.region,
                 polarization, weights, fields_[index]);
      }
    }
  });
}

/// The currents that the strips induce on the uniform sheets, and their fields at the ports.
void StripResponse::add_harmonics(std::size_t batch, Complex s, std::span<ComplexBatch> signals) {
  const Layout& layout = drive_.layout();
  const Harmonics& harmonics = layout.harmonics;
  const std::size_t end = std::min((batch + 1) * batch_lanes, harmonics.modes());
  for_each_wave(harmonics_, batch, s, [&](double direction, const ComplexBatch&) {
    const ComplexBatch turn =
        exp_of(Complex(0, direction * layout.origin) * harmonics_.wavenumbers(batch));
    for (std::size_t signal = 0; signal < StripSurroundings::signals_of(layout); ++signal) {
      const ComplexBatch wave = turn * drive_.surroundings().signal(signal);
      for (std::size_t mode = batch * batch_lanes; mode < end; ++mode) {
        const Complex amplitude = harmonics.height(mode) / 2 * wave[mode % batch_lanes];
        add_at(signals, signal * harmonics.width() + mode, amplitude);
        if (harmonics.has_sine(mode))
          add_at(signals, signal * harmonics.width() + harmonics.lanes + mode,
                 Complex(0, direction) * amplitude);
      }
    }
  });
}

void StripResponse::finish(std::span<ComplexBatch> signals) {
  const StripRow row = StripRow::tabulated(drive_.layout(), currents_.size(), columns_.size());
  for (std::size_t unknown = 0; unknown < row.fields - row.currents; ++unknown) {
    add_at(signals, row.currents + unknown, currents_[unknown]);
    if (!drive_.layout().context->problem.energy) continue;
    const std::size_t own = unknown % cell_.size();
    add_at(signals, row.fields + unknown,
           impedance_.row_times(own, currents_.subspan(unknown - own, cell_.size())));
    add_at(signals, row.drives + unknown, drive_.drives()[currents_.size() + unknown]);
  }
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    add_at(signals, row.probes + index,
           fields_[columns_[index].probe][index_of(columns_[index].component)]);
  }
}

bool StripResponse::evaluate(Complex s, std::size_t /*chunk*/,
                             std::span<ComplexBatch> signals) noexcept {
  std::size_t task = 0;
  std::size_t work = 0;
  // Goes on from where the last slice ended.
  const auto take = [&](std::size_t count, std::size_t cost, auto perform) {
    for (; done_ < task + count && work < work_per_slice; ++done_, work += cost)
      perform(done_ - task);
    task += count;
  };
  const std::size_t size = cell_.size();
  const std::size_t batch_cost = 4 * (currents_.size() + 100) * batch_lanes;
  take(1, 0, [&](std::size_t) { begin(s, signals); });
  take(drive_.parts(), batch_cost, [&](std::size_t part) { drive_.add_part(part, s); });
  take(roots_.size(), 2 * size * size * (size + 200) + 32 * currents_.size(),
       [&](std::size_t bloch) { add_currents(bloch, s); });
  take(drive_.layout().keeps_currents() ? harmonics_.batches() : 0, batch_cost,
       [&](std::size_t batch) { add_harmonics(batch, s, signals); });
  take(columns_.empty() ? 0 : drive_.spectra().batches(), batch_cost,
       [&](std::size_t batch) { add_probes(batch, s); });
  if (done_ < task) return false;
  finish(signals);
  done_ = 0;
  return true;
}

}  // namespace sheetwave::detail
