// The far-field pattern at one frequency, from the currents on the sheets.
#pragma once

#include <memory>
#include <vector>

#include "sheetwave/analysis/accuracy.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::analysis {

/// Energy per metre along z, per hertz and per radian, in J/(m·Hz·rad), of both polarisations. It
/// is zero in a half space that absorbs. Errors are those of the amplitudes, over their peak; for a
/// line source and an infinite sheet, only the directions within 60° of the normal count.
struct Pattern : Accuracy {
  double frequency = 0;             ///< Hz
  std::vector<double> angles{};     ///< rad, from +x towards +y, −π to π
  std::vector<double> scattered{};  ///< by the sheets' currents alone, among the layers
  /// With the sources' own wave: this is what an antenna range would measure, and where a refracted
  /// beam shows. A plane wave has no pattern, and is left out.
  std::vector<double> total{};
  std::vector<double> incident{};  ///< with the layers, but no sheet
  bool grazed = false;             ///< by a line's wave, along an infinite sheet
};

/// Gathers a pattern while a solver runs. On an infinite sheet set Problem::energy, so that the
/// points cover all of the currents and not only those that the probes can see.
class FarField {
 public:
  /// What the problem points at must outlive this. `frequency` is in Hz.
  FarField(const Problem& problem, double frequency);
  FarField(const FarField&) = delete;
  FarField(FarField&&) noexcept;
  FarField& operator=(const FarField&) = delete;
  FarField& operator=(FarField&&) noexcept;
  ~FarField();

  /// Call after every step. A time no later than the last one starts afresh, as after restart().
  void add(const Solver& solver);

  /// The pattern so far, at `count` even angles. Its `ringing` is only how much the last tenth of
  /// the run moved it. Refuses a plane wave on an infinite sheet.
  [[nodiscard]] Pattern pattern(int count = 721) const;
  /// The same in short slices, and without its errors: adds the next few angles to a `pattern` that
  /// began empty. Returns true while more remain.
  bool extend(Pattern& pattern, int count = 721) const;

 private:
  std::unique_ptr<class PatternGatherer> gatherer_;
};

/// Marches the job from before its pulse, sampled finely enough.
[[nodiscard]] Pattern far_field(const study::Job& job, double frequency,
                                const study::Watcher& watch = {});

/// Whether `frequency` (Hz) is in a source's band, down to 1% of its peak, or among its sidebands.
[[nodiscard]] bool can_radiate(const Problem& problem, double frequency);

/// The frequency (Hz) at which the first source is strongest: the natural choice for a pattern.
[[nodiscard]] double main_frequency(const Problem& problem);

}  // namespace sheetwave::analysis
