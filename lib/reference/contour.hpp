// Rules that take a Laplace transform back to time: f(t) = Re Σ weight · F(s) · exp(st).
#pragma once

#include <cstddef>
#include <functional>

#include "sheetwave/reference/pulse.hpp"
#include "sheetwave/reference/stack.hpp"

namespace sheetwave::reference {

struct Node {
  Complex s{};
  Complex weight{};  ///< includes the pulse's transform
};

struct Contour {
  double count = 0;  ///< not an integer type, since it is yet to be checked against the limits
  double top = 0;    ///< rad/s: the highest frequency
  std::function<Node(std::size_t)> node{};
};

/// For a field that is zero before some time, and is wanted for `span` after it: the trapezoid rule
/// on a line Re s > 0, which keeps every pole and branch point at a distance.
[[nodiscard]] Contour causal_contour(const Pulse& pulse, double span);

/// For a field that is analytic at positive frequencies only, and whose parts all lie within
/// `reach` of the times wanted: Gauss's rule from s = 0 along the real axis, and then upwards.
[[nodiscard]] Contour one_sided_contour(const Pulse& pulse, double reach);

}  // namespace sheetwave::reference
