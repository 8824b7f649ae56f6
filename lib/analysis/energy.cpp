#include "sheetwave/analysis/energy.hpp"

#include <algorithm>
#include <array>

#include "convergence.hpp"

namespace sheetwave::analysis {
namespace {

struct Balance : Accuracy {
  study::Record record{};
};

/// One row, since no time is to be singled out.
Errors balance_distance(const Balance& got, const Balance& better) {
  constexpr std::array accounts{
      &Energy::taken,    &Energy::supplied, &Energy::radiated_back, &Energy::radiated_forward,
      &Energy::absorbed, &Energy::incident, &Energy::reflected,     &Energy::transmitted};
  std::array<double, accounts.size()> peaks{};
  std::array<double, accounts.size()> differences{};
  for (std::size_t sample = 0; sample < better.record.energy.size(); ++sample) {
    for (std::size_t index = 0; index < accounts.size(); ++index) {
      const double value = better.record.energy[sample].*accounts[index];
      peaks[index] = std::max(peaks[index], std::abs(value));
      differences[index] = std::max(differences[index],
                                    std::abs(got.record.energy[sample].*accounts[index] - value));
    }
  }
  const double least_scale = 0.01 * *std::max_element(peaks.begin(), peaks.end());
  double error = 0;
  for (std::size_t index = 0; index < accounts.size(); ++index)
    count_error(error, differences[index], std::max(peaks[index], least_scale));
  return {error};
}

}  // namespace

study::Outcome energy_balance(const study::Job& job, const study::Watcher& watch) {
  const auto measure = [&](const study::Job& own, std::span<const Window>) {
    std::vector<Balance> balances(1);
    balances[0].record = march_once(own, watch);
    balances[0].status = balances[0].record.status;
    return balances;
  };
  study::Job own = job;
  own.problem.energy = true;
  Balance balance = Convergence<Balance>{measure, balance_distance}.refined(own, {});
  const double error = balance.status ? balance.error_estimate : 1;
  return {std::move(balance.record), error, error <= job.settings.tolerance, balance.obstacle,
          balance.unchecked};
}

}  // namespace sheetwave::analysis
