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

}  // namespace

std::vector<ColumnError> column_errors(std::span<const Probe> probes, const Waveforms& reference,
                                       const Waveforms& result) {
  const std::size_t samples = std::min(reference.times.size(), result.times.size());
  std::vector<ColumnError> columns;
  double strongest = 0;
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    for (const Component component : components) {
      if ((probes[probe].components & bit(component)) == 0) continue;
      ColumnError column{.probe = probe, .component = component};
      for (std::size_t sample = 0; sample < samples; ++sample) {
        const double expected = reference.probes[probe][sample][component];
        const double difference = std::abs(result.probes[probe][sample][component] - expected);
        column.scale = std::max(column.scale, std::abs(expected));
        column.error = std::max(column.error, std::isnan(difference) ? unbounded : difference);
      }
      strongest = std::max(strongest, column.scale * to_volts(component));
      columns.push_back(column);
    }
  }
  for (ColumnError& column : columns) {
    column.scale = std::max(column.scale, weakest_scale * strongest / to_volts(column.component));
    if (column.error > 0) column.error /= column.scale;
  }
  return columns;
}

double worst_error(std::span<const Probe> probes, const Waveforms& reference,
                   const Waveforms& result) {
  double worst = 0;
  for (const ColumnError& column : column_errors(probes, reference, result)) {
    worst = std::max(worst, column.error);
  }
  return worst;
}

double decibels(double ratio) { return 20 * std::log10(std::max(ratio, 1e-15)); }

}  // namespace sheetwave::study
