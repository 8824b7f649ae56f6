// A baked scene is two arrays, of numbers and of tables, which are read in order. Each transfer()
// below serves both the writer and the reader. A change here needs a new SHEETWAVE_BAKED_FORMAT.
//
// An archive has these members:
//   archive(a, b, …)             numbers, or anything with a transfer()
//   floats(pointer, count)       a table, which the reader leaves where it is
//   doubles(span)                the same among the numbers
//   kernel(table, lanes, depth)  a Table, laid out for plain code
//   list(span, context…)         objects, which the reader builds in its memory
//   filters(excitation, lanes)   the sources' filters
//   new_row(span), row(pointer)  a stage's output; and its input, which is in the newest such row
//   link(pointer)                the pulses, or the newest rings of currents
#pragma once

#include <cstdint>
#include <span>
#include <type_traits>

#include "march/clock.hpp"
#include "march/current_reader.hpp"
#include "march/feedback.hpp"
#include "march/probe_operator.hpp"

namespace sheetwave::detail {

/// A source's pulse, which is read at the position offset + rate · tick.
struct BakedPulse {
  double offset = 0;
  double rate = 0;
  double gain = 0;    ///< of a stream, and zero otherwise
  double period = 0;  ///< with which the samples go on past their end; zero if they do not
  const float* samples = nullptr;
  std::uint32_t count = 0;
};

/// A column of the output is a multiple of a marched one.
struct BakedColumn {
  double factor = 0;
  std::uint16_t probe = 0;
  Component component = Component::ez;
  std::uint32_t known_count = 0;
  const float* known = nullptr;  ///< what is added at each sample, before the factor
};

struct BakedRun {
  Clock clock{};
  std::int64_t samples = 0;
  std::int64_t latency = 0;  ///< samples by which the output trails a stream
  std::size_t probes = 0;
  bool streamed = false;
  double stream_reach = 0;
  std::span<const BakedPulse> pulses{};
  std::span<const BakedColumn> columns{};
};

/// Calls an archive's number() or the type's transfer() for each of its arguments.
template <class Archive>
struct Transfers {
  template <class... Values>
  void operator()(Values&... values) {
    auto& archive = static_cast<Archive&>(*this);
    const auto one = [&]<class Value>(Value& value) {
      if constexpr (std::is_scalar_v<Value>) {
        archive.number(value);
      } else {
        transfer(archive, value);
      }
    };
    (one(values), ...);
  }

 private:
  Transfers() = default;
  friend Archive;
};

void transfer(auto& archive, BakedPulse& pulse) {
  archive(pulse.offset, pulse.rate, pulse.gain, pulse.period, pulse.count);
  archive.floats(pulse.samples, pulse.count);
}

void transfer(auto& archive, BakedColumn& column) {
  archive(column.factor, column.probe, column.component, column.known_count);
  archive.floats(column.known, column.known_count);
}

void transfer(auto& archive, BakedRun& run) {
  auto& [origin, tick, start, interval, lead] = run.clock;
  archive(origin, tick, start, interval, lead);
  archive(run.samples, run.latency, run.probes, run.streamed, run.stream_reach);
  archive.list(run.pulses);
  archive.list(run.columns);
}

void transfer(auto& archive, Harmonics& harmonics) {
  archive(harmonics.sites, harmonics.lanes, harmonics.parts, harmonics.period);
}

void transfer(auto& archive, SourceTable<float>& table, std::size_t lanes) {
  archive(table.source, table.delay, table.margin, table.horizon.depth);
  if (table.horizon.depth > 0) return archive.kernel(table.kernel, lanes, table.horizon.depth);
  const float* gains = table.gains.data();
  archive.floats(gains, lanes);
  table.gains = {gains, lanes};
}

void transfer(auto& archive, ProbeColumn& column) {
  archive(column.probe, column.component, column.delay);
}

void transfer(auto& archive, ProbeTable<float>& table, std::size_t lanes) {
  std::size_t depth = table.kernel.depth();
  archive(table.current, table.component, table.odd, depth);
  archive.kernel(table.kernel, lanes, depth);
}

void transfer(auto& archive, Ray<float>& ray) {
  archive(ray.delay, ray.probe, ray.signal, ray.polarization);
  for (float& gain : ray.gains) archive(gain);
}

void transfer(auto& archive, RadiationTable<float>& table, std::size_t size) {
  archive(table.field, table.current, table.odd);
  const float* blocks = table.blocks;
  archive.floats(blocks, size);
  table.blocks = const_cast<float*>(blocks);  // NOLINT(*-const-cast): only the set-up writes them
}

void transfer(auto& archive, Modulation& modulation) {
  archive(modulation.depth, modulation.phase, modulation.phase_per_tick, modulation.phase_per_site,
          modulation.first_tick, modulation.tick);
  archive.doubles(modulation.knots);
  archive.doubles(modulation.values);
}

void transfer(auto& archive, Parameter<float>& parameter, std::size_t sites) {
  archive.floats(parameter.values, sites);
  // NOLINTNEXTLINE(misc-const-correctness): the reader sets it
  std::span modulations(parameter.modulation, parameter.modulation == nullptr ? 0 : 1);
  archive.list(modulations);
  parameter.modulation = modulations.empty() ? nullptr : modulations.data();
}

void transfer(auto& archive, TermTable<float>& term, std::size_t sites) {
  archive(term.dynamics, term.first_port, term.ports, term.driven, term.damping, term.frequency);
  archive.floats(term.outputs, std::size_t{2} * term.ports * term.ports);
  transfer(archive, term.scale, sites);
  if (term.dynamics == Dynamics::resonance) transfer(archive, term.natural, sites);
}

// The stages.

void transfer(auto& archive, ExcitationStage<float>::Arguments& arguments) {
  auto& [excitation, row, adds] = arguments;
  archive.new_row(row);
  archive.filters(excitation, row.size());
  archive(adds);
}

void transfer(auto& archive, ProbeReader<float>::Arguments& arguments) {
  auto& [columns, count, row, reach] = arguments;
  archive.list(columns);
  archive.row(row);
  archive(count, reach);
}

void transfer(auto& archive, Feedback<float>::Arguments& arguments) {
  auto& [tables, excitation, row] = arguments;
  const Harmonics& harmonics = tables.harmonics;
  MaterialTables<float>& material = tables.material;
  archive(tables.harmonics, tables.stages, tables.lags, tables.chunk, tables.currents,
          tables.fields, tables.drives, tables.patterned, tables.modulated, tables.accuracy);
  archive.list(tables.radiation, tables.table_size());
  archive(material.term_count, material.driven_count, material.most_ports);
  archive.list(material.terms, tables.patterned ? harmonics.sites : harmonics.width());
  archive.filters(excitation, tables.drives * harmonics.width());
  archive.new_row(row);
}

void transfer(auto& archive, CurrentRings<float>::Arguments& arguments) {
  auto& [lanes, count, depth, row] = arguments;
  archive(lanes, count, depth);
  archive.row(row);
}

void transfer(auto& archive, ProbeOperator<float>::Arguments& arguments) {
  auto& [tables, shape, rings, row] = arguments;
  archive(tables.harmonics, tables.table_count);
  archive.list(tables.tables, tables.harmonics.lanes);
  archive.list(tables.columns);
  const std::size_t count = 2 * tables.harmonics.lanes * tables.columns.size();
  const float* observers = tables.observers.data();
  archive.floats(observers, count);
  tables.observers = {observers, count};
  archive.link(rings);
  archive.new_row(row);
}

/// Only for its rays: a baked march has no auxiliary sources.
void transfer(auto& archive, CurrentReader<float>::Arguments& arguments) {
  auto& [tables, pulses, row] = arguments;
  archive(tables.signals, tables.reach);
  archive.list(tables.rays);
  archive.link(pulses);
  archive.row(row);
}

}  // namespace sheetwave::detail
