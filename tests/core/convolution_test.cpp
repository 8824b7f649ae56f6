#include "march/convolution.hpp"

#include <catch2/catch_template_test_macros.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>

#include "core/scratch.hpp"
#include "march/radiation.hpp"
#include "support/vector_cap.hpp"

namespace sheetwave::detail {
namespace {

TEST_CASE("A feedback's history is the plain sum of its blocks, in passes of every length") {
  const testing::VectorCap cap(GENERATE(as<std::size_t>{}, 16, 32, 64));
  // Lanes that are not in whole vectors take the plain code.
  const auto [stages, lags, chunk] =
      GENERATE(table<std::size_t, std::size_t, std::size_t>({{3, 2, chunk_lanes<double>},
                                                             {3, 75, chunk_lanes<double>},
                                                             {4, 14, chunk_lanes<double>},
                                                             {6, 29, chunk_lanes<double>},
                                                             {8, 62, chunk_lanes<double>},
                                                             {4, 9, 1}}));
  CAPTURE(stages, lags, chunk);
  const std::size_t lanes = 2 * chunk;
  const RadiationShape shape{{.lanes = lanes, .parts = 2}, stages, lags, chunk, 1, 1};
  std::vector<double> blocks = noise<double>(shape.table_size(), 1);
  const RadiationTable<double> odd{.odd = true, .blocks = blocks.data()};
  Scratch scratch;
  RadiationHistory<double> history(scratch.arena, shape, {&odd, 1});
  const std::size_t size = 2 * stages * lanes;
  const std::size_t steps = 2 * lags + 20;
  const std::vector<double> currents = noise<double>(steps * size, 2);
  double worst = 0;
  for (std::size_t step = 0; step < steps; ++step) {
    std::vector<double> fields(size);
    history.recall(fields);
    history.push(std::span(currents).subspan(step * size, size));
    for (std::size_t index = 0; index < size; ++index) {
      const std::size_t lane = index % lanes;
      const std::size_t part = index / lanes % 2;
      for (std::size_t entry = stages; entry < std::min(step + 1, lags) * stages; ++entry) {
        const std::size_t lag = entry / stages;
        const std::size_t row = (lag * stages + index / lanes / 2) * stages + entry % stages;
        fields[index] +=
            (part == 0 ? 1 : -1) * blocks[shape.place_of(lane) + row * chunk] *
            currents[(step - lag) * size + (2 * (entry % stages) + 1 - part) * lanes + lane];
      }
      worst = std::max(worst, std::abs(fields[index]));
    }
  }
  CHECK(worst < 1e-12);
}

TEMPLATE_TEST_CASE("The history loop is the plain sum, through the ring and on into the tail", "",
                   float, double) {
  constexpr std::size_t lanes = 2 * chunk_lanes<TestType>;
  constexpr std::size_t steps = 200;
  const testing::VectorCap cap(GENERATE(as<std::size_t>{}, 16, 32, 64));
  const std::size_t signals = GENERATE_COPY(std::size_t{1}, lanes);
  // Rings that end within the first epoch, with an epoch, and within later ones.
  const HistoryLayout horizon{.depth = GENERATE(as<std::size_t>{}, 8, 24, 32, 40, 96, 120),
                              .tail = GENERATE(as<std::size_t>{}, 0, 5),
                              .fastest_rate = 0.3,
                              .transformed = GENERATE(false, true)};
  CAPTURE(signals, horizon.depth, horizon.tail, horizon.transformed);
  Scratch scratch;
  const Table<TestType> table(scratch.arena, lanes, horizon);
  History<TestType> history(scratch.arena, signals, horizon);
  Convolution<TestType> convolution(scratch.arena, table);
  const auto weights = noise<TestType>((horizon.depth + horizon.tail) * lanes, 1);
  for (std::size_t row = 0; row < horizon.depth + horizon.tail; ++row) {
    table.set(row, std::span(weights).subspan(row * lanes, lanes));
  }
  std::vector<double> kernel(steps * lanes);
  std::copy_n(weights.begin(), horizon.depth * lanes, kernel.begin());
  for (std::size_t index = horizon.depth * lanes; index < kernel.size(); ++index) {
    const std::size_t delay = index / lanes - horizon.depth;
    for (std::size_t row = 0; row < horizon.tail; ++row) {
      kernel[index] += static_cast<double>(weights[(horizon.depth + row) * lanes + index % lanes]) *
                       std::exp(-horizon.rate(row) * static_cast<double>(delay));
    }
  }

  // The second pass finds the ring full of the first one's samples.
  for (const unsigned seed : {2U, 3U}) {
    history.reset();
    convolution.reset();
    const auto samples = noise<TestType>(steps * signals, seed);
    double worst = 0;
    for (std::size_t step = 0; step < steps; ++step) {
      history.push(std::span(samples).subspan(step * signals, signals));
      const std::span<const TestType> result = convolution.evaluate(history);
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        double sum = 0;
        for (std::size_t lag = 0; lag <= step; ++lag) {
          sum += kernel[lag * lanes + lane] *
                 static_cast<double>(samples[(step - lag) * signals + lane % signals]);
        }
        const double error = std::abs(sum - static_cast<double>(result[lane]));
        if (!(error <= worst) && !std::isnan(worst)) worst = error;
      }
    }
    CHECK(worst < 500 * static_cast<double>(std::numeric_limits<TestType>::epsilon()));
  }
}

TEST_CASE("The tail's exponentials sum to the kernels of a filament") {
  const double distance = GENERATE(0.5, 30.0, 200.0);
  const HistoryLayout horizon = HistoryLayout::covering(1'000'000'000, 200, 50, 1e-8);
  CHECK(horizon.tail < 50);
  for (const double time : {250.0, 400.0, 1e4, 1e7}) {
    TailShare sum;
    for (std::size_t accumulator = 0; accumulator < horizon.tail; ++accumulator) {
      const TailShare share = tail_share(horizon, accumulator, distance, time);
      sum = {sum.i0 + share.i0, sum.i1 + share.i1};
    }
    const double root = std::sqrt(time * time - distance * distance);
    CAPTURE(distance, time);
    CHECK(std::abs(sum.i0 - 1 / root) < 1e-9);
    CHECK(std::abs(sum.i1 - distance / (root * (time + root))) < 1e-9);
  }
}

}  // namespace
}  // namespace sheetwave::detail
