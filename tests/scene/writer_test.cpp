// What a scene is turned into: text, a link and a job.
#include <fstream>
#include <locale>
#include <numbers>

#include "scene/clean_scene.hpp"

namespace sheetwave::scene {
namespace {

using test::accepted;
using test::clean;
using test::expect_only;
using test::overridden;
using test::replaced;

/// Uses every key, with values that have no short decimal form.
Scene elaborate_scene() {
  constexpr double odd = std::numbers::pi / 3;
  Scene scene = accepted(read(clean));
  scene.title = "=\"a\", “b” \\ \t\n\x01 # <µ＂＼Ａ>";
  scene.sheets[0].width = odd * 1e-4;
  scene.sheets[0].gain = true;
  Pole pole{.pole = {-odd * 1e12, 4e13}};
  pole.residue[1][2] = {odd, -1e-310};
  scene.sheets[0].terms = {
      {{Graphene{odd * 1e-19, unbounded, 0, -odd, odd * 1e6}, {odd, 0.1, -odd * 1e-5, 1e12, odd}}},
      {{BlackPhosphorus{odd * 1e17, odd * 1e-21, Axis::z, odd, 2 * odd}}, {{-1e-6, odd}, {1, odd}}},
      {{Lorentz{{Channel::electric_y, Channel::magnetic_z}, odd, {}, odd}},
       {},
       {{0, 1}, {odd, 1e14}}},
      {{Drude{{Channel::magnetic_z, Channel::magnetic_y}, odd, odd * 1e12}}},
      {{Resistive{odd}}},
      {{Constant{{}, odd * 1e-7}}},
      {{pole}}};
  scene.sources.push_back({{SourceKind::beam,
                            Polarization::te,
                            odd,
                            {},
                            odd / 2,
                            1e-5,
                            -odd * 1e-6,
                            odd * 1e-13,
                            {Shape::continuous, 1e-13, odd * 1e12}}});
  scene.sources.push_back(
      {{.kind = SourceKind::plane,
        .pulse = {.shape = Shape::sampled, .first_sample = -1e-13, .sample_interval = odd * 1e-14}},
       std::vector<double>(40, odd)});
  scene.settings = {odd * 1e-3, 1234567, odd * 1e-15, 85,
                    odd * 1e-6, 21,      7e-6,        Formulation::published};
  scene.scheme = Scheme::filament;
  scene.precision = Precision::float32;
  scene.view = {{{-odd, -2}, {3, 4}}, Field::incident, {Component::hz}, {Plot::far_field}, odd};
  scene.lesson = {"Look.", "Try."};
  return scene;
}

TEST_CASE("A written scene reads back the same") {
  const Scene scene = elaborate_scene();
  const Scene back = accepted(read(write(scene)));
  CHECK(write(back) == write(scene));
  for (const double y : {0.0, 1e-5}) {
    CHECK(admittance(back.job().problem.sheet.terms, {0, 1e13}, y) ==
          admittance(scene.job().problem.sheet.terms, {0, 1e13}, y));
  }
  const auto rest = [](const Scene& s) {
    const Source& beam = s.sources.at(1);
    const Source& plane = s.sources.at(2);
    const Settings& grid = s.settings;
    return std::tuple(
        s.title, s.sheets[0].width, s.sheets[0].gain, s.sheets[0].terms.at(0).scale.frequency,
        beam.kind, beam.polarization, beam.amplitude, beam.angle, beam.waist, beam.offset,
        beam.delay, beam.pulse.width, beam.pulse.carrier, plane.samples, plane.pulse.first_sample,
        plane.pulse.sample_interval, grid.tolerance, grid.memory, grid.time_step, grid.points,
        grid.spacing, grid.filaments, grid.standoff, grid.formulation, s.scheme, s.precision,
        s.view.region.low.x, s.view.region.high.y, s.view.field, s.view.components, s.view.plots,
        s.view.frequency, s.lesson.text, s.lesson.to_try);
  };
  CHECK((rest(back) == rest(scene)));

  const Scene bare = accepted(overridden({"sheet={ index_after = 3.1 }", "source.kind=plane"}));
  CHECK(accepted(read(write(bare))).sheets[0].index_after == 3.1);
}

TEST_CASE("Numbers do not depend on the locale") {
  struct Commas : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const std::string text = write(elaborate_scene());
  const std::locale before = std::locale::global({std::locale::classic(), new Commas});
  const Reading reading = read(text);
  const std::string again = reading.scene ? write(*reading.scene) : "";
  std::locale::global(before);
  CHECK(again == text);
}

TEST_CASE("A job outlives its scene, and is not reached by edits") {
  auto scene = std::make_unique<Scene>(elaborate_scene());
  const Job job = scene->job();
  scene->sheets[0].terms.at(1).scale_table.value.at(0) = 5;
  scene.reset();
  CHECK(job.problem.sheet.terms[1].scale.value[0] == 1);
  CHECK(job.problem.sources[2].pulse.samples.size() == 40);
  CHECK(check(job.problem));
}

TEST_CASE("A link holds the whole scene, and shows any damage") {
  const Scene scene = elaborate_scene();
  const std::string link = write_link(scene);
  CHECK(write(accepted(read_link(link))) == write(scene));
  CHECK(write(accepted(read_link("file:///a.html?x=1#large&" + link + "&y=2"))) == write(scene));
  for (std::size_t size = 0; size < link.size(); size += 7) {
    CHECK(!read_link(link.substr(0, size)).scene);
  }
  expect_only(read_link(link.substr(0, 100) + link.substr(104)).errors, 0, "", "damaged");
  expect_only(read_link(replaced(link, "scene=1.", "scene=2.")).errors, 0, "", "newer");
}

TEST_CASE("A link of version 1 keeps working") {
  std::ifstream file(SHEETWAVE_CASES "/../fuzz/seeds/link/strip");
  std::string link;
  file >> link;
  CHECK(accepted(read_link(link)).sheets[0].width == 0.12);
}

}  // namespace
}  // namespace sheetwave::scene
