// The claims of the lessons on finite, graded and modulated sheets.
#include <algorithm>
#include <functional>

#include "lessons/lesson.hpp"

namespace sheetwave::test {
namespace {

/// The strongest of `count` places from `first`, `step` apart, and the peak field there.
std::pair<Point, double> brightest(const Lesson& lesson, Point first, Point step, int count) {
  std::vector<Point> places(count);
  for (int i = 0; i < count; ++i) places[i] = {first.x + i * step.x, first.y + i * step.y};
  const std::vector<Trace> traces = lesson.traces(Component::hz, Field::total, places);
  const auto best = std::max_element(traces.begin(), traces.end(),
                                     [](auto& a, auto& b) { return a.peak() < b.peak(); });
  return {places[best - traces.begin()], best->peak()};
}

/// The angle (°) of the scattered wave's first minimum, going from straight ahead by `way`.
double first_minimum(const analysis::Pattern& pattern, int way) {
  std::size_t at = pattern.angles.size() / 2;
  while (pattern.scattered.at(at + way) < pattern.scattered[at]) at += way;
  return pattern.angles[at] / degree;
}

}  // namespace

TEST_CASE("Lesson: anomalous refraction") {
  const Lesson lesson("anomalous-refraction");
  lesson.says("one cycle every three wavelengths");
  const scene::Job job = lesson.scene.job();
  const auto passed = [&](double y) {
    const double frequency = lesson.scene.view.frequency;
    return reference::plane_response(job.problem.sheet, {Polarization::te}, frequency, y)
        .transmitted.co;
  };
  const double quarter = 0.75 * speed_of_light / lesson.scene.view.frequency;
  CHECK_THAT(std::arg(passed(0) / passed(quarter)) / degree, WithinAbs(90, 3));

  lesson.says("leaves at 19.5°");
  const analysis::Pattern pattern = lesson.pattern();
  CHECK_THAT(lobe(pattern, pattern.total), WithinAbs(19.5, 1));
  lesson.says("to −19.5°. The beam now leaves straight ahead");
  const analysis::Pattern tilted = lesson.with({"source.angle=-19.5 deg"}).pattern();
  CHECK_THAT(lobe(tilted, tilted.total), WithinAbs(0, 1));
}

TEST_CASE("Lesson: a flat lens") {
  const Lesson lesson("flat-lens");
  const auto [focus, height] = brightest(lesson, {3.5e-6, 0}, {0.5e-6, 0}, 8);
  lesson.says("a little short of the 6 µm that they aim at");
  CHECK(focus.x > 4.2e-6);
  CHECK(focus.x < 5.8e-6);
  lesson.says("over one and a half times as strong as the beam's");
  CHECK(height > 1.5 * vacuum_impedance * lesson.scene.sources[0].amplitude);
  lesson.says("to 10°, and the focus moves up by about 1 µm");
  const Lesson tilted = lesson.with({"source.angle=10 deg"});
  CHECK_THAT(brightest(tilted, {focus.x, 0}, {0, 0.25e-6}, 8).first.y, WithinAbs(1e-6, 0.3e-6));
}

TEST_CASE("Lesson: diffraction by a strip") {
  const Lesson lesson("strip-diffraction");
  lesson.says("three wavelengths wide casts a shadow, and its edges send waves into it");
  CHECK_THAT(lesson.scene.sheets[0].width * lesson.scene.view.frequency / speed_of_light,
             WithinAbs(3, 0.01));
  const auto shadow = lesson.traces(Component::ez, Field::total, {{0.01, 0}, {0.07, 0}});
  CHECK(shadow[1].peak() < 0.5);
  CHECK(shadow[1].peak() > 2 * shadow[0].peak());
  lesson.says("as much energy forwards as backwards");
  const Energy energy = lesson.march(true).energy.back();
  CHECK(energy.radiated_back > 0);
  CHECK_THAT(energy.radiated_forward, WithinRel(energy.radiated_back, 1e-3));

  lesson.says("first minima near ±19.5°");
  const analysis::Pattern pattern = lesson.pattern();
  CHECK_THAT(first_minimum(pattern, 1), WithinAbs(19.5, 1));
  CHECK_THAT(first_minimum(pattern, -1), WithinAbs(-19.5, 1));
  lesson.says("Halve the strip's width to 45 mm, and the main lobe becomes about twice as wide");
  CHECK_THAT(first_minimum(lesson.with({"sheet.width=45 mm"}).pattern(), 1) / 19.5,
             WithinAbs(2, 0.25));
}

TEST_CASE("Lesson: sidebands") {
  const Lesson lesson("sidebands");
  const std::vector<Trace> traces = lesson.traces(Component::hz);
  const double carrier = std::abs(traces[0].at(230e12));
  const Trace still =
      lesson.with({"sheet.term.0.resonance.depth=0", "sheet.term.1.resonance.depth=0"})
          .traces(Component::hz)[1];
  lesson.says("in steps of 30 THz on either side");
  lesson.says("to zero, and the sidebands vanish");
  for (const double shift : {-60e12, -30e12, 30e12, 60e12}) {
    const double sideband = std::abs(traces[1].at(230e12 + shift));
    CHECK(sideband > 0.01 * carrier);
    CHECK(sideband > 2 * std::abs(traces[1].at(230e12 + shift + std::copysign(15e12, shift))));
    CHECK(std::abs(still.at(230e12 + shift)) < 1e-3 * carrier);
  }
  lesson.says("trades energy with the wave");
  const std::vector<Energy> energy = lesson.march(true).energy;
  CHECK(std::any_of(energy.begin(), energy.end(), [&](const Energy& so_far) {
    return std::abs(so_far.supplied) > 0.01 * energy.back().taken;
  }));
}

TEST_CASE("Lesson: one-way conversion") {
  const Lesson lesson("one-way-conversion");
  const auto gained_over_lost = [](const Lesson& tried) {
    const Trace normal = tried.traces(Component::hz)[0];
    return std::abs(normal.at(270e12) / normal.at(190e12));
  };
  lesson.says("gains 40 THz and leaves along the normal");
  const analysis::Pattern pattern = lesson.pattern(270e12);
  CHECK_THAT(lobe(pattern, pattern.total), WithinAbs(0, 2));
  CHECK(gained_over_lost(lesson) > 10);
  lesson.says("The wave along the normal now loses 40 THz");
  CHECK(gained_over_lost(lesson.with({"source.angle=45 deg"})) < 0.1);

  // The sheet is its own mirror image in x, so the returning wave may come from the left. The way
  // to the source is then 45° up.
  lesson.says("sent back the way it came, that wave does not return to the source");
  const Lesson back = lesson.with({"source.angle=0", "source.pulse.carrier=270 THz"});
  const analysis::Pattern returned = back.pattern(230e12);
  const auto towards = [&](double angle) {
    const auto& angles = returned.angles;
    return returned
        .total[std::lower_bound(angles.begin(), angles.end(), angle * degree) - angles.begin()];
  };
  CHECK(towards(45) < 1e-3 * towards(-45));
}

}  // namespace sheetwave::test
