// What kind of sample a problem has, and altered copies of it.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "sheetwave/problem.hpp"

namespace sheetwave::analysis {

/// In Hz; zeros for a static sample.
struct Modulation {
  double highest = 0;      ///< of its sinusoids
  double fundamental = 0;  ///< of which they are all multiples; zero if it does not repeat in time
};

[[nodiscard]] Modulation modulation_of(const Problem& problem);
/// s/m, if all that varies in the sample travels along y at one speed, which may be infinite.
[[nodiscard]] std::optional<double> pattern_slowness(const Problem& problem);
/// s, if the sample at y + `distance` (m) is that at y, but for being late by this.
[[nodiscard]] std::optional<double> lag_over(const Problem& problem, double distance);
[[nodiscard]] bool is_whole(double turns);
[[nodiscard]] bool is_static(const Problem& problem);
[[nodiscard]] bool has_one_plane_wave(const Problem& problem);
/// A strip that does not repeat.
[[nodiscard]] bool is_isolated(const Sheet& sheet);
/// Whether `x` (m) is the sheet's plane, but for rounding.
[[nodiscard]] bool is_on(const Sheet& sheet, double x);
/// Whether the sheets are isolated strips, but for uniform and static ones.
[[nodiscard]] bool has_strips_in_background(const Problem& problem);
[[nodiscard]] bool has_infinite_sheet(const Problem& problem);
/// m: how far from y = 0 the strips reach, without their repeats.
[[nodiscard]] double half_extent(const Problem& problem);

/// Owns a problem's sheets and layers, so that they can be changed.
class Sample {
 public:
  explicit Sample(const Problem& problem);
  Sample(const Sample&) = delete;
  Sample(Sample&&) = delete;
  Sample& operator=(const Sample&) = delete;
  Sample& operator=(Sample&&) = delete;
  ~Sample() = default;

  /// Turns it round, so that its last plane is the first.
  void mirror();
  /// Moves all sinusoids on by `time` (s).
  void advance(double time);
  /// Gives the sinusoids their periods in the time t − y·`slowness`.
  void slant(double slowness);
  /// Adds a sheet without terms.
  void add_plane(double x);

  /// The problem that this was made from, with this sample.
  [[nodiscard]] Problem problem() const;

 private:
  Problem problem_;
  std::vector<Sheet> sheets_;
  std::vector<Layer> layers_;
  std::deque<std::vector<Term>> terms_;
  std::deque<std::vector<double>> tables_;
};

}  // namespace sheetwave::analysis
