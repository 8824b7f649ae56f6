#include "model/power_form.hpp"

#include <cmath>

namespace sheetwave::detail {

void PowerForm::add(std::size_t row, std::size_t column, std::complex<double> entry) noexcept {
  constexpr double typing_error = 2e-5;
  const double doubt = typing_error * (std::abs(entry.real()) + std::abs(entry.imag()));
  hermitian_[row][column] += 0.5 * entry;
  hermitian_[column][row] += 0.5 * std::conj(entry);
  hermitian_[row][row] += doubt / 2;
  hermitian_[column][column] += doubt / 2;
}

std::complex<double> PowerForm::product(const ChannelVector& left,
                                        const ChannelVector& right) const noexcept {
  std::complex<double> sum;
  for (std::size_t row = 0; row < 4; ++row) {
    if (left[row] == 0.0) continue;
    for (std::size_t column = 0; column < 4; ++column) {
      sum += std::conj(left[row]) * hermitian_[row][column] * right[column];
    }
  }
  return sum;
}

double PowerForm::taken_from(const ChannelVector& field) const noexcept {
  return product(field, field).real();
}

// Gram–Schmidt under the form itself. The powers are the pivots of its LDLᴴ factors, so the form is
// semidefinite unless one of them is negative.
Gain PowerForm::find_gain() const noexcept {
  std::array<ChannelVector, 4> fields{};
  for (std::size_t channel = 0; channel < 4; ++channel) fields[channel][channel] = 1;
  for (std::size_t pivot = 0; pivot < 4; ++pivot) {
    const ChannelVector& field = fields[pivot];
    const double power = taken_from(field);
    if (power < 0) {
      double strength = 0;
      for (const auto& value : field) strength += (value * std::conj(value)).real();
      return {field, -power / strength};
    }
    if (power == 0) continue;
    for (std::size_t later = pivot + 1; later < 4; ++later) {
      const std::complex<double> overlap = product(field, fields[later]) / power;
      for (std::size_t channel = 0; channel <= pivot; ++channel) {
        fields[later][channel] -= overlap * field[channel];
      }
    }
  }
  return {};
}

}  // namespace sheetwave::detail
