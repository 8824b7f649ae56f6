// The smooth scheme cannot blow up. The source is close and the pulse only a few steps long, so
// that every wavenumber and frequency of the grid is lit.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>

#include "study/experiment.hpp"

namespace sheetwave::testing {
namespace {

constexpr double time_step = 0.1 * tau;

Experiment kicked(int points, double steps) {
  Experiment experiment{
      .run = {.start = 0, .end = steps * time_step, .sample_interval = steps / 500 * time_step},
      .settings = {.time_step = time_step, .points = points, .spacing = 0.3 * length}};
  experiment.sources.clear();
  for (const Polarization polarization : {Polarization::tm, Polarization::te}) {
    experiment.sources.push_back(
        {.polarization = polarization,
         .amplitude = polarization == Polarization::tm ? 1 : vacuum_impedance,
         .position = {-0.2 * length, 0.4 * length},
         .pulse = {.width = 3 * time_step}});
  }
  experiment.probes.clear();
  return experiment;
}

/// The sum of the squared currents at each sample.
template <class Real>
std::vector<double> current_norms(const Experiment& experiment, study::Record& record) {
  std::vector<double> norms;
  std::vector<AuxiliarySource> sources(64);
  record = experiment.march<Real>([&](const Solver& solver, double) {
    double& norm = norms.emplace_back();
    for (const AuxiliarySource& at : std::span(sources).first(solver.auxiliary_sources(sources))) {
      norm += (at.jy * at.jy + at.jz * at.jz) * vacuum_impedance * vacuum_impedance +
              at.ky * at.ky + at.kz * at.kz;
    }
  });
  return norms;
}

/// Trapped waves may beat, so whole halves of the run are compared.
void check_no_growth(const std::vector<double>& norms) {
  const auto middle = norms.begin() + std::ssize(norms) / 2;
  const double early = *std::max_element(norms.begin(), middle);
  CHECK(early > 0);
  CHECK(*std::max_element(middle, norms.end()) <= early);
}

TEST_CASE("Random passive sheets never give out more energy than they took") {
  const int seed = GENERATE(range(0, 24));
  Dice dice(seed);
  const double damping = seed % 3 == 0 ? dice.spread(0.01, 100) : 0;
  const double strength = seed % 2 == 0 ? dice.spread(0.1, 10) : dice.spread(10, 1e4);
  CAPTURE(seed, damping, strength);
  Experiment experiment = kicked(32, 1500);
  experiment.energy = true;
  // The balance is a quadrature over the steps, which must resolve the pulse's square.
  for (Source& source : experiment.sources) source.pulse.width = 6 * time_step;
  experiment.gain = true;  // so that even a uniform sheet is marched against its radiation
  if (seed % 4 != 0) experiment.width = 16 * experiment.settings.spacing;
  experiment.terms = {{dice.pole(strength, damping)},
                      {dice.pole(strength, damping)},
                      {Lorentz{dice.diagonal(),
                               plasma_of(strength),
                               {.mean = dice.spread(0.3, 50) * hertz},
                               damping / tau}},
                      {Constant{dice.diagonal(), dice.one_of({0.0, strength / 10}) * length}}};
  std::vector<double> y(9);
  std::vector<double> scale(y.size());
  for (std::size_t entry = 0; entry < y.size(); ++entry) {
    y[entry] = (0.6 * static_cast<double>(entry) - 2.4) * length;
    scale[entry] = dice.between(0, 1);
  }
  if (seed % 5 < 3) experiment.terms[0].scale = {.y = y, .value = scale};

  study::Record record;
  check_no_growth(current_norms<double>(experiment, record));
  double least_kept = 0;
  for (const Energy& energy : record.energy) least_kept = std::min(least_kept, energy.absorbed);
  CHECK(least_kept >= -1e-4 * record.energy.back().taken);
}

TEST_CASE("A million steps in float end bounded, in the block that ten thousand need") {
#ifdef __SANITIZE_ADDRESS__
  constexpr double steps = 3e4;  // the ring has wrapped a hundred times, which is what matters here
#else
  constexpr double steps = 1e6;
#endif
  Experiment experiment = kicked(64, steps);
  experiment.width = 32 * experiment.settings.spacing;
  experiment.terms = {{Graphene{.scattering_time = unbounded, .bias = 3}}};
  study::Record record;
  check_no_growth(current_norms<float>(experiment, record));
  CHECK(static_cast<double>(record.health.steps) >= steps);
  experiment.run.end = 1e4 * time_step;
  CHECK(record.plan.bytes <= plan<float>(experiment.problem(), experiment.settings).bytes);
}

}  // namespace
}  // namespace sheetwave::testing
