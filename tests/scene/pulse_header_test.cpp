#include <cmath>

#include "scene/pulse_support.hpp"

namespace sheetwave::scene {
namespace {

using test::accepted;
using test::expect_only;
using test::with_pulse;

/// Four rows with the times 0 to 3 and a peak of 2, each laid out as `row` with T and V in it.
std::string rows_like(const std::string& row) {
  std::string rows;
  for (const auto& [time, value] : {std::pair{"0", "0"}, {"1", "2"}, {"2", "-1"}, {"3", "0"}}) {
    rows += test::replaced(test::replaced(row, "T", time), "V", value) + '\n';
  }
  return rows;
}

struct Style {
  const char* header;
  const char* row;
  double second;  ///< what a time of 1 is
  double value;   ///< what a value of 1 is
  const char* warning = nullptr;
};

std::vector<Diagnostic> about_file(std::vector<Diagnostic> found) {
  std::erase_if(found, [](const Diagnostic& each) { return each.file != "p.csv"; });
  return found;
}

void expect(const Style& style) {
  CAPTURE(style.header);
  const Reading reading = with_pulse(style.header + ('\n' + rows_like(style.row)));
  const Source source = accepted(reading).sources.at(0);
  REQUIRE(source.samples.size() == 4);
  CHECK(std::abs(source.pulse.sample_interval / style.second - 1) < 1e-12);
  CHECK(std::abs(source.samples[1] / (2 * style.value) - 1) < 1e-12);
  const std::vector<Diagnostic> warnings = about_file(reading.warnings);
  INFO((warnings.empty() ? "" : warnings[0].message));
  REQUIRE(warnings.size() == (style.warning == nullptr ? 0 : 1));
  if (style.warning != nullptr) CHECK(warnings[0].message.find(style.warning) != std::string::npos);
}

TEST_CASE("Units are read from headings as people write them") {
  for (const Style& style : std::initializer_list<Style>{
           {"t_ps,E_kV_cm", "T,V", 1e-12, 1e5},
           {"t_fs,E_MV_per_m", "T,V", 1e-15, 1e6},
           {"t (ps),E kV/cm", "T,V", 1e-12, 1e5},
           {"t (ps),E (10^5 V/m)", "T,V", 1e-12, 1e5},
           {"t / 10⁻¹² s,E (×10³ V cm⁻¹)", "T,V", 1e-12, 1e5},
           {"t (1e-15 s),E (x1e3)", "T,V", 1e-15, 1e3},
           {"t (ps),E (V/nm)", "T,V", 1e-12, 1e9},
           {"t (ps),E (V/Å)", "T,V", 1e-12, 1e10},
           {"t [fs] Ex [V/Angstrom]", "T V", 1e-15, 1e10},
           {"t {ps};E {V/µm}", "T;V", 1e-12, 1e6},
           {"Time (picoseconds),Field (kilovolts per centimetre)", "T,V", 1e-12, 1e5},
           {"Delay in femtoseconds,Field in MV/cm", "T,V", 1e-15, 1e8},
           {"t (ps),E (kV/m),Any remarks", "T,V,checked", 1e-12, 1e3},
           {"TimePs,E", "T,V", 1e-12, 1},
           {"Time_lab/ps, Field_2/kV/cm", "T, V", 1e-12, 1e5},
           {"Sample,t (ps),E", "ref,T,V", 1e-12, 1},
           {"t (ps),Stamp,E (kV/m)", "T,12:00:01,V", 1e-12, 1e3},
           {"4 1.0\nt (ps),E", "T,V", 1e-12, 1},
           {"4 1.0\n# t (ps) E", "T V", 1e-12, 1},
           {"# Scan length 50 (ns), tau in fs", "Te-12,V", 1e-12, 1},
           {"# t (s) Electric field (kV/cm)", "Te-12 V", 1e-12, 1e5},
           {"t (ps),E at 5 kV/cm", "T,V", 1e-12, 1, "could not be read"},
           {"t (ps),Channel A", "T,V", 1e-12, 1},
           {"t (ps),field_av", "T,V", 1e-12, 1},
           {"t (ps),E(t)", "T,V", 1e-12, 1},
       }) {
    expect(style);
  }
}

TEST_CASE("Headers are read as instruments and programs write them") {
  constexpr const char* detector = "detector";
  for (const Style& style : std::initializer_list<Style>{
           // Lock-in amplifiers.
           {"Time constant (ms),300\nSensitivity,1 V\nDelay (ps),X (mV)", "T,V", 1e-12, 1e-3,
            detector},
           {"Time (ms),300\nt,E", "Te-12,V", 1e-12, 1},
           {"% Module: Scope\n% Time (s); Amplitude (V)", "Te-12; V", 1e-12, 1, detector},
           {"Time constant: 100 ms, Phase: 12 deg\nStage (mm)\tDelay (ps)\tR (µV)", "9.T\tT\tV",
            1e-12, 1e-6, detector},
           {"Time_abs/ps, Signal/nA\r\r", " T,  V\r\r", 1e-12, 1e-9, detector},
           {"#  Start: -375 ps, Average over 12 waveforms\n# Time [ps] \t THz Signal [a.u.]",
            "T\tV", 1e-12, 1},
           // Oscilloscopes.
           {"x-axis,1\nsecond,Volt", "+T.0E-12,V", 1e-12, 1, detector},
           {"Model,MSO\nHorizontal Units,ps\nSample Interval,1\nVertical Units,mV\n\nTIME,CH1",
            "T,V", 1e-12, 1e-3, detector},
           {"SCOPE,4711,Waveform\nSegments,1,SegmentSize,4\nSegment,TrigTime,TimeSinceSegment1\n#1,"
            "01-Jan-2024 10:00:00,0\nTime,Ampl",
            "Te-12,V", 1e-12, 1},
           {"Time,Channel A\n(ps),(mV)\n", "T,V", 1e-12, 1e-3, detector},
           {"Writer_Version\t2\nDelta_X\t1.0\n***End_of_Header***\nX_Value\tVoltage\tComment",
            "Te-12\tV", 1e-12, 1},
           // Origin, with its rows of names, units and comments.
           {"Time\tField\nps\tkV/cm\ncomment\tref", "T\tV", 1e-12, 1e5},
           {"A\tB\nDelay\tSignal\nfs\t\ndelay scan\tdry air", "T\tV", 1e-15, 1},
           {"Zeit;Feld\nps;MV/m\n;300 K", "T,0;V,0", 1e-12, 1e6},
           {"Time,E (kV/cm)\nps,", "T,V", 1e-12, 1e5},
           // Other solvers.
           {"    Time / ps      Field (Z; 0 0 5) [2]/real\n-----------", "  T    V", 1e-12, 1,
            "could not be read"},
           {"#\"Time / fs\"\t\"E-Field (Z; 0 0 5) / V/m\"\n#------", "T\tV", 1e-15, 1},
           {"% Model:   a.mph\n% Time (fs)      Electric field, z component (kV/m), Point: (0, 0)",
            "T   V", 1e-15, 1e3},
           {R"("Time [ps]","Ez [mV_per_meter]")", "T,V", 1e-12, 1e-3},
           {"time(fs), Re(Ex)", "T, V", 1e-15, 1},
           {"time\tV(out)", "Te-12\tV", 1e-12, 1},
           {"% time-domain probe\n% t/s\tEz/(kV/m)", "Te-12\tV", 1e-12, 1e3},
       }) {
    expect(style);
  }
}

TEST_CASE("Settings beside the rows are passed over") {
  const Reading reading = with_pulse(
      "Record Length,4,,0e-12,0,\nSample Interval,1e-12,,1e-12,2,\nSource,CH1,,2e-12,-1,\n"
      ",,,3e-12,0,\n");
  CHECK(accepted(reading).sources.at(0).samples == std::vector<double>{0, 2, -1, 0});
}

TEST_CASE("A unit that was not applied is spoken of, until the scene gives an amplitude") {
  for (const Style& style : std::initializer_list<Style>{
           {"t (ps),E (statV/cm)", "T,V", 1e-12, 1, "\"statV/cm\" could not be read"},
           {"t (ps),E V/furlong", "T,V", 1e-12, 1, "could not be read"},
           {"T Ps,E K V Cm", "T,V", 1e-12, 1, "could not be read"},
           {"t_ps,EKVPERCM", "T,V", 1e-12, 1, "could not be read"},
           {"t (ps),E x 10^5 (V/m)", "T,V", 1e-12, 1, "\"10^5"},
           {"t (ps),H (kA/m)", "T,V", 1e-12, 1e3, "takes an electric field"},
           {"# The field is in kV/cm here\nt (ps),E", "T,V", 1e-12, 1, "own heading"},
           {"t (ps),Signal,Ref.signal", "T,V,7", 1e-12, 1, "column = 2"},
       }) {
    expect(style);
  }
  const std::string file = "t (ps),I (nA)\n" + rows_like("T,V");
  CHECK(about_file(with_pulse(file, "", {"source.amplitude=1e9"}).warnings).empty());
}

TEST_CASE("A file that holds no pulse is called what it is") {
  const auto expect_refusal = [](const std::string& file, int line, const char* part) {
    expect_only(with_pulse(file).errors, line, "", part);
  };
  expect_refusal("\x89HDF\r\n\x1A\n", 0, "binary (HDF5)");
  expect_refusal(std::string("\1\2\3\4\0\0\7 1,2\n", 12), 0, "binary");
  expect_refusal("! A cell\n# GHz S RI R 50\n1 0 0\n2 0 0\n", 0, "sheetwave fit p.csv");
  expect_refusal("DATA:\n  - type: tabulated nk\n", 0, "sheetwave fit");
  expect_refusal("Wavelength (nm),n,k\n500,2,1\n600,2,1\n", 1, "sheetwave fit");
  expect_refusal("f (GHz),Re sigma (mS),Im sigma (mS)\n1,2,1\n2,3,1\n", 1, "sheetwave fit");
  expect_refusal("E\n0.1\n0.2\n0.3\n", 2, "one number alone");
  expect_refusal("t,E\n0 ps,1 V\n1 ps,2 V\n", 2, "not just numbers");
  expect_refusal("Time/jiffy,E\n0,0\n1,1\n", 1, "not a unit of time");
  expect_refusal("t (ps),E\n0,NaN\n1,NaN\n2,1\n3,0\n", 2, "NaN");
}

}  // namespace
}  // namespace sheetwave::scene
