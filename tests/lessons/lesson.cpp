#include "lessons/lesson.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::test {
namespace {

/// No claim is finer than a percent.
constexpr double tolerance = 2e-3;

Plan plan_of(const study::Job& job) {
  return plan(job.problem, job.settings, job.scheme, job.precision);
}

}  // namespace

double Trace::peak() const { return distance(*this, 0); }

double Trace::energy() const {
  return std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
}

double Trace::arrival() const {
  double moment = 0;
  for (std::size_t i = 0; i < times.size(); ++i) moment += values[i] * values[i] * times[i];
  return moment / energy();
}

std::complex<double> Trace::at(double frequency) const {
  std::complex<double> sum;
  for (std::size_t i = 0; i < times.size(); ++i) {
    sum += values[i] * std::polar(1.0, -2 * std::numbers::pi * frequency * times[i]);
  }
  return sum;
}

double Trace::distance(const Trace& other, double factor) const {
  double most = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    most = std::max(most, std::abs(values[i] - factor * other.values[i]));
  }
  return most;
}

Lesson::Lesson(std::string name, std::vector<std::string> changes) : name_(std::move(name)) {
  const scene::BuiltIn* built_in = scene::find_built_in(name_);
  REQUIRE(built_in != nullptr);
  const scene::Reading reading = scene::read(built_in->text, {.overrides = std::move(changes)});
  if (!reading.scene) FAIL(scene::to_string(reading.errors.front()));
  scene = reading.scene.value_or(scene::Scene{});
  scene.settings.tolerance = std::max(scene.settings.tolerance, tolerance);
}

void Lesson::says(const std::string& words) const {
  INFO(name_ << " should say: " << words);
  CHECK((scene.lesson.text + scene.lesson.to_try).find(words) != std::string::npos);
}

Lesson Lesson::with(std::vector<std::string> changes) const {
  return Lesson(name_, std::move(changes));
}

study::Record Lesson::march(bool energy) const {
  scene::Job job = scene.job();
  job.problem.energy = energy;
  return study::march(job.problem, plan_of(job));
}

std::vector<Trace> Lesson::traces(Component component) const {
  const study::Record record = march();
  REQUIRE(record.status);
  const double factor = component >= Component::hx ? vacuum_impedance : 1;
  std::vector<Trace> all;
  for (const std::vector<Fields>& samples : record.waveforms.probes) {
    Trace& trace = all.emplace_back(Trace{record.waveforms.times, {}});
    for (const Fields& fields : samples) trace.values.push_back(factor * fields[component]);
  }
  return all;
}

std::vector<Trace> Lesson::traces(Component component, Field field,
                                  const std::vector<Point>& places) const {
  Lesson probed = *this;
  probed.scene.probes.clear();
  for (const Point place : places) probed.scene.probes.push_back({"", place, field, {component}});
  return probed.traces(component);
}

analysis::PlaneSpectra Lesson::plane_spectra() const {
  scene::Scene plane = scene;
  plane.sources.front().kind = SourceKind::plane;
  plane.settings.tolerance = 1e-4;
  analysis::PlaneSpectra spectra = analysis::plane_spectra(plane.job());
  REQUIRE(spectra.status);
  REQUIRE(spectra.responses.size() > 10);
  return spectra;
}

double Lesson::reflectance(double frequency) const {
  Lesson plane = *this;
  Source& source = plane.scene.sources.front();
  source.kind = SourceKind::plane;
  source.waist = 0;
  plane.scene.settings.tolerance = 1e-4;
  const Component component =
      source.polarization == Polarization::tm ? Component::ez : Component::hz;
  const Point front{-speed_of_light / frequency / 2, 0};
  plane.scene.probes = {{"back", front, Field::scattered, {component}},
                        {"sent", front, Field::incident, {component}}};
  const std::vector<Trace> traces = plane.traces(component);
  return std::norm(traces[0].at(frequency) / traces[1].at(frequency));
}

analysis::Pattern Lesson::pattern(double frequency) const {
  scene::Job job = scene.job();
  job.problem.energy = scene.sheets[0].width == unbounded;
  analysis::FarField far_field(job.problem, frequency > 0 ? frequency : scene.view.frequency);
  const auto gather = [&](const Solver& solver, double) { far_field.add(solver); };
  REQUIRE(study::march(job.problem, plan_of(job), gather).status);
  return far_field.pattern();
}

double lobe(const analysis::Pattern& pattern, const std::vector<double>& levels, double around,
            double reach) {
  double best = -unbounded;
  double angle = unbounded;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const double away = std::remainder(pattern.angles[i] / degree - around, 360);
    if (std::abs(away) > reach || levels[i] <= best) continue;
    best = levels[i];
    angle = around + away;
  }
  return angle;
}

TEST_CASE("Every lesson reads without a warning, and has a text and a thing to try") {
  REQUIRE(scene::built_in_lessons().size() == 29);  // a new one needs tests of its claims
  for (const scene::BuiltIn& built_in : scene::built_in_lessons()) {
    INFO(built_in.name);
    const Lesson lesson{std::string(built_in.name)};
    CHECK(scene::warnings(lesson.scene).empty());
    CHECK_FALSE(lesson.scene.lesson.text.empty());
    CHECK_FALSE(lesson.scene.lesson.to_try.empty());
  }
}

}  // namespace sheetwave::test
