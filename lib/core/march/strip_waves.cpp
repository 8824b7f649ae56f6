#include "march/strip_waves.hpp"

#include <algorithm>
#include <numeric>

#include "base/arrays.hpp"
#include "base/radau.hpp"

namespace sheetwave::detail {

namespace {

/// Calls `work(stages, bytes)` with constants, so that a sum for each stage can stay in a register.
template <class Work>
void for_all_stages(std::size_t stages, const Work& work) {
  const auto with = [&](auto count) {
    if (stages == count) vectorised([&](auto bytes) SHEETWAVE_INLINE { work(count, bytes); });
  };
  with(std::integral_constant<std::size_t, 3>{});
  with(std::integral_constant<std::size_t, 4>{});
  with(std::integral_constant<std::size_t, 6>{});
  with(std::integral_constant<std::size_t, max_stages>{});
}

}  // namespace

void Samplings::expand(std::span<const double> amounts, std::span<double> samples) const noexcept {
  const std::size_t unknowns = amounts.size() / stages;
  for_all_stages(stages, [&](auto count, auto bytes) SHEETWAVE_INLINE {
    constexpr std::size_t rows = decltype(count)::value;
    for (const Sampling& block : blocks) {
      double* const first = &samples[block.port * rows * points + block.first_point];
      for_each_vector<double, bytes>(block.count, [&](auto lanes) SHEETWAVE_INLINE {
        // NOLINTNEXTLINE(*-c-arrays): std::array drops attributes
        decltype(lanes.of(first) + 0.0) sums[rows]{};
        for (std::size_t function = 0; function < block.functions; ++function) {
#pragma GCC unroll 8
          for (std::size_t stage = 0; stage < rows; ++stage) {
            sums[stage] += amounts[stage * unknowns + block.first_unknown + function] *
                           lanes.of(block.of(function).data());
          }
        }
#pragma GCC unroll 8
        for (std::size_t stage = 0; stage < rows; ++stage)
          lanes.of(first + stage * points) += sums[stage];
      });
    }
  });
}

void Samplings::test(std::span<const double> samples, std::span<double> tested) const noexcept {
  const std::size_t unknowns = tested.size() / stages;
  for_all_stages(stages, [&](auto count, auto bytes) SHEETWAVE_INLINE {
    using Vector = VectorOf<double, bytes>;
    constexpr std::size_t rows = decltype(count)::value;
    for (const Sampling& block : blocks) {
      const double* const first = &samples[block.port * rows * points + block.first_point];
      for (std::size_t function = 0; function < block.functions; ++function) {
        typename Vector::Type sums[rows]{};  // NOLINT(*-c-arrays): as above
        for (std::size_t point = 0; point < block.count; point += Vector::lanes) {
#pragma GCC unroll 8
          for (std::size_t stage = 0; stage < rows; ++stage) {
            sums[stage] += *Vector::in(&block.of(function)[point]) *
                           *Vector::in(first + stage * points + point);
          }
        }
#pragma GCC unroll 8
        for (std::size_t stage = 0; stage < rows; ++stage) {
          std::array<double, Vector::lanes> parts;
          *Vector::in(parts.data()) = sums[stage];
          tested[stage * unknowns + block.first_unknown + function] +=
              std::accumulate(parts.begin(), parts.end(), 0.0);
        }
      }
    }
  });
}

void StripMatrix::add(const Sampling& test, const Sampling& basis, const Weights& weights,
                      std::span<double> work) const noexcept {
  vectorised([&](auto) SHEETWAVE_INLINE {
    for (std::size_t index = 0; index < test.functions * stages * stages; ++index) {
      const std::size_t function = index / (stages * stages);
      const std::size_t i = index / stages % stages;
      const std::size_t j = index % stages;
      std::fill(work.begin(), work.end(), 0.0);
      add_product(work, weights.factor, test.of(function),
                  {weights.first + i * weights.rows + j * weights.columns, work.size()});
      const std::size_t row = i * unknowns + test.first_unknown - first_unknown + function;
      double* sums = entries + row * size() + j * unknowns + basis.first_unknown - first_unknown;
      for (std::size_t other = 0; other < basis.functions; ++other)
        sums[other] += dot<double>(work, basis.of(other));
    }
  });
}

StripWaves::StripWaves(Arena& arena, const WaveTables& tables)
    : tables_(&tables),
      transforms_{tables.transforms, tables.stages, tables.harmonics.width()},
      history_(arena, tables, tables.kernels),
      currents_(arena.array<double>(tables.currents * tables.stages, transforms_.points)),
      fields_(arena.array<double>(tables.fields * tables.stages, transforms_.points)),
      instant_(arena.array<double>(tables.stages * tables.stages, tables.harmonics.lanes)) {}

void StripWaves::set_currents(std::span<const double> amounts) const {
  std::fill(currents_.begin(), currents_.end(), 0.0);
  transforms_.expand(amounts, currents_);
}

void StripWaves::recall() const noexcept {
  std::fill(fields_.begin(), fields_.end(), 0.0);
  history_.recall(fields_);
}

void StripWaves::radiate(std::span<const double> amounts) const noexcept {
  set_currents(amounts);
  std::fill(fields_.begin(), fields_.end(), 0.0);
  detail::radiate<double>(*tables_, tables_->kernels, currents_, fields_);
}

void StripWaves::commit(std::span<const double> amounts) noexcept {
  set_currents(amounts);
  history_.push(currents_);
}

void StripWaves::follow(std::span<const double> amounts) noexcept {
  recall();
  commit(amounts);
  detail::radiate<double>(*tables_, tables_->kernels, currents_, fields_);
}

void StripWaves::set_instant(const RadiationTable<double>& kernel) const {
  const std::size_t lanes = tables_->harmonics.lanes;
  for (std::size_t index = 0; index < tables_->stages * tables_->stages * lanes; ++index)
    instant_[index] =
        kernel.blocks[tables_->place_of(index % lanes) + index / lanes * tables_->chunk];
}

void StripWaves::subtract_from(const StripMatrix& matrix) const noexcept {
  const std::size_t lanes = tables_->harmonics.lanes;
  const auto subtract = [&](Sampling test, const Sampling& basis,
                            const RadiationTable<double>& kernel) {
    set_instant(kernel);
    for (std::size_t part = 0; part < 2; ++part, test.values += lanes) {
      Sampling partner = basis;
      partner.values += (kernel.odd ? 1 - part : part) * lanes;
      matrix.add(
          test, partner,
          {instant_.data(), tables_->stages * lanes, lanes, kernel.odd && part == 1 ? -1. : 1.},
          fields_.first(lanes));
    }
  };
  for (const Sampling& test : tables_->transforms) {
    if (!matrix.holds(test)) continue;
    for (const Sampling& basis : tables_->transforms) {
      if (!matrix.holds(basis)) continue;
      for (const RadiationTable<double>& kernel : tables_->kernels) {
        if (kernel.field == test.port && kernel.current == basis.port)
          subtract(test, basis, kernel);
      }
    }
  }
}

}  // namespace sheetwave::detail
