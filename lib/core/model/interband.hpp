// Kubo's interband conductivity of graphene.
#pragma once

#include <complex>

#include "sheetwave/sheet.hpp"

namespace sheetwave::detail {

/// η0·σ at `s` (1/s), whose real part is not negative. It is good to about 1e-11.
[[nodiscard]] std::complex<double> interband_admittance(const Graphene& graphene,
                                                        std::complex<double> s) noexcept;

/// The admittance r/(s − p) + r*/(s − p*), in 1/s.
struct PolePair {
  std::complex<double> pole;
  std::complex<double> residue;
};

/// The same admittance as a conductance and a few dozen stable poles, which a march can step.
class InterbandPoles {
 public:
  /// Up to the angular frequency `top` (1/s), it is off by about `accuracy` times e²/4ħ.
  InterbandPoles(const Graphene& graphene, double top, double accuracy) noexcept;

  [[nodiscard]] double conductance() const { return conductance_; }
  [[nodiscard]] int size() const { return last_ - first_ + 1; }
  [[nodiscard]] PolePair operator[](int index) const noexcept;

 private:
  double damping_;  ///< 1/s
  double thermal_;  ///< 1/s: 2kT/ħ
  double fermi_;    ///< in kT
  double pitch_;    ///< of the trapezoidal rule
  double conductance_;
  int first_ = 0;
  int last_;
};

}  // namespace sheetwave::detail
