// A sum over real wavenumbers that stands for the integral over them, for the length of a run.
#pragma once

#include <span>

#include "illumination.hpp"

namespace sheetwave::reference {

/// The way from a source of waves to where they are read, in m.
struct Path {
  double across = 0;  ///< along x, by which evanescent waves decay
  double along = 0;   ///< along y, at least
  double spread = 0;  ///< by how much `along` may be more
};

/// The trapezoid rule in u, where k = knee · sinh(u · step / knee). Below the knee it repeats the
/// source every 2π/step, beyond the light cone. Above it lie only waves too slow to come from
/// nearer images. It is the same at every frequency, or the images would not be causal.
class WavenumberRule {
 public:
  WavenumberRule() = default;
  /// For `span` seconds and frequencies up to `top` (rad/s). The source has nothing above `limit`.
  WavenumberRule(const Stack& stack, std::span<const Path> paths, double span, double top,
                 double limit = unbounded);

  /// 1/m; `node` counts from zero.
  [[nodiscard]] double wavenumber(double node) const;
  [[nodiscard]] double node(double k) const;
  /// With the factor 1/2π, for a sum over both k and −k.
  [[nodiscard]] double weight(double k) const;

  /// Falls smoothly from one to zero where waves are too slow to come as far as `path` goes.
  [[nodiscard]] double taper(const Path& path, double k) const;
  /// The wavenumber past which nothing gets along `path`, at `s`.
  [[nodiscard]] double reach(const Stack& stack, const Path& path, Complex s) const;

 private:
  double step_ = 0;
  double knee_ = 0;
  double phase_ = 0;  ///< a wave at k travels no farther than this over k
};

}  // namespace sheetwave::reference
