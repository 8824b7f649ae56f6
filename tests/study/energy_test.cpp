// The accounts sum to zero by construction, so each is set against something found another way.
#include <catch2/generators/catch_generators.hpp>

#include "study/experiment.hpp"

namespace sheetwave::testing {
namespace {

/// ∫ Sx dt at a probe, in J/m².
double fluence(const study::Record& record, std::size_t probe, double sample_interval) {
  double sum = 0;
  for (const Fields& f : record.waveforms.probes[probe]) sum += f.ey * f.hz - f.ez * f.hy;
  return sum * sample_interval;
}

TEST_CASE("A plane wave's accounts are what the probes see go by") {
  Dice dice(1);
  Experiment experiment{.terms = {{dice.pole(2, 1)}, {Resistive{500}}}, .energy = true};
  experiment.sources[0].kind = SourceKind::plane;
  experiment.sources[0].angle = 0.5;
  experiment.sources[0].polarization = GENERATE(Polarization::tm, Polarization::te);
  experiment.probes = {{{-length, 0}, Field::scattered, all_components},
                       {{length, 0}, Field::scattered, all_components},
                       {{-length, 0}, Field::total, all_components},
                       {{length, 0}, Field::total, all_components}};
  experiment.run = {.start = -8 * tau, .end = 25 * tau, .sample_interval = 0.2 * tau};
  const study::Record record = experiment.march();
  const Energy energy = record.energy.back();
  const auto seen = [&](std::size_t probe) { return fluence(record, probe, 0.2 * tau); };
  const double limit = 1e-4 * energy.taken;
  CHECK(std::abs(energy.radiated_back + seen(0)) < limit);
  CHECK(std::abs(energy.radiated_forward - seen(1)) < limit);
  CHECK(std::abs(energy.absorbed - (seen(2) - seen(3))) < limit);
}

TEST_CASE("A beam's accounts are the flux through two planes of probes") {
  Dice dice(2);
  Experiment experiment{.terms = {{dice.pole(2, 1.5)}}, .energy = true};
  experiment.terms[0].scale.depth = GENERATE(0, 0.5);
  experiment.terms[0].scale.period = 12 * length;
  experiment.sources = {{.kind = SourceKind::beam,
                         .waist = 1.5 * length,
                         .pulse = {.shape = Shape::gaussian, .width = tau, .carrier = 6 * hertz}}};
  constexpr double pitch = 0.4 * length;
  constexpr std::size_t count = 33;
  experiment.probes.clear();
  for (const double x : {-0.3 * length, 0.3 * length}) {
    for (std::size_t index = 0; index < count; ++index) {
      experiment.probes.push_back({{x, pitch * (static_cast<double>(index) - (count - 1) / 2.0)},
                                   Field::scattered,
                                   all_components & ~(bit(Component::ex) | bit(Component::hx))});
    }
  }
  experiment.run = {.start = -4 * tau, .end = 6 * tau, .sample_interval = 0.2 * tau};
  experiment.settings.tolerance = 1e-3;
  const study::Record record = experiment.march();
  std::array<double, 2> flux{};
  for (std::size_t probe = 0; probe < 2 * count; ++probe) {
    flux[probe / count] += pitch * fluence(record, probe, 0.2 * tau);
  }
  const Energy energy = record.energy.back();
  CHECK(std::abs(-flux[0] / energy.radiated_back - 1) < 1e-4);
  CHECK(std::abs(flux[1] / energy.radiated_forward - 1) < 1e-4);
  CHECK(std::abs(energy.taken - energy.absorbed + flux[0] - flux[1]) < 1e-4 * energy.taken);
}

TEST_CASE("A lossless sheet radiates all that it takes, and all that modulation supplies") {
  const double depth = GENERATE(0, 0.3);
  const SourceKind kind = GENERATE(SourceKind::plane, SourceKind::beam);
  const bool scaled = GENERATE(false, true);
  CAPTURE(depth, kind, scaled);
  const Profile wave{.mean = 1, .depth = depth, .frequency = 0.15 * hertz, .phase = 1.5};
  Lorentz lorentz{ee_zz, plasma_of(1), scaled ? Profile{} : wave, 0};
  lorentz.resonance.mean = hertz;
  Experiment experiment{.terms = {{lorentz, scaled ? wave : Profile{.mean = 1}}}, .energy = true};
  // So wide a beam lights no surface wave, which would keep its energy for ever.
  experiment.sources = {{.kind = kind,
                         .waist = 30 * length,
                         .pulse = {.shape = Shape::gaussian, .width = 6 * tau, .carrier = hertz}}};
  experiment.probes.clear();
  experiment.run.end = 70 * tau;
  const Energy energy = experiment.march().energy.back();
  const double radiated = energy.radiated_back + energy.radiated_forward;
  CHECK(std::abs(energy.taken + energy.supplied - radiated) < 1e-4 * energy.taken);
  CHECK((std::abs(energy.supplied) > 1e-2 * energy.taken) == (depth > 0));
}

TEST_CASE("True gain stops the march before it overflows, and is not called a divergence") {
  const Profile pump{.mean = hertz, .depth = 0.5, .frequency = 2 * hertz};
  Experiment experiment;
  experiment.gain = GENERATE(false, true);
  experiment.terms = {experiment.gain ? Term{Pole{{0.5 / tau, 1 / tau}, {{{}, {0, 0.1 / tau}}}}}
                                      : Term{Lorentz{ee_zz, plasma_of(0.1), pump, 0}}};
  experiment.sources[0].kind = SourceKind::plane;
  experiment.run.end = 1000 * tau;
  const study::Record record =
      study::march(experiment.problem(), plan<float>(experiment.problem()));
  CHECK(record.status.code == Code::runaway_gain);
  CHECK(peak(record, 0, Component::ez) > 1e9);
  CHECK(std::isfinite(record.waveforms.probes[0].back().ez));
}

}  // namespace
}  // namespace sheetwave::testing
