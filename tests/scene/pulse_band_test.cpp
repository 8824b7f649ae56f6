#include <array>
#include <cmath>
#include <cstdio>
#include <functional>
#include <random>

#include "scene/pulse_support.hpp"

namespace sheetwave::scene {
namespace {

using test::accepted;
using test::with_pulse;
using Signal = std::function<double(double picoseconds)>;

double smooth(double picoseconds) { return value_at(Pulse{.width = 0.16}, picoseconds); }

/// From −3 to 3 ps, with each row printed by `format`.
std::string trace(const Signal& signal, int rows, const char* format = "%.12g,%.12g\n") {
  std::string file = "t (ps),E\n";
  for (int row = 0; row < rows; ++row) {
    const double time = -3 + 6.0 * row / (rows - 1);
    std::array<char, 64> line{};
    std::snprintf(line.data(), line.size(), format, time, signal(time));
    file += line.data();
  }
  return file;
}

double distance(const Reading& reading, const Signal& truth) {
  const Job job = accepted(reading).job();
  double worst = 0;
  for (int step = -2500; step <= 2500; ++step) {
    const double time = step * 1e-3;
    worst = std::max(worst,
                     std::abs(value_at(job.problem.sources[0].pulse, time * 1e-12) - truth(time)));
  }
  return worst;
}

std::size_t samples_of(const Reading& reading) {
  return accepted(reading).sources[0].samples.size();
}

TEST_CASE("A smooth pulse has the same few samples, however many rows its file has") {
  for (const int rows : {2000, 20'000}) {
    const Reading reading = with_pulse(trace(smooth, rows));
    CHECK(samples_of(reading) < 800);
    CHECK(distance(reading, smooth) < 3e-8);
    CHECK(reading.notes.empty());
  }
}

TEST_CASE("Noise above the band is left out, and its size is told") {
  std::mt19937_64 random(5);
  std::normal_distribution<double> noise(0, 1e-3);
  const Reading reading =
      with_pulse(trace([&](double time) { return smooth(time) + noise(random); }, 8000));
  CHECK(samples_of(reading) < 800);
  CHECK(distance(reading, smooth) < 4e-4);
  REQUIRE(reading.notes.size() == 1);
  const std::string& note = reading.notes[0].message;
  CHECK(std::abs(std::stod(note.substr(note.find("out: ") + 5)) - 0.1) < 0.005);
}

TEST_CASE("A weak second band is signal, and an edge is no noise") {
  const Signal harmonic = [](double time) {
    return smooth(time) +
           1e-4 * value_at({.shape = Shape::gaussian, .width = 0.4, .carrier = 30}, time);
  };
  CHECK(distance(with_pulse(trace(harmonic, 8000)), harmonic) < 1e-7);
  const Signal square = [](double time) { return std::abs(time) < 1 ? 1.0 : 0.0; };
  CHECK(samples_of(with_pulse(trace(square, 2000))) == 2000);
}

TEST_CASE("An offset is still warned of once its step is smooth") {
  const Reading reading = with_pulse(trace([](double time) { return smooth(time) + 0.03; }, 8000));
  CHECK(samples_of(reading) < 2000);
  REQUIRE(!reading.warnings.empty());
  INFO(reading.warnings[0].message);
  CHECK(reading.warnings[0].message.find("starts or ends at 3%") != std::string::npos);
}

TEST_CASE("Times that are even to their last digit are even") {
  for (const char* format : {"%.3f,%.9f\n", "%.4g,%.9f\n", "%.3e,%.9f\n"}) {
    CAPTURE(format);
    CHECK(distance(with_pulse(trace(smooth, 181, format)), smooth) < 1e-5);
  }
  // Whole numbers with one missing are not.
  CHECK(samples_of(with_pulse("t (ps),E\n0,0\n1,1\n2,2\n3,3\n4,4\n6,6\n7,7\n8,8\n")) == 9);
}

}  // namespace
}  // namespace sheetwave::scene
