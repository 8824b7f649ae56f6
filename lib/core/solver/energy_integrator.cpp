#include "solver/energy_integrator.hpp"

#include <algorithm>

#include "march/stage.hpp"

namespace sheetwave::detail {
namespace {

double energy_unit(const Context& context) {
  if (!context.problem.energy) return 0;
  const double length = context.plan.aperture == Aperture::point ? 1 : context.metres(1);
  return context.field_unit * context.field_unit / vacuum_impedance * context.plan.time_step *
         length;
}

}  // namespace

EnergyIntegrator::EnergyIntegrator(Arena& arena, const Context& context) noexcept
    : unit_(energy_unit(context)),
      sums_(arena.array<double>(context.problem.energy ? 2 * energy_accounts.size() : 0)),
      totals_(arena, context.problem.energy ? energy_accounts.size() : 0,
              static_cast<double>(context.timeline.lead)) {}

void EnergyIntegrator::reset() noexcept {
  std::fill(sums_.begin(), sums_.end(), 0.0);
  totals_.reset();
}

void EnergyIntegrator::record(const Energy& power) noexcept {
  if (sums_.empty()) return;
  const std::span<double> totals = totals_.push();
  for (std::size_t account = 0; account < energy_accounts.size(); ++account) {
    const double now = power.*energy_accounts[account];
    double& last = sums_[energy_accounts.size() + account];
    totals[account] = sums_[account] + (now - last) / 24;  // the midpoint rule, to fourth order
    sums_[account] += now;
    last = now;
  }
}

Energy EnergyIntegrator::at(double time) const noexcept {
  Energy energy;
  if (sums_.empty() || time < 0) return energy;
  const Stencil stencil = value_stencil(time + 0.5);
  for (std::size_t account = 0; account < energy_accounts.size(); ++account) {
    energy.*energy_accounts[account] = unit_ * totals_.read(stencil, account);
  }
  return energy;
}

}  // namespace sheetwave::detail
