// The claims of the lessons on uniform sheets.
#include <algorithm>

#include "lessons/lesson.hpp"
#include "sheetwave/reference/exact.hpp"

namespace sheetwave::test {
namespace {

double strongest_reflection(const Lesson& lesson) {
  double most = 0;
  for (const auto& response : lesson.plane_spectra().responses) {
    most = std::max(most, response.reflected.power());
  }
  return most;
}

struct Plasmon {
  double wavelength;  ///< m, at 5 THz
  double speed;       ///< m/s, of the envelope
  double spread;      ///< its strength 10 µm off the sheet, over that at 1 µm
};

/// Measured far enough along the sheet that the flash has passed and can be cut off.
Plasmon plasmon_of(Lesson lesson) {
  lesson.scene.run.start = 0.7e-12;
  lesson.scene.run.end = 3e-12;
  const auto traces = lesson.traces(Component::hz, Field::total,
                                    {{1e-6, 70e-6}, {1e-6, 75e-6}, {1e-6, 90e-6}, {10e-6, 70e-6}});
  return {5e-6 * 2 * std::numbers::pi / std::arg(traces[0].at(5e12) / traces[1].at(5e12)),
          20e-6 / (traces[2].arrival() - traces[0].arrival()), traces[3].peak() / traces[0].peak()};
}

}  // namespace

TEST_CASE("Lesson: a pulse meets a sheet") {
  const Lesson lesson("first-echo");
  const double pulse =
      lesson.traces(Component::ez, Field::incident, {lesson.scene.probes[1].position})[0].peak();
  lesson.says("Part of the pulse bounces back from it, and part passes through");
  for (const Trace& part : lesson.traces(Component::ez)) {
    CHECK_THAT(part.peak() / pulse, WithinAbs(0.5, 0.1));
  }
  lesson.says("to 10 Ω, and the film becomes a mirror");
  CHECK(lesson.with({"sheet.term.0.resistance=10 ohm"}).traces(Component::ez)[0].peak() >
        0.9 * pulse);
  lesson.says("to 3000 Ω, and the pulse passes almost untouched");
  CHECK(lesson.with({"sheet.term.0.resistance=3000 ohm"}).traces(Component::ez)[1].peak() >
        0.9 * pulse);
}

TEST_CASE("Lesson: graphene's 2.3%") {
  const Lesson lesson("graphene-absorption");
  const auto absorbed = [](const Lesson& tried, double frequency) {
    const std::vector<Trace> traces = tried.traces(Component::ez);
    return 1 - std::norm(traces[1].at(frequency) / traces[0].at(frequency)) -
           tried.reflectance(frequency);
  };
  lesson.says("absorbs 2.3% of the light, whatever the colour");
  lesson.says("π times the fine-structure constant");
  for (const double frequency : {400e12, 600e12}) {
    CHECK_THAT(absorbed(lesson, frequency), WithinAbs(std::numbers::pi / 137.036, 8e-4));
  }
  lesson.says("to 1 eV");
  lesson.says("below 400 THz the sheet absorbs less than 0.3%");
  CHECK(absorbed(lesson.with({"sheet.term.0.fermi_energy=1 eV"}), 400e12) < 0.003);
}

TEST_CASE("Lesson: a sheet that is switched on") {
  Lesson lesson("switched-sheet");
  const auto passed = [&] {
    return lesson.traces(Component::ez)[1].energy() /
           lesson.traces(Component::ez, Field::incident, {lesson.scene.probes[1].position})[0]
               .energy();
  };
  lesson.says("The first half of the pulse has passed by then, and the second half is thrown back");
  CHECK_THAT(passed(), WithinAbs(0.5, 0.05));
  const std::vector<Trace> traces = lesson.traces(Component::ez);
  CHECK(traces[0].arrival() > traces[1].arrival() + 0.5e-12);
  lesson.says("to −2 ps");
  lesson.says("less than 1% of the energy gets through");
  lesson.scene.sheets[0].terms[0].scale_table.t = {-2e-12, -1.7e-12};
  CHECK(passed() < 0.01);
}

TEST_CASE("Lesson: magnetised graphene") {
  const Lesson lesson("magnetised-graphene");
  const std::vector<Trace> ez = lesson.traces(Component::ez);
  const Trace hz = lesson.traces(Component::hz)[1];
  const double pulse =
      lesson.traces(Component::ez, Field::incident, {lesson.scene.probes[1].position})[0].peak();

  lesson.says("splits into a reflected and a transmitted part");
  CHECK(ez[0].peak() > 0.1 * pulse);
  CHECK(ez[1].peak() > 0.1 * pulse);
  lesson.says("at 1 to 2% of the pulse's strength");
  CHECK(hz.peak() > 0.01 * pulse);
  CHECK(hz.peak() < 0.02 * pulse);
  lesson.says("to zero, and the second map goes blank");
  CHECK(lesson.with({"sheet.term.0.bias=0 T"}).traces(Component::hz)[1].peak() == 0);
  lesson.says("Reverse it to −1 T, and the colours there swap");
  const Trace reversed = lesson.with({"sheet.term.0.bias=-1 T"}).traces(Component::hz)[1];
  CHECK(hz.distance(reversed, -1) < 1e-6 * hz.peak());
}

TEST_CASE("Lesson: the 50% absorber") {
  const Lesson lesson("half-absorber");
  lesson.says("188.4 Ω, half the impedance of free space");
  CHECK_THAT(std::get<Resistive>(lesson.scene.sheets[0].terms[0].model).resistance,
             WithinAbs(vacuum_impedance / 2, 0.05));
  lesson.says("At every frequency it reflects a quarter of the power, transmits a quarter");
  for (const auto& response : lesson.plane_spectra().responses) {
    CHECK_THAT(response.reflected.power(), WithinAbs(0.25, 1e-3));
    CHECK_THAT(response.transmitted.power(), WithinAbs(0.25, 1e-3));
  }
  lesson.says("Either way the film absorbs less");
  for (const std::string ohms : {"50", "150", "240", "500"}) {
    const Lesson tried = lesson.with({"sheet.term.0.resistance=" + ohms + " ohm"});
    CHECK(tried.plane_spectra().responses[5].absorption() < 0.495);
  }
  lesson.says("No film that carries only electric current can absorb more");
  for (double weight = 1e6; weight < 1e11; weight *= 1.5) {
    const Term reactive{Drude{.weight = weight, .damping = 1e11}};
    CHECK(reference::plane_response({.terms = {&reactive, 1}}, {}, 3e9).absorption() <= 0.5);
  }
}

TEST_CASE("Lesson: a wave at an angle") {
  const Lesson lesson("oblique-wave");
  lesson.says("at 60°, and its reflection leaves at the same angle");
  const auto echo =
      lesson.traces(Component::hz, Field::scattered, {{-0.01, 0}, {-0.02, 0}, {-0.01, 0.01}});
  const double start = echo[0].arrival();
  CHECK_THAT(std::atan2(echo[2].arrival() - start, echo[1].arrival() - start) / degree,
             WithinAbs(60, 0.1));
  lesson.says("reflects 11% of the power, where head-on it reflected 25%");
  CHECK_THAT(strongest_reflection(lesson), WithinAbs(0.11, 0.005));
  CHECK_THAT(strongest_reflection(lesson.with({"source.angle=0"})), WithinAbs(0.25, 0.005));
  lesson.says("rises to 44%");
  CHECK_THAT(strongest_reflection(lesson.with({"source.polarization=TM"})), WithinAbs(0.44, 0.005));
}

TEST_CASE("Lesson: Faraday rotation") {
  const Lesson lesson("faraday-rotation");
  const auto rotation = [](const Lesson& tried) {
    return std::abs(tried.plane_spectra().responses.front().rotation) / degree;
  };
  lesson.says("turns low frequencies by about 11°");
  CHECK_THAT(rotation(lesson), WithinAbs(11, 0.5));
  lesson.says("to 3.1, as for graphene grown on silicon carbide. The rotation falls to about 6°");
  CHECK_THAT(rotation(lesson.with({"sheet.index_after=3.1"})), WithinAbs(6, 0.5));
}

TEST_CASE("Lesson: a graphene plasmon") {
  const Lesson lesson("plasmon");
  const Plasmon plasmon = plasmon_of(lesson);
  lesson.says("clings to the sheet");
  CHECK(plasmon.spread < 0.2);
  lesson.says("At 5 THz its wavelength is 20 µm, a third of that of light");
  CHECK_THAT(plasmon.wavelength, WithinAbs(20e-6, 1e-6));
  lesson.says("about a fifth of light's speed");
  CHECK_THAT(speed_of_light / plasmon.speed, WithinAbs(5, 0.6));
  lesson.says("to 0.4 eV. The plasmon gets shorter and slower");
  const Plasmon lowered = plasmon_of(lesson.with({"sheet.term.0.fermi_energy=0.4 eV"}));
  CHECK(lowered.wavelength < 0.9 * plasmon.wavelength);
  CHECK(lowered.speed < 0.9 * plasmon.speed);
}

TEST_CASE("Lesson: black phosphorus along its zigzag axis") {
  const Lesson lesson("phosphorus-zigzag");
  lesson.says("two and a half times heavier");
  const auto& crystal = std::get<BlackPhosphorus>(lesson.scene.sheets[0].terms[0].model);
  CHECK_THAT(crystal.zigzag_mass / crystal.armchair_mass, WithinAbs(2.5, 0.15));
  lesson.says("reflects less than 1% of the power");
  CHECK(strongest_reflection(lesson) < 0.01);
  lesson.says("to 1e14 1/cm². More electrons make a reflection that is over five times as strong");
  const Lesson denser = lesson.with({"sheet.term.0.carrier_density=1e14 1/cm^2"});
  CHECK(denser.traces(Component::ez)[0].peak() > 5 * lesson.traces(Component::ez)[0].peak());
}

TEST_CASE("Lesson: black phosphorus along its armchair axis") {
  const Lesson lesson("phosphorus-armchair");
  const std::vector<Trace> scattered = lesson.traces(Component::ez);
  lesson.says("It is the same on both sides");
  CHECK(scattered[0].distance(scattered[1]) < 1e-3 * scattered[0].peak());
  lesson.says("back to y. The scattered field falls to less than half");
  CHECK(lesson.with({"sheet.term.0.armchair=y"}).traces(Component::ez)[0].peak() <
        0.5 * scattered[0].peak());
}

TEST_CASE("Lesson: a matched Huygens sheet") {
  const Lesson lesson("huygens-matched");
  lesson.says("head-on is not reflected at any frequency");
  CHECK(strongest_reflection(lesson) < 1e-8);
  lesson.says("passes through, delayed");
  const Point behind = lesson.scene.probes[1].position;
  const Trace passed = lesson.traces(Component::hz)[1];
  const Trace free = lesson.traces(Component::hz, Field::incident, {behind})[0];
  CHECK(passed.peak() > 0.5 * free.peak());
  CHECK(passed.arrival() > free.arrival() + 0.5 * lesson.scene.sources[0].pulse.width);
  lesson.says("a strong reflection appears");
  CHECK(lesson.with({"sheet.term.1.scale=0"}).traces(Component::hz)[0].peak() > 0.4 * free.peak());
}

TEST_CASE("Lesson: a mismatched Huygens sheet") {
  const Lesson lesson("huygens-mismatched");
  lesson.says("lies 25 THz below the electric one");
  const auto resonance = [&](std::size_t term) {
    return std::get<Lorentz>(lesson.scene.sheets[0].terms[term].model).resonance.mean;
  };
  CHECK_THAT(resonance(0) - resonance(1), WithinRel(25e12, 1e-9));
  lesson.says("Between the resonances, the sheet reflects more than half of the power");
  const analysis::PlaneSpectra spectra = lesson.plane_spectra();
  const auto& frequencies = spectra.frequencies;
  const auto middle = std::lower_bound(frequencies.begin(), frequencies.end(), 217.5e12);
  CHECK(spectra.responses.at(middle - frequencies.begin()).reflected.power() > 0.5);
  lesson.says("up to 230 THz, and the reflection fades away");
  CHECK(lesson.with({"sheet.term.1.resonance=230 THz"}).traces(Component::hz)[0].peak() <
        0.05 * lesson.traces(Component::hz)[0].peak());
}

TEST_CASE("Lesson: why marching can diverge") {
  const Lesson lesson("divergence");
  lesson.says("the errors grow until they swamp the pulse");
  CHECK(lesson.march().status.code == Code::diverged);

  lesson.says("to 6.3 µm, and the whole run stays stable");
  const study::Record closer = lesson.with({"solver.standoff=6.3 um"}).march();
  REQUIRE(closer.status);
  CHECK(closer.health.peak_boundary_error < stable_boundary_error);

  lesson.says("The smooth scheme does too, with a far smaller error");
  Lesson smooth = lesson;
  smooth.scene.scheme = Scheme::smooth;
  smooth.scene.settings = {.tolerance = 1e-3};
  const scene::Job job = lesson.scene.job();
  const study::Waveforms exact = reference::solve(job.problem).waveforms;
  const study::Record record = smooth.march();
  REQUIRE(record.status);
  CHECK(study::worst_error(job.problem.probes, exact, record.waveforms) <
        0.1 * study::worst_error(job.problem.probes, exact, closer.waveforms));
}

}  // namespace sheetwave::test
