// The radiation of strips within a feedback loop. The amounts of their functions are taken to
// waves, each of which has a history of its own. Amounts are kept as [stage][unknown].
#pragma once

#include <cstdint>
#include <span>

#include "base/arena.hpp"

namespace sheetwave::detail {

/// Some functions at `count` points, which are places or wavenumbers.
struct Sampling {
  std::size_t first_unknown = 0;
  std::size_t functions = 0;
  std::size_t port = 0;
  std::size_t first_point = 0;
  std::size_t count = 0;
  const double* values = nullptr;  ///< [function][point]

  [[nodiscard]] std::span<const double> of(std::size_t function) const {
    return {values + function * count, count};
  }
};

/// Between amounts and samples, which are kept as [port][stage][point].
struct Samplings {
  std::span<const Sampling> blocks{};
  std::size_t stages = 0;
  std::size_t points = 0;

  /// Adds the functions to the samples.
  void expand(std::span<const double> amounts, std::span<double> samples) const noexcept;
  /// Adds the transpose of that. Each block's count must be a multiple of chunk_lanes<double>.
  void test(std::span<const double> samples, std::span<double> tested) const noexcept;
};

/// Galerkin's matrix for the unknowns of one strip, as [stage][unknown] by the same.
struct StripMatrix {
  /// Those of the stages (i, j) begin at first + i · rows + j · columns.
  struct Weights {
    const double* first = nullptr;
    std::size_t rows = 0;
    std::size_t columns = 0;
    double factor = 1;
  };

  std::size_t first_unknown = 0;
  std::size_t unknowns = 0;
  std::size_t stages = 0;
  double* entries = nullptr;

  [[nodiscard]] bool holds(const Sampling& block) const {
    return block.first_unknown - first_unknown < unknowns;
  }
  [[nodiscard]] std::size_t size() const { return stages * unknowns; }
  /// Adds Σ test · weights · basis, over as many points as `work` has room for.
  void add(const Sampling& test, const Sampling& basis, const Weights& weights,
           std::span<double> work) const noexcept;
};

/// The field at one port of the current at another, as [lag][stage][stage][lane].
struct WaveKernel {
  std::uint32_t field = 0;
  std::uint32_t current = 0;
  bool odd = false;  ///< in the wavenumber: it turns cosines into sines, and sines into −cosines
  double* blocks = nullptr;
};

/// A wave's points are the cosines of all lanes, and then their sines.
struct WaveTables {
  std::size_t stages = 0;
  std::size_t lags = 0;
  std::size_t lanes = 0;
  std::size_t currents = 0;  ///< ports
  std::size_t fields = 0;    ///< likewise
  std::span<const Sampling> transforms{};
  std::span<const WaveKernel> kernels{};
};

class StripWaves {
 public:
  StripWaves(Arena& arena, const WaveTables& tables);

  void reset() { steps_ = 0; }
  /// Sets the fields that earlier steps leave in the next.
  void recall() const noexcept { sum_history(1); }
  /// Sets the fields that currents make within their own step.
  void radiate(std::span<const double> amounts) const noexcept;
  /// Ends the step.
  void commit(std::span<const double> amounts) noexcept;
  /// Sets the whole fields of the step that has ended.
  void review() const noexcept { sum_history(0); }

  /// As [port][stage][point].
  [[nodiscard]] std::span<const double> fields() const { return fields_; }
  void add_tested(std::span<double> tested) const noexcept { transforms_.test(fields_, tested); }
  /// Subtracts what radiate() and add_tested() do within one strip.
  void subtract_from(const StripMatrix& matrix) const noexcept;

 private:
  [[nodiscard]] std::span<double> currents_of(std::size_t step) const {
    return ring_.subspan(step % tables_.lags * size_, size_);
  }
  void set_currents(std::span<const double> amounts) const;
  void add_fields(std::size_t lag, std::span<const double> currents) const;
  /// The newest step that has ended is at `first_lag`.
  void sum_history(std::size_t first_lag) const noexcept;

  WaveTables tables_;
  Samplings transforms_;
  std::size_t size_;  ///< of one step's currents
  std::span<double> ring_;
  std::span<double> fields_;
  std::size_t steps_ = 0;
};

}  // namespace sheetwave::detail
