// A lesson as its reader has it, and the measurements that its claims rest on.
#pragma once

#include <catch2/catch_test_macros.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <complex>
#include <numbers>
#include <string>
#include <vector>

#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/scene/scene.hpp"

namespace sheetwave::test {

using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;

inline constexpr double degree = std::numbers::pi / 180;

/// One marched component of one probe, with H as η0·H.
struct Trace {
  std::vector<double> times;
  std::vector<double> values;

  [[nodiscard]] double peak() const;
  /// The sum of its squares.
  [[nodiscard]] double energy() const;
  /// The centre of its energy in time.
  [[nodiscard]] double arrival() const;
  /// Its Fourier sum at `frequency` (Hz).
  [[nodiscard]] std::complex<double> at(double frequency) const;
  /// The peak of this less `factor` times `other`.
  [[nodiscard]] double distance(const Trace& other, double factor = 1) const;
};

class Lesson {
 public:
  explicit Lesson(std::string name, std::vector<std::string> changes = {});

  /// Fails unless the lesson has these words, so that a claim cannot change without its test.
  void says(const std::string& words) const;
  /// The lesson after the reader has made these changes, each "dotted.key=value".
  [[nodiscard]] Lesson with(std::vector<std::string> changes) const;

  [[nodiscard]] study::Record march(bool energy = false) const;
  /// What the lesson's own probes record.
  [[nodiscard]] std::vector<Trace> traces(Component component) const;
  /// What these probes would record.
  [[nodiscard]] std::vector<Trace> traces(Component component, Field field,
                                          const std::vector<Point>& places) const;
  /// Marched with a plane wave at the source's angle.
  [[nodiscard]] analysis::PlaneSpectra plane_spectra() const;
  /// The share of such a wave's power that is reflected at `frequency` (Hz), from a march.
  [[nodiscard]] double reflectance(double frequency) const;
  /// At the frequency that the lesson shows, unless another is given.
  [[nodiscard]] analysis::Pattern pattern(double frequency = 0) const;

  scene::Scene scene;

 private:
  std::string name_;
};

/// The angle (°) at which `levels` is greatest, within `reach` degrees of `around`.
[[nodiscard]] double lobe(const analysis::Pattern& pattern, const std::vector<double>& levels,
                          double around = 0, double reach = 180);

}  // namespace sheetwave::test
