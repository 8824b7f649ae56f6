// The radiation of strips within a feedback loop. The amounts of their functions are taken to
// waves, each of which has a history of its own. Amounts are kept as [stage][unknown].
#pragma once

#include <cstdint>
#include <span>

#include "march/radiation.hpp"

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

/// A wave's points are the cosines of all lanes, and then their sines.
struct WaveTables : RadiationShape {
  std::span<const Sampling> transforms{};
  std::span<const RadiationTable<double>> kernels{};
};

class StripWaves {
 public:
  /// The tables must stay where they are.
  StripWaves(Arena& arena, const WaveTables& tables);

  void reset() { history_.reset(); }
  /// Sets the fields that earlier steps leave in the next. Call once in each step.
  void recall() const noexcept;
  /// Sets the fields that currents make within their own step.
  void radiate(std::span<const double> amounts) const noexcept;
  /// Ends the step.
  void commit(std::span<const double> amounts) noexcept;
  /// In place of those three, for waves outside the loop: takes a step, and sets its whole fields.
  void follow(std::span<const double> amounts) noexcept;

  /// As [port][stage][point].
  [[nodiscard]] std::span<const double> fields() const { return fields_; }
  void add_tested(std::span<double> tested) const noexcept { transforms_.test(fields_, tested); }
  /// Subtracts what radiate() and add_tested() do within one strip.
  void subtract_from(const StripMatrix& matrix) const noexcept;

 private:
  void set_currents(std::span<const double> amounts) const;
  /// Copies the blocks of lag 0, as [stage][stage][lane].
  void set_instant(const RadiationTable<double>& kernel) const;

  const WaveTables* tables_;
  Samplings transforms_;
  RadiationHistory<double> history_;
  std::span<double> currents_;
  std::span<double> fields_;
  std::span<double> instant_;  ///< lag 0 of one kernel, as [stage][stage][lane]
};

}  // namespace sheetwave::detail
