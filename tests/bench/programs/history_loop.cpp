// The history loop beside the two limits of the machine: arithmetic, and reading memory.
#include "march/convolution.hpp"
#include "march/radiation.hpp"
#include "measure.hpp"
#include "support/vector_cap.hpp"

namespace sheetwave::bench {
namespace {

using namespace detail;

/// Enough independent vectors to hide the latency of an addition.
template <class Real, std::size_t bytes>
struct Sums {
  using Vector [[gnu::vector_size(bytes)]] = Real;
  Vector vectors[12]{};  // NOLINT(*-c-arrays): std::array drops attributes
};

/// `work(sums)` returns how many operations on vectors it did.
template <class Real, class Work>
double best_rate(Work work) {
  double count = 0;
  const double seconds = best_seconds_for([&] {
    vectorised([&](auto bytes) SHEETWAVE_INLINE {
      constexpr std::size_t lanes = VectorOf<Real, bytes>::lanes;
      Sums<Real, bytes> sums;
      count = lanes * work(sums.vectors);
      typename Sums<Real, bytes>::Vector total{};
      for (const auto& sum : sums.vectors) total += sum;
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        [[maybe_unused]] const volatile Real kept = total[lane];
      }
    });
  });
  return count / seconds;
}

template <class Real>
double peak_multiply_adds() {
  const volatile auto opaque = static_cast<Real>(0.5);
  return best_rate<Real>([factor = opaque](auto& sums) SHEETWAVE_INLINE {
    constexpr int rounds = 100'000;
    Real start = 0;
    for (auto& sum : sums) sum += start += factor;
    for (int round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
      for (auto& sum : sums) sum = sum * factor + factor;
    }
    return static_cast<double>(rounds * std::size(sums));
  });
}

/// Values a second, when all of `memory` is read again and again.
template <class Real>
double peak_reads(std::span<std::byte> memory) {
  return best_rate<Real>([=](auto& sums) SHEETWAVE_INLINE {
    using Vector = std::remove_reference_t<decltype(sums[0])>;
    const auto* vectors = static_cast<const Vector*>(static_cast<void*>(memory.data()));
    const std::size_t count = memory.size() / sizeof sums * std::size(sums);
    const std::size_t passes = 1 + (std::size_t{1} << 24U) / memory.size();
    for (std::size_t pass = 0; pass < passes; ++pass) {
      for (const Vector* next = vectors; next < vectors + count;) {
#pragma GCC unroll 12
        for (auto& sum : sums) sum += *next++;
      }
    }
    return static_cast<double>(passes * count);
  });
}

template <class Real>
struct Loop {
  /// A `single` signal, as a pulse is, drives all lanes.
  Loop(Arena& arena, std::size_t lanes, const HistoryLayout& horizon, bool single = false)
      : table(arena, lanes, horizon),
        history(arena, single ? 1 : lanes, horizon),
        convolution(arena, table) {}

  Table<Real> table;
  History<Real> history;
  Convolution<Real> convolution;
};

/// With the ring that an open lattice of that many points has.
HistoryLayout horizon_for(std::size_t lanes, bool transformed) {
  return {.depth = round_up(3 * lanes + 80, block_steps), .transformed = transformed};
}

template <class Real>
std::size_t bytes_for(std::size_t lanes, const HistoryLayout& horizon) {
  Arena counter;
  static_cast<void>(counter.create<Loop<Real>>(lanes, horizon));
  return counter.used();
}

/// Multiply-adds a second, counted as the plain sum has them.
template <class Real>
double loop_rate(std::size_t lanes, const HistoryLayout& horizon, bool single = false) {
  const Block block(bytes_for<Real>(lanes, horizon));
  Arena arena(block.bytes().data());
  Loop<Real>& loop = *arena.create<Loop<Real>>(lanes, horizon, single);
  const std::vector<Real> ones(lanes, 1);
  for (std::size_t row = 0; row < horizon.depth; ++row) {
    loop.table.set(row, ones);
    loop.history.push(ones);
  }
  const double seconds = best_seconds_for([&] {
    for (std::size_t step = 0; step < epoch_steps; ++step) {
      loop.history.push(ones);
      static_cast<void>(loop.convolution.evaluate(loop.history));
    }
  });
  return static_cast<double>(epoch_steps * lanes * horizon.depth) / seconds;
}

/// The same for a feedback, whose steps have eight stages.
template <class Real>
double block_rate(std::size_t lanes, std::size_t lags) {
  constexpr std::size_t steps = 48;
  const RadiationShape shape{{.lanes = lanes}, 8, lags, chunk_lanes<Real>, 1, 1};
  // A lag's slot in the ring is an eighth of its block, and the sums ahead take 48 more.
  const Block block(sizeof(Real) * shape.table_size() / lags * (lags + lags / 8 + 10));
  Arena arena(block.bytes().data());
  const RadiationTable<Real> table{.blocks = arena.array<Real>(shape.table_size()).data()};
  RadiationHistory<Real> radiation(arena, shape, {&table, 1});
  const std::span<Real> fields = arena.array<Real>(shape.stages, lanes);
  for (std::size_t lag = 0; lag < lags; ++lag) radiation.push(fields);
  const double seconds = best_seconds_for([&] {
    for (std::size_t step = 0; step < steps; ++step) {
      radiation.recall(fields);
      radiate<Real>(shape, {&table, 1}, fields, fields);
      radiation.push(fields);
    }
  });
  return static_cast<double>(steps * shape.table_size()) / seconds;
}

template <class Real>
void measure_all() {
  const double multiply_adds = peak_multiply_adds<Real>();
  for (std::size_t lanes = 32; lanes <= 2048; lanes *= 2) {
    const HistoryLayout plain = horizon_for(lanes, false);
    const std::size_t bytes = bytes_for<Real>(lanes, plain);
    // A sample and a weight are read once for all steps of an epoch.
    const double from_memory = peak_reads<Real>(Block(bytes).bytes()) * epoch_steps / 2;
    report({{"points", static_cast<double>(lanes)},
            {"float", sizeof(Real) == sizeof(float) ? 1 : 0},
            {"bytes", static_cast<double>(bytes)},
            {"rate", loop_rate<Real>(lanes, plain)},
            {"pulse_rate", loop_rate<Real>(lanes, plain, true)},
            {"block_rate", block_rate<Real>(lanes + chunk_lanes<Real>, plain.depth / 8)},
            {"transformed_rate", loop_rate<Real>(lanes, horizon_for(lanes, true))},
            {"arithmetic_limit", multiply_adds},
            {"memory_limit", from_memory}});
  }
}

}  // namespace

void measure_history_loop(std::size_t vector_bytes) {
  const testing::VectorCap cap(vector_bytes);
  measure_all<double>();
  measure_all<float>();
}

}  // namespace sheetwave::bench
