// The claims of the lessons on gratings, slits and ribbons.
#include <algorithm>

#include "lessons/lesson.hpp"

namespace sheetwave::test {
namespace {

/// The amplitudes of orders 0, 1 and 2 at 10 GHz, well behind a grating, over the incident one.
std::array<double, 3> orders_behind(const Lesson& lesson) {
  constexpr int count = 8;
  std::vector<Point> places(count);
  for (int i = 0; i < count; ++i) places[i] = {0.06, lesson.scene.sheets[0].period * i / count};
  const std::vector<Trace> traces = lesson.traces(Component::ez, Field::total, places);
  const Trace incident = lesson.traces(Component::ez, Field::incident, {places[0]})[0];
  std::array<double, 3> amplitudes{};
  for (int order = 0; order < 3; ++order) {
    std::complex<double> sum;
    for (int i = 0; i < count; ++i) {
      sum += traces[i].at(10e9) * std::polar(1.0, 2 * std::numbers::pi * order * i / count);
    }
    amplitudes[order] = std::abs(sum / incident.at(10e9)) / count;
  }
  return amplitudes;
}

/// The frequency (Hz) at which a trace rings once the pulse has passed.
double ringing_of(Lesson lesson) {
  lesson.scene.run.start = 40e-15;
  const Trace near = lesson.traces(Component::hz)[0];
  double best = 30e12;
  for (double frequency = best; frequency < 80e12; frequency += 0.25e12) {
    if (std::abs(near.at(frequency)) > std::abs(near.at(best))) best = frequency;
  }
  return best;
}

}  // namespace

TEST_CASE("Lesson: a polariser of wires") {
  const Lesson lesson("wire-polariser");
  lesson.says("a tenth of a wavelength apart");
  CHECK_THAT(lesson.scene.sheets[0].period * 10e9 / speed_of_light, WithinAbs(0.1, 1e-3));
  lesson.says("reflects over 99% of the power, although half of it is open");
  CHECK_THAT(lesson.scene.sheets[0].width / lesson.scene.sheets[0].period, WithinAbs(0.5, 1e-9));
  CHECK(lesson.reflectance(10e9) > 0.99);
  lesson.says("over 99% passes");
  const Lesson turned = lesson.with({"source.polarization=TE"});
  const auto at_carrier = [&](Field field) {
    return turned.traces(Component::hz, field, {{0.03, 0}})[0].at(10e9);
  };
  CHECK(std::norm(at_carrier(Field::total) / at_carrier(Field::incident)) > 0.99);
}

TEST_CASE("Lesson: two slits") {
  const Lesson lesson("two-slits");
  lesson.says("three wavelengths apart");
  const std::vector<scene::Sheet>& strips = lesson.scene.sheets;
  const double apart = strips[1].width / 2 + strips[2].center - strips[2].width / 2;
  CHECK_THAT(apart * 10e9 / speed_of_light, WithinAbs(3, 0.01));
  lesson.says("straight ahead and near ±19°, with darkness between");
  const analysis::Pattern pattern = lesson.pattern(10e9);
  CHECK_THAT(lobe(pattern, pattern.total, 0, 60), WithinAbs(0, 0.5));
  CHECK_THAT(lobe(pattern, pattern.total, 20, 9), WithinAbs(19, 1));
  const std::vector<Trace> screen = lesson.traces(Component::ez);
  CHECK(screen[1].peak() < 0.3 * screen[0].peak());
  lesson.says("to 15 GHz. The wave is shorter, and the fringes close in to about ±13°");
  const analysis::Pattern closer = lesson.with({"source.pulse.carrier=15 GHz"}).pattern(15e9);
  CHECK_THAT(lobe(closer, closer.total, -13, 6), WithinAbs(-13, 1));
}

TEST_CASE("Lesson: a grating's orders") {
  Lesson lesson("grating-orders");
  lesson.says("repeat every 1.6 wavelengths");
  lesson.says("two leave at ±38.7°");
  const double sine = speed_of_light / 10e9 / lesson.scene.sheets[0].period;
  CHECK_THAT(std::asin(sine) / degree, WithinAbs(38.7, 0.06));
  const std::array<double, 3> orders = orders_behind(lesson);
  CHECK(orders[1] > 0.25);
  CHECK(orders[2] < 0.01);
  lesson.says("to 24 mm, which is less than the wavelength. Only the straight wave is left");
  const auto finer = orders_behind(lesson.with({"sheet.period=24 mm", "sheet.width=12 mm"}));
  CHECK(finer[0] > 0.25);
  CHECK(finer[1] < 0.01);
}

TEST_CASE("Lesson: a ribbon's plasmon") {
  const Lesson lesson("ribbon-plasmon");
  lesson.says("70 nm wide, yet it rings at 60 THz");
  CHECK_THAT(ringing_of(lesson), WithinAbs(60e12, 1e12));
  lesson.says("to 140 nm. The ringing slows by √2, to 42 THz");
  CHECK_THAT(ringing_of(lesson.with({"sheet.width=140 nm"})), WithinAbs(42e12, 1e12));
}

}  // namespace sheetwave::test
