// What people type: ordinary spellings, and numbers without their units.
#include <array>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <cmath>
#include <utility>

#include "scene/clean_scene.hpp"

namespace sheetwave::scene {
namespace {

using Catch::Matchers::WithinRel;
using test::accepted;
using test::clean;
using test::edited;
using test::expect_only;
using test::overridden;

TEST_CASE("Ordinary spellings mean the same as the manual's") {
  const auto pairs = std::to_array<std::pair<std::string, std::string>>({
      {"source.polarization=s", "source.polarization=TM"},
      {"source.polarization=P", "source.polarization=TE"},
      {"source.polarization=p-polarised", "source.polarization=TE"},
      {"source.kind=plane wave", "source.kind=plane"},
      {"source.kind=PlaneWave", "source.kind=plane"},
      {"source.kind=Line source", "source.kind=line"},
      {"solver.tolerance=-60 dB", "solver.tolerance=1e-3"},
      {"solver.tolerance=−40db", "solver.tolerance=1 %"},
      {"sheet.term.0.temperature=27 C", "sheet.term.0.temperature=300.15 K"},
      {"sheet.term.0.temperature=27℃", "sheet.term.0.temperature=27 °C"},
      {"sheet.term.0.scattering_time=inf", "sheet.term.0.damping=0"},
      {"sheet.gain=yes", "sheet.gain=true"},
      {"sheet.centre=1 um", "sheet.center=1 um"},
      {"probe.0.field=total field", "probe.0.field=total"},
      {"view.plots=far field", "view.plots=far_field"},
  });
  for (const auto& [typed, standard] : pairs) {
    CAPTURE(typed);
    CHECK(write(accepted(overridden({typed}))) == write(accepted(overridden({standard}))));
  }
}

TEST_CASE("A pulse's intensity is a half at the ends of its fwhm") {
  const Pulse gaussian =
      accepted(overridden({"source.pulse.shape=gaussian", "source.pulse.fwhm=50 fs"}))
          .sources[0]
          .pulse;
  CHECK_THAT(std::pow(value_at(gaussian, 25e-15), 2), WithinRel(0.5, 1e-12));

  // The derivative over the time gives back the Gaussian.
  const Pulse derivative = accepted(edited("width", "fwhm")).sources[0].pulse;
  const auto bell = [&](double time) { return value_at(derivative, time) / time; };
  CHECK_THAT(std::pow(bell(15e-15) / bell(1e-24), 2), WithinRel(0.5, 1e-12));
}

TEST_CASE("An absurd bare number keeps its meaning, and is warned of with its likely unit") {
  const char* const time = R"(scattering_time = "0.6 ps")";
  const Reading slow = edited(time, "scattering_time = 0.6");
  CHECK(std::get<Graphene>(accepted(slow).sheets[0].terms[0].model).scattering_time == 0.6);
  expect_only(slow.warnings, 6, "sheet.term.0.scattering_time", "0.6 ps");
  expect_only(edited(time, "mobility = 10000").warnings, 6, "sheet.term.0.mobility",
              "10000 cm^2/Vs");
  expect_only(edited(time, "damping = 1.67").warnings, 6, "sheet.term.0.damping", "1.67 1/ps");

  const auto slips = std::to_array<std::array<std::string, 3>>({
      {"sheet.term.0.scattering_time", "100", "100 fs"},
      {"sheet.term.0.fermi_velocity", "1.1", "1.1 Mm/s"},
      {"sheet.term.0.fermi_velocity", "1e8", "cm/s"},
      {"sheet.term.0.bias", "500", "500 mT"},
      {"sheet.width", "20", "20 um"},
  });
  for (const auto& [key, number, meant] : slips) {
    expect_only(overridden({std::string(key).append("=").append(number)}).warnings, 0, key, meant);
  }
  expect_only(overridden({"sheet.term.0.scale={y=[-9, 0, 9], value=[1, 2, 1]}"}).warnings, 0,
              "sheet.term.0.scale.y", "-9 um");
  CHECK(
      overridden({"sheet.term.0.carrier_density=1e13"}).warnings.at(0).message.find("1e13 cm^-2") !=
      std::string::npos);

  for (const char* const sound :
       {"sheet.term.0.scattering_time=6e-13", "sheet.term.0.scattering_time=0.6 s",
        "sheet.term.0.mobility=1.2", "sheet.term.0.damping=1.67e12", "sheet.term.0.damping=0",
        "sheet.term.0.carrier_density=2e17", "sheet.width=2e-5", "source.delay=1e-14"}) {
    CAPTURE(sound);
    CHECK(overridden({sound}).warnings.empty());
  }
}

TEST_CASE("A probe is needed only by those who say so") {
  const std::string text = clean.substr(0, clean.find("[[probe]]"));
  expect_only(read(text).errors, 1, "probe", "[[probe]]");
  CHECK(accepted(read(text, {.needs_probe = false})).probes.empty());
}

}  // namespace
}  // namespace sheetwave::scene
