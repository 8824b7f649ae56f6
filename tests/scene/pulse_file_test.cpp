#include <cmath>
#include <random>

#include "scene/pulse_support.hpp"
#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::scene {
namespace {

using test::accepted;
using test::expect_only;
using test::replaced;
using test::with_pulse;

/// A differentiated Gaussian of this width, sampled at these times.
std::string file_of(const std::vector<double>& times, double width) {
  std::string file;
  for (const double time : times) {
    file += format_quantity(time, Dimension::number) + ',' +
            format_quantity(value_at(Pulse{.width = width}, time), Dimension::number) + '\n';
  }
  return file;
}

TEST_CASE("A pulse file as instruments and spreadsheets write it is the same pulse") {
  const std::string rows = "-0.1,0\n0,1.5\n0.1,-2.25\n0.2,0\n";
  const std::string german = replaced(replaced(rows, ",", ";"), ".", ",");
  const std::string plain = "t (ps),E (V/m)\n" + rows;
  const std::vector<std::string> variants{
      plain,
      "\xEF\xBB\xBF" + replaced(plain, "\n", "\r\n"),
      test::utf16(u"\uFEFF" + std::u16string(plain.begin(), plain.end()), false),
      "Pulse of 30 fs, scan 2\nt,s\n-1e-13,0\n0,1.5\n1E-13,-2.25\n2e-13,0",
      "sep=;\nZeit [ps];Feld\n" + german,
      "time/ps\tE\n" + replaced(german, ";", "\t"),
      "time in ps  field\n" + replaced(german, ";", "   "),
      "# t (ps) E (a.u.)\n" + replaced(rows, ",", " "),
      "Scan 3, of 12 May\n2024\n\nt_ps,E\n# dry air\n,\n" + replaced(rows, "\n", ",\n\n") +
          "% end\n",
      "Time,Field\nps,V/m\n" + replaced(rows, "-", "\u2212"),
      "\"t, in lab (ps)\",\"E\"\n\"-0,1\",\"0\"\n\"0\",\"1,5\"\n\"0,1\",\"-2,25\"\n\"0,2\",\"0\"\n",
      "t (fs), E (kV/m)\n200, 0\n100, -0.00225 # peak\n0, 0.0015\n-100, 0\n",
      "t (\xB5s),E\n-1e-7,0\n0,1.5\n1e-7,-2.25\n2e-7,0\n",
      "TIME (PS),E (V/M)\n" + rows,
      "t （ps）,E\n" + replaced(rows, "-0.1", "－０．１"),
      "t (ps),E,Remarks\n" + replaced(rows, ",0\n", ",0,checked\n"),
      "Points,4\n" + plain,
      "E,time (ps)\n0,-0.1\n1.5,0\n-2.25,0.1\n0,0.2\n",
      ",t (ps),E\n0,-0.1,0\n1,0,1.5\n2,0.1,-2.25\n3,0.2,0\n",
  };
  const auto expect_same = [](const Reading& reading) {
    const Source source = accepted(reading).sources.at(0);
    CHECK(source.samples == std::vector<double>{0, 1.5, -2.25, 0});
    CHECK(source.pulse.first_sample == -1e-13);
    CHECK(std::abs(source.pulse.sample_interval / 1e-13 - 1) < 1e-15);
  };
  for (const std::string& variant : variants) {
    CAPTURE(to_utf8(variant));
    expect_same(with_pulse(variant));
  }
  expect_same(with_pulse(rows, ", time_unit = ps"));
  const std::string wide = "t (ps),Sample,Reference\n" + replaced(rows, ",", ",7,");
  expect_same(with_pulse(wide, ", column = reference"));
  expect_same(with_pulse(wide, ", column = 3"));
}

TEST_CASE("A pulse file that could be misread is refused at its line") {
  const auto expect = [](const std::string& file, int line, const char* part) {
    const Reading reading = with_pulse(file);
    expect_only(reading.errors, line, "", part);
    CHECK(reading.errors.at(0).file == "p.csv");
  };
  expect("", 1, "No row");
  expect("t (ps),E\n0,1\n", 2, "at least two");
  expect("t (ps),E\n0,NaN\n1,1\n2,0\n", 2, "\"NaN\"");
  for (const std::string time : {"NaN", "-inf", "", "#DIV/0!", "about 0"}) {
    expect("t (ps),E\n" + time + ",1\n1,1\n2,0\n", 2, "not a finite number");
    expect("t (ps),E\n-1,0\n" + time + ",1\n1,1\n", 3, "not a finite number");
  }
  expect("T (PS),E (MV/CM)\n0,0\n1,1\n", 1, "mV/cm or MV/cm");
  expect("t (ps),E\n0,0\n1,\n2,0\n", 3, "row of 2");
  expect("t (ps),E\n0,0\n1,1e999\n2,0\n", 3, "above");
  expect("t (ps),E\n0,0\n1,1\n1,2\n2,0\n", 4, "repeated");
  expect("t (ps);E\n0.5;0\n1,000;1\n", 3, "decimal mark");
  expect("x (mm),E\n0,0\n1,1\n", 1, "not a unit of time");
  expect("t (ps),E,H\n0,0,0\n1,1,1\n", 2, "column = 2");
  expect("t (ps),E\n0,0\n1,1\n2,0\n3,0\n4,0\n1e9,0\n", 0, "limit");
  expect_only(with_pulse("t (ps),E\n0,0\n1,1\n", ", time_unit = fs").errors, 1, "", "differs");
  expect_only(with_pulse("0,0\n0.1,1\n0.2,0\n").errors, 0, "source.pulse.file", "time_unit");
}

TEST_CASE("A pulse file that cannot be loaded is a failure of I/O") {
  ReadOptions options{.overrides = {"source.pulse.shape=sampled", "source.pulse.file=p.csv"}};
  const std::string_view text = find_built_in("graphene")->text;
  expect_only(read(text, options).errors, 0, "source.pulse.file", "inline");
  options.load = [](const std::string&) { return LoadedFile{.error = "No such file"}; };
  const Reading reading = read(text, options);
  expect_only(reading.errors, 0, "source.pulse.file", "No such file");
  CHECK(reading.errors.at(0).io);
}

TEST_CASE("Uneven times give the pulse that they were taken from") {
  constexpr double width = 100e-15;
  std::mt19937_64 random(3);
  std::uniform_real_distribution<double> gap(0.03 * width, 0.2 * width);
  std::vector<double> times{-7 * width};
  while (times.back() < 7 * width) times.push_back(times.back() + gap(random));
  const Reading reading = with_pulse(file_of(times, width));
  const Job job = accepted(reading).job();
  CHECK(reading.warnings.empty());
  double worst = 0;
  for (int step = -600; step <= 600; ++step) {
    const double time = step * width / 100;
    worst = std::max(worst, std::abs(value_at(job.problem.sources[0].pulse, time) -
                                     value_at(Pulse{.width = width}, time)));
  }
  CHECK(worst < 1e-6);
}

TEST_CASE("A sampled pulse gets the warnings of its formula") {
  std::vector<double> times;
  for (int step = -200; step <= 200; ++step) times.push_back(step * 2e-16);
  const Reading sampled = with_pulse(file_of(times, 5e-15));
  const Reading formula =
      read(find_built_in("faraday-oblique")->text, {.overrides = {"source.pulse.width=5 fs"}});
  REQUIRE(formula.warnings.size() == 1);
  expect_only(sampled.warnings, formula.warnings[0].line, "run.sample_interval", "18%");
  expect_only(formula.warnings, formula.warnings[0].line, "run.sample_interval", "18%");
  expect_only(with_pulse("t (ps),E\n0,0.5\n0.1,1\n0.2,0\n").warnings, 0, "source.pulse", "50%");
}

}  // namespace
}  // namespace sheetwave::scene
