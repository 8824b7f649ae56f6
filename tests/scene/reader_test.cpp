#include <cmath>

#include "scene/clean_scene.hpp"

namespace sheetwave::scene {
namespace {

using test::accepted;
using test::clean;
using test::edited;
using test::expect_only;
using test::overridden;
using test::replaced;

Graphene graphene_of(const Reading& reading) {
  return std::get<Graphene>(accepted(reading).sheets[0].terms.at(0).model);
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
      "```toml\n" + clean + "```\n",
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
      {"\"0.6 ps\"", "\"long\"", 6, "sheet.term.0.scattering_time", "unbounded"},
      {"0.5 eV", "0 eV", 7, "sheet.term.0.bias", "zero Fermi energy"},
      {"\"0.5 eV\"", "0.5", 5, "sheet.term.0.fermi_energy", "J, not eV"},
      {"bias = \"1 T\"", "scale = -1", 3, "sheet.term.0", "gives out energy at 0 Hz"},
      {"bias = \"1 T\"", "scale = { y = [1, 0], value = [1, 2] }", 7, "sheet.term.0.scale.y",
       "ascending"},
      {"bias = \"1 T\"", "scale = { mean = 1, depth = 0.1, frequency = 3e12 }", 7,
       "sheet.term.0.scale.frequency", "rad/s"},
      {"kind", "waist = 1\nkind", 9, "source.waist", "line source"},
      {"\"-9 um\"", "0", 11, "source.position", "plane of a sheet"},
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

TEST_CASE("Measured data that is given as a scene points to fit") {
  for (const char* const text :
       {"! A cell\n# GHz S RI R 50\n1 0 0 1 0 1 0 0 0\n", "DATA:\n  - type: tabulated nk\n",
        "um,n,k\n1,2,0\n2,2,0\n3,2,0\n"}) {
    expect_only(read(text, {.file = "data"}).errors, 0, "", "sheetwave fit data");
  }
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
  CHECK(std::get<Graphene>(scene.sheets[0].terms.at(0).model).scattering_time == 1e-12);

  expect_only(overridden({"run.end"}).errors, 0, "run.end", "KEY=VALUE");
  expect_only(overridden({"run.end="}).errors, 0, "run.end", "empty");
  expect_only(overridden({"probe.7.name=x"}).errors, 0, "probe.7.name", "from 0");
  expect_only(overridden({"probe.name=x"}).errors, 0, "probe.name", "from 0");
  expect_only(overridden({"run.end.x=1"}).errors, 0, "run.end.x", "single value");
  expect_only(overridden({"solver.tolerence=1"}).errors, 0, "solver.tolerence", "\"tolerance\"");
}

}  // namespace
}  // namespace sheetwave::scene
