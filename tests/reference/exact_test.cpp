#include "sheetwave/reference/exact.hpp"

#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>
#include <functional>
#include <numbers>
#include <random>

#include "sample.hpp"
#include "sheetwave/reference/plane_wave.hpp"
#include "sheetwave/reference/pulse.hpp"

namespace sheetwave::reference {
namespace {

using std::numbers::pi;
using testing::line;
using testing::probe;
using Signal = std::function<double(double time)>;

constexpr double tau = testing::unit_time;
constexpr double length = testing::unit_length;
constexpr Pulse kick{.width = tau};
constexpr Pulse burst{.shape = Shape::gaussian, .width = tau, .carrier = 1 / tau};

struct Case {
  std::vector<Term> terms{};
  std::vector<Source> sources{};
  std::vector<Probe> probes{};
  Run run{-8 * tau, 16 * tau, tau / 5};
  double index_after = 1;

  [[nodiscard]] Problem problem() const {
    return {{.terms = terms, .index_after = index_after}, sources, probes, run};
  }
  [[nodiscard]] study::Waveforms solved() const {
    Solution solution = solve(problem());
    REQUIRE(solution.status.name() == std::string("ok"));
    return std::move(solution.waveforms);
  }
};

Source beam(double waist, double angle, const Pulse& pulse) {
  return {.kind = SourceKind::beam,
          .angle = angle,
          .waist = waist * length,
          .offset = length,
          .delay = tau,
          .pulse = pulse};
}

/// The largest difference over the largest expected value, in dB.
double mismatch(const study::Waveforms& waves,
                const std::function<std::pair<double, double>(std::size_t)>& got_and_expected) {
  double peak = 0;
  double error = 0;
  for (std::size_t sample = 0; sample < waves.times.size(); ++sample) {
    const auto [got, expected] = got_and_expected(sample);
    peak = std::max(peak, std::abs(expected));
    error = std::isnan(got) ? unbounded : std::max(error, std::abs(got - expected));
  }
  REQUIRE(peak > 0);
  return study::decibels(error / peak);
}

double mismatch(const study::Waveforms& waves, std::size_t probe, Component component,
                const Signal& expected) {
  return mismatch(waves, [&](std::size_t sample) {
    return std::pair{waves.probes[probe][sample][component], expected(waves.times[sample])};
  });
}

double difference(const Case& expected, const Case& got) {
  return study::decibels(study::worst_error(expected.probes, expected.solved(), got.solved()));
}

/// Ez of a line current in free space, from the two-dimensional Green's function in time.
double line_field(double distance, double time) {
  double sum = 0;
  for (int node = -600; node <= 600; ++node) {
    const double t = (time - distance / speed_of_light * std::cosh(node * 0.02)) / tau;
    sum += 0.01 * (t * t - 1) * std::exp((1 - t * t) / 2) / tau;
  }
  return -vacuum_impedance / (2 * pi * speed_of_light) * sum;
}

TEST_CASE("A line's incident field is the Green's function, on both sides of the sheet") {
  const Case free{{{Graphene{}}},
                  {line(-1, 0.5)},
                  {probe(-1, 2, Field::incident), probe(2, -3, Field::incident)}};
  const study::Waveforms waves = free.solved();
  CHECK(mismatch(waves, 0, Component::ez, [](double t) { return line_field(1.5 * length, t); }) <
        -150);
  CHECK(mismatch(waves, 1, Component::ez,
                 [](double t) { return line_field(std::hypot(3, 3.5) * length, t); }) < -150);
}

TEST_CASE("A metal sheet reflects the image of a line, to probes near, far and off axis") {
  const auto [source_x, x, y] = GENERATE(table<double, double, double>(
      {{1, 0.1, 0}, {0.01, 0.001, 0}, {0.02, 0.01, 0.3}, {0.2, 0.05, 8}, {2, 9, 3}, {-1, -2, 1}}));
  const Polarization polarization = GENERATE(Polarization::tm, Polarization::te);
  CAPTURE(source_x, x, y, polarization);
  const Case metal{
      {{Resistive{1e-9}}}, {line(-source_x, 0, polarization)}, {probe(-x, y, Field::scattered)}};
  // With the sheet moved out of the way, the image's field is a closed form.
  const double shift = source_x > 0 ? -20 : 20;
  Case image{{}, {line(source_x + shift, 0, polarization)}, {probe(shift - x, y)}};
  image.sources[0].amplitude = polarization == Polarization::tm ? -1 : 1;
  CHECK(difference(image, metal) < -130);
}

TEST_CASE("All six components meet the transition conditions and Faraday's law") {
  constexpr double resistance = 150;
  constexpr double step = 1e-4;
  Source oblique = beam(0.8, 0.6, burst);
  oblique.polarization = Polarization::te;
  const Source source = GENERATE_COPY(line(0.7, -1), line(-0.7, 1, Polarization::te), oblique);
  Case film{{{Resistive{resistance}}},
            {source},
            {probe(-1e-9, 0.4, Field::scattered), probe(1e-9, 0.4, Field::scattered),
             probe(1e-9, 0.4), probe(0.3, 0.4 - step), probe(0.3, 0.4 + step), probe(0.3, 0.4)}};
  const study::Waveforms now = film.solved();
  const bool tm = source.polarization == Polarization::tm;
  CHECK(mismatch(now, [&](std::size_t n) {
          const Fields& before = now.probes[0][n];
          const Fields& after = now.probes[1][n];
          return tm ? std::pair{after.hy - before.hy, now.probes[2][n].ez / resistance}
                    : std::pair{before.hz - after.hz, now.probes[2][n].ey / resistance};
        }) < -130);

  film.run.start += 2 * step * tau;
  film.run.end += 2 * step * tau;
  const study::Waveforms later = film.solved();
  CHECK(mismatch(now, [&](std::size_t n) {
          const auto change = [&](Component c) {
            return later.probes[5][n][c] - now.probes[5][n][c];
          };
          const auto slope = [&](Component c) {
            return (now.probes[4][n][c] - now.probes[3][n][c] + later.probes[4][n][c] -
                    later.probes[3][n][c]) /
                   2;
          };
          return tm ? std::pair{-vacuum_impedance * change(Component::hx), slope(Component::ez)}
                    : std::pair{change(Component::ex) / vacuum_impedance, slope(Component::hz)};
        }) < -110);
}

TEST_CASE("A beam is on the sheet what its definition says") {
  const Pulse steady{.shape = Shape::continuous, .width = 1.5 * tau, .carrier = 2 / tau};
  const Pulse pulse = GENERATE_COPY(kick, burst, steady);
  const Source source = beam(3, -0.4, pulse);
  const study::Waveforms waves =
      Case{{}, {source}, {probe(1e-10, 2.5), probe(-1e-10, 2.5)}}.solved();
  const Signal defined = [&](double t) {
    const double v = 1.5 * length;
    return std::exp(-std::pow(v * std::cos(source.angle) / source.waist, 2)) *
           value_at(pulse, t - source.delay - v * std::sin(source.angle) / speed_of_light);
  };
  CHECK(mismatch(waves, 0, Component::ez, defined) < -150);
  // At a high carrier all of it propagates, so the two sides agree.
  if (pulse.shape == Shape::continuous) CHECK(mismatch(waves, 1, Component::ez, defined) < -150);
}

TEST_CASE("Before the sheet a narrow beam is its propagating part") {
  const Pulse pulse{.shape = Shape::gaussian, .width = tau};
  const Source source = beam(0.5, 0.3, pulse);
  const study::Waveforms waves = Case{{}, {source}, {probe(-2, 0)}}.solved();
  // Over frequency, each plane wave of the fan is a Gaussian; the midpoint rule sums both.
  const Signal fan = [&](double t) {
    const double width = 0.5 / std::cos(source.angle);
    double sum = 0;
    for (int i = 0; i < 120; ++i) {
      const double angle = pi * ((i + 0.5) / 120 - 0.5);
      const double spread = 1 + std::pow(width * (std::sin(angle) - std::sin(source.angle)), 2);
      const double lag = (t - source.delay) / tau + 2 * std::cos(angle) + std::sin(angle);
      for (int j = 0; j < 600; ++j) {
        const double omega = (j + 0.5) * 0.015;
        sum +=
            std::cos(angle) * omega * std::exp(-omega * omega * spread / 4) * std::cos(omega * lag);
      }
    }
    return sum * width / (2 * pi) * (pi / 120) * 0.015;
  };
  study::Waveforms some{{}, {{}}};
  for (std::size_t sample = 0; sample < waves.times.size(); sample += 12) {
    some.times.push_back(waves.times[sample]);
    some.probes[0].push_back(waves.probes[0][sample]);
  }
  CHECK(mismatch(some, 0, Component::ez, fan) < -75);
}

TEST_CASE("Sources add up, each with its own delay") {
  Source late = line(2, 1, Polarization::te);
  late.delay = 3 * tau;
  late.amplitude = 300;
  const Case both{{{Graphene{.bias = 3}}}, {line(-1, 0), late}, {probe(0.5, 0)}};
  Case first = both;
  first.sources.pop_back();
  Case second = both;
  late.delay = 0;
  second.sources = {late};
  second.run = {both.run.start - 3 * tau, both.run.end - 3 * tau, both.run.sample_interval};
  const study::Waveforms sum = both.solved();
  const study::Waveforms a = first.solved();
  const study::Waveforms b = second.solved();
  CHECK(mismatch(sum, [&](std::size_t n) {
          return std::pair{sum.probes[0][n].hz, a.probes[0][n].hz + b.probes[0][n].hz};
        }) < -150);
}

TEST_CASE("A sampled pulse gives what its formula gives, however late its clock starts") {
  constexpr double late = 1e-9;
  std::vector<double> samples;
  for (int n = -160; n <= 160; ++n) samples.push_back(value_at(kick, n * tau / 20));
  const Source source = GENERATE(line(-1, 0), beam(2, 0.2, kick));
  const Case formula{{{Graphene{}}}, {source}, {probe(-0.3, 1), probe(0.3, 1)}};
  Case sampled = formula;
  sampled.sources[0].pulse = {.shape = Shape::sampled,
                              .samples = samples,
                              .first_sample = late - 8 * tau,
                              .sample_interval = tau / 20};
  sampled.sources[0].delay -= late;
  CHECK(difference(formula, sampled) < -130);
}

TEST_CASE("A noisy trace passes a transparent sheet with less error than its noise") {
  std::mt19937 random(7);
  std::uniform_real_distribution noise(-1e-3, 1e-3);
  std::vector<double> samples;
  for (int n = -40; n <= 40; ++n) samples.push_back(value_at(kick, n * tau / 7) + noise(random));
  const Pulse trace{.shape = Shape::sampled,
                    .samples = samples,
                    .first_sample = -6 * tau,
                    .sample_interval = tau / 7};
  const study::Waveforms waves =
      Case{{}, {{.kind = SourceKind::plane, .pulse = trace}}, {probe(1, 0)}}.solved();
  CHECK(mismatch(waves, 0, Component::ez, [&](double t) { return value_at(trace, t - tau); }) <
        -85);
}

TEST_CASE("A bare interface gives Fresnel's waves, and 'incident' carries on through it") {
  const Source source{.kind = SourceKind::plane, .angle = 0.7, .pulse = kick};
  Case glass{{},
             {source},
             {probe(-1, 2, Field::scattered), probe(1, 2), probe(1, 2, Field::incident),
              probe(1, 2, Field::scattered)}};
  glass.index_after = 1.5;
  const double before = std::cos(0.7);
  const double after = std::sqrt(2.25 - std::pow(std::sin(0.7), 2));
  const auto wave = [](double amplitude, double across) {
    return [=](double t) {
      return amplitude * value_at(kick, t - tau * (across + 2 * std::sin(0.7)));
    };
  };
  const auto passed = wave(2 * before / (before + after), after);
  const study::Waveforms waves = glass.solved();
  CHECK(mismatch(waves, 0, Component::ez, wave((before - after) / (before + after), before)) <
        -150);
  CHECK(mismatch(waves, 1, Component::ez, passed) < -150);
  CHECK(mismatch(waves, 1, Component::hy,
                 [&](double t) { return -after * passed(t) / vacuum_impedance; }) < -150);
  CHECK(mismatch(waves, 2, Component::ez, wave(1, before)) < -150);
  CHECK(mismatch(waves, 3, Component::ez,
                 [&](double t) { return passed(t) - wave(1, before)(t); }) < -150);
}

TEST_CASE("A critically damped sheet settles to the closed form under a continuous wave") {
  const Lorentz critical{.plasma = 2e11, .resonance = {.mean = 1 / tau}, .damping = 4 * pi / tau};
  const Pulse steady{.shape = Shape::continuous, .width = tau, .carrier = 0.8 / tau};
  Case sheet{{{critical}}, {{.kind = SourceKind::plane, .pulse = steady}}, {probe(1, 0)}};
  sheet.run = {40 * tau, 45 * tau, tau / 10};
  const std::complex<double> passed =
      plane_response(sheet.problem().sheet, {}, steady.carrier).transmitted.co;
  REQUIRE(std::abs(passed) < 0.9);
  CHECK(mismatch(sheet.solved(), 0, Component::ez, [&](double t) {
          return (passed * std::polar(1.0, 2 * pi * steady.carrier * (t - tau))).real();
        }) < -140);
}

TEST_CASE("A longer run does not change the earlier samples of a slow lossless plasmon") {
  const Graphene weak{.fermi_energy = 0.1 * electron_volt, .scattering_time = unbounded};
  const Case brief{
      {{weak}}, {line(-0.02, 0, Polarization::te)}, {probe(0.01, 0.2), probe(-0.01, 0)}};
  Case longer = brief;
  longer.run.end *= 2.3;
  CHECK(difference(longer, brief) < -130);
}

TEST_CASE("The solution comes in slices") {
  const Case sheet{{{Graphene{}}}, {line(-1, 0)}, {probe(0.1, 0)}, {-8 * tau, 30 * tau, tau / 5}};
  GradualSolution gradual(sheet.problem());
  int slices = 0;
  for (double done = 0; gradual.advance(); ++slices, done = gradual.progress()) {
    REQUIRE(gradual.progress() > done);
    REQUIRE(gradual.solution().waveforms.times.empty());
  }
  CHECK(slices > 2);
  CHECK(gradual.progress() == 1);
  CHECK(study::worst_error(sheet.probes, sheet.solved(), gradual.solution().waveforms) == 0);
  CHECK(std::ssize(gradual.solution().waveforms.times) == sample_count(sheet.run));
}

TEST_CASE("What has no exact solution is refused by name") {
  Case sheet{{{Graphene{}}}, {line(-1, 0)}, {probe(0.1, 0)}};
  Problem problem = sheet.problem();
  const auto refusal = [&] { return solve(problem).status.code; };
  SECTION("a strip of thousands of wavelengths") {
    problem.sheet.width = 1e4 * length;
    CHECK(refusal() == Code::exact_too_much_work);
  }
  SECTION("modulated") {
    sheet.terms[0] = {
        Lorentz{.plasma = 1e11, .resonance = {.mean = 1e13, .depth = 0.1, .frequency = 1e12}}};
    CHECK(refusal() == Code::exact_needs_static_sheet);
  }
  SECTION("active") {
    problem.sheet.gain = true;
    CHECK(refusal() == Code::exact_needs_passive_sheet);
  }
  SECTION("streamed") {
    sheet.sources[0].pulse.shape = Shape::streamed;
    CHECK(refusal() == Code::exact_needs_whole_pulse);
  }
  SECTION("too long") {
    problem.run = GENERATE(Run{0, unbounded, tau}, Run{0, 1e5 * tau, 100 * tau},
                           Run{0, tau, 1e-9 * tau}, Run{0, 750, 1});
    CHECK(refusal() == Code::exact_too_much_work);
  }
  SECTION("malformed") {
    sheet.probes[0].position.x = 0;
    CHECK(refusal() == Code::on_the_sheet);
  }
}

}  // namespace
}  // namespace sheetwave::reference
