// The flows of energy, each a sum of products of the signals in a row.
#pragma once

#include <span>

#include "base/arena.hpp"
#include "march/stage.hpp"

namespace sheetwave::detail {

struct PowerTerm {
  PowerTerm(double Energy::* of, double factor, std::size_t one, std::size_t other,
            std::size_t length)
      : account(of),
        sign(static_cast<float>(factor)),
        first(static_cast<std::uint32_t>(one)),
        second(static_cast<std::uint32_t>(other)),
        count(static_cast<std::uint32_t>(length)) {}

  double Energy::* account;
  float sign;
  std::uint32_t first;   ///< where one factor begins
  std::uint32_t second;  ///< and the other
  std::uint32_t count;
};

template <class Real>
class PowerSum final : public MarchStage {
 public:
  PowerSum(Arena& /*arena*/, std::span<const PowerTerm> terms, const Real* row)
      : terms_(terms), row_(row) {}

  void advance(std::int64_t /*tick*/, StepReport& report) override {
    Energy power;
    for (const auto& [account, sign, first, second, count] : terms_) {
      double sum = 0;
      for (std::size_t i = 0; i < count; ++i)
        sum += static_cast<double>(row_[first + i]) * static_cast<double>(row_[second + i]);
      power.*account += sign * sum;
    }
    power.radiated_forward = power.taken - power.absorbed - power.radiated_back;
    power.reflected += power.incident;
    for (const auto account : energy_accounts) report.power.*account += power.*account;
  }

 private:
  std::span<const PowerTerm> terms_;  ///< `reflected` has only those of the total field
  const Real* row_;
};

}  // namespace sheetwave::detail
