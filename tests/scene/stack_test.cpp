// Layers, several sheets, patterns, and the terms that come with them.
#include <array>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

#include "scene/clean_scene.hpp"

namespace sheetwave::scene {
namespace {

using Catch::Matchers::WithinRel;
using test::accepted;
using test::expect_only;
using test::overridden;
using test::replaced;

const std::string stack = R"([[layer]]
x = ["0 um", "10 um"]
index = 1.5
[[layer.term]]
model = "lorentz"
resonance = "24 THz"
strength = 3.3
damping = "1e12 1/s"
[[layer]]
x = ["10 um", "20 um"]
permittivity = 4.4
loss_tangent = 0.02
frequency = "5 THz"
[[layer]]
x = ["20 um", "unbounded"]
conductivity = "unbounded"
[[sheet]]
width = "2 um"
center = "1 um"
period = "5 um"
[[sheet.term]]
model = "resistive"
resistance = 0
[[sheet]]
x = "10 um"
[[sheet.term]]
model = "graphene"
fermi_energy = "0.4 eV"
scattering_time = "0.1 ps"
interband = true
nonlocal_speed = "8e5 m/s"
[[sheet.term]]
model = "resistive"
resistance = "1 kohm"
scale = { t = ["0 fs", "100 fs"], value = [0, 1] }
band = ["0 Hz", "40 THz"]
[source]
kind = "plane"
polarization = "p"
[source.pulse]
shape = "differentiated_gaussian"
width = "30 fs"
[run]
start = "-150 fs"
end = "750 fs"
sample_interval = "3 fs"
[[probe]]
name = "reflected"
position = ["-9 um", "0 um"]
field = "scattered"
)";

Reading stack_with(std::vector<std::string> overrides) {
  return read(stack, {.overrides = std::move(overrides)});
}

TEST_CASE("A stack reaches the core as it was written, also by way of a link") {
  const Reading reading = read(stack);
  CHECK(reading.warnings.empty());
  for (const Job& job :
       {accepted(reading).job(), accepted(read_link(write_link(accepted(reading)))).job()}) {
    const auto layers = job.problem.layers;
    REQUIRE(layers.size() == 3);
    CHECK(layers[0].permittivity == 2.25);
    CHECK_THAT(permittivity(layers[0], {0, 1}).real(), WithinRel(2.25 + 3.3, 1e-12));
    const auto board = permittivity(layers[1], {0, 2 * std::numbers::pi * 5e12});
    CHECK_THAT(-board.imag() / board.real(), WithinRel(0.02, 1e-6));
    CHECK(std::pair(layers[2].to, layers[2].conductivity) == std::pair(unbounded, unbounded));

    const auto sheets = sheets_of(job.problem);
    REQUIRE(sheets.size() == 2);
    CHECK(std::array{sheets[0].width, sheets[0].center, sheets[0].period, sheets[1].x} ==
          std::array{2e-6, 1e-6, 5e-6, 10e-6});
    CHECK(std::get<Resistive>(sheets[0].terms[0].model).resistance == 0);
    CHECK(std::get<Graphene>(sheets[1].terms[0].model).interband);
    CHECK(std::get<Graphene>(sheets[1].terms[0].model).nonlocal_speed == 8e5);
    CHECK(sheets[1].terms[1].scale.t[1] == 100e-15);
  }
}

TEST_CASE("Layers need no sheet, and an empty scene can be said") {
  const std::string rest = stack.substr(stack.find("[source]"));
  const Scene glass = accepted(read("[[layer]]\nx = [-inf, 0]\nindex = 1.5\n" + rest));
  CHECK(sheets_of(glass.job().problem).empty());
  CHECK(accepted(read(write(glass))).layers.at(0).from == -unbounded);

  expect_only(read(rest).errors, 1, "sheet", "[[sheet.term]]");
  const Scene empty = accepted(read("sheet = []\n" + rest));
  CHECK(accepted(read_link(write_link(empty) + "&t=3")).sheets.empty());
}

TEST_CASE("Overrides count sheets only where there are several") {
  const Scene scene = accepted(stack_with({"sheet.1.term.0.temperature=4 K", "layer.1.index=3"}));
  CHECK(std::get<Graphene>(scene.sheets[1].terms[0].model).temperature == 4);
  CHECK(scene.layers[1].permittivity == 9);
  expect_only(stack_with({"sheet.term.0.bias=1 T"}).errors, 0, "sheet.term.0.bias", "from 0");
  CHECK(accepted(overridden({"sheet.0.term.0.bias=2 T", "layer.0.x=[0, 1 um]"})).layers.size() ==
        1);
}

TEST_CASE("A bad stack is refused with its line, key and cause") {
  struct Slip {
    const char *from, *to;
    int line;
    const char *key, *part;
  };
  const auto slips = std::to_array<Slip>({
      {"index = 1.5", "index = '1.5 + 0.1i'", 3, "layer.0.index", "conductivity"},
      {"index = 1.5", "index = [1.5, 0.1]", 3, "layer.0.index", "conductivity"},
      {"index = 1.5", "index = 1.5-0.1j", 3, "layer.0.index", "conductivity"},
      {"4.4", "-4.4", 11, "layer.1.permittivity", "drude"},
      {"frequency = \"5 THz\"", "", 9, "layer.1.frequency", "missing"},
      {"{ t =", "{ y = [0, 1e-6], t =", 35, "sheet.1.term.1.scale.t", "only one"},
      {R"(["0 fs", "100 fs"])", "[1e-15, 0]", 35, "sheet.1.term.1.scale.t", "ascending"},
      {R"(["10 um", "20)", R"(["9 um", "20)", 10, "layer.1.x", "other is layer.0, on line 1"},
      {R"(["0 um", "10 um"])", "[1e-5, 0]", 2, "layer.0.x", "backwards"},
      {"index = 1.5", "conductivity = -1", 3, "layer.0.conductivity", "zero or more"},
      {"1e12 1/s", "-1e12 1/s", 8, "layer.0.term.0.damping", "zero or more"},
      {"0.02", "2", 12, "layer.1.loss_tangent", "limit is 0.2"},
      {R"(["0 um", "10 um"])", "[-inf, 1e-5]", 38, "source.kind", "lossy"},
      {"-9 um", "21 um", 49, "probe.0.position", "inside a perfect conductor"},
      {"-9 um", "10 um", 49, "probe.0.position", "plane of a sheet"},
      {"center = \"1 um\"", "index_after = 2", 19, "sheet.0.index_after", "as a layer"},
      {"\"2 um\"", "\"6 um\"", 18, "sheet.0.width", "period is 5 µm"},
      {"x = \"10 um\"", "width = 1e-6", 24, "sheet.1.center", "other is sheet.0, on line 17"},
      {"x = \"10 um\"", "x = 1e-5\nwidth = 1e-6\nperiod = 3.14159e-6", 27, "sheet.1.period",
       "multiple"},
      {"8e5 m/s", "2e8 m/s", 31, "sheet.1.term.0.nonlocal_speed", "That is 1.4"},
  });
  for (const Slip& slip : slips) {
    CAPTURE(slip.to);
    expect_only(read(replaced(stack, slip.from, slip.to)).errors, slip.line, slip.key, slip.part);
  }
}

TEST_CASE("Past the critical angle a beam is suggested, but spectra may be taken") {
  ReadOptions options{
      .overrides = {"sheet.index_before=1.6", "source.kind=plane", "source.angle=55 deg"}};
  expect_only(read(test::clean, options).errors, 0, "source.angle", "use a beam");
  options.needs_probe = false;
  CHECK(read(test::clean, options).scene);
  options.overrides.emplace_back("sheet.term.0.scale=-1");
  expect_only(read(test::clean, options).errors, 3, "sheet.term.0", "not passive");
}

TEST_CASE("Graphene and fitted terms say where they do not hold") {
  const std::string undoped = "sheet.1.term.0.fermi_energy=20 meV";
  CHECK(stack_with({undoped}).warnings.empty());
  expect_only(stack_with({undoped, "sheet.1.term.0.interband=false"}).warnings, 0,
              "sheet.1.term.0.fermi_energy", "interband = true");
  expect_only(stack_with({"sheet.1.term.0.nonlocal_speed=0", "sheet.1.term.0.bias=1 T"}).warnings,
              0, "sheet.1.term.0.bias", "does not change the interband part");
  // The pulse has erf(1) − 2/(e·√π) of its energy below its strongest frequency.
  const std::string band = "band=[5.305 THz, 1 um]";
  expect_only(stack_with({"sheet.1.term.0." + band, "sheet.1.term.1." + band}).warnings, 0,
              "sheet.1.term.0.band", "43%");
}

TEST_CASE("A center without a width is pointed out") {
  expect_only(overridden({"sheet.center=1 um"}).warnings, 0, "sheet.center", "width");
}

TEST_CASE("A missed pulse is timed through the layers") {
  const auto behind_silicon = [](const std::string& start, const std::string& end) {
    return overridden({"layer.0={x=[0, 500 um], index=3.4}", "probe={name=a, position=[501 um, 0]}",
                       "run.start=" + start, "run.end=" + end})
        .warnings;
  };
  // (10 µm + 3.4 · 500 µm)/c is 5.70 ps, and the pulse begins 66 fs before its middle.
  expect_only(behind_silicon("0", "3 ps"), 0, "run.end", "5.64 ps");
  CHECK(behind_silicon("5 ps", "7 ps").empty());
  // Only the echo of the far face comes this late.
  CHECK(overridden({"layer.0={x=[0, 500 um], index=3.4}", "source.kind=plane", "run.start=11 ps",
                    "run.end=12 ps"})
            .warnings.empty());
}

}  // namespace
}  // namespace sheetwave::scene
