#include "terms.hpp"

#include <algorithm>
#include <numbers>

#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::fit {
namespace {

std::size_t index_of(const Placement& placement) {
  return static_cast<std::size_t>(placement.channel);
}

/// A real pole this far above the band is a plain conductance, which takes more power if anything.
std::optional<Resistive> as_resistive(const Pole& term, double highest_frequency) {
  const Complex residue = term.residue[0][0];
  const ChannelMatrix isotropic{{{residue}, {0, residue}}};
  const bool far = term.pole.imag() == 0 && -term.pole.real() > 1e6 * highest_frequency;
  if (!far || !(residue.real() > 0) || term.residue != isotropic) return {};
  return Resistive{vacuum_impedance * -term.pole.real() / (2 * residue.real())};
}

std::string exact(double value) { return scene::format_quantity(value, Dimension::number); }

std::string matrix_text(const char* key, const ChannelMatrix& matrix, Complex part) {
  std::string text = std::string(key) + " = [\n";
  for (const auto& row : matrix) {
    text += "  [";
    for (const Complex& entry : row)
      text += exact((entry * std::conj(part)).real()) + (&entry == &row.back() ? "],\n" : ", ");
  }
  return text + "]\n";
}

std::string model_text(const Model& model) {
  if (const auto* film = std::get_if<Resistive>(&model)) {
    return "model = \"resistive\"\nresistance = \"" +
           scene::format_quantity(film->resistance, Dimension::resistance) + "\"\n";
  }
  const auto& [pole, residue] = *std::get_if<Pole>(&model);
  std::string text =
      "model = \"pole\"\npole = [" + exact(pole.real()) + ", " + exact(pole.imag()) + "]  # ";
  text += pole.imag() == 0
              ? "decays in " + shown(-1 / pole.real(), Dimension::time)
              : "rings at " + shown(pole.imag() / (2 * std::numbers::pi), Dimension::frequency);
  text += '\n' + matrix_text("residue_real", residue, 1);
  return pole.imag() == 0 ? text : text + matrix_text("residue_imag", residue, {0, 1});
}

/// Adds the real and imaginary parts of the data and of the fit.
void add_curves(output::Table& table, const std::string& name, const std::string& unit,
                const std::string& panel, const std::vector<std::pair<Complex, Complex>>& values) {
  for (const char* suffix : {".re", ".re.fit", ".im", ".im.fit"}) {
    output::Column column{name + suffix, unit, {}, panel};
    column.dashed = column.name.ends_with("fit");
    for (const auto& [data, fitted] : values) {
      const Complex value = column.dashed ? fitted : data;
      column.values.push_back(suffix[1] == 'r' ? value.real() : value.imag());
    }
    table.columns.push_back(std::move(column));
  }
}

}  // namespace

std::vector<Term> terms_of(const Measurement& measurement, std::vector<PoleTerm> poles) {
  std::sort(poles.begin(), poles.end(), [](const PoleTerm& a, const PoleTerm& b) {
    return std::abs(a.pole) < std::abs(b.pole);
  });
  std::vector<Term> terms;
  for (const auto& [pole, residue] : poles) {
    Pole term{pole};
    for (const std::vector<Placement>& copy : measurement.copies) {
      for (Index entry = 0; entry < residue.size(); ++entry) {
        const Placement& row = copy[entry % residue.rows()];
        const Placement& column = copy[entry / residue.rows()];
        term.residue[index_of(row)][index_of(column)] = row.sign * column.sign * residue(entry);
      }
    }
    const auto film = as_resistive(term, measurement.samples.back().frequency);
    terms.push_back({film ? Model(*film) : Model(term)});
  }
  return terms;
}

Square admittance_for(const Measurement& measurement, const Sample& sample,
                      std::span<const Term> terms) {
  const ChannelMatrix whole = admittance(terms, {0, 2 * std::numbers::pi * sample.frequency});
  const std::vector<Placement>& copy = measurement.copies.front();
  Square block = sample.admittance;
  for (Index entry = 0; entry < block.size(); ++entry) {
    block(entry) =
        whole[index_of(copy[entry % block.rows()])][index_of(copy[entry / block.rows()])];
  }
  return block;
}

std::string toml_of(const Result& result, const std::string& file) {
  std::string text = "# Fitted by Sheetwave to " + file + ".\n";
  for (const std::string& note : result.notes) text += "# " + note + '\n';
  for (const Diagnostic& warning : result.warnings) text += "# Warning: " + warning.message + '\n';
  const auto end = [](double frequency) {
    return '"' +
           scene::format_quantity(
               scene::parse_quantity(scene::format_quantity(frequency, Dimension::frequency, 6),
                                     Dimension::frequency)
                   .value,
               Dimension::frequency) +
           '"';
  };
  const std::string band =
      "band = [" + end(result.lowest_frequency) + ", " + end(result.highest_frequency) + "]\n";
  for (const Term& term : result.terms)
    text += "\n[[sheet.term]]\n" + model_text(term.model) + band;
  return text + '\n';
}

output::Table comparison_of(const Measurement& measurement, std::span<const Term> terms) {
  output::Table table{.notes = {"Time goes as exp(+i*omega*t)."}, .columns = {{"f", "Hz"}}};
  output::Column error{"error", "", {}, "error"};
  std::vector<std::pair<Square, Square>> curves;
  double peak = 0;
  for (const Sample& sample : measurement.samples) {
    const Square fitted = admittance_for(measurement, sample, terms);
    const Square off = sample.error_of(fitted);
    table.columns[0].values.push_back(sample.frequency);
    error.values.push_back(off.cwiseAbs().maxCoeff());
    peak = std::max(peak, sample.error_of(0 * fitted).cwiseAbs().maxCoeff());
    if (measurement.ports > 0) {
      curves.emplace_back(sample.scattering, sample.scattering + off);
    } else {
      curves.emplace_back(sample.admittance / vacuum_impedance, fitted / vacuum_impedance);
    }
  }
  const Index size = std::max<Index>(measurement.ports, 1);
  for (Index entry = 0; entry < size * size; ++entry) {
    const Index row = entry % size;
    const Index column = entry / size;
    std::vector<std::pair<Complex, Complex>> values;
    values.reserve(curves.size());
    for (const auto& [data, fitted] : curves)
      values.emplace_back(data(row, column), fitted(row, column));
    const std::string name = 'S' + std::to_string(10 * row + column + 11);
    if (measurement.ports == 0) {
      add_curves(table, "sigma", "S", "sheet conductivity", values);
    } else {
      // Sixteen panels would be too many, so four ports show what the first one sends.
      add_curves(table, name, "", size < 4 || column == 0 ? name : "", values);
    }
  }
  for (double& value : error.values) value /= peak;
  table.columns.push_back(std::move(error));
  return table;
}

}  // namespace sheetwave::fit
