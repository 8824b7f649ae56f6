// Galerkin's integrals of a periodic kernel that is known by its spectrum R(k):
//
//   ∫∫ φ(y) · (1/period) Σ R(k) exp(ik(y − y′)) · ψ(y′) dy dy′,   k = 2πm/period,
//
// with φ and ψ Legendre's polynomials on elements of a mesh. The low orders are summed one by one.
// Beyond the poles of R, the rest is an integral along rays into the complex plane (the Abel-Plana
// formula), where the exponentials decay and each element's share is a factor of its own.
#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <map>
#include <vector>

#include "mesh.hpp"
#include "sheetwave/reference/stack.hpp"

namespace sheetwave::reference {

inline constexpr int highest_degree = 10;

/// P0 … Pn at `u`.
[[nodiscard]] Eigen::VectorXd legendre(int degree, double u);

/// ∫ Pn(u) · exp(iq(y − y0)) dy over an element that starts at y0, for n up to `degree`.
[[nodiscard]] Eigen::VectorXcd element_moments(int degree, double length, Complex q);

/// A node of the ray that leaves the real axis at some vertex, towards +k and +ik.
struct RayNode {
  Complex k;
  Complex weight;
};

/// Resolves `finest` (1/m) near the vertex, and ends at `highest`.
[[nodiscard]] std::vector<RayNode> ray_from(double vertex, double finest, double highest);

/// Polynomials up to `degree` between two nodes; or, if those are one node, a delta function.
struct Support {
  std::size_t first = 0;
  std::size_t last = 0;
  int degree = 0;

  auto operator<=>(const Support&) const = default;
};

class FloquetSum {
 public:
  /// Sums the orders up to ±`orders` one by one.
  FloquetSum(Mesh mesh, int orders);

  /// Where R is needed: first the low orders, and then the rays.
  [[nodiscard]] const std::vector<Complex>& wavenumbers() const { return wavenumbers_; }
  [[nodiscard]] Eigen::Index low_orders() const { return 2 * orders_ + 1; }

  /// Rows for the functions on `tests`, and columns for those on `trials`.
  [[nodiscard]] Eigen::MatrixXcd integrals(const std::vector<Support>& tests,
                                           const std::vector<Support>& trials,
                                           const Eigen::VectorXcd& spectrum);

 private:
  /// Columns are degrees, and rows wavenumbers.
  struct Transforms {
    Eigen::MatrixXcd low;       ///< against exp(−iky)
    Eigen::MatrixXcd from_low;  ///< against exp(iq·distance from the element's low end)
    Eigen::MatrixXcd from_high;
    Eigen::MatrixXcd own;  ///< of its polynomials' correlations with each other
  };

  const Transforms& transforms(const Support& support);
  /// The rays' weights times exp(iq·gap), as far as that matters.
  const Eigen::VectorXcd& passage(std::size_t from, std::size_t to);
  [[nodiscard]] Eigen::MatrixXcd low_transforms(const std::vector<Support>& supports);
  [[nodiscard]] Eigen::MatrixXcd ray_integrals(const Support& test, const Support& trial,
                                               const Eigen::VectorXcd& spectrum);

  Mesh mesh_;
  int orders_;
  std::vector<RayNode> rays_;  ///< q with Im q > 0, on both sides, by rising size
  std::vector<Complex> wavenumbers_;
  std::map<Support, Transforms> transforms_;
  std::map<std::pair<std::size_t, std::size_t>, Eigen::VectorXcd> passages_;
};

}  // namespace sheetwave::reference
