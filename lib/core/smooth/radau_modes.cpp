#include "smooth/radau_modes.hpp"

#include <algorithm>
#include <cstdint>

#include "base/inverse.hpp"

namespace sheetwave::detail {

RadauModes::RadauModes(std::size_t stages) noexcept : stages_(stages) {
  const Radau rule(stages);
  std::array<double, max_stages * max_stages> butcher{};
  std::array<std::uint16_t, max_stages> pivots{};
  for (std::size_t entry = 0; entry < stages * stages; ++entry)
    butcher[entry] = rule.slope(entry / stages + 1, entry % stages + 1);
  invert(std::span(butcher).first(stages * stages), std::span(pivots).first(stages));

  // The determinant is the denominator of Padé's approximant to exp(z), and the adjugate follows
  // from it by Faddeev and LeVerrier's recurrence.
  const auto m = static_cast<double>(stages);
  for (std::size_t power = 0; power < stages; ++power) {
    const auto k = static_cast<double>(power);
    determinant_[power + 1] = -determinant_[power] * (m - k) / ((2 * m - 1 - k) * (k + 1));
    for (std::size_t i = 0; i < stages; ++i) {
      columns_[power][i] = determinant_[power];
      rows_[power][i] = determinant_[power] * butcher[(stages - 1) * stages + i];
      for (std::size_t j = 0; j < stages && power > 0; ++j) {
        columns_[power][i] += butcher[i * stages + j] * columns_[power - 1][j];
        rows_[power][i] += rows_[power - 1][j] * butcher[j * stages + i];
      }
    }
    rates_[power] = std::polar(1.5 * m, 0.4 + 6.0 * k / m);
  }
}

/// By Durand and Kerner's iteration, which keeps the roots apart.
void RadauModes::move_to(Complex zeta) noexcept {
  constexpr int most_iterations = 200;
  double change = 1;
  for (int iteration = 0; iteration < most_iterations && change > 1e-18; ++iteration) {
    change = 0;
    for (std::size_t mode = 0; mode < stages_; ++mode) {
      const Complex z = rates_[mode];
      Complex value = determinant_[stages_];
      Complex slope = value;
      for (std::size_t power = stages_; power-- > 0;) {
        value = value * z + (determinant_[power] - zeta * columns_[power][stages_ - 1]);
        if (power != mode) slope *= z - rates_[power];
      }
      const Complex correction = value * std::conj(slope) / std::norm(slope);
      rates_[mode] -= correction;
      change = std::max(change, std::norm(correction));
    }
  }
}

void RadauModes::set_vectors(std::size_t mode, std::span<Complex> column,
                             std::span<Complex> row) const noexcept {
  Complex product;
  for (std::size_t i = 0; i < stages_; ++i) {
    column[i] = row[i] = 0;
    for (std::size_t power = stages_; power-- > 0;) {
      column[i] = column[i] * rates_[mode] + columns_[power][i];
      row[i] = row[i] * rates_[mode] + rows_[power][i];
    }
    product += row[i] * column[i];
  }
  const Complex factor = 1.0 / product;
  for (Complex& entry : row) entry *= factor;
}

}  // namespace sheetwave::detail
