#include <cmath>
#include <fstream>
#include <locale>
#include <numbers>
#include <sstream>

#include "scene/support.hpp"
#include "sheetwave/scene/built_in.hpp"

namespace sheetwave::scene {
namespace {

using test::accepted;
using test::expect_only;
using test::replaced;

const std::string clean = R"(version = 1
title = "Clean"
[[sheet.term]]
model = "graphene"
fermi_energy = "0.5 eV"
scattering_time = "0.6 ps"
bias = "1 T"
[source]
kind = "line"
polarization = "TM"
position = ["-9 um", "0 um"]
[source.pulse]
shape = "differentiated_gaussian"
width = "30 fs"
[run]
start = "-150 fs"
end = "750 fs"
sample_interval = "3 fs"
[[probe]]
name = "back"
position = ["-0.9 um", "0 um"]
field = "scattered"
[[probe]]
name = "front"
position = ["0.9 um", "0 um"]
components = ["Hz", "Ez"]
)";

Reading edited(std::string_view from, std::string_view to) {
  return read(replaced(clean, from, to));
}

Reading overridden(std::vector<std::string> overrides) {
  return read(clean, {.overrides = std::move(overrides)});
}

Graphene graphene_of(const Reading& reading) {
  return std::get<Graphene>(accepted(reading).sheet.terms.at(0).model);
}

bool close(double value, double expected, double tolerance) {
  return std::abs(value / expected - 1) < tolerance;
}

std::string repeated(std::string_view text, int count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

TEST_CASE("A scene is read into SI") {
  const Reading reading = read(clean);
  const Scene scene = accepted(reading);
  CHECK(reading.warnings.empty());
  CHECK(graphene_of(reading).fermi_energy == 0.5 * electron_volt);
  CHECK(graphene_of(reading).scattering_time == 0.6e-12);
  CHECK(graphene_of(reading).temperature == 300);
  CHECK(scene.sources.at(0).position.x == -9e-6);
  CHECK(scene.sources.at(0).pulse.width == 30e-15);
  CHECK(sample_count(scene.run) == 301);
  CHECK(scene.probes.at(0).field == Field::scattered);
  CHECK(scene.probes.at(1).components == std::vector{Component::hz, Component::ez});
}

TEST_CASE("A scene as editors and word processors save it is the same scene") {
  const std::u16string wide(clean.begin(), clean.end());
  const std::string curly =
      replaced(replaced(replaced(replaced(clean, "= \"", "=\u00A0“"), "\"\n", "”\n"), "[\"", "[„"),
               "\"]", "”]");
  const std::vector<std::string> variants{
      "\xEF\xBB\xBF" + clean,
      test::utf16(u"\uFEFF# 𝜒\n" + wide, false),
      test::utf16(u"\uFEFF" + wide, true),
      test::utf16(wide, false),
      replaced(clean, " um", " \xB5m"),
      replaced(replaced(clean, "\"Clean\"", "\223Clean\224"), " fs", "\240fs"),
      replaced(clean, "\n", "\r\n"),
      replaced(clean, "\n", " # it’s “fine”\r"),
      replaced(clean, " = ", "\t=\t"),
      replaced(clean, "\"", "’"),
      clean.substr(0, clean.size() - 1),
      curly,
      replaced(clean, "\"-150 fs\"", "\u22121.5e\u221213"),
      replaced(clean, "\"1 T\"", "1"),
      replaced(clean, "polarization = \"TM\"", "Polarisation = \"tmZ\""),
      replaced(replaced(clean, "[run]", "[RUN]"), "graphene", "Graphene"),
      replaced(clean, "[source.pulse]", "[Source.Pulse]"),
      replaced(clean, "[[probe]]\nname = \"front\"", "[[Probe]]\nname = \"front\""),
      replaced(clean, "graphene", "ｇｒａｐｈｅｎｅ"),
      replaced(clean, "fermi_energy", "Fermi-Energy"),
      replaced(clean, "[source]", "[[source]]"),
      replaced(clean, "[[sheet.term]]", "[sheet.term]"),
  };
  const std::string expected = write(accepted(read(clean)));
  for (const std::string& variant : variants) {
    CAPTURE(to_utf8(variant));
    CHECK(write(accepted(read(variant))) == expected);
  }
}

TEST_CASE("Any letter may follow a line that is continued") {
  CHECK(accepted(edited("\"Clean\"", "\"\"\"9 \\\n  µm \\\n  の\"\"\"")).title == "9 µm の");
}

TEST_CASE("Graphene may be given as papers give it") {
  const char* const time = R"(scattering_time = "0.6 ps")";
  const char* const fermi = R"(fermi_energy = "0.5 eV")";
  CHECK(close(graphene_of(edited(time, R"(mobility = "12000 cm^2/Vs")")).scattering_time, 0.6e-12,
              1e-12));
  CHECK(close(graphene_of(edited(time, R"(damping_energy = "10.5 meV")")).scattering_time,
              62.687e-15, 1e-4));
  CHECK(graphene_of(edited(time, "damping = 0")).scattering_time == unbounded);
  CHECK(close(graphene_of(edited(fermi, R"(carrier_density = "-1e12 cm^-2")")).fermi_energy,
              -0.11667 * electron_volt, 1e-4));

  const auto hall = [](const char* energy) {
    const Job job = accepted(overridden({energy, "sheet.term.0.temperature=0 K"})).job();
    return admittance(job.problem.sheet.terms, {0, 1e12})[0][1];
  };
  CHECK(std::abs(hall("sheet.term.0.fermi_energy=0.5 eV")) > 1);
  CHECK(hall("sheet.term.0.fermi_energy=-0.5 eV") == -hall("sheet.term.0.fermi_energy=0.5 eV"));
}

TEST_CASE("A bad scene is refused with its line, key and remedy") {
  struct Slip {
    const char *from, *to;
    int line;
    const char *key, *part;
  };
  const auto slips = std::to_array<Slip>({
      {"version = 1", "version = 2\nnovelty = 1", 1, "version", "newer"},
      {"\"graphene\"", "\"grapheme\"", 4, "sheet.term.0.model", "mean \"graphene\""},
      {"model =", "modle =", 4, "sheet.term.0.modle", "mean \"model\""},
      {"fermi_energy", "fermi_enrgy", 5, "sheet.term.0.fermi_enrgy", "mean \"fermi_energy\""},
      {"scattering_time", "#", 3, "sheet.term.0.scattering_time", "or give mobility"},
      {"bias", "bias = 2\nbias", 8, "bias", "repeated"},
      {"bias", "Bias = 2\nbias", 8, "bias", "repeated"},
      {"polarization", "polarisation = 'TE'\npolarization", 11, "polarization", "repeated"},
      {"bias = \"1 T\"", "mobility = 1", 7, "sheet.term.0.mobility", "same thing"},
      {"\"1 T\"", "\"1 K\"", 7, "sheet.term.0.bias", "temperature"},
      {"\"1 T\"", "0xé", 7, "bias", "not a plain TOML number"},
      {"\"1 T\"", "“1\"é”", 7, "bias", "plain and curly"},
      {"\"1 T\"", "nan", 7, "sheet.term.0.bias", "not finite"},
      {"\"0.6 ps\"", "inf", 6, "sheet.term.0.scattering_time", "unbounded"},
      {"0.5 eV", "0 eV", 7, "sheet.term.0.bias", "zero Fermi energy"},
      {"\"0.5 eV\"", "0.5", 5, "sheet.term.0.fermi_energy", "J, not eV"},
      {"bias = \"1 T\"", "scale = -1", 3, "sheet.term.0", "gives out energy at 0 Hz"},
      {"bias = \"1 T\"", "scale = { y = [1, 0], value = [1, 2] }", 7, "sheet.term.0.scale.y",
       "ascending"},
      {"bias = \"1 T\"", "scale = { mean = 1, depth = 0.1, frequency = 3e12 }", 7,
       "sheet.term.0.scale.frequency", "rad/s"},
      {"kind", "waist = 1\nkind", 9, "source.waist", "line source"},
      {"\"-9 um\"", "0", 11, "source.position", "plane of the sheet"},
      {"\"-9 um\", ", "", 11, "source.position", "[x, y]"},
      {"\"30 fs\"", "30 fs", 14, "width", "in quotes: \"30 fs\""},
      {"\"30 fs\"", "\"30 fs", 14, "width", "closing quote"},
      {"\"30 fs\"", "\"-30 fs\"", 14, "source.pulse.width", "greater than zero"},
      {"750 fs", "-750 fs", 17, "run.end", "before the start"},
      {"750 fs", "750 s", 17, "run.end", "2.5e17 samples"},
      {"\"3 fs\"", "3e-24", 18, "run.sample_interval", "slip of units"},
      {"\"3 fs\"", "0", 18, "run.sample_interval", "greater than zero"},
      {"-0.9 um", "-9000 nm", 21, "probe.0.position", "on a line source"},
      {"\"front\"", "\"Back\"", 24, "probe.1.name", "own name"},
      {"\"Hz\", ", "\"Ez\", ", 26, "probe.1.components", "repeated"},
      {"[run]", "[solver]\ntime_step = 0\n[run]", 16, "solver.time_step", "greater than zero"},
      {"[run]", "[solver]\npoints = 2.5\n[run]", 16, "solver.points", "whole number"},
      {"[run]", "[solver]\nmemory = '1 TB'\n[run]", 16, "solver.memory", "64 GiB"},
      {"[run]", "[solver]\ntolerance = -80\n[run]", 16, "solver.tolerance", "1e-4"},
      {"[run]", "[[[run]]]", 15, "", "[table]"},
      {"[run]", "[runs]", 15, "runs", "mean \"run\""},
  });
  for (const Slip& slip : slips) {
    const Reading reading = edited(slip.from, slip.to);
    CAPTURE(slip.to);
    CHECK(!reading.scene);
    expect_only(reading.errors, slip.line, slip.key, slip.part);
  }
  CHECK(to_string(read(replaced(clean, "1 T", "1 K"), {.file = "a.toml"}).errors.at(0))
            .starts_with("a.toml:7: sheet.term.0.bias: "));
  CHECK(overridden({"sheet.term.0.scale=-1", "sheet.gain=true"}).scene);
}

TEST_CASE("Text past the limits never reaches the parser") {
  expect_only(read("").errors, 1, "", "empty");
  expect_only(read(std::string(max_file_bytes + 1, ' ')).errors, 0, "", "8 MiB");
  expect_only(read("a = " + repeated("[", 100'000)).errors, 1, "a", "8 brackets");
  expect_only(read(repeated("a.", 100'000)).errors, 1, "a.a.a.a.a.a.a.a", "8 parts");
  expect_only(read("a = [" + repeated("1,", 250'000)).errors, 1, "a", "250000 values");
  expect_only(read("a = [" + repeated("“”,", 250'000)).errors, 1, "a", "250000 values");
  expect_only(read(repeated("[a]\n", 20'001)).errors, 20'001, "", "20000 keys");
  expect_only(read(clean + repeated("[[probe]]\nname = 'a'\nposition = [1, 1]\n", 999)).errors, 19,
              "probe", "1001 probes");
}

TEST_CASE("Overrides reach any key, with or without quotes") {
  const std::string expected = write(accepted(edited("-9 um", "-5 um")));
  for (const char* const text :
       {"source.position.0=-5 um", "Source.0.position = [-5 µm, 0]",
        "source.position=[\"-5 um\", '0 um']", "source.position.0=-5e-6"}) {
    CHECK(write(accepted(overridden({text}))) == expected);
  }
  const Scene scene =
      accepted(overridden({"solver.tolerance=1e-5", "title=a = b, # c", "probe.front.components=Hy",
                           "source.kind=plane", "probe.2={ name = far, position = [1 um, 2 um] }",
                           "sheet.term.0.damping=1e12"}));
  CHECK(scene.settings.tolerance == 1e-5);
  CHECK(scene.title == "a = b, # c");
  CHECK(scene.probes.at(1).components == std::vector{Component::hy});
  CHECK(scene.probes.at(2).position.y == 2e-6);
  CHECK(scene.sources.at(0).kind == SourceKind::plane);
  CHECK(std::get<Graphene>(scene.sheet.terms.at(0).model).scattering_time == 1e-12);

  expect_only(overridden({"run.end"}).errors, 0, "run.end", "KEY=VALUE");
  expect_only(overridden({"run.end="}).errors, 0, "run.end", "empty");
  expect_only(overridden({"probe.7.name=x"}).errors, 0, "probe.7.name", "from 0");
  expect_only(overridden({"probe.name=x"}).errors, 0, "probe.name", "from 0");
  expect_only(overridden({"run.end.x=1"}).errors, 0, "run.end.x", "single value");
  expect_only(overridden({"solver.tolerence=1"}).errors, 0, "solver.tolerence", "\"tolerance\"");
}

TEST_CASE("A doubtful scene is read with a warning") {
  expect_only(edited("0.5 eV", "20 meV").warnings, 5, "sheet.term.0.fermi_energy", "9.67 THz");
  expect_only(edited("\"3 fs\"", "\"60 fs\"").warnings, 18, "run.sample_interval", "alias");
  expect_only(edited("-9 um", "-9 mm").warnings, 17, "run.end", "30 ps");
  expect_only(edited("-150 fs", "500 fs").warnings, 16, "run.start", "misses");
  expect_only(overridden({"solver.standoff=1 um"}).warnings, 0, "solver.standoff", "filament");
  CHECK(overridden({"source.delay=2 ps", "run.start=1.8 ps", "run.end=3 ps"}).warnings.empty());
  expect_only({missed_tolerance(accepted(read(clean)), 1e-3)}, 0, "solver.tolerance", "-60 dB");
}

TEST_CASE("A planner's refusal is put in the scene's terms") {
  const Scene scene = accepted(read(clean + "[solver]\nmemory = 100"));
  const Status status{Code::memory_cap_too_small, Subject::solver, 0, "memory", 0x3p20};
  expect_only({explain(scene, status)}, 28, "solver.memory", "needs 3 MiB");

  const auto refusal = [](std::string override) {
    const Scene slipped = accepted(overridden({std::move(override)}));
    const Job job = slipped.job();
    return std::vector{explain(slipped, plan(job.problem, job.settings).status)};
  };
  expect_only(refusal("solver.time_step=3e-24"), 0, "solver.time_step", "slip of units");
  CHECK(refusal("source.pulse.width=30 s")[0].message.find("width is 30 s") != std::string::npos);
}

TEST_CASE("A march is judged in the scene's terms") {
  const Scene scene = accepted(read(clean));
  study::Outcome outcome{{.waveforms = {.times = {0, 3e-15}}}, 1e-5, true};
  CHECK(warnings(scene, outcome).empty());
  outcome.health = {.peak_boundary_error = 0.1, .stable_steps = 51};
  expect_only(warnings(scene, outcome), 0, "solver", "after 51 steps");
  outcome.status = {Code::diverged};
  expect_only({explain_stop(scene, outcome)}, 0, "", "end at 3 fs (T_max, after 51 steps)");
  expect_only({still_ringing(scene, 1e-2)}, 17, "run.end", "-40 dB");
}

/// Uses every key, with values that have no short decimal form.
Scene elaborate_scene() {
  constexpr double odd = std::numbers::pi / 3;
  Scene scene = accepted(read(clean));
  scene.title = "=\"a\", “b” \\ \t\n\x01 # <µ＂＼Ａ>";
  scene.sheet.width = odd * 1e-4;
  scene.sheet.gain = true;
  Pole pole{.pole = {-odd * 1e12, 4e13}};
  pole.residue[1][2] = {odd, -1e-310};
  scene.sheet.terms = {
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
    return std::tuple(s.title, s.sheet.width, s.sheet.gain, s.sheet.terms.at(0).scale.frequency,
                      beam.kind, beam.polarization, beam.amplitude, beam.angle, beam.waist,
                      beam.offset, beam.delay, beam.pulse.width, beam.pulse.carrier, plane.samples,
                      plane.pulse.first_sample, plane.pulse.sample_interval, grid.tolerance,
                      grid.memory, grid.time_step, grid.points, grid.spacing, grid.filaments,
                      grid.standoff, grid.formulation, s.scheme, s.precision, s.view.region.low.x,
                      s.view.region.high.y, s.view.field, s.view.components, s.view.plots,
                      s.view.frequency, s.lesson.text, s.lesson.to_try);
  };
  CHECK((rest(back) == rest(scene)));

  const Scene bare = accepted(overridden({"sheet={ index_after = 3.1 }", "source.kind=plane"}));
  CHECK(accepted(read(write(bare))).sheet.index_after == 3.1);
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
  scene->sheet.terms.at(1).scale_table.value.at(0) = 5;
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
  CHECK(accepted(read_link(link)).sheet.width == 0.12);
}

TEST_CASE("The built-in scenes read without warnings, and are those of the references") {
  int references = 0;
  for (const BuiltIn& entry : built_in_scenes()) {
    CAPTURE(entry.name);
    const Reading reading = read(entry.text);
    const std::string text = write(accepted(reading));
    CHECK(reading.warnings.empty());
    const std::ifstream file(SHEETWAVE_CASES "/" + std::string(entry.name) + ".toml");
    if (!file) continue;
    ++references;
    CHECK(write(accepted(read((std::stringstream() << file.rdbuf()).str()))) == text);
  }
  CHECK(references == 10);
  for (const BuiltIn& lesson : built_in_lessons()) CHECK(find_built_in(lesson.name) == &lesson);
  CHECK(find_built_in("Phosphorus_Y")->name == "phosphorus-y");
  CHECK(find_built_in("graphen") == nullptr);
  CHECK(nearest_built_in("graphen") == "graphene");
}

}  // namespace
}  // namespace sheetwave::scene
