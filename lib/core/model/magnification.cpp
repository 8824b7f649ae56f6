#include "model/magnification.hpp"

#include <algorithm>

#include "base/channels.hpp"
#include "base/elementary.hpp"
#include "model/response.hpp"
#include "model/sensitivity.hpp"

namespace sheetwave::detail {

Magnification::Magnification(const Problem& problem, const Source& source) noexcept
    : problem_(&problem),
      source_(&source),
      tones_(problem, {.pulse = bulk_of(source.pulse)}, 1e-2, 6) {
  for (const Probe& probe : problem.probes) read_ |= probe.components;
}

/// The reflected waves in TM and TE, and then the transmitted ones with a `direct` part.
Magnification::Waves Magnification::waves(const Sheet& sheet, double omega, double wavenumber,
                                          double direct) const {
  const Complex s = tones_.beside(omega);
  const Complex slope = speed_of_light * wavenumber / s;
  const bool slanted = wavenumber == 0 && source_->kind != SourceKind::line;
  const Complex cosine = slanted ? std::cos(source_->angle) : sqrt_of(1.0 + slope * slope);
  // An oblique wave meets the sheet as a normal one would meet this admittance.
  Eigen::Matrix4cd admittance = admittance_of(sheet.terms, 1 / omega, s / omega, sheet.center, 0);
  for (int entry = 0; entry < 8; ++entry) {
    admittance(entry % 4, entry / 4 * 2 + entry % 2) *= entry % 2 == 0 ? cosine : 1.0 / cosine;
  }
  const Eigen::Vector4cd j = currents_for(admittance, source_->polarization);
  const double tm = source_->polarization == Polarization::tm ? direct : 0;
  return {size_of(j(jz) + j(ky)) / 2, size_of(j(kz) - j(jy)) / 2,
          size_of(2 * tm + j(ky) - j(jz)) / 2, size_of(2 * (direct - tm) - j(kz) - j(jy)) / 2};
}

double Magnification::at(double omega, double wavenumber, bool of_currents) const noexcept {
  double worst = 0;
  for (const Sheet& sheet : sheets_of(*problem_)) {
    Waves signals{};
    double whole = 0;
    tones_.for_each([&](double tone, double weight) {
      const Waves sizes = waves(sheet, tone, 0, 1);
      for (std::size_t wave = 0; wave < sizes.size(); ++wave) signals[wave] += weight * sizes[wave];
      whole += weight;
    });
    const Waves errors = waves(sheet, omega, wavenumber, of_currents ? 0 : 1);
    for (std::size_t wave = 0; wave < errors.size(); ++wave) {
      if ((read_ & components_of(static_cast<Polarization>(wave % 2))) == 0) continue;
      worst = std::max(worst, errors[wave] / std::max(signals[wave] / whole, weakest_scale));
    }
  }
  return worst;
}

}  // namespace sheetwave::detail
