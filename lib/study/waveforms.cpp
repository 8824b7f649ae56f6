#include "sheetwave/study/waveforms.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace sheetwave::study {
namespace {

constexpr std::array components{Component::ex, Component::ey, Component::ez,
                                Component::hx, Component::hy, Component::hz};

/// A column that vanishes by symmetry must not be judged against its own rounding noise.
constexpr double weakest_scale = 0.01;

double to_volts(Component component) { return component >= Component::hx ? vacuum_impedance : 1; }

ErrorMeter measure(std::span<const Probe> probes, const Waveforms& reference,
                   const Waveforms& result) {
  const std::size_t samples = std::min(reference.times.size(), result.times.size());
  ErrorMeter meter(probes);
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    for (std::size_t sample = 0; sample < samples; ++sample) {
      meter.add(probe, reference.probes[probe][sample], result.probes[probe][sample]);
    }
  }
  return meter;
}

}  // namespace

ErrorMeter::ErrorMeter(std::span<const Probe> probes) : probes_(probes.size()) {
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    for (const Component component : components) {
      if ((probes[probe].components & bit(component)) == 0) continue;
      probes_[probe].push_back({.probe = probe, .component = component});
    }
  }
}

void ErrorMeter::add(std::size_t probe, const Fields& reference, const Fields& result) {
  for (ColumnError& column : probes_[probe]) {
    const double expected = reference[column.component];
    const double difference = std::abs(result[column.component] - expected);
    column.scale = std::max(column.scale, std::abs(expected));
    column.error = std::max(column.error, std::isnan(difference) ? unbounded : difference);
  }
}

std::vector<ColumnError> ErrorMeter::columns() const {
  std::vector<ColumnError> columns;
  for (const auto& probe : probes_) columns.insert(columns.end(), probe.begin(), probe.end());
  double strongest = 0;
  for (const ColumnError& column : columns) {
    strongest = std::max(strongest, column.scale * to_volts(column.component));
  }
  for (ColumnError& column : columns) {
    column.scale = std::max(column.scale, weakest_scale * strongest / to_volts(column.component));
    if (column.error > 0) column.error /= column.scale;
  }
  return columns;
}

double ErrorMeter::worst() const {
  double worst = 0;
  for (const ColumnError& column : columns()) worst = std::max(worst, column.error);
  return worst;
}

std::vector<ColumnError> column_errors(std::span<const Probe> probes, const Waveforms& reference,
                                       const Waveforms& result) {
  return measure(probes, reference, result).columns();
}

double worst_error(std::span<const Probe> probes, const Waveforms& reference,
                   const Waveforms& result) {
  return measure(probes, reference, result).worst();
}

double decibels(double ratio) { return 20 * std::log10(std::max(ratio, 1e-15)); }

}  // namespace sheetwave::study
