// The cost of a step: magnetised graphene under a line source, with two probes.
#include <array>

#include "measure.hpp"

namespace sheetwave::bench {
namespace {

constexpr double tau = 30e-15;
constexpr double time_step = 0.1 * tau;
constexpr double spacing = 3 * speed_of_light * time_step;

constexpr std::array terms{Term{Graphene{.bias = 1}}};
constexpr std::array sources{Source{.position = {-9e-6, 0}, .pulse = {.width = tau}}};
constexpr std::array probes{Probe{{-0.9e-6, 0}, Field::scattered}, Probe{{0.9e-6, 0}}};

/// A strip of `points`, or the infinite sheet if there are none, with one sample for each step.
class Run {
 public:
  Run(int points, double steps, Precision precision)
      : problem_{.sheet = {.terms = terms, .width = points > 0 ? points * spacing : unbounded},
                 .sources = sources,
                 .probes = probes,
                 .run = {-5 * tau, -5 * tau + steps * time_step, time_step}},
        plan_(plan(problem_,
                   {.memory = std::size_t{1} << 31U,
                    .time_step = time_step,
                    .points = points,
                    .spacing = spacing},
                   Scheme::smooth, precision)),
        block_(plan_.bytes),
        set_up_(
            best_seconds_for([&] { require(solver_.start(problem_, plan_, block_.bytes())); })) {}

  /// The mean over the next `steps`.
  double step_seconds(int steps) {
    const double seconds = seconds_for([&] {
      for (int step = 0; step < steps; ++step) solver_.step();
    });
    require(solver_.status());
    return seconds / steps;
  }

  /// The best of several such means.
  double best_step_seconds(int steps, int rounds) {
    double best = unbounded;
    while (rounds-- > 0) best = std::min(best, step_seconds(steps));
    return best;
  }

  void restart() { require(solver_.restart()); }

  void print(const char* name, double value, double step_seconds) const {
    report({{name, value},
            {"float", plan_.precision == Precision::float32 ? 1 : 0},
            {"step_seconds", step_seconds},
            {"set_up_seconds", set_up_},
            {"bytes", static_cast<double>(plan_.bytes)}});
  }

 private:
  Problem problem_;
  Plan plan_;
  Block block_;
  Solver solver_;
  double set_up_;
};

constexpr std::array precisions{Precision::float64, Precision::float32};

/// By then a strip's ring is full.
int settling_steps(int points) { return 3 * points + 200; }

}  // namespace

/// At 2,048 points a full ring would take a gigabyte, so all of these are runs of 1,000 steps.
void measure_points() {
  constexpr int steps = 1000;
  for (const Precision precision : precisions) {
    for (int points = 32; points <= 2048; points *= 2) {
      Run run(points, steps, precision);
      const double seconds = best_seconds_for([&] {
        run.restart();
        run.step_seconds(steps);
      });
      run.print("points", points, seconds / steps);
    }
  }
}

void measure_durations() {
  for (const Precision precision : precisions) {
    for (const int points : {0, 64}) {
      for (const int steps : {300, 1000, 3000}) {
        Run run(points, steps, precision);
        const double seconds = best_seconds_for([&] {
          run.restart();
          run.step_seconds(steps);
        });
        run.print(points == 0 ? "sheet_steps" : "strip_steps", steps, seconds / steps);
      }
    }
  }
}

void measure_aging() {
  constexpr int points = 32;
  constexpr int round = 256;
  constexpr int rounds = 16;
  for (const Precision precision : precisions) {
    Run run(points, 2e6, precision);
    int done = 0;
    for (const int step : {settling_steps(points), 30'000, 1'000'000}) {
      run.step_seconds(step - done);
      run.print("step", step, run.best_step_seconds(round, rounds));
      done = step + round * rounds;
    }
  }
}

}  // namespace sheetwave::bench
