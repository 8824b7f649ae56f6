#include "model/response.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/elementary.hpp"
#include "model/interband.hpp"

namespace sheetwave {
namespace detail {
namespace {

using Form = Response::Form;

constexpr double square(double value) { return value * value; }

Eigen::Matrix4cd single_entry(Coupling coupling, double value) {
  Eigen::Matrix4cd matrix = Eigen::Matrix4cd::Zero();
  matrix(static_cast<int>(coupling.current), static_cast<int>(coupling.field)) = value;
  return matrix;
}

Eigen::Matrix4cd electric_diagonal(double along_y, double along_z) {
  return Eigen::Vector4cd(along_y, along_z, 0, 0).asDiagonal();
}

/// The Drude term weight / (s + damping), as two halves on the same real pole.
Response relaxation(const Eigen::Matrix4cd& weight, double damping) {
  return {.form = Form::pole_pair, .gain = weight / 2, .pole = -damping};
}

Response describe(const Graphene& graphene) {
  // 2kT·ln(2·cosh(E/2kT)), written so that it neither overflows nor fails at 0 K.
  const double fermi = std::abs(graphene.fermi_energy);
  const double thermal = boltzmann * graphene.temperature;
  const double energy =
      thermal > 0 ? fermi + 2 * thermal * log_of_one_plus(std::exp(-fermi / thermal)) : fermi;
  const double weight =
      vacuum_impedance * square(elementary_charge / reduced_planck) * energy / std::numbers::pi;
  Response response = relaxation(electric_diagonal(weight, weight), 1 / graphene.scattering_time);
  if (graphene.interband) response.interband = &graphene;
  response.nonlocal_speed = graphene.nonlocal_speed / speed_of_light;
  if (graphene.bias != 0) {
    response.pole.imag(elementary_charge * graphene.bias * square(graphene.fermi_velocity) /
                       graphene.fermi_energy);
    response.gain(0, 1) = Complex(0, weight / 2);
    response.gain(1, 0) = Complex(0, -weight / 2);
  }
  return response;
}

Response describe(const BlackPhosphorus& phosphorus) {
  const double weight =
      vacuum_impedance * square(elementary_charge) * phosphorus.carrier_density / electron_mass;
  const double armchair = weight / phosphorus.armchair_mass;
  const double zigzag = weight / phosphorus.zigzag_mass;
  return relaxation(phosphorus.armchair == Axis::y ? electric_diagonal(armchair, zigzag)
                                                   : electric_diagonal(zigzag, armchair),
                    phosphorus.relaxation_energy / reduced_planck);
}

Response describe(const Lorentz& lorentz) {
  return {.form = Form::resonance,
          .gain = single_entry(lorentz.component, square(lorentz.plasma) / speed_of_light),
          .damping = lorentz.damping,
          .resonance = &lorentz.resonance,
          .nonlocal_speed = lorentz.nonlocal_speed / speed_of_light};
}

Response describe(const Drude& drude) {
  const bool electric = drude.component.current <= Channel::electric_z;
  const double weight =
      electric ? drude.weight * vacuum_impedance : drude.weight / vacuum_impedance;
  return relaxation(single_entry(drude.component, weight), drude.damping);
}

Response describe(const Resistive& film) {
  const double conductance =
      film.resistance == 0 ? perfect_conductance : vacuum_impedance / film.resistance;
  return {.form = Form::conductance, .gain = electric_diagonal(conductance, conductance)};
}

Response describe(const Constant& constant) {
  return {.form = Form::susceptibility,
          .gain = single_entry(constant.component, constant.susceptibility / speed_of_light)};
}

Response describe(const Pole& term) {
  Response response{.form = Form::pole_pair, .pole = term.pole};
  for (std::size_t row = 0; row < 4; ++row) {
    response.gain.row(static_cast<int>(row)) = Eigen::RowVector4cd::Map(term.residue[row].data());
  }
  return response;
}

/// std::visit would bring in the code that throws for a variant without a value.
template <class... Models>
Response describe(const std::variant<Models...>& model) {
  Response response;
  const auto take = [&](const auto* held) {
    if (held != nullptr) response = describe(*held);
  };
  (take(std::get_if<Models>(&model)), ...);
  return response;
}

}  // namespace

Response response_of(const Term& term, double time_unit) noexcept {
  Response response = describe(term.model);
  response.time_unit = time_unit;
  response.pole *= time_unit;
  response.damping *= time_unit;
  if (response.form == Form::susceptibility) {
    response.gain /= time_unit;
  } else if (response.form != Form::conductance) {
    response.gain *= time_unit;
  }
  return response;
}

double Response::natural_frequency(double y, double time) const noexcept {
  if (resonance == nullptr) return 0;
  return 2 * std::numbers::pi * value_at(*resonance, y, time) * time_unit;
}

Eigen::Matrix4cd Response::at(Complex s, double natural,
                              Complex squared_wavenumber) const noexcept {
  const Complex stiffness = square(nonlocal_speed) * squared_wavenumber;
  switch (form) {
    case Form::conductance: return gain;
    case Form::susceptibility: return gain * s;
    case Form::resonance: return gain * (s / (s * s + damping * s + natural * natural + stiffness));
    case Form::pole_pair: break;
  }
  Eigen::Matrix4cd sum =
      gain * (1.0 / (s - pole)) + gain.conjugate() * (1.0 / (s - std::conj(pole)));
  if (stiffness != 0.0 && gain(0, 0) != 0.0) {
    // The impedance along y grows, which is a change of rank one.
    const Complex factor = stiffness / (2.0 * gain(0, 0) * s + stiffness * sum(0, 0));
    sum -= (factor * sum.col(0)).lazyProduct(sum.row(0)).eval();
  }
  if (interband != nullptr)
    sum.diagonal().head<2>().array() += interband_admittance(*interband, s / time_unit);
  return sum;
}

Couplings Response::couplings() const noexcept {
  Couplings coupled = gain.array() != Complex{};
  if (interband != nullptr) coupled(0, 0) = coupled(1, 1) = true;
  return coupled;
}

double Response::output(std::size_t current, std::size_t field, std::size_t state) const noexcept {
  const Complex entry = gain(static_cast<int>(current), static_cast<int>(field));
  return (form == Form::pole_pair ? 2 : 1) * (state == 0 ? entry.real() : -entry.imag());
}

Eigen::Matrix4cd admittance_of(std::span<const Term> terms, double time_unit, Complex s, double y,
                               Complex squared_wavenumber) noexcept {
  Eigen::Matrix4cd sum = Eigen::Matrix4cd::Zero();
  for (const Term& term : terms) {
    const Response response = response_of(term, time_unit);
    sum += value_at(term.scale, y, 0) *
           response.at(s, response.natural_frequency(y, 0), squared_wavenumber);
  }
  return sum;
}

Couplings couplings_of(const Sheet& sheet) noexcept {
  Couplings coupled = Couplings::Constant(false);
  for (const Term& term : sheet.terms) coupled = coupled || response_of(term).couplings();
  return coupled;
}

bool is_nonlocal(const Sheet& sheet) noexcept {
  return std::any_of(sheet.terms.begin(), sheet.terms.end(),
                     [](const Term& term) { return response_of(term).nonlocal_speed != 0; });
}

bool has_rational_terms(const Problem& problem) noexcept {
  for (const Sheet& sheet : sheets_of(problem)) {
    for (const Term& term : sheet.terms) {
      if (!response_of(term).is_rational()) return false;
    }
  }
  return true;
}

}  // namespace detail

ChannelMatrix admittance(std::span<const Term> terms, std::complex<double> s, double y) noexcept {
  return admittance(terms, s, y, 0);
}

ChannelMatrix admittance(std::span<const Term> terms, std::complex<double> s, double y,
                         std::complex<double> wavenumber) noexcept {
  const std::complex<double> rate = speed_of_light * wavenumber;
  const Eigen::Matrix4cd sum = detail::admittance_of(terms, 1, s, y, rate * rate);
  ChannelMatrix matrix;
  for (std::size_t row = 0; row < 4; ++row) {
    Eigen::RowVector4cd::Map(matrix[row].data()) = sum.row(static_cast<int>(row));
  }
  return matrix;
}

}  // namespace sheetwave
