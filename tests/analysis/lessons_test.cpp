// The lessons that steer, focus and guide a wave, each against its theory.
#include <algorithm>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <cmath>

#include "analysis/scenes.hpp"
#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/analysis/spectra.hpp"

namespace sheetwave::analysis {
namespace {

using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;
using Complex = std::complex<double>;
using std::numbers::pi;

double wavenumber(const Source& source) { return 2 * pi * source.pulse.carrier / speed_of_light; }

/// What the sheet at `y` would pass of the source's carrier, if it were the same everywhere.
Complex local_transmission(const Problem& problem, double y) {
  const Source& source = problem.sources[0];
  return reference::plane_response(problem.sheet, {source.polarization}, source.pulse.carrier, y)
      .transmitted.co;
}

/// One march on the planner's grid: these figures need no estimate of the error.
study::Record march(const scene::Job& job, const study::Watcher& watch = {}) {
  return ok(study::march(job.problem, plan(job.problem, job.settings), watch));
}

/// A component of the field at the carrier, at each of `points`.
std::vector<Complex> phasors(scene::Scene scene, const std::vector<Point>& points,
                             Component component) {
  const Source& source = scene.sources[0];
  scene.probes.clear();
  for (const Point point : points) scene.probes.push_back({"", point, Field::total, {component}});
  const scene::Job job = scene.job();
  const ProbeSpectra spectra = probe_spectra(job.problem, march(job).waveforms);
  std::vector<Complex> values;
  values.reserve(points.size());
  for (const ProbeSpectrum& column : spectra.columns)
    values.push_back(column.values[nearest(spectra, source.pulse.carrier)]);
  return values;
}

/// The place of the largest value, in steps, refined by a parabola through its neighbours.
double summit(const std::vector<double>& values) {
  const auto top = std::max_element(values.begin(), values.end());
  REQUIRE((top != values.begin() && top + 1 != values.end()));
  return static_cast<double>(top - values.begin()) +
         (top[1] - top[-1]) / (2 * (2 * top[0] - top[1] - top[-1]));
}

TEST_CASE("The gradient sheet sends its main lobe within 1° of the generalised Snell angle") {
  scene::Job job = built_in("anomalous-refraction", {"solver.tolerance=3e-2"}).job();
  job.problem.energy = true;
  const Source& beam = job.problem.sources[0];
  // The gradient is the strongest spatial frequency of the transmission under the beam.
  std::vector<double> strengths;
  for (int degrees = 0; degrees < 60; ++degrees) {
    Complex sum = 0;
    for (int node = -100; node <= 100; ++node) {
      const double y = node * beam.waist / 50;
      sum += local_transmission(job.problem, y) *
             std::polar(1.0, wavenumber(beam) * y * std::sin(degrees * degree));
    }
    strengths.push_back(std::abs(sum));
  }
  const double snell = summit(strengths);
  FarField gatherer(job.problem, beam.pulse.carrier);
  march(job, [&](const Solver& solver, double) { gatherer.add(solver); });
  const Pattern pattern = ok(gatherer.pattern(1441));
  const auto lobe =
      std::max_element(pattern.total.begin(), pattern.total.end()) - pattern.total.begin();
  CHECK(snell > 15);
  CHECK_THAT(pattern.angles[lobe] / degree, WithinAbs(snell, 1));
}

TEST_CASE("The lens focuses where the Rayleigh-Sommerfeld integral puts it") {
  const scene::Scene scene = built_in("flat-lens", {"solver.tolerance=3e-2"});
  const scene::Job job = scene.job();
  const Source& beam = job.problem.sources[0];
  const double k = wavenumber(beam);
  const double step = pi / k / 2;
  constexpr double first = 8;
  std::vector<Point> axis;
  std::vector<double> theory;
  for (int index = 0; index < 16; ++index) {
    const double x = axis.emplace_back(Point{(first + index) * step, 0}).x;
    Complex sum = 0;
    for (int node = -300; node <= 300; ++node) {
      const double y = node * beam.waist / 100;
      const double r = std::hypot(x, y);
      sum += local_transmission(job.problem, y) * std::exp(-std::pow(y / beam.waist, 2)) * x / r *
             Complex(std::cyl_bessel_j(1, k * r), -std::cyl_neumann(1, k * r));
    }
    theory.push_back(std::abs(sum));
  }
  std::vector<double> marched;
  for (const Complex value : phasors(scene, axis, Component::hz))
    marched.push_back(std::abs(value));
  CHECK_THAT(first + summit(marched), WithinRel(first + summit(theory), 0.05));
}

TEST_CASE("The plasmon on lossless graphene has k/k0 = √(1 − (2/η0σ)²) to 1%") {
  const scene::Scene scene =
      built_in("plasmon", {"sheet.term.0.scattering_time=unbounded", "run.end=3.5 ps",
                           "source.position.0=-2 um", "solver.tolerance=1e-3"});
  const Source& line = scene.sources[0];
  const double energy = std::get<Graphene>(scene.sheets[0].terms[0].model).fermi_energy;
  const Complex sigma =
      elementary_charge * elementary_charge * energy /
      (pi * reduced_planck * reduced_planck * Complex(0, 2 * pi * line.pulse.carrier));
  const double k =
      wavenumber(line) * std::sqrt(1.0 - std::pow(2.0 / (vacuum_impedance * sigma), 2)).real();
  // Steps of a radian or two leave no doubt about whole turns.
  const double step = 2 / k;
  std::vector<Point> along(7);
  for (int index = 0; index < 7; ++index) along[index] = {0.5 / k, (10 + index) * step};
  // The source's own wave grazes the sheet too, but has next to no Ey.
  const std::vector<Complex> values = phasors(scene, along, Component::ey);
  double phase = 0;
  for (std::size_t index = 1; index < values.size(); ++index)
    phase += std::arg(values[index - 1] / values[index]);
  CHECK(k > 1.5 * wavenumber(line));
  CHECK_THAT(phase / (along.back().y - along.front().y), WithinRel(k, 0.01));
}

}  // namespace
}  // namespace sheetwave::analysis
