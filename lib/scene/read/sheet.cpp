#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "names.hpp"
#include "read/parts.hpp"

namespace sheetwave::scene::detail {
namespace {

Table read_table(Section& section, Dimension dimension) {
  Table table;
  const bool in_time = section.one_of({"y", "t"}) == "t";
  const Value places =
      in_time ? section.optional("t") : section.required("y", R"(["-5 um", "5 um"])");
  (in_time ? table.t : table.y) = places.quantities(in_time ? Dimension::time : Dimension::length);
  table.value = section.required("value", "[1, 2]").quantities(dimension);
  if (table.empty()) places.fail("The table is empty. Give at least one entry.");
  section.finish(in_time ? "a table in time" : "a table along y");
  return table;
}

Profile read_profile(const Value& value, Dimension dimension, double fallback, Table& table) {
  if (!value.is_table()) return {.mean = value.quantity(dimension, fallback)};
  Section section(value);
  if (Section probe(value); probe.optional("y") || probe.optional("t") || probe.optional("value")) {
    table = read_table(section, dimension);
    return {.mean = fallback};
  }
  const Profile profile{
      .mean = section.quantity("mean", dimension),
      .depth = section.quantity("depth", Dimension::number),
      .period = section.optional("period").quantity_or_unbounded(Dimension::length),
      .frequency = section.optional("frequency").quantity(Dimension::frequency),
      .phase = section.optional("phase").quantity(Dimension::angle)};
  section.finish("a sinusoid");
  return profile;
}

Coupling read_coupling(Section& section) {
  const std::size_t entry =
      section.required("component", R"("ee_zz")").index_in(coupling_names).value_or(0);
  return {static_cast<Channel>(entry / 4), static_cast<Channel>(entry % 4)};
}

double read_fermi_energy(Section& section, double fermi_velocity) {
  const std::string_view key = section.one_of({"fermi_energy", "carrier_density"});
  if (key == "fermi_energy") return section.quantity(key, Dimension::energy);
  const double density = section.quantity(key, Dimension::carrier_density);
  const double wavenumber = std::sqrt(std::numbers::pi * std::abs(density));
  return std::copysign(reduced_planck * fermi_velocity * wavenumber, density);
}

double read_scattering_time(Section& section, const Graphene& graphene) {
  const std::string_view key = section.one_of(
      {"scattering_time", "mobility", "damping", "damping_energy", "relaxation_energy"});
  const Value value = section.required(key, R"("0.6 ps")");
  if (key == "scattering_time") return value.quantity_or_unbounded(Dimension::time);
  if (key == "mobility") {
    const double time = value.positive(Dimension::mobility, 1) * std::abs(graphene.fermi_energy) /
                        (elementary_charge * graphene.fermi_velocity * graphene.fermi_velocity);
    if (time == 0) {
      value.fail("A mobility gives no scattering time without carriers. Give scattering_time.");
    }
    return time;
  }
  const double rate = key == "damping" ? value.quantity(Dimension::rate)
                                       : value.quantity(Dimension::energy) / reduced_planck;
  // Anything faster is an energy in eV that went without its unit.
  constexpr double fastest = 1000 * electron_volt / reduced_planck;
  if (rate < 0 || rate > fastest) {
    value.fail("The damping must be from 0 to 1 keV. Write it with its unit, as in \"1 meV\".");
  }
  return rate > 0 ? 1 / rate : unbounded;
}

void read_graphene(Section& section, Term& term) {
  Graphene graphene;
  graphene.fermi_velocity =
      section.optional("fermi_velocity").positive(Dimension::speed, graphene.fermi_velocity);
  graphene.fermi_energy = read_fermi_energy(section, graphene.fermi_velocity);
  graphene.scattering_time = read_scattering_time(section, graphene);
  graphene.temperature =
      section.optional("temperature").quantity(Dimension::temperature, graphene.temperature);
  graphene.bias = section.optional("bias").quantity(Dimension::flux_density);
  graphene.interband = section.optional("interband").flag();
  graphene.nonlocal_speed = section.optional("nonlocal_speed").quantity(Dimension::speed);
  term.model = graphene;
}

void read_phosphorus(Section& section, Term& term) {
  constexpr BlackPhosphorus usual;
  term.model = BlackPhosphorus{
      .carrier_density = section.quantity("carrier_density", Dimension::carrier_density),
      .relaxation_energy =
          section.required("relaxation_energy", R"("10 meV")").quantity(Dimension::energy),
      .armchair = section.optional("armchair").choice<Axis>(axis_names),
      .armchair_mass =
          section.optional("armchair_mass").quantity(Dimension::mass, usual.armchair_mass),
      .zigzag_mass = section.optional("zigzag_mass").quantity(Dimension::mass, usual.zigzag_mass)};
}

void read_lorentz(Section& section, Term& term) {
  term.model =
      Lorentz{.component = read_coupling(section),
              .plasma = section.quantity("plasma", Dimension::plasma),
              .resonance = read_profile(section.required("resonance", R"("230 THz")"),
                                        Dimension::frequency, 0, term.resonance_table),
              .damping = section.quantity("damping", Dimension::rate),
              .nonlocal_speed = section.optional("nonlocal_speed").quantity(Dimension::speed)};
}

void read_drude(Section& section, Term& term) {
  const Coupling component = read_coupling(section);
  term.model = Drude{.component = component,
                     .weight = section.quantity("weight", weight_dimension(component)),
                     .damping = section.quantity("damping", Dimension::rate)};
}

void read_resistive(Section& section, Term& term) {
  const std::string_view key = section.one_of({"resistance", "conductance"});
  if (key == "resistance") {
    term.model = Resistive{section.quantity(key, Dimension::resistance)};
    return;
  }
  const double conductance = section.quantity(key, Dimension::conductance);
  if (conductance == 0) section.optional(key).fail("The value is zero. Leave the term out.");
  term.model = Resistive{1 / conductance};
}

void read_constant(Section& section, Term& term) {
  term.model = Constant{.component = read_coupling(section),
                        .susceptibility = section.quantity("susceptibility", Dimension::length)};
}

void add_residue(const Value& value, std::complex<double> unit, ChannelMatrix& residue) {
  const std::vector<Value> rows = value.tuple(4, "four rows, as in [[1, 0, 0, 0], ...]");
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const std::vector<Value> entries = rows[row].tuple(4, "a row as [Ey, Ez, Hy, Hz]");
    for (std::size_t column = 0; column < entries.size(); ++column) {
      residue[row][column] += unit * entries[column].quantity(Dimension::rate);
    }
  }
}

void read_pole(Section& section, Term& term) {
  Pole pole;
  const auto parts = section.required("pole", "[-4e12, 4e13]").tuple(2, "[real, imaginary]");
  if (!parts.empty()) {
    pole.pole = {parts[0].quantity(Dimension::rate), parts[1].quantity(Dimension::rate)};
  }
  add_residue(section.required("residue_real", "[[1e13, 0, 0, 0], ...]"), 1, pole.residue);
  add_residue(section.optional("residue_imag"), {0, 1}, pole.residue);
  term.model = pole;
}

Band read_band(const Value& value) {
  if (!value) return {};
  const std::vector<Value> ends = value.tuple(2, R"([low, high], as in ["1 THz", "5 THz"])");
  if (ends.empty()) return {};
  // Wavelengths come in the other order.
  const auto [low, high] = std::minmax(
      {ends[0].quantity(Dimension::frequency), ends[1].quantity(Dimension::frequency, unbounded)});
  if (low < 0 || low == high) value.fail("The band needs two different frequencies, from 0 Hz up.");
  return {low, high};
}

Term read_term(const Value& table) {
  constexpr std::array readers{read_graphene,  read_phosphorus, read_lorentz, read_drude,
                               read_resistive, read_constant,   read_pole};
  static_assert(readers.size() == model_names.size());
  Section section(table);
  Term term;
  const auto model = section.selector("model", model_names);
  if (model) readers[*model](section, term);
  term.scale = read_profile(section.optional("scale"), Dimension::number, 1, term.scale_table);
  term.band = read_band(section.optional("band"));
  section.finish(model ? "a " + std::string(model_names[*model]) + " term" : "a term");
  return term;
}

}  // namespace

Sheet read_sheet(const Value& table) {
  Section section(table);
  Sheet sheet{.width = section.optional("width").quantity_or_unbounded(Dimension::length),
              .index_before = read_real(section.optional("index_before")),
              .index_after = read_real(section.optional("index_after")),
              .gain = section.optional("gain").flag(),
              .x = section.optional("x").quantity(Dimension::length),
              .center = section.optional("center").quantity(Dimension::length),
              .period = section.optional("period").quantity_or_unbounded(Dimension::length)};
  for (const Value& term : section.optional("term").list()) sheet.terms.push_back(read_term(term));
  section.finish("[sheet]");
  return sheet;
}

}  // namespace sheetwave::scene::detail
