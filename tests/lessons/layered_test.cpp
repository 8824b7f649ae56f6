// The claims of the lessons on layers.
#include <algorithm>

#include "lessons/lesson.hpp"

namespace sheetwave::test {
namespace {

/// The angle (°) of a beam behind the sample, from where it is strongest at two depths.
double beam_angle(const Lesson& lesson) {
  constexpr int count = 24;
  constexpr std::array depths{1e-6, 4e-6};
  std::vector<Point> places;
  for (const double x : depths) {
    for (int i = 0; i < count; ++i) places.push_back({x, -4e-6 + 0.5e-6 * i});
  }
  const std::vector<Trace> traces = lesson.traces(Component::ez, Field::total, places);
  const auto centre = [&](int depth) {
    double weight = 0;
    double moment = 0;
    for (int i = depth * count; i < (depth + 1) * count; ++i) {
      const double power = std::norm(traces[i].at(300e12));
      weight += power * power;
      moment += power * power * places[i].y;
    }
    return moment / weight;
  };
  return std::atan2(centre(1) - centre(0), depths[1] - depths[0]) / degree;
}

double transmitted_share(const Lesson& lesson) {
  const study::Record record = lesson.march(true);
  REQUIRE(record.status);
  return record.energy.back().transmitted / record.energy.back().incident;
}

/// The time and the height of the highest crest after `start`.
std::pair<double, double> crest(const Trace& trace, double start) {
  const auto first = std::lower_bound(trace.times.begin(), trace.times.end(), start);
  const auto top =
      std::max_element(trace.values.begin() + (first - trace.times.begin()), trace.values.end());
  return {trace.times[top - trace.values.begin()], *top};
}

}  // namespace

TEST_CASE("Lesson: Snell's law") {
  const Lesson lesson("snell");
  lesson.says("arrives at 45° and goes on at 28.1°");
  CHECK_THAT(beam_angle(lesson), WithinAbs(28.1, 1.5));
  lesson.says("A weak part is reflected");
  CHECK_THAT(lesson.reflectance(300e12), WithinAbs(0.092, 0.002));
  lesson.says("to 2.4, as for diamond. The beam bends further, to 17.1°");
  CHECK_THAT(beam_angle(lesson.with({"layer.0.index=2.4"})), WithinAbs(17.1, 1));
}

TEST_CASE("Lesson: Brewster's angle") {
  const Lesson lesson("brewster");
  lesson.says("the tangent of the angle equals the index. Nothing is reflected");
  CHECK_THAT(std::tan(lesson.scene.sources[0].angle), WithinAbs(1.5, 1e-3));
  CHECK(lesson.reflectance(300e12) < 1e-6);
  lesson.says("Now 15% of the power is reflected");
  CHECK_THAT(lesson.with({"source.polarization=TM"}).reflectance(300e12), WithinAbs(0.15, 0.005));
}

TEST_CASE("Lesson: total reflection") {
  const Lesson lesson("total-reflection");
  lesson.says("critical angle of 41.8°");
  CHECK_THAT(std::asin(1 / std::sqrt(lesson.scene.layers[0].permittivity)) / degree,
             WithinAbs(41.8, 0.05));
  lesson.says("the whole beam is reflected");
  CHECK(transmitted_share(lesson) < 0.01);
  lesson.says("fades within a wavelength");
  const auto air = lesson.traces(Component::ez, Field::total, {{0.02e-6, 0}, {1e-6, 0}});
  CHECK(air[0].peak() > 1);
  CHECK(air[1].peak() < 0.05 * air[0].peak());
  lesson.says("to 25°, and most of the beam escapes");
  CHECK(transmitted_share(lesson.with({"source.angle=25 deg"})) > 0.85);
}

TEST_CASE("Lesson: frustrated total reflection") {
  Lesson lesson("frustrated-reflection");
  lesson.says("a fifth of a wavelength behind the first");
  CHECK_THAT(lesson.scene.layers[2].from * 300e12 / speed_of_light, WithinAbs(0.2, 1e-3));
  lesson.says("about half of the beam crosses the gap");
  CHECK_THAT(transmitted_share(lesson), WithinAbs(0.5, 0.03));
  lesson.says("to 0.8 µm. Less than 1% gets through");
  lesson.scene.layers[1].to = lesson.scene.layers[2].from = 0.8e-6;
  CHECK(transmitted_share(lesson) < 0.01);
}

TEST_CASE("Lesson: echoes in a slab") {
  Lesson lesson("slab-echoes");
  const auto echo = [&] {
    const Trace passed = lesson.traces(Component::ez)[1];
    const auto first = crest(passed, passed.times.front());
    const auto second = crest(passed, first.first + 0.6e-12);
    return std::pair{second.first - first.first, second.second / first.second};
  };
  lesson.says("takes 2.3 ps, and lets out another echo, 30% as strong as the one before");
  const auto [delay, ratio] = echo();
  CHECK_THAT(delay, WithinAbs(2.3e-12, 0.05e-12));
  CHECK_THAT(ratio, WithinAbs(0.3, 0.005));
  lesson.says("to 50 µm, and the echoes come twice as often");
  lesson.scene.layers[0].to = 50e-6;
  CHECK_THAT(echo().first, WithinRel(delay / 2, 0.02));
}

TEST_CASE("Lesson: a quarter-wave coating") {
  Lesson lesson("quarter-wave-coating");
  lesson.says("Bare silicon reflects 30%");
  CHECK_THAT(lesson.with({"layer.0.index=1"}).reflectance(200e12), WithinAbs(0.3, 0.005));
  lesson.says("at 200 THz they cancel");
  CHECK(lesson.reflectance(200e12) < 1e-4);
  lesson.says("to 405 nm. The echoes now add, and the whole 30% is back");
  lesson.scene.layers[0].to = lesson.scene.layers[1].from = 405e-9;
  CHECK_THAT(lesson.reflectance(200e12), WithinAbs(0.3, 0.005));
}

TEST_CASE("Lesson: the Salisbury screen") {
  Lesson lesson("salisbury-screen");
  lesson.says("At 10 GHz it absorbs everything");
  CHECK(lesson.reflectance(10e9) < 1e-4);
  lesson.says("to 15 mm");
  lesson.says("at 10 GHz everything comes back");
  lesson.scene.layers[0].to = lesson.scene.layers[1].from = 15e-3;
  CHECK_THAT(lesson.reflectance(10e9), WithinAbs(1, 0.005));
}

}  // namespace sheetwave::test
