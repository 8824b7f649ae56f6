// Kernel samples per wavenumber, made one lag at a time. They are always computed in double.
#pragma once

#include <array>
#include <span>

#include "base/arena.hpp"
#include "base/gauss.hpp"
#include "base/interpolation.hpp"
#include "filament/radiation.hpp"

namespace sheetwave::detail::filament {

/// The wavenumbers (m + ½) · step.
struct Wavenumbers {
  std::size_t count = 0;
  double step = 0;
  double significant = 0;  ///< those above this carry next to nothing

  [[nodiscard]] double operator[](std::size_t m) const {
    return (static_cast<double>(m) + 0.5) * step;
  }
};

/// Rows of each kernel in a set, padded for bessel_row().
class KernelRows {
 public:
  KernelRows(Arena& arena, KernelSet kernels, std::size_t count, std::size_t rows = 1);

  [[nodiscard]] std::span<double> operator()(Kernel kernel, std::size_t row = 0) const {
    return {first_[kernel] + row * length_, length_};
  }

 private:
  std::size_t length_;
  std::array<double*, all_kernels.size()> first_{};
};

/// The kernels at a distance. They vary fast just behind the front, so they are integrated against
/// the interpolant of the currents instead of being sampled. The lateral ones lack their factor i.
class WaveSymbols {
 public:
  static constexpr int first_delay = -stencil_margin;

  WaveSymbols(Arena& arena, const Wavenumbers& wavenumbers, double distance, KernelSet kernels);

  void advance();
  [[nodiscard]] std::span<const double> row(Kernel kernel) const { return rows_(kernel); }

 private:
  static constexpr std::size_t tap_count = stencil_size + 1;
  using Taps = std::array<double, tap_count>;

  /// How a kernel's value, somewhere within a step, spreads over the rows around it.
  struct Spread {
    Taps value{};
    Taps integral{};  ///< the increments of the same for its integral over time
  };

  static constexpr std::size_t node_count = gauss4.size();
  template <class T>
  using Nodes = std::array<T, node_count>;

  /// The nodes of a Gauss rule over all or part of a step.
  struct Panel {
    Nodes<double> fractions{};
    Nodes<double> weights{};
    Nodes<Spread> spreads{};
  };

  [[nodiscard]] static Spread spread_at(double fraction);
  /// `start` and `length` are fractions of a step.
  static void place(Panel& panel, double start, double length);
  [[nodiscard]] std::span<double> node_row(std::span<double> rows, std::size_t node) const;
  void add_front();
  void add_panel(const Panel& panel) const;
  void deposit(const Panel& panel) const;
  void close_row();

  Wavenumbers wavenumbers_;
  double distance_;
  KernelSet kernels_;
  KernelRows rows_;
  KernelRows open_rows_;          ///< a ring of tap_count; increments, for kernels that level off
  std::span<double> potentials_;  ///< at each node: J0(kρ), with ρ² = t² − x²
  std::span<double> wakes_;       ///< at each node: −k·J1(kρ)/ρ
  Panel* panel_;                  ///< kept while a step is a single panel, as most are
  bool panel_is_whole_ = false;
  std::size_t lag_ = 0;
};

}  // namespace sheetwave::detail::filament
