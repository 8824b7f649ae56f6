#include "smooth/symbols.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/arrays.hpp"
#include "numerics/bessel.hpp"

namespace sheetwave::detail {
namespace {

/// The phase of a kernel, in radians, that one panel of four nodes may span. A metal-like sheet
/// turns a small static error in its drive into a large current, so this is generous.
constexpr double panel_phase = 1.25;

std::size_t padded(std::size_t count) { return round_up(count, chunk_lanes<double>); }

/// Calls `visit(m, k)`, with an index that converts to double in a vector register.
template <class Visitor>
[[gnu::always_inline]] inline void for_each_wavenumber(const Wavenumbers& wavenumbers,
                                                       Visitor visit) {
  const auto count = static_cast<int>(padded(wavenumbers.count));
  const double step = wavenumbers.step;
  SHEETWAVE_INDEPENDENT
  for (int m = 0; m < count; ++m) visit(static_cast<std::size_t>(m), (m + 0.5) * step);
}

/// The integrals of a stencil's basis polynomials from `start` to the end of its step.
std::array<double, stencil_size> basis_integrals(double start) {
  std::array<double, stencil_size> integrals{};
  for (const GaussNode& node : gauss4) {
    const Stencil stencil = value_stencil(start + (1 - start) * node.position);
    for (std::size_t tap = 0; tap < stencil_size; ++tap) {
      integrals[tap] += (1 - start) * node.weight * stencil.weights[tap];
    }
  }
  return integrals;
}

}  // namespace

KernelRows::KernelRows(Arena& arena, KernelSet kernels, std::size_t count, std::size_t rows)
    : length_(padded(count)) {
  for (const Kernel kernel : all_kernels) {
    if (kernels.has(kernel)) first_[kernel] = arena.array<double>(length_, rows).data();
  }
}

SheetSymbols::SheetSymbols(Arena& arena, const Wavenumbers& wavenumbers, double /*distance*/,
                           KernelSet kernels)
    : wavenumbers_(wavenumbers),
      kernels_(kernels),
      rows_(arena, kernels, wavenumbers.count),
      j0_(arena.array<double>(padded(wavenumbers.count))),
      j1_(arena.array<double>(padded(wavenumbers.count))) {}

void SheetSymbols::advance() {
  ++lag_;
  const auto update = [&](Kernel kernel, double time, auto formula) {
    if (!kernels_.has(kernel)) return;
    if (time > 0) bessel_row(wavenumbers_.step * time, j0_, j1_);
    double* row = rows_(kernel).data();
    const double* j1 = j1_.data();
    vectorised([&](auto) SHEETWAVE_INLINE {
      for_each_wavenumber(wavenumbers_, [=](std::size_t m, double k) SHEETWAVE_INLINE {
        row[m] = formula(row[m], k, j1[m]);
      });
    });
  };
  if (lag_ == 0) {
    update(even, 0, [](double, double k, double) { return 1 - k * k / 24; });
    update(normal, 0,
           [](double, double k, double) { return 1 + k * k * (1.0 / 24 + k * k / 400); });
    return;
  }
  update(even, lag_, [](double, double k, double j1) { return -k * j1; });
  double kept = lag_ == 1 ? 0 : 1;  // the integral starts afresh after the impulse at lag 0
  for (const GaussNode& node : gauss3) {
    const double time = lag_ - 1 + node.position;
    const double weight = node.weight / time;
    update(normal, time,
           [=](double sum, double k, double j1) { return kept * sum + weight * k * j1; });
    kept = 1;
  }
}

WaveSymbols::WaveSymbols(Arena& arena, const Wavenumbers& wavenumbers, double distance,
                         KernelSet kernels)
    : wavenumbers_(wavenumbers),
      distance_(distance),
      kernels_(kernels),
      rows_(arena, kernels, wavenumbers.count),
      open_rows_(arena, kernels, wavenumbers.count, tap_count),
      potential_(arena.array<double>(padded(wavenumbers.count))),
      wake_(arena.array<double>(padded(wavenumbers.count))),
      regular_(arena.array<Spread>(gauss4.size())) {}

auto WaveSymbols::spread_at(double fraction) -> Spread {
  Spread spread;
  const Stencil stencil = value_stencil(fraction);
  const std::array rest = basis_integrals(fraction);
  const std::array whole = basis_integrals(0);
  for (std::size_t tap = 0; tap < stencil_size; ++tap) {
    spread.value[tap] = stencil.weights[tap];
    spread.integral[tap] += rest[tap];
    spread.integral[tap + 1] += whole[tap] - rest[tap];
  }
  return spread;
}

/// With F the wake and G the potential: even = δ + t·F, odd = δ + x·F, normal = even + k²·∫G,
/// lateral_even = k·G and lateral_odd = k·∫odd. The factors k wait for close_row().
void WaveSymbols::deposit(const Spread& spread, double time, double weight) const {
  vectorised([&](auto) SHEETWAVE_INLINE {
    const auto add = [&](Kernel kernel, const Taps& taps, double factor,
                         std::span<const double> values) SHEETWAVE_INLINE {
      if (!kernels_.has(kernel)) return;
      std::size_t row = lag_ % tap_count;
      for (const double tap : taps) {
        if (tap != 0) add_scaled(open_rows_(kernel, row), weight * factor * tap, values);
        row = row + 1 == tap_count ? 0 : row + 1;
      }
    };
    add(even, spread.value, time, wake_);
    add(odd, spread.value, distance_, wake_);
    add(lateral_even, spread.value, 1, potential_);
    add(lateral_odd, spread.integral, distance_, wake_);
    if (!kernels_.has(normal)) return;
    Taps increments = spread.value;
    for (std::size_t tap = 1; tap < tap_count; ++tap) increments[tap] -= spread.value[tap - 1];
    add(normal, increments, time, wake_);
    double* potential = potential_.data();
    for_each_wavenumber(wavenumbers_,
                        [=](std::size_t m, double k) SHEETWAVE_INLINE { potential[m] *= k * k; });
    add(normal, spread.integral, 1, potential_);
  });
}

/// `start` and `length` are fractions of the current step.
void WaveSymbols::add_panel(double start, double length) {
  for (std::size_t index = 0; index < gauss4.size(); ++index) {
    const double fraction = start + length * gauss4[index].position;
    const double behind = static_cast<double>(lag_) + fraction;
    const double rho = std::sqrt(behind * (behind + 2 * distance_));
    bessel_row(wavenumbers_.step * rho, potential_, wake_);
    double* wake = wake_.data();
    const double factor = -1 / rho;
    vectorised([&](auto) SHEETWAVE_INLINE {
      for_each_wavenumber(wavenumbers_,
                          [=](std::size_t m, double k) SHEETWAVE_INLINE { wake[m] *= factor * k; });
    });
    deposit(length == 1 ? regular_[index] : spread_at(fraction), distance_ + behind,
            length * gauss4[index].weight);
  }
}

void WaveSymbols::close_row() {
  vectorised([&](auto) SHEETWAVE_INLINE {
    for (const Kernel kernel : all_kernels) {
      if (!kernels_.has(kernel)) continue;
      double* row = rows_(kernel).data();
      double* open = open_rows_(kernel, lag_ % tap_count).data();
      const double kept = levels_off(kernel) ? 1 : 0;
      const bool lateral = is_lateral(kernel);
      for_each_wavenumber(wavenumbers_, [=](std::size_t m, double k) SHEETWAVE_INLINE {
        row[m] = kept * row[m] + (lateral ? k : 1) * open[m];
        open[m] = 0;
      });
    }
  });
  ++lag_;
}

void WaveSymbols::advance() {
  if (lag_ == 0) {
    for (std::size_t index = 0; index < gauss4.size(); ++index) {
      regular_[index] = spread_at(gauss4[index].position);
    }
    // The impulse at the front enters the formulas like a wake of 1/x.
    std::fill(wake_.begin(), wake_.end(), 1 / distance_);
    deposit(spread_at(0), distance_, 1);
  }
  // The phase goes as k·ρ, so panels are even in ρ.
  const auto lag = static_cast<double>(lag_);
  const auto rho_at = [&](double behind) { return std::sqrt(behind * (behind + 2 * distance_)); };
  const double first = rho_at(lag);
  const double gain = rho_at(lag + 1) - first;
  const std::size_t panels = count_of(wavenumbers_.significant * gain / panel_phase);
  double start = 0;
  for (std::size_t panel = 1; panel < panels; ++panel) {
    const double rho = first + gain * static_cast<double>(panel) / static_cast<double>(panels);
    const double end = rho * rho / (std::hypot(rho, distance_) + distance_) - lag;
    add_panel(start, end - start);
    start = end;
  }
  add_panel(start, 1 - start);
  close_row();
}

}  // namespace sheetwave::detail
