// The power Re(uᴴ·Y·u) that a sum of 4×4 admittances takes from a field u.
#pragma once

#include <array>
#include <complex>

#include "sheetwave/sheet.hpp"

namespace sheetwave::detail {

using ChannelVector = std::array<std::complex<double>, 4>;

/// A field, and the power that it draws out of the sheet at unit strength: zero if none does.
struct Gain {
  ChannelVector field{};
  double power = 0;
};

class PowerForm {
 public:
  /// Adds `entry` to Y, with the benefit of the doubt: values typed to six digits leave a sheet on
  /// the edge of passivity a little past it.
  void add(std::size_t row, std::size_t column, std::complex<double> entry) noexcept;

  [[nodiscard]] double taken_from(const ChannelVector& field) const noexcept;

  /// A field that gains energy, if Y + Yᴴ is not semidefinite.
  [[nodiscard]] Gain find_gain() const noexcept;

 private:
  /// leftᴴ · (Y + Yᴴ)/2 · right
  [[nodiscard]] std::complex<double> product(const ChannelVector& left,
                                             const ChannelVector& right) const noexcept;

  ChannelMatrix hermitian_{};
};

}  // namespace sheetwave::detail
