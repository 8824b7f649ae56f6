#include "model/sensitivity.hpp"

#include <algorithm>
#include <array>

#include "base/channels.hpp"
#include "base/elementary.hpp"
#include "model/frequency_samples.hpp"
#include "model/response.hpp"

namespace sheetwave::detail {

/// Solves (I + Y/2) j = Y u by Gauss–Jordan elimination, which takes less flash than an inverse.
Eigen::Vector4cd currents_for(const Eigen::Matrix4cd& admittance,
                              Polarization polarization) noexcept {
  const ChannelPair pair = channels_of(polarization);
  std::array<std::array<Complex, 5>, 4> rows{};
  for (int row = 0; row < 4; ++row) {
    for (int column = 0; column < 4; ++column) rows[row][column] = admittance(row, column) / 2.0;
    rows[row][row] += 1;
    rows[row][4] = admittance(row, pair.along_z) + pair.sign * admittance(row, pair.along_y);
  }
  for (int pivot = 0; pivot < 4; ++pivot) {
    for (int row = pivot + 1; row < 4; ++row) {
      if (std::norm(rows[row][pivot]) > std::norm(rows[pivot][pivot])) rows[row].swap(rows[pivot]);
    }
    const Complex inverse = 1.0 / rows[pivot][pivot];
    for (Complex& entry : rows[pivot]) entry *= inverse;
    for (int row = 0; row < 4; ++row) {
      const Complex factor = rows[row][pivot];
      if (row == pivot || factor == 0.0) continue;
      for (int column = pivot; column < 5; ++column) {
        rows[row][column] -= factor * rows[pivot][column];
      }
    }
  }
  return {rows[0][4], rows[1][4], rows[2][4], rows[3][4]};
}

void Outgoing::add(double weight, const Eigen::Vector4cd& j, Polarization polarization) noexcept {
  const double tm = polarization == Polarization::tm ? 1 : 0;
  const auto size = [](Complex a, Complex b) { return std::sqrt(std::norm(a) + std::norm(b)); };
  incident += weight;
  currents += weight * j.norm() / 2;
  reflected += weight * size(j(jz) + j(ky), j(kz) - j(jy)) / 2;
  transmitted += weight * size(2 * tm + j(ky) - j(jz), 2 * (1 - tm) - j(kz) - j(jy)) / 2;
}

double Outgoing::scale() const noexcept {
  return std::max({std::min(reflected, transmitted), weakest_scale * std::min(incident, currents),
                   1e-12 * incident});
}

// Inlined, its matrices would stay on the stack for all of the planning.
[[gnu::noinline]] double sensitivity(const Problem& problem) noexcept {
  double worst = 1;
  for (const Source& source : problem.sources) {
    const FrequencySamples tones(problem, source, 1e-4, 6);
    for (const Sheet& sheet : sheets_of(problem)) {
      Outgoing sums;
      tones.for_each([&](double omega, double weight) {
        const Eigen::Matrix4cd admittance = admittance_of(
            sheet.terms, 1 / tones.top(), tones.beside(omega) / tones.top(), sheet.center, 0);
        sums.add(weight, currents_for(admittance, source.polarization), source.polarization);
      });
      worst = std::max(worst, sums.currents / sums.scale());
    }
  }
  return worst;
}

}  // namespace sheetwave::detail
