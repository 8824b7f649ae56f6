#include <numbers>
#include <variant>

#include "model/form.hpp"

namespace sheetwave::app {
namespace {

using scene::Dimension;

/// Lists the keys of one model, and gives the group its title.
struct TermForm : Form {
  scene::Term& term;
  double frequency;

  void variation(const std::string& name, Profile& profile) {
    if (profile.depth == 0 && profile.frequency == 0 && profile.period == unbounded) return;
    linear(name + " depth", profile.depth, Dimension::number, 0,
           std::min(1.0, profile.depth == 0 ? 1 : 2.5 * std::abs(profile.depth)));
    around(name + " period", profile.period, Dimension::length, 3);
    around(name + " modulation", profile.frequency, Dimension::frequency, 3, frequency / 10);
    linear(name + " phase", profile.phase, Dimension::angle, -std::numbers::pi, std::numbers::pi);
    group.parameters.back().advanced = true;
  }

  /// A table in time can be moved as a whole.
  void timing(scene::Table& table) {
    if (table.t.empty()) return;
    const double reach = std::max(10 / frequency, table.t.back() - table.t.front());
    quantity("Switching time", table.t.front(), Dimension::time,
             {table.t.front() - reach, table.t.front() + reach}, [&table](double first) {
               const double before = table.t.front();
               for (double& time : table.t) time = first + (time - before);
             });
  }

  void name_with(const char* model, Coupling coupling) {
    const bool electric_current = coupling.current <= Channel::electric_z;
    const bool electric_field = coupling.field <= Channel::electric_z;
    const char* kind = electric_current ? "Electric " : "Magnetic ";
    if (electric_current != electric_field) kind = "Coupling ";
    group.title = std::string(kind) + model;
    group.detail = scene::name_of(coupling);
  }

  void operator()(Graphene& model) {
    group.title = "Graphene";
    linear("Magnetic bias", model.bias, Dimension::flux_density, -10, 10);
    linear("Fermi energy", model.fermi_energy, Dimension::energy,
           (model.fermi_energy < 0 ? -1 : 0.05) * electron_volt, electron_volt);
    around("Scattering time", model.scattering_time, Dimension::time, 20);
    advanced = true;
    linear("Temperature", model.temperature, Dimension::temperature, 0, 600);
    around("Fermi velocity", model.fermi_velocity, Dimension::speed, 2);
    enumeration("Interband", model.interband, {"Off", "On"});
    linear("Nonlocal speed", model.nonlocal_speed, Dimension::speed, 0,
           2 * std::max(model.fermi_velocity, model.nonlocal_speed));
  }

  void operator()(BlackPhosphorus& model) {
    group.title = "Black phosphorus";
    enumeration("Armchair axis", model.armchair, {"y", "z"});
    around("Carrier density", model.carrier_density, Dimension::carrier_density, 10);
    advanced = true;
    around("Relaxation energy", model.relaxation_energy, Dimension::energy, 10, electron_volt / 50);
    around("Armchair mass", model.armchair_mass, Dimension::mass, 4);
    around("Zigzag mass", model.zigzag_mass, Dimension::mass, 4);
  }

  void operator()(Lorentz& model) {
    name_with("resonator", model.component);
    if (term.resonance_table.empty()) {
      around("Resonance", model.resonance.mean, Dimension::frequency, 1.5, frequency);
      variation("Resonance", model.resonance);
    }
    timing(term.resonance_table);
    around("Plasma strength", model.plasma, Dimension::plasma, 4,
           std::sqrt(speed_of_light * frequency));
    around("Damping", model.damping, Dimension::rate, 30, frequency / 2);
    advanced = true;
    if (model.nonlocal_speed > 0) {
      around("Nonlocal speed", model.nonlocal_speed, Dimension::speed, 3);
    }
  }

  void operator()(Drude& model) {
    name_with("Drude term", model.component);
    const bool electric = model.component.current <= Channel::electric_z;
    around("Weight", model.weight,
           electric ? Dimension::electric_weight : Dimension::magnetic_weight, 10);
    around("Damping", model.damping, Dimension::rate, 30, frequency / 2);
  }

  void operator()(Resistive& model) {
    group.title = "Resistive film";
    if (model.resistance > 0) around("Resistance", model.resistance, Dimension::resistance, 20);
  }

  void operator()(Constant& model) {
    name_with("constant", model.component);
    around("Susceptibility", model.susceptibility, Dimension::length, 10,
           speed_of_light / frequency);
  }

  void operator()(Pole& model) {
    // The standard lays a complex number out as an array of its two parts.
    const auto parts = [](std::complex<double>& z) { return reinterpret_cast<double*>(&z); };
    group.title = "Pole";
    advanced = true;
    linear("Real part", parts(model.pole)[0], Dimension::rate,
           std::min(4 * model.pole.real(), -frequency), 0);
    around("Imaginary part", parts(model.pole)[1], Dimension::rate, 4, 6 * frequency);
    for (int entry = 0; entry < 32; ++entry) {
      double& value = parts(model.residue[entry / 8][entry / 2 % 4])[entry % 2];
      if (value == 0) continue;
      around("Residue " + std::to_string(entry / 8 + 1) + "," + std::to_string(entry / 2 % 4 + 1) +
                 (entry % 2 == 0 ? " real" : " imaginary"),
             value, Dimension::rate, 4);
    }
  }
};

}  // namespace

Group term_parameters(scene::Term& term, double frequency) {
  TermForm form{{}, term, frequency};
  std::visit(form, term.model);
  if (term.scale_table.empty()) {
    form.advanced = true;
    form.linear("Scale", term.scale.mean, Dimension::number, 0, std::max(2.0, 2 * term.scale.mean));
  }
  form.advanced = false;
  if (term.scale_table.empty()) form.variation("Scale", term.scale);
  form.timing(term.scale_table);
  return form.group;
}

}  // namespace sheetwave::app
