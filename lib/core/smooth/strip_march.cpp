#include "smooth/strip_march.hpp"

#include <algorithm>
#include <numbers>

#include "smooth/current_tables.hpp"
#include "smooth/strip_drive.hpp"
#include "smooth/strip_material.hpp"
#include "smooth/strip_wave_tables.hpp"

namespace sheetwave::detail {
namespace {

/// From the amount of each function to some columns of one probe, as [column][unknown].
class StripProbeResponse {
 public:
  StripProbeResponse(Arena& scratch, const Layout& layout, std::span<const ProbeColumn> columns,
                     std::size_t count)
      : layout_(layout),
        strips_(layout),
        surroundings_(scratch, layout_, strips_),
        spectra_(scratch, strips_, WavenumberRule(layout, strips_, StripPaths::outward)),
        columns_(columns),
        fields_(scratch.array<Pair>(count, strips_.ports())),
        paths_(scratch.array<Complex>(count, strips_.unknowns())) {}

  bool prepare() { return spectra_.prepare(); }
  void evaluate(Complex s, std::size_t /*chunk*/, std::span<ComplexBatch> signals) {
    const std::size_t unknowns = strips_.unknowns();
    std::fill(paths_.begin(), paths_.end(), Complex{});
    for (std::size_t batch = 0; batch < spectra_.batches(); ++batch) {
      for (const double direction : {1.0, -1.0}) set_fields(s, batch, direction);
      for (std::size_t index = 0; index < fields_.size(); ++index) {
        spectra_.test(batch, index / columns_.size(), fields_[index],
                      paths_.subspan(index % columns_.size() * unknowns));
      }
    }
    std::fill(signals.begin(), signals.end(), ComplexBatch::of(0));
    for (std::size_t index = 0; index < paths_.size(); ++index)
      add_at(signals.subspan(index / unknowns * batches_for(unknowns)), index % unknowns,
             paths_[index]);
  }

 private:
  /// A function sends to k what it would be tested by at −k.
  void set_fields(Complex s, std::size_t batch, double direction) {
    const Context& context = *layout_.context;
    const Point place = context.problem.probes[columns_[0].probe].position;
    const Surroundings& layers = surroundings_.stack().surroundings();
    const Plane plane = layers.plane_at(place.x);
    const ComplexBatch wavenumber = surroundings_.tune(s, spectra_.wavenumbers(batch), direction);
    const ComplexBatch turn =
        spectra_.weights(batch) *
        exp_of(Complex(0, direction * context.length(place.y)) * spectra_.wavenumbers(batch));
    for (std::size_t index = 0; index < fields_.size(); ++index) {
      if (index % columns_.size() == 0) surroundings_.excite(index / columns_.size(), turn);
      const Component component = columns_[index % columns_.size()].component;
      const Polarization polarization = polarization_of(component);
      const Tangential wave = surroundings_.field_on(plane, polarization);
      ComplexBatch& field = direction > 0 ? fields_[index].backward : fields_[index].forward;
      field = axis_of(component) == 1 ? wave.y : wave.z;
      if (axis_of(component) == 0)
        field = Complex(0, 1) * layers.across(plane.region, polarization) * (wavenumber * field);
    }
  }

  Layout layout_;
  Strips strips_;
  StripSurroundings surroundings_;
  StripSpectra spectra_;
  std::span<const ProbeColumn> columns_;
  std::span<Pair> fields_;  ///< [port][column]
  std::span<Complex> paths_;
};

/// To a ProbeOperator the amounts are harmonics that are 1 at every probe.
void add_strip_probes(const Assembler<double>& at, std::size_t unknowns,
                      std::span<const double> amounts) {
  const std::span<const Probe> probes = at.context.problem.probes;
  if (probes.empty()) return;
  TableShape shape = at.open_shape(at.context.plan.internals.history);
  shape.cost = 16 + unknowns;
  const HistoryLayout horizon{.depth = shape.lags};
  const Harmonics lanes{.lanes = round_up(unknowns, chunk_lanes<double>)};
  const CurrentRings<double>* history = at.schedule.add(
      at.arena.create<CurrentRings<double>>(lanes.lanes, 1U, shape.lags, amounts.data()));
  const std::span<double> ones = at.arena.array<double>(2 * lanes.lanes, Phasors{}.size());
  std::fill(ones.begin(), ones.end(), 1.0);
  for (const Probe& probe : probes) {
    const ColumnList list = at.columns_of(
        [&](const Probe& other) { return &other == &probe && probe.field != Field::incident; },
        Passband(shape.accuracy).margin);
    if (list.count == 0) continue;
    Table<double> kernel;
    const auto own = at.arena.objects(list.count, [&](std::size_t index) {
      kernel = Table<double>(at.arena, lanes.lanes, horizon);
      return ProbeTable<double>{
          .component = list.columns.empty() ? Component::ez : list.columns[index].component,
          .kernel = kernel};
    });
    const std::size_t batches = batches_for(unknowns);
    shape.signals = list.count * batches;
    const auto columns = [own, batches, unknowns](std::size_t signal, std::size_t lane) {
      return flat_columns(own[signal / batches].kernel, unknowns)(signal % batches, lane);
    };
    tabulate<StripProbeResponse>(at.schedule, at.arena, shape, columns, at.layout, list.columns,
                                 list.count);
    const std::span<double> row = at.arena.array<double>(list.count);
    at.schedule.add(at.arena.create<ProbeOperator<double>>(
        ProbeTables<double>{lanes, own, list.count, list.columns, ones}, kernel, history, row));
    at.add_probe_reader(list, row.data());
  }
}

/// Where a modulation slips, the copies sample its phase evenly. This interpolates between them, to
/// the amounts at each copy's true phase.
std::span<const Sampling> true_amounts(Arena& arena, const Strips& strips, std::size_t place) {
  const Slip& slip = strips.slip();
  if (!slip) return {};
  const std::size_t unknowns = strips.unknowns();
  const std::span<double> weights = arena.array<double>(unknowns, unknowns);
  const auto set_weights = [&](const StripBlock& from, const StripBlock& to) {
    const double cells = slip.cells * (to.centre - from.centre) / strips.period();
    if (from.port != to.port || std::abs(cells - std::floor(cells + 0.5)) > 1e-6) return;
    const double turns =
        slip.turns * cells / slip.cells + slip.excess * to.centre / strips.period();
    double sum = 1;
    for (int harmonic = 1; 2 * harmonic < slip.cells; ++harmonic)
      sum += 2 * std::cos(2 * std::numbers::pi * harmonic * turns);
    for (std::size_t n = 0; n < from.strip->functions; ++n)
      weights[(from.first + n) * unknowns + to.first + n] = sum / slip.cells;
  };
  strips.for_each_block([&](const StripBlock& from) {
    if (!weights.empty())
      strips.for_each_block([&](const StripBlock& to) { set_weights(from, to); });
  });
  return arena.objects(
      1, [&](std::size_t) { return Sampling{0, unknowns, 0, place, unknowns, weights.data()}; });
}

StripFeedbackTables strip_tables(const Assembler<double>& at, const Strips& strips,
                                 const StripRow& places) {
  const Internals& internals = at.context.plan.internals;
  const std::int64_t ticks = std::min(internals.history, at.context.timeline.steps);
  const TableShape shape{.stages = static_cast<std::size_t>(internals.stages),
                         .lags = count_of(static_cast<double>(ticks) / internals.stages),
                         .fade = ticks < at.context.timeline.steps ? Fade::passive : Fade::none};
  StripFeedbackTables tables{.stages = shape.stages,
                             .unknowns = strips.unknowns(),
                             .accuracy = internals.accuracy,
                             .energy = at.context.problem.energy,
                             .body = wave_tables(at, strips, WaveKind::body, shape),
                             .edges = wave_tables(at, strips, WaveKind::edges, shape),
                             .echoes = wave_tables(at, strips, WaveKind::echoes, shape),
                             .first_current = places.currents,
                             .first_field = places.fields,
                             .first_drive = places.drives,
                             .shown = true_amounts(at.arena, strips, places.probes)};
  tables.strips = at.arena.collect<UnknownRange>([&](auto add) {
    strips.for_each_block([&](const StripBlock& block) {
      if (block.first != block.copy_first) return;
      add([&] {
        tables.squared_unknowns += block.strip->unknowns() * block.strip->unknowns();
        return UnknownRange{block.first, block.strip->unknowns(),
                            block.centre != block.strip->centre};
      });
    });
  });
  set_strip_material(at.arena, at.layout, strips, tables);
  return tables;
}

}  // namespace

void add_strip_march(const Assembler<double>& at, const Strips& strips) {
  const Layout& layout = at.layout;
  const std::size_t unknowns = strips.unknowns();
  const StripRow places(layout, unknowns, strips.slip() ? unknowns : 0);
  // The ring of amounts reads whole vectors.
  const std::size_t size = places.end + chunk_lanes<double>;
  const std::span<double> row = at.arena.array<double>(size);
  const auto from = [&](std::size_t place) { return row.subspan(row.empty() ? 0 : place); };

  const Excitation<double> drive = at.excitation([&](const Source& source) {
    const std::size_t signals = (at.context.problem.energy ? 2 : 1) * unknowns;
    TableShape shape = at.open_shape(at.context.plan.internals.history);
    shape.signals = batches_for(signals);
    shape.cost = 16 + unknowns;
    const SourceTable<double> table = at.source_table(source, shape, signals);
    tabulate<StripDrive>(at.schedule, at.arena, shape, flat_columns(table.kernel, signals), layout,
                         &source);
    return table;
  });
  at.schedule.add(
      at.arena.create<StripFeedback>(strip_tables(at, strips, places), drive, row, size));
  add_source_harmonics(at, row.first(row.empty() ? 0 : places.currents));
  add_strip_probes(at, unknowns, from(places.currents));
  at.schedule.add(at.arena.create<CurrentReader<double>>(
      strip_currents<double>(at.arena, layout, strips), &at.context,
      from(strips.slip() ? places.probes : places.currents).data()));
  at.add_readers(row.data(), places);
  at.add_probe_filter();
}

}  // namespace sheetwave::detail
