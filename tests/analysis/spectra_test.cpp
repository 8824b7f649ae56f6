#include "sheetwave/analysis/spectra.hpp"

#include <algorithm>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <cmath>

#include "analysis/scenes.hpp"
#include "sheetwave/reference/pulse.hpp"

namespace sheetwave::analysis {
namespace {

using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;
using Complex = std::complex<double>;
using reference::PlaneResponse;
using std::numbers::pi;

/// A plane wave with a pulse 100 fs wide, on a sheet of one term or none.
scene::Scene plane_wave(std::vector<scene::Term> terms,
                        Polarization polarization = Polarization::tm, double angle = 0) {
  scene::Scene scene = built_in("faraday-oblique");
  scene.sheets[0].terms = std::move(terms);
  scene.sources[0].polarization = polarization;
  scene.sources[0].angle = angle;
  return scene;
}

double distance_from_closed_form(const scene::Scene& scene) {
  const scene::Job job = scene.job();
  const PlaneSpectra spectra = ok(plane_spectra(job));
  CHECK(spectra.rang_down());
  REQUIRE(!spectra.frequencies.empty());
  double worst = 0;
  for (std::size_t bin = 0; bin < spectra.frequencies.size(); ++bin) {
    const PlaneResponse& got = spectra.responses[bin];
    const PlaneResponse exact = reference::plane_response(
        job.problem.sheet, {scene.sources[0].polarization, scene.sources[0].angle},
        spectra.frequencies[bin]);
    for (const Complex error :
         {got.reflected.co - exact.reflected.co, got.reflected.cross - exact.reflected.cross,
          got.transmitted.co - exact.transmitted.co,
          got.transmitted.cross - exact.transmitted.cross}) {
      worst = std::abs(error) <= worst ? worst : std::abs(error);
    }
  }
  return worst;
}

TEST_CASE("Marched spectra match the closed form to 1e-4") {
  const char* name =
      GENERATE("faraday-oblique", "bianisotropic", "lorentz-mismatched", "phosphorus-y");
  scene::Scene scene = built_in(name);
  scene::Source& source = scene.sources[0];
  source.kind = SourceKind::plane;
  source.polarization = GENERATE(Polarization::tm, Polarization::te);
  std::tie(source.angle, scene.sheets[0].index_after) =
      GENERATE(std::pair{0.0, 1.0}, std::pair{50 * degree, 3.1});
  CAPTURE(name, source.polarization, source.angle);
  // Neither a late start nor coarse samples may matter.
  scene.run = {0, 12 * scene.run.end, 2 * source.pulse.width};
  CHECK(distance_from_closed_form(scene) < 1e-4);
}

TEST_CASE("A continuous wave gives its carrier, and a sampled pulse its band") {
  scene::Scene scene = built_in("faraday-oblique", {"run.end=12 ps"});
  scene::Source& source = scene.sources[0];
  SECTION("continuous") {
    source.pulse = {.shape = Shape::continuous, .width = 3e-13, .carrier = 2e12};
    CHECK(ok(plane_spectra(scene.job())).frequencies == std::vector{2e12});
  }
  SECTION("sampled") {
    for (int n = -70; n <= 70; ++n) source.samples.push_back(value_at(source.pulse, n * 1e-14));
    source.pulse = {.shape = Shape::sampled, .first_sample = 1e-12, .sample_interval = 1e-14};
  }
  CHECK(distance_from_closed_form(scene) < 1e-4);
}

TEST_CASE("The band is where the pulse has 1% of its peak, and a short run is noticed") {
  const PlaneSpectra spectra =
      ok(plane_spectra(built_in("faraday-oblique", {"run.end=0.7 ps"}).job()));
  const double top = 2 * pi * spectra.frequencies.back() * 1e-13;
  CHECK_THAT(top * std::exp((1 - top * top) / 2), WithinRel(0.0105, 0.05));
  CHECK_FALSE(spectra.rang_down());
  CHECK_FALSE(
      ok(plane_spectra(built_in("faraday-oblique", {"run.start=-9 ps", "run.end=-8 ps"}).job()))
          .rang_down());
}

TEST_CASE("A bare interface is Fresnel's, and past the critical angle the closed form answers") {
  const bool tm = GENERATE(true, false);
  scene::Scene glass = plane_wave({}, tm ? Polarization::tm : Polarization::te, 35 * degree);
  glass.sheets[0].index_before = 1.5;
  const double in = 35 * degree;
  const double out = std::asin(1.5 * std::sin(in));
  const double r =
      tm ? -std::sin(in - out) / std::sin(in + out) : std::tan(in - out) / std::tan(in + out);
  const double t =
      2 * std::sin(out) * std::cos(in) / std::sin(in + out) / (tm ? 1 : std::cos(in - out));
  const PlaneSpectra spectra = ok(plane_spectra(glass.job()));
  for (const PlaneResponse& response : {spectra.responses.front(), spectra.responses.back()}) {
    CHECK(std::abs(response.reflected.co - r) < 1e-4);
    CHECK(std::abs(response.transmitted.co - t) < 1e-4);
    CHECK_THAT(response.absorption(), WithinAbs(0, 1e-4));
  }
  CHECK_FALSE(spectra.closed_form);
  glass.sheets[0].index_before = 1.6;
  glass.sources[0].angle = 55 * degree;
  const PlaneSpectra total = ok(plane_spectra(glass.job()));
  CHECK(total.closed_form);
  CHECK_THAT(total.responses[0].reflected.power(), WithinAbs(1, 1e-14));
  if (tm) CHECK(std::abs(total.responses.back().reflected.co - Complex(0.07976, 0.99681)) < 1e-5);
  CHECK(scattering_parameters(glass.job()).status.code == Code::past_critical_angle);
}

TEST_CASE("Textbook sheets") {
  const auto middle = [](const scene::Scene& scene) {
    const PlaneSpectra spectra = ok(plane_spectra(scene.job()));
    return spectra.responses[spectra.responses.size() / 2];
  };
  SECTION("188.4 Ω reflects and transmits a quarter each") {
    const PlaneResponse response = middle(plane_wave({{{Resistive{188.4}}}}));
    CHECK_THAT(response.reflected.power(), WithinAbs(0.25, 1e-4));
    CHECK_THAT(response.transmitted.power(), WithinAbs(0.25, 1e-4));
  }
  SECTION("60.853 µS absorbs 2.241%") {
    CHECK_THAT(middle(plane_wave({{{Resistive{1 / 60.853e-6}}}})).absorption(),
               WithinAbs(0.02241, 5e-6));
  }
  SECTION("a matched Huygens sheet reflects nothing, even where it turns the phase by 180°") {
    scene::Scene huygens = built_in("lorentz-matched", {"run.end=300 fs"});
    huygens.sources[0].kind = SourceKind::plane;
    const PlaneSpectra spectra = ok(plane_spectra(huygens.job()));
    double reflected = 0;
    for (const PlaneResponse& response : spectra.responses)
      reflected = std::max(reflected, response.reflected.power());
    CHECK(reflected < 1e-12);
    CHECK(spectra.responses[nearest(spectra, 230e12)].transmitted.co.real() < -0.9);
  }
}

TEST_CASE("Graphene in 7 T turns low frequencies by 11°, or by 5.9° on a substrate") {
  const auto [index, expected, within] =
      GENERATE(table<double, double, double>({{1, 11, 0.5}, {3.1, 5.9, 0.1}}));
  const double sign = GENERATE(1.0, -1.0);
  const Graphene graphene{.fermi_energy = 0.34 * electron_volt,
                          .scattering_time = reduced_planck / (10.5e-3 * electron_volt),
                          .temperature = 5,
                          .bias = 7 * sign};
  scene::Scene scene = plane_wave({{{graphene}}}, GENERATE(Polarization::tm, Polarization::te));
  scene.sheets[0].index_after = index;
  // The Lorentz force turns the electrons' current right-handed about the bias. The sheet radiates
  // against its current, so the wave that gets through is turned the other way.
  CHECK_THAT(ok(plane_spectra(scene.job())).responses.front().rotation / degree,
             WithinAbs(-sign * expected, within));
}

TEST_CASE(
    "The scattering matrix of a lossless sheet is unitary, and symmetric if it is reciprocal") {
  const auto coupled = [](Channel current, Channel field, double metres) {
    return scene::Term{{Constant{{current, field}, metres * 1e-5}}};
  };
  // Omega coupling tells the two sides apart, and the last pair converts the polarisation.
  scene::Scene scene = plane_wave({coupled(Channel::electric_y, Channel::electric_y, 2),
                                   coupled(Channel::electric_z, Channel::electric_z, 3),
                                   coupled(Channel::electric_y, Channel::electric_z, 1),
                                   coupled(Channel::electric_z, Channel::electric_y, 1)},
                                  GENERATE(Polarization::tm, Polarization::te), 25 * degree);
  Pole omega{.pole = {0, 6e12}};
  omega.residue[1][1] = omega.residue[2][2] = 4e12;
  omega.residue[1][2] = {0, 4e12};
  omega.residue[2][1] = {0, -4e12};
  scene.sheets[0].terms.push_back({{omega}});
  scene.sheets[0].index_after = 1.5;
  scene.run.end = 20e-12;
  const ScatteringParameters parameters = ok(scattering_parameters(scene.job()));
  const auto& s = parameters.matrices[nearest(parameters, 1.5e12)];
  CHECK(std::abs(s[2][0]) > 0.02);
  for (std::size_t entry = 0; entry < 16; ++entry) {
    const std::size_t i = entry / 4;
    const std::size_t j = entry % 4;
    Complex overlap = 0;
    for (const auto& row : s) overlap += std::conj(row[i]) * row[j];
    CHECK(std::abs(overlap - (i == j ? 1.0 : 0.0)) < 2e-4);
    CHECK(std::abs(s[i][j] - s[j][i]) < 2e-4);
  }
}

TEST_CASE("A mirror has S11 = −1 in both polarisations") {
  const ScatteringParameters mirror =
      ok(scattering_parameters(plane_wave({{{Resistive{1e-4}}}}).job()));
  for (std::size_t port = 0; port < 4; ++port)
    CHECK(std::abs(mirror.matrices.back()[port][port] + 1.0) < 1e-4);
}

TEST_CASE("A wide beam's probes see the plane wave's coefficients") {
  const scene::Job job = built_in("lorentz-mismatched",
                                  {"source.waist=25 um", "run.end=200 fs", "solver.tolerance=1e-3"})
                             .job();
  const ProbeSpectra spectra = ok(probe_spectra(job));
  const std::size_t bin = nearest(spectra, 220e12);
  const PlaneResponse plane =
      reference::plane_response(job.problem.sheet, {Polarization::te}, spectra.frequencies[bin]);
  CHECK(std::abs(spectra.columns[0].ratios[bin] - plane.reflected.co) < 2e-3);
  CHECK(std::abs(spectra.columns[1].ratios[bin] - plane.transmitted.co) < 2e-3);
  const Complex pulse = reference::spectrum(job.problem.sources[0].pulse, spectra.frequencies[bin]);
  CHECK_THAT(std::abs(spectra.columns[1].values[bin]),
             WithinRel(std::abs(pulse * plane.transmitted.co), 2e-3));
}

TEST_CASE("Sidebands fall at f0 ± n·fm, and nowhere between") {
  scene::Scene scene = built_in("modulated", {"source.pulse.width=100 fs", "run.end=900 fs"});
  scene.sources[0].pulse.shape = GENERATE(Shape::gaussian, Shape::continuous);
  const ProbeSpectra spectra = ok(probe_spectra(scene.job()));
  const auto size = [&](double frequency) {
    return std::abs(spectra.columns[1].values[nearest(spectra, frequency)]);
  };
  CHECK(spectra.columns[1].ratios.empty());
  for (int order = -2; order <= 2; ++order) {
    const double line = 230e12 + order * 30e12;
    CAPTURE(order);
    CHECK(size(line) > size(line - 1e12));
    CHECK(size(line) > size(line + 1e12));
    CHECK(size(line) > 1000 * size(line + 15e12));
  }
}

}  // namespace
}  // namespace sheetwave::analysis
