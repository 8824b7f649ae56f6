#include "sheetwave/output/results.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>

#include "text.hpp"

namespace sheetwave::output {
namespace {

using Complex = std::complex<double>;
using reference::PlaneResponse;

constexpr double degrees_per_radian = 180 / std::numbers::pi;
constexpr const char* time_convention = "Time goes as exp(+i*omega*t).";

template <class Values, class Function>
std::vector<double> each(const Values& values, Function function) {
  std::vector<double> results;
  results.reserve(values.size());
  for (const auto& value : values) results.push_back(std::invoke(function, value));
  return results;
}

std::string unit_of(Component component) { return component >= Component::hx ? "A/m" : "V/m"; }

Column time_column(const Run& run, std::size_t samples) {
  Column column{"t", "s", std::vector<double>(samples)};
  for (std::size_t sample = 0; sample < samples; ++sample) {
    column.values[sample] = run.start + static_cast<double>(sample) * run.sample_interval;
  }
  return column;
}

template <class Values, class Function>
void add_complex(Table& table, const std::string& name, const std::string& unit,
                 const Values& values, Function function) {
  table.columns.push_back({name + ".re", unit, each(values, [&](const auto& value) {
                             return function(value).real();
                           })});
  table.columns.push_back({name + ".im", unit, each(values, [&](const auto& value) {
                             return function(value).imag();
                           })});
}

std::string bracketed(int number) { return '[' + std::to_string(number) + ']'; }

/// R[m] and T[m] if `by_order`, and R[m][n] and T[m][n] if `by_sideband`. Faint ones are not drawn.
void add_orders(Table& table, std::span<const analysis::Order> orders, bool by_order,
                bool by_sideband) {
  const auto add = [&](const std::string& name, const std::vector<double>& shares,
                       const char* panel) {
    const bool bright = *std::max_element(shares.begin(), shares.end()) > 0.005;
    table.columns.push_back({name, "", shares, bright ? panel : ""});
  };
  for (const auto side : {&analysis::Order::reflected, &analysis::Order::transmitted}) {
    const bool reflected = side == &analysis::Order::reflected;
    const std::string letter = reflected ? "R" : "T";
    const char* panel = reflected ? "Reflected share" : "Transmitted share";
    std::map<int, std::vector<double>> sums;
    for (const analysis::Order& order : orders) {
      const std::vector<double>& shares = order.*side;
      if (shares.empty() || !by_order) continue;
      std::vector<double>& sum = sums.try_emplace(order.order, shares.size()).first->second;
      std::transform(sum.begin(), sum.end(), shares.begin(), sum.begin(), std::plus{});
    }
    for (const auto& [order, sum] : sums)
      add(letter + bracketed(order), sum, by_sideband ? "" : panel);
    for (const analysis::Order& order : orders) {
      if (by_sideband && !(order.*side).empty())
        add(letter + bracketed(order.order) + bracketed(order.sideband), order.*side, panel);
    }
  }
}

void add_errors(Table& table, const analysis::Accuracy& result) {
  table.columns.push_back({"error", "dB", each(result.errors, study::decibels)});
}

}  // namespace

std::string column_name(const scene::Probe& probe, Component component) {
  return probe.name + '.' + std::string(scene::name_of(component));
}

Table waveform_table(Probes probes, const study::Waveforms& waveforms) {
  Table table{.columns = {{"t", "s", waveforms.times}}};
  for (std::size_t probe = 0; probe < std::min(probes.size(), waveforms.probes.size()); ++probe) {
    for (const Component component : probes[probe].components) {
      table.columns.push_back(
          {column_name(probes[probe], component), unit_of(component),
           each(waveforms.probes[probe], [=](const Fields& fields) { return fields[component]; }),
           std::string(scene::name_of(component))});
    }
  }
  return table;
}

Table error_table(const scene::Scene& scene, const study::Waveforms& reference,
                  const study::Waveforms& result) {
  const std::size_t samples = std::min(reference.times.size(), result.times.size());
  const scene::Job job = scene.job();
  Table table{.columns = {time_column(scene.run, samples)}};
  for (const study::ColumnError& error :
       study::column_errors(job.problem.probes, reference, result)) {
    Column column{
        column_name(scene.probes[error.probe], error.component), "dB", {}, "Relative error"};
    for (std::size_t sample = 0; sample < samples; ++sample) {
      const double difference = std::abs(result.probes[error.probe][sample][error.component] -
                                         reference.probes[error.probe][sample][error.component]);
      column.values.push_back(study::decibels(difference == 0 ? 0 : difference / error.scale));
    }
    table.columns.push_back(std::move(column));
  }
  return table;
}

Table boundary_error_table(const Run& run, const study::Record& record) {
  return {.columns = {time_column(run, record.boundary_errors.size()),
                      {"boundary_error", "dB", each(record.boundary_errors, study::decibels),
                       "Boundary error"}}};
}

Table energy_table(const Run& run, const study::Record& record) {
  const std::string unit = record.plan.aperture == Aperture::point ? "J/m^2" : "J/m";
  const auto column = [&](const char* name, auto function, const char* panel = "Energy") {
    return Column{name, unit, each(record.energy, function), panel};
  };
  const auto imbalance = [](const Energy& energy) {
    return energy.taken + energy.supplied - energy.radiated_back - energy.radiated_forward -
           energy.absorbed;
  };
  Table table{.columns = {time_column(run, record.energy.size()), column("taken", &Energy::taken),
                          column("supplied", &Energy::supplied),
                          column("radiated_back", &Energy::radiated_back),
                          column("radiated_forward", &Energy::radiated_forward),
                          column("absorbed_or_stored", &Energy::absorbed),
                          column("imbalance", imbalance, "Imbalance")}};
  const double incident = record.energy.empty() ? 0 : record.energy.back().incident;
  if (incident == 0) return table;
  const auto share = [&](const char* name, auto function) {
    const auto per_cent = [&](const Energy& at) {
      return 100 * std::invoke(function, at) / incident;
    };
    table.columns.push_back(
        {name, "%", each(record.energy, per_cent), "Share of the incident energy"});
  };
  share("incident", &Energy::incident);
  share("reflected", &Energy::reflected);
  share("transmitted", &Energy::transmitted);
  share("absorbed", [](const Energy& at) { return at.incident - at.reflected - at.transmitted; });
  return table;
}

Table spectra_table(const analysis::PlaneSpectra& spectra) {
  Table table{
      .notes = {time_convention,
                "r and t are ratios of Ez (TM) or of eta0*Hz/n (TE) at the sample; R, T and "
                "A are shares of the power."},
      .columns = {{"f", "Hz", spectra.frequencies}}};
  const auto& responses = spectra.responses;
  add_complex(table, "r_co", "", responses,
              [](const PlaneResponse& at) { return at.reflected.co; });
  add_complex(table, "r_cross", "", responses,
              [](const PlaneResponse& at) { return at.reflected.cross; });
  add_complex(table, "t_co", "", responses,
              [](const PlaneResponse& at) { return at.transmitted.co; });
  add_complex(table, "t_cross", "", responses,
              [](const PlaneResponse& at) { return at.transmitted.cross; });
  const auto power = [&](const char* name, auto function) {
    table.columns.push_back({name, "", each(responses, function), "Share of the power"});
  };
  power("R_co", [](const PlaneResponse& at) { return at.reflected.co_power; });
  power("R_cross", [](const PlaneResponse& at) { return at.reflected.cross_power; });
  power("T_co", [](const PlaneResponse& at) { return at.transmitted.co_power; });
  power("T_cross", [](const PlaneResponse& at) { return at.transmitted.cross_power; });
  power("A", &PlaneResponse::absorption);
  const auto angle = [&](const char* name, const char* panel, auto function) {
    const auto in_degrees = [&](const PlaneResponse& at) {
      return degrees_per_radian * std::invoke(function, at);
    };
    table.columns.push_back({name, "deg", each(responses, in_degrees), panel});
  };
  angle("r_co.phase", "Phase", [](const PlaneResponse& at) { return std::arg(at.reflected.co); });
  angle("t_co.phase", "Phase", [](const PlaneResponse& at) { return std::arg(at.transmitted.co); });
  angle("rotation", "Faraday effect", &PlaneResponse::rotation);
  angle("ellipticity", "Faraday effect", &PlaneResponse::ellipticity);
  add_orders(table, spectra.orders, true, spectra.modulation > 0);
  add_errors(table, spectra);
  if (spectra.closed_form) table.notes.back().append(" ").append(closed_form_note);
  return table;
}

Table spectra_table(Probes probes, const analysis::ProbeSpectra& spectra) {
  Table table{.notes = {time_convention}, .columns = {{"f", "Hz", spectra.frequencies}}};
  const auto itself = [](Complex value) { return value; };
  const auto magnitude = [](Complex value) { return std::abs(value); };
  const auto volts = [](const analysis::ProbeSpectrum& column) {
    return column.component >= Component::hx ? vacuum_impedance : 1;
  };
  double strongest = 0;
  for (const analysis::ProbeSpectrum& column : spectra.columns) {
    for (const Complex value : column.values)
      strongest = std::max(strongest, volts(column) * std::abs(value));
  }
  for (const analysis::ProbeSpectrum& column : spectra.columns) {
    const std::string name = column_name(probes[column.probe], column.component);
    const auto level = [&](Complex value) {
      return study::decibels(strongest > 0 ? volts(column) * std::abs(value) / strongest : 0);
    };
    add_complex(table, name, unit_of(column.component) + (spectra.steady ? "" : "/Hz"),
                column.values, itself);
    table.columns.push_back(
        {name + ".level", "dB", each(column.values, level), "Spectrum over its peak"});
    if (column.ratios.empty()) continue;
    add_complex(table, name + ".ratio", "", column.ratios, itself);
    table.columns.push_back(
        {name + ".ratio", "", each(column.ratios, magnitude), "Over the incident field"});
  }
  const auto width = [&](const char* name, auto function) {
    if (!spectra.widths.empty())
      table.columns.push_back({name, "m", each(spectra.widths, function), "Width"});
  };
  width("scattering_width", &analysis::Widths::scattering);
  width("absorption_width", &analysis::Widths::absorption);
  width("extinction_width", &analysis::Widths::extinction);
  add_orders(table, spectra.sidebands, false, true);
  add_errors(table, spectra);
  return table;
}

Table pattern_table(const analysis::Pattern& pattern) {
  const auto peak = [](const std::vector<double>& values) {
    return values.empty() ? 0 : *std::max_element(values.begin(), values.end());
  };
  const double strongest =
      std::max({peak(pattern.total), peak(pattern.scattered), peak(pattern.incident)});
  const auto column = [&](const char* name, const std::vector<double>& values) {
    const auto level = [&](double value) {
      return study::decibels(strongest > 0 ? std::sqrt(value / strongest) : 0);
    };
    return Column{name, "dB", each(values, level), "Far field"};
  };
  Table table{
      .notes = {"The far field at " + rounded(pattern.frequency, 11) +
                    " Hz. Angles run from +x towards +y.",
                "0 dB is " + rounded(strongest, 11) + " J/(m*Hz*rad)."},
      .columns = {{"angle", "deg",
                   each(pattern.angles, [](double angle) { return degrees_per_radian * angle; })}},
      .axes = Axes::polar};
  // Under plane waves alone there is only the scattered pattern.
  const bool has_total = peak(pattern.incident) > 0;
  if (has_total) table.columns.push_back(column("total", pattern.total));
  table.columns.push_back(column("scattered", pattern.scattered));
  if (has_total) table.columns.push_back(column("incident", pattern.incident));
  return table;
}

}  // namespace sheetwave::output
