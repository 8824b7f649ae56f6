// Interband and nonlocal terms, switching and dispersive layers, against closed forms.
#include <catch2/generators/catch_generators.hpp>

#include "model/interband.hpp"
#include "study/checks.hpp"

namespace sheetwave::testing {
namespace {

using std::numbers::pi;

TEST_CASE("Undoped graphene absorbs pi times the fine-structure constant") {
  Experiment experiment{
      .terms = {{Graphene{
          .fermi_energy = 0, .scattering_time = 1e-12, .temperature = 10, .interband = true}}},
      .energy = true};
  experiment.sources = {{.kind = SourceKind::plane,
                         .pulse = {.shape = Shape::gaussian, .width = 5e-15, .carrier = 5e14}}};
  experiment.probes.clear();
  experiment.run = {.start = 0, .end = 30e-15, .sample_interval = 5e-15};
  const Energy energy = experiment.march().energy.back();
  constexpr double universal = pi / 137.035999;
  CHECK(std::abs(energy.absorbed / energy.incident * (1 + universal / 2) * (1 + universal / 2) /
                     universal -
                 1) < 1e-4);
}

TEST_CASE("The interband part has the closed form at zero kelvin, and its real part when warm") {
  constexpr double fermi = 0.3 * electron_volt;
  constexpr double universal =
      vacuum_impedance * elementary_charge * elementary_charge / (4 * reduced_planck);
  const double photon = GENERATE(0.2, 0.59, 0.62, 2.0) * electron_volt;
  const auto interband = [&](double temperature) {
    Graphene graphene{
        .fermi_energy = fermi, .scattering_time = unbounded, .temperature = temperature};
    const std::array plain{Term{graphene}};
    graphene.interband = true;
    const std::complex<double> s(0, photon / reduced_planck);
    return (admittance(std::array{Term{graphene}}, s)[1][1] - admittance(plain, s)[1][1]) /
           universal;
  };
  CHECK(std::abs(interband(0) -
                 std::complex(
                     photon > 2 * fermi ? 1.0 : 0.0,
                     std::log(std::abs((photon + 2 * fermi) / (photon - 2 * fermi))) / pi)) < 1e-6);
  const double thermal = boltzmann * 300;
  CHECK(std::abs(interband(300).real() -
                 std::sinh(photon / 2 / thermal) /
                     (std::cosh(fermi / thermal) + std::cosh(photon / 2 / thermal))) < 1e-8);
}

TEST_CASE("Nonlocal graphene's plasmon has the wavelength of its dispersion relation") {
  const double speed = GENERATE(0.0, 0.1);
  const Graphene graphene{.fermi_energy = 0.3 * electron_volt,
                          .scattering_time = 30 * tau,
                          .temperature = 0,
                          .nonlocal_speed = speed * speed_of_light};
  Experiment experiment{.terms = {{graphene}}, .settings = {.tolerance = 1e-2}};
  experiment.sources = {{.polarization = Polarization::te,
                         .position = {-0.1 * length, 0},
                         .pulse = {.shape = Shape::gaussian, .width = 4 * tau, .carrier = hertz}}};
  constexpr double pitch = 0.2;
  experiment.probes = {{{0.05 * length, 4 * length}, Field::total, bit(Component::ex)},
                       {{0.05 * length, (4 + pitch) * length}, Field::total, bit(Component::ex)}};
  experiment.run = {.start = -12 * tau, .end = 100 * tau, .sample_interval = 0.5 * tau};
  const study::Waveforms waveforms = experiment.march().waveforms;
  std::array<std::complex<double>, 2> phasors{};
  for (std::size_t index = 0; index < 2 * waveforms.times.size(); ++index) {
    phasors[index % 2] += waveforms.probes[index % 2][index / 2].ex *
                          std::polar(1.0, -waveforms.times[index / 2] / tau);
  }
  // With ω = c = 1: 1 − β²k² = D·√(k² − 1)/2, whose root is above the light line.
  const double weight = vacuum_impedance * std::pow(elementary_charge / reduced_planck, 2) *
                        graphene.fermi_energy / pi * tau;
  double wavenumber = 2;
  for (int iteration = 0; iteration < 200; ++iteration) {
    wavenumber += 1 - speed * speed * wavenumber * wavenumber -
                  weight * std::sqrt(wavenumber * wavenumber - 1) / 2;
  }
  CHECK(std::abs(std::arg(phasors[0] / phasors[1]) / pitch / wavenumber - 1) < 0.02);
}

TEST_CASE("The poles of the interband part follow it, and are passive") {
  const Graphene graphene{.fermi_energy = GENERATE(0.0, 0.02, 0.4) * electron_volt,
                          .scattering_time = GENERATE(20e-15, 1e-12),
                          .temperature = GENERATE(0.0, 300.0)};
  const double top = GENERATE(3e13, 5e15);
  const double accuracy = GENERATE(1e-3, 1e-7);
  CAPTURE(graphene.fermi_energy, graphene.scattering_time, graphene.temperature, top, accuracy);
  const detail::InterbandPoles poles(graphene, top, accuracy);
  CHECK(poles.size() < -12 * std::log(accuracy));
  double error = 0;
  double least_loss = 0;
  for (double omega = top / 100; omega < 1e7 * top; omega *= 1.3) {
    const std::complex<double> s(0, omega);
    std::complex<double> sum = poles.conductance();
    for (int index = 0; index < poles.size(); ++index) {
      const auto [pole, residue] = poles[index];
      sum += residue / (s - pole) + std::conj(residue) / (s - std::conj(pole));
    }
    least_loss = std::min(least_loss, sum.real());
    if (omega < top)
      error = std::max(error, std::abs(sum - detail::interband_admittance(graphene, s)));
  }
  CHECK(error < 10 * accuracy * pi / 137);
  CHECK(least_loss == 0);
}

TEST_CASE("Feedback steps interband and nonlocal terms as the exact solution has them") {
  Experiment experiment{
      .terms = {GENERATE(
          Term{
              Graphene{.fermi_energy = 0.02 * electron_volt, .temperature = 40, .interband = true}},
          Term{Graphene{.nonlocal_speed = 0.3 * speed_of_light}},
          Term{Lorentz{ee_yy, plasma_of(1), {.mean = hertz}, 0.2 / tau, 0.5 * speed_of_light}})}};
  experiment.sources[0].kind = GENERATE(SourceKind::line, SourceKind::plane);
  experiment.sources[0].polarization = Polarization::te;
  experiment.run.end = 5 * tau;
  const reference::Solution exact = reference::solve(experiment.problem());
  experiment.gain = true;
  const study::Outcome outcome = check_against(exact, experiment);
  CHECK(outcome.plan.internals.stages > 0);
}

TEST_CASE("Modulated graphene without carriers is a modulated film of pi times alpha") {
  const Profile scale{.mean = 1, .depth = 0.8, .frequency = hertz};
  Experiment experiment{
      .terms = {{Graphene{.fermi_energy = 0, .temperature = 0, .interband = true}, scale}}};
  experiment.sources[0].kind = SourceKind::plane;
  const study::Waveforms waveforms = experiment.march().waveforms;
  for (std::size_t sample = 0; sample < waveforms.times.size(); ++sample) {
    const double time = waveforms.times[sample] + experiment.probes[0].position.x / speed_of_light;
    const double admittance = pi / 137.035999 * value_at(scale, 0, time);
    CHECK(std::abs(waveforms.probes[0][sample].ez + value_at(experiment.sources[0].pulse, time) *
                                                        admittance / (2 + admittance)) < 1e-7);
  }
}

TEST_CASE("A nonlocal term is refused where wavenumbers would mix") {
  Experiment experiment{.terms = {{Graphene{.nonlocal_speed = 1e6}, {1, 0.5, unbounded, hertz}}}};
  CHECK(plan(experiment.problem()).status);
  experiment.terms[0].scale.period = length;
  CHECK(plan(experiment.problem()).status.code == Code::term_needs_uniform_sheet);
}

TEST_CASE("A film that is switched on follows its conductance at once") {
  const std::array times{0.0, 2 * tau};
  const std::array values{0.0, 1.0};
  Experiment experiment{.terms = {{Resistive{120}, {.value = values, .t = times}}}};
  experiment.sources[0].kind = SourceKind::plane;
  const study::Outcome outcome = study::simulate({.problem = experiment.problem()});
  CHECK(outcome.tolerance_met);
  double error = 0;
  for (std::size_t sample = 0; sample < outcome.waveforms.times.size(); ++sample) {
    const double time =
        outcome.waveforms.times[sample] - experiment.probes[1].position.x / speed_of_light;
    const double expected = value_at(experiment.sources[0].pulse, time) * 2 /
                            (2 + vacuum_impedance * std::clamp(time / times[1], 0.0, 1.0) / 120);
    error = std::max(error, std::abs(outcome.waveforms.probes[1][sample].ez - expected));
  }
  CHECK(error < 1e-4);
}

TEST_CASE("Across a sudden switch a Drude sheet's velocity is continuous") {
  // v′ = −γ·v + E and E = incident − scale·D·v/2, under a steady tone.
  constexpr double weight = 1.5;
  constexpr double damping = 0.2;
  const std::array times{100 * tau, 100.00001 * tau};
  const std::array scales{0.5, 2.0};
  Experiment experiment{.terms = {{Drude{ee_zz, weight / (vacuum_impedance * tau), damping / tau},
                                   {.value = scales, .t = times}}}};
  experiment.sources = {
      {.kind = SourceKind::plane,
       .pulse = {.shape = Shape::continuous, .width = 5 * tau, .carrier = hertz}}};
  experiment.probes = {{{1e-9 * length, 0}, Field::scattered}};
  experiment.run = {.start = 100.1 * tau, .end = 104 * tau, .sample_interval = 0.3 * tau};
  const study::Waveforms waveforms = experiment.march().waveforms;
  const auto steady = [&](double scale, double time) {
    return (std::polar(1.0, time) / std::complex(damping + scale * weight / 2, 1.0)).real();
  };
  for (std::size_t sample = 0; sample < waveforms.times.size(); ++sample) {
    const double time = waveforms.times[sample] / tau;
    const double transient = (steady(scales[0], 100) - steady(scales[1], 100)) *
                             std::exp((100 - time) * (damping + scales[1] * weight / 2));
    CHECK(std::abs(waveforms.probes[0][sample].ez +
                   scales[1] * weight / 2 * (steady(scales[1], time) + transient)) < 2e-3);
  }
}

TEST_CASE("A board has its stated permittivity and loss tangent, and marches exactly") {
  const Layer board{
      .to = 3 * length, .permittivity = 4.4, .loss_tangent = 0.02, .frequency = hertz};
  CHECK(std::abs(permittivity(board, {0, 1 / tau}) - 4.4 * std::complex(1.0, -0.02)) < 1e-12);
  Experiment experiment{.layers = {board}};
  experiment.sources[0].kind = SourceKind::plane;
  CHECK(check_against_exact(experiment).tolerance_met);
}

TEST_CASE("A beam through a prism finds Kretschmann's dip at the plasmon's angle") {
  constexpr double prism = 1.5;
  const std::array metal{Oscillator{.plasma = 3 * hertz, .damping = 0.1 / tau}};
  const auto reflectance = [&](double angle) {
    Experiment experiment{
        .layers = {{-unbounded, 0, prism * prism}, {0, 0.45 * length, 1, 0, metal}},
        .settings = {.tolerance = 0.1},
        .energy = true};
    experiment.sources = {
        {.kind = SourceKind::beam,
         .polarization = Polarization::te,
         .angle = angle,
         .waist = 60 * length,
         .pulse = {.shape = Shape::gaussian, .width = 20 * tau, .carrier = hertz}}};
    experiment.probes.clear();
    experiment.run = {.start = 0, .end = 400 * tau, .sample_interval = 50 * tau};
    const Energy energy = experiment.march().energy.back();
    return energy.reflected / energy.incident;
  };
  // The metal's permittivity is about −8, and the plasmon's index √(ε/(ε + 1)).
  const double resonant = std::asin(std::sqrt(8.0 / 7) / prism);
  const double mirror = reflectance(resonant + 0.2);
  CHECK(mirror > 0.6);
  CHECK(reflectance(resonant + 0.01) < mirror / 2);
}

}  // namespace
}  // namespace sheetwave::testing
