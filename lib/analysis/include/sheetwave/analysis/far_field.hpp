// The far-field pattern at one frequency, from the currents on the sheet.
#pragma once

#include <array>
#include <complex>
#include <vector>

#include "sheetwave/study/simulate.hpp"

namespace sheetwave::analysis {

/// Energy per metre along z, per hertz and per radian, in J/(m·Hz·rad), of both polarisations.
struct Pattern {
  Status status{};
  double frequency = 0;             ///< Hz
  std::vector<double> angles{};     ///< rad, from +x towards +y, −π to π
  std::vector<double> scattered{};  ///< by the sheet's currents alone
  /// With the sources' own wave: this is what an antenna range would measure, and where a refracted
  /// beam shows. A plane wave has no pattern, and is left out.
  std::vector<double> total{};
  std::vector<double> incident{};  ///< with no sheet
  double error_estimate = 0;       ///< of the march, if far_field() made it
  /// How much the last tenth of the run moved the amplitudes, over their peak. For a line source
  /// and an infinite sheet, only the directions within 60° of the normal count.
  double ringing = 0;

  [[nodiscard]] bool rang_down() const { return ringing <= 1e-2; }
};

/// Gathers a pattern while a solver runs. On an infinite sheet set Problem::energy, so that the
/// points cover all of the currents and not only those that the probes can see.
class FarField {
 public:
  /// What the problem points at must outlive this. `frequency` is in Hz.
  FarField(const Problem& problem, double frequency);

  /// Call after every step. A time no later than the last one starts afresh, as after restart().
  void add(const Solver& solver);

  /// The pattern so far, at `count` even angles. Refuses a plane wave on an infinite sheet.
  [[nodiscard]] Pattern pattern(int count = 721) const;

 private:
  /// The transforms of (η0·Jy, η0·Jz, Ky, Kz) at one auxiliary source.
  using Currents = std::array<std::complex<double>, 4>;

  [[nodiscard]] double window(double time) const;

  Problem problem_;
  double frequency_;
  double fade_start_;
  double last_time_ = unbounded;
  std::vector<AuxiliarySource> auxiliaries_;
  std::vector<Currents> currents_;
  std::vector<Currents> changes_;  ///< the part of them that a run a tenth shorter would miss
  std::vector<std::complex<double>> pulses_;  ///< the transform of each source's, so far
};

/// Marches the job from before its pulse, sampled finely enough.
[[nodiscard]] Pattern far_field(const study::Job& job, double frequency,
                                const study::Watcher& watch = {});

/// Whether `frequency` (Hz) is in a source's band, down to 1% of its peak, or among its sidebands.
[[nodiscard]] bool can_radiate(const Problem& problem, double frequency);

/// The frequency (Hz) at which the first source is strongest: the natural choice for a pattern.
[[nodiscard]] double main_frequency(const Problem& problem);

}  // namespace sheetwave::analysis
