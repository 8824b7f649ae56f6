#include "model/terms.hpp"

#include <cmath>
#include <variant>

#include "model/profile.hpp"

namespace sheetwave::detail {
namespace {

constexpr std::size_t max_table_entries = 65536;
/// Far above any band, and far below an energy in eV that was taken for one in J.
constexpr double max_energy = 1000 * electron_volt;
constexpr double max_temperature = 1e6;

struct ProfileKeys {
  const char *whole, *depth, *period, *frequency, *phase, *y, *value;
};

constexpr ProfileKeys scale_keys{"scale",       "scale.depth", "scale.period", "scale.frequency",
                                 "scale.phase", "scale.y",     "scale.value"};
constexpr ProfileKeys resonance_keys{"resonance",           "resonance.depth", "resonance.period",
                                     "resonance.frequency", "resonance.phase", "resonance.y",
                                     "resonance.value"};

void inspect(Inspector& inspector, const Profile& profile, const ProfileKeys& keys) {
  inspector.finite(keys.whole, profile.mean);
  inspector.finite(keys.depth, profile.depth);
  inspector.positive_or_unbounded(keys.period, std::abs(profile.period));
  inspector.finite(keys.frequency, profile.frequency);
  inspector.finite(keys.phase, profile.phase);
  inspector.at_most(keys.y, profile.y.size(), max_table_entries);
  inspector.require(profile.y.size() == profile.value.size(), Code::bad_table, keys.value);
  for (std::size_t entry = 0; entry < profile.y.size() && inspector.status(); ++entry) {
    inspector.finite(keys.y, profile.y[entry]);
    inspector.finite(keys.value, profile.value[entry]);
    inspector.require(entry == 0 || profile.y[entry] > profile.y[entry - 1], Code::bad_table,
                      keys.y);
  }
}

void inspect(Inspector& inspector, Coupling coupling) {
  inspector.choice("component", coupling.current, Channel::magnetic_z);
  inspector.choice("component", coupling.field, Channel::magnetic_z);
}

void inspect(Inspector& inspector, const Graphene& graphene) {
  inspector.finite("fermi_energy", graphene.fermi_energy, max_energy);
  inspector.positive_or_unbounded("scattering_time", graphene.scattering_time);
  inspector.non_negative("temperature", graphene.temperature, max_temperature);
  inspector.finite("bias", graphene.bias);
  inspector.positive("fermi_velocity", graphene.fermi_velocity, speed_of_light);
  inspector.require(graphene.bias == 0 || std::abs(graphene.fermi_energy) >= Inspector::smallest,
                    Code::biased_without_carriers, "bias");
}

void inspect(Inspector& inspector, const BlackPhosphorus& phosphorus) {
  inspector.non_negative("carrier_density", phosphorus.carrier_density);
  inspector.non_negative("relaxation_energy", phosphorus.relaxation_energy, max_energy);
  inspector.choice("armchair", phosphorus.armchair, Axis::z);
  inspector.positive("armchair_mass", phosphorus.armchair_mass);
  inspector.positive("zigzag_mass", phosphorus.zigzag_mass);
}

void inspect(Inspector& inspector, const Lorentz& lorentz) {
  inspect(inspector, lorentz.component);
  inspector.non_negative("plasma", lorentz.plasma);
  inspector.finite("damping", lorentz.damping);
  inspect(inspector, lorentz.resonance, resonance_keys);
  if (!inspector.status()) return;
  inspector.require(range_of(lorentz.resonance).low >= 0, Code::negative, "resonance");
}

void inspect(Inspector& inspector, const Drude& drude) {
  const auto electric = [](Channel channel) { return channel <= Channel::electric_z; };
  inspect(inspector, drude.component);
  inspector.require(electric(drude.component.current) == electric(drude.component.field),
                    Code::mixed_drude_component, "component");
  inspector.finite("weight", drude.weight);
  inspector.finite("damping", drude.damping);
}

void inspect(Inspector& inspector, const Resistive& film) {
  inspector.positive("resistance", std::abs(film.resistance));
}

void inspect(Inspector& inspector, const Constant& constant) {
  inspect(inspector, constant.component);
  inspector.finite("susceptibility", constant.susceptibility);
}

void inspect(Inspector& inspector, const Pole& term) {
  inspector.finite("pole", term.pole.real());
  inspector.finite("pole", term.pole.imag());
  for (const auto& row : term.residue) {
    for (const std::complex<double>& entry : row) {
      inspector.finite("residue_real", entry.real());
      inspector.finite("residue_imag", entry.imag());
    }
  }
}

/// std::visit would bring in the code that throws for a variant without a value.
template <class... Models>
void inspect(Inspector& inspector, const std::variant<Models...>& model) {
  inspector.require(model.index() < sizeof...(Models), Code::unknown_choice, "model");
  const auto take = [&](const auto* held) {
    if (held != nullptr) inspect(inspector, *held);
  };
  (take(std::get_if<Models>(&model)), ...);
}

}  // namespace

void inspect(Inspector& inspector, const Term& term) noexcept {
  inspect(inspector, term.model);
  inspect(inspector, term.scale, scale_keys);
}

}  // namespace sheetwave::detail
