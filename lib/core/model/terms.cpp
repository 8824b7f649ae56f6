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
  const char *whole, *depth, *period, *frequency, *phase, *y, *value, *t;
};

constexpr ProfileKeys scale_keys{"scale",       "scale.depth", "scale.period", "scale.frequency",
                                 "scale.phase", "scale.y",     "scale.value",  "scale.t"};
constexpr ProfileKeys resonance_keys{"resonance",           "resonance.depth", "resonance.period",
                                     "resonance.frequency", "resonance.phase", "resonance.y",
                                     "resonance.value",     "resonance.t"};

void validate(Validator& validator, const Profile& profile, const ProfileKeys& keys) {
  validator.finite(keys.whole, profile.mean);
  validator.finite(keys.depth, profile.depth);
  validator.positive_or_unbounded(keys.period, std::abs(profile.period));
  validator.finite(keys.frequency, profile.frequency);
  validator.finite(keys.phase, profile.phase);
  const std::span<const double> knots = profile.t.empty() ? profile.y : profile.t;
  const char* key = profile.t.empty() ? keys.y : keys.t;
  validator.at_most(key, knots.size(), max_table_entries);
  validator.require(profile.t.empty() || profile.y.empty(), Code::bad_table, keys.t);
  validator.require(knots.size() == profile.value.size(), Code::bad_table, keys.value);
  for (std::size_t entry = 0; entry < knots.size() && validator.status(); ++entry) {
    validator.finite(key, knots[entry]);
    validator.finite(keys.value, profile.value[entry]);
    validator.require(entry == 0 || knots[entry] > knots[entry - 1], Code::bad_table, key);
  }
}

void validate(Validator& validator, Coupling coupling) {
  validator.choice("component", coupling.current, Channel::magnetic_z);
  validator.choice("component", coupling.field, Channel::magnetic_z);
}

void validate(Validator& validator, const Graphene& graphene) {
  validator.finite("fermi_energy", graphene.fermi_energy, max_energy);
  validator.positive_or_unbounded("scattering_time", graphene.scattering_time);
  validator.non_negative("temperature", graphene.temperature, max_temperature);
  validator.finite("bias", graphene.bias);
  validator.positive("fermi_velocity", graphene.fermi_velocity, speed_of_light);
  validator.non_negative("nonlocal_speed", graphene.nonlocal_speed);
  validator.require(graphene.bias == 0 || std::abs(graphene.fermi_energy) >= Validator::smallest,
                    Code::biased_without_carriers, "bias");
}

void validate(Validator& validator, const BlackPhosphorus& phosphorus) {
  validator.non_negative("carrier_density", phosphorus.carrier_density);
  validator.non_negative("relaxation_energy", phosphorus.relaxation_energy, max_energy);
  validator.choice("armchair", phosphorus.armchair, Axis::z);
  validator.positive("armchair_mass", phosphorus.armchair_mass);
  validator.positive("zigzag_mass", phosphorus.zigzag_mass);
}

void validate(Validator& validator, const Lorentz& lorentz) {
  validate(validator, lorentz.component);
  validator.non_negative("plasma", lorentz.plasma);
  validator.finite("damping", lorentz.damping);
  validator.non_negative("nonlocal_speed", lorentz.nonlocal_speed);
  validate(validator, lorentz.resonance, resonance_keys);
  if (!validator.status()) return;
  validator.require(range_of(lorentz.resonance).low >= 0, Code::negative, "resonance");
}

void validate(Validator& validator, const Drude& drude) {
  const auto electric = [](Channel channel) { return channel <= Channel::electric_z; };
  validate(validator, drude.component);
  validator.require(electric(drude.component.current) == electric(drude.component.field),
                    Code::mixed_drude_component, "component");
  validator.finite("weight", drude.weight);
  validator.finite("damping", drude.damping);
}

void validate(Validator& validator, const Resistive& film) {
  if (film.resistance != 0) validator.positive("resistance", std::abs(film.resistance));
}

void validate(Validator& validator, const Constant& constant) {
  validate(validator, constant.component);
  validator.finite("susceptibility", constant.susceptibility);
}

void validate(Validator& validator, const Pole& term) {
  validator.finite("pole", term.pole.real());
  validator.finite("pole", term.pole.imag());
  for (const auto& row : term.residue) {
    for (const std::complex<double>& entry : row) {
      validator.finite("residue_real", entry.real());
      validator.finite("residue_imag", entry.imag());
    }
  }
}

/// std::visit would bring in the code that throws for a variant without a value.
template <class... Models>
void validate(Validator& validator, const std::variant<Models...>& model) {
  validator.require(model.index() < sizeof...(Models), Code::unknown_choice, "model");
  const auto take = [&](const auto* held) {
    if (held != nullptr) validate(validator, *held);
  };
  (take(std::get_if<Models>(&model)), ...);
}

}  // namespace

void validate(Validator& validator, const Term& term) noexcept {
  validate(validator, term.model);
  validate(validator, term.scale, scale_keys);
}

}  // namespace sheetwave::detail
