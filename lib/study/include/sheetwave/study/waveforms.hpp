// Sampled probe fields, and the measure by which two sets of them are compared.
#pragma once

#include <span>
#include <vector>

#include "sheetwave/problem.hpp"
#include "sheetwave/solver.hpp"

namespace sheetwave::study {

struct Waveforms {
  std::vector<double> times;                ///< s
  std::vector<std::vector<Fields>> probes;  ///< [probe][sample]
};

/// One component of one probe.
struct ColumnError {
  std::size_t probe = 0;
  Component component = Component::ez;
  double scale =
      0;  ///< the reference's peak, but at least 1% of the strongest column's (H as η0·H)
  double error = 0;  ///< the largest difference, over `scale`
};

/// Gathers column_errors() from one sample after another.
class ErrorMeter {
 public:
  explicit ErrorMeter(std::span<const Probe> probes);

  void add(std::size_t probe, const Fields& reference, const Fields& result);
  [[nodiscard]] std::vector<ColumnError> columns() const;
  [[nodiscard]] double worst() const;

 private:
  std::vector<std::vector<ColumnError>> probes_;  ///< with the plain peak and largest difference
};

/// The error of each component that `probes` ask for, over the samples that both sets have.
[[nodiscard]] std::vector<ColumnError> column_errors(std::span<const Probe> probes,
                                                     const Waveforms& reference,
                                                     const Waveforms& result);

/// The largest of column_errors(): what a tolerance bounds.
[[nodiscard]] double worst_error(std::span<const Probe> probes, const Waveforms& reference,
                                 const Waveforms& result);

/// 20·log10, but no less than −300.
[[nodiscard]] double decibels(double ratio);

}  // namespace sheetwave::study
