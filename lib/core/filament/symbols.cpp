#include "filament/symbols.hpp"

#include <algorithm>
#include <cmath>

#include "base/arrays.hpp"
#include "base/bessel.hpp"

namespace sheetwave::detail::filament {
namespace {

/// The phase of a kernel, in radians, that one panel of four nodes may span. A metal-like sheet
/// turns a small static error in its drive into a large current, so this is generous.
constexpr double panel_phase = 1.5;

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

WaveSymbols::WaveSymbols(Arena& arena, const Wavenumbers& wavenumbers, double distance,
                         KernelSet kernels)
    : wavenumbers_(wavenumbers),
      distance_(distance),
      kernels_(kernels),
      rows_(arena, kernels, wavenumbers.count),
      open_rows_(arena, kernels, wavenumbers.count, tap_count),
      potentials_(arena.array<double>(padded(wavenumbers.count), node_count)),
      wakes_(arena.array<double>(padded(wavenumbers.count), node_count)),
      panel_(arena.array<Panel>(1).data()) {}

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

void WaveSymbols::place(Panel& panel, double start, double length) {
  for (std::size_t node = 0; node < node_count; ++node) {
    panel.fractions[node] = start + length * gauss4[node].position;
    panel.weights[node] = length * gauss4[node].weight;
    panel.spreads[node] = spread_at(panel.fractions[node]);
  }
}

std::span<double> WaveSymbols::node_row(std::span<double> rows, std::size_t node) const {
  const std::size_t length = padded(wavenumbers_.count);
  return rows.subspan(node * length, length);
}

/// With F the wake and G the potential: even = δ + t·F, odd = δ + x·F, normal = even + k²·∫G,
/// lateral_even = k·G and lateral_odd = k·∫odd. The lateral factors k wait for close_row().
void WaveSymbols::deposit(const Panel& panel) const {
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    using Vector = VectorOf<double, bytes>;
    const std::size_t length = padded(wavenumbers_.count) / Vector::lanes;
    // All nodes at once, so that each open row is read and written only once.
    const auto add = [&](Kernel kernel, std::span<double> values, auto share) SHEETWAVE_INLINE {
      if (!kernels_.has(kernel)) return;
      const typename Vector::Type* nodes = Vector::in(values.data());
      for (std::size_t tap = 0; tap < tap_count; ++tap) {
        Nodes<double> factors{};
        for (std::size_t node = 0; node < node_count; ++node) {
          const double time = distance_ + static_cast<double>(lag_) + panel.fractions[node];
          factors[node] = panel.weights[node] * share(panel.spreads[node], tap, time);
        }
        typename Vector::Type* open =
            Vector::in(open_rows_(kernel, (lag_ + tap) % tap_count).data());
        for (std::size_t m = 0; m < length; ++m) {
          open[m] += (factors[0] * nodes[m] + factors[1] * nodes[length + m]) +
                     (factors[2] * nodes[2 * length + m] + factors[3] * nodes[3 * length + m]);
        }
      }
    };
    const double x = distance_;
    add(even, wakes_,
        [](const Spread& at, std::size_t tap, double t) { return t * at.value[tap]; });
    add(odd, wakes_, [=](const Spread& at, std::size_t tap, double) { return x * at.value[tap]; });
    add(lateral_even, potentials_,
        [](const Spread& at, std::size_t tap, double) { return at.value[tap]; });
    add(lateral_odd, wakes_,
        [=](const Spread& at, std::size_t tap, double) { return x * at.integral[tap]; });
    if (!kernels_.has(normal)) return;
    add(normal, wakes_, [](const Spread& at, std::size_t tap, double t) {
      return t * (at.value[tap] - (tap == 0 ? 0 : at.value[tap - 1]));
    });
    for (std::size_t node = 0; node < node_count; ++node) {
      double* potential = node_row(potentials_, node).data();
      for_each_wavenumber(wavenumbers_,
                          [=](std::size_t m, double k) SHEETWAVE_INLINE { potential[m] *= k * k; });
    }
    add(normal, potentials_,
        [](const Spread& at, std::size_t tap, double) { return at.integral[tap]; });
  });
}

/// The impulse at the front enters the formulas like one node with a wake of 1/x.
void WaveSymbols::add_front() {
  place(*panel_, 0, 0);
  panel_->weights[0] = 1;
  std::fill(wakes_.begin(), wakes_.end(), 1 / distance_);
  deposit(*panel_);
}

void WaveSymbols::add_panel(const Panel& panel) const {
  for (std::size_t node = 0; node < node_count; ++node) {
    const double behind = static_cast<double>(lag_) + panel.fractions[node];
    const double rho = std::sqrt(behind * (behind + 2 * distance_));
    bessel_row(wavenumbers_.step * rho, node_row(potentials_, node), node_row(wakes_, node));
    double* wake = node_row(wakes_, node).data();
    const double factor = -1 / rho;
    vectorised([&](auto) SHEETWAVE_INLINE {
      for_each_wavenumber(wavenumbers_,
                          [=](std::size_t m, double k) SHEETWAVE_INLINE { wake[m] *= factor * k; });
    });
  }
  deposit(panel);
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
  if (lag_ == 0) add_front();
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
    place(*panel_, start, end - start);
    add_panel(*panel_);
    start = end;
  }
  if (start > 0 || !panel_is_whole_) place(*panel_, start, 1 - start);
  panel_is_whole_ = start == 0;
  add_panel(*panel_);
  close_row();
}

}  // namespace sheetwave::detail::filament
