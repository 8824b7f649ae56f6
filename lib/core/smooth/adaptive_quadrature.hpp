// Integrals over wavenumber, for runs so long that evenly spaced nodes would be too many.
//
// At a small Re s, branch points and guided waves lie close to the real axis, but are few. Gauss
// panels are halved until the last Legendre coefficients of the integrands vanish.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "base/complex_batch.hpp"
#include "base/range.hpp"

namespace sheetwave::detail {

/// One integral in the making.
struct Integral {
  ComplexBatch terms = ComplexBatch::of(0);  ///< the integrand times the weights, for each lane
  Complex total{};
  std::array<Complex, 3> panel{};  ///< its sum, and its two last coefficients
};

class AdaptiveQuadrature {
 public:
  static constexpr std::size_t panel_nodes = 32;

  /// `accuracy` is a share of the largest integral. No panel is wider than `widest`.
  AdaptiveQuadrature(std::span<Integral> integrals, double accuracy, double widest) noexcept;

  /// Adds to the totals. The integrands may have a square root's singularity at both ends, and are
  /// smooth over `narrowest`. `add_terms(wavenumbers, weights)` adds to the integrals' terms.
  template <class Integrand>
  void integrate(Range range, double narrowest, Integrand add_terms) {
    const double first = std::ceil(range.length() / widest_ + 1e-9);
    for (double panel = 0; panel < first && range.low < range.high; ++panel) {
      // Panels are intervals of a parameter in [0, 1], and wait on a stack.
      std::array<double, most_halvings + 1> ends{(panel + 1) / first};
      double start = panel / first;
      for (std::size_t waiting = 1; waiting > 0;) {
        const Range part{start, ends[waiting - 1]};
        for (std::size_t batch = 0; batch < batches_for(panel_nodes); ++batch) {
          const Nodes nodes = nodes_of(range, part, batch);
          add_terms(nodes.wavenumbers, nodes.weights);
          gather(batch);
        }
        const double width = mapped(range, part.high) - mapped(range, part.low);
        if (close_panel(width < narrowest || waiting == ends.size())) {
          start = ends[--waiting];
        } else {
          ends[waiting++] = part.middle();
        }
      }
    }
  }

  /// Takes the size of the totals as that of the next ones.
  void remember_size() noexcept;

 private:
  static constexpr std::size_t most_halvings = 30;

  struct Nodes {
    ComplexBatch wavenumbers = ComplexBatch::of(0);
    ComplexBatch weights = wavenumbers;
  };

  /// Its slope vanishes at both ends, which makes a square root smooth.
  [[nodiscard]] static double mapped(Range range, double t) {
    return range.low + range.length() * t * t * (3 - 2 * t);
  }
  [[nodiscard]] Nodes nodes_of(Range range, Range part, std::size_t batch) const noexcept;
  /// Moves the terms into the panel's sums.
  void gather(std::size_t batch) const noexcept;
  /// Moves these into the totals if they have converged or are `forced`, and tells whether it did.
  bool close_panel(bool forced) noexcept;

  std::span<Integral> integrals_;
  double accuracy_;
  double widest_;
  double size_ = 0;
  std::array<double, panel_nodes> positions_{};
  std::array<double, panel_nodes> weights_{};
  /// What multiplies a node's term in each of a panel's sums.
  std::array<std::array<ComplexBatch, batches_for(panel_nodes)>, 3> factors_{};
};

}  // namespace sheetwave::detail
