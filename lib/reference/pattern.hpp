// The unknowns of Galerkin's method for a problem's strips, gratings and graded sheets. Layers and
// uniform sheets are its background. A sample that does not repeat is made to, so far apart that no
// image is seen during the run.
#pragma once

#include <vector>

#include "contour.hpp"
#include "floquet_sum.hpp"
#include "illumination.hpp"

namespace sheetwave::reference {

/// One channel's current on one plane.
struct Current {
  std::size_t plane = 0;
  std::size_t channel = 0;
  std::vector<Support> elements{};

  /// A current along y may not jump, so it ends at zero on a free edge.
  [[nodiscard]] bool is_continuous() const { return channel % 2 == 0; }
};

/// Whether a sheet has neither edges nor tables along y.
[[nodiscard]] bool is_smooth(const Sheet& sheet);
/// Whether the source can make a current in one of a sheet's channels. `length` (m) is any on the
/// sample's scale.
[[nodiscard]] bool is_driven(const Problem& problem, const Source& source, const Sheet& sheet,
                             std::size_t channel, double length);
/// m: from how far an image of the source and the strips is not seen within `span` seconds.
[[nodiscard]] double image_distance(const Problem& problem, const Illumination& light, double span);

class Pattern {
 public:
  /// For one source, `span` seconds, and the frequencies of `contour`.
  Pattern(const Problem& problem, const Illumination& light, const Contour& contour, double span);

  /// False if it would take far too many elements or orders; nothing else then holds.
  [[nodiscard]] bool feasible() const { return feasible_; }
  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] const std::vector<Current>& currents() const { return currents_; }
  /// Past these orders the background has no poles.
  [[nodiscard]] int orders() const { return orders_; }
  /// Whether the mesh covers a period of the sample's own.
  [[nodiscard]] bool is_periodic() const { return periodic_; }
  /// How many periods lie between a line or a beam and its image.
  [[nodiscard]] double repeats() const { return repeats_; }

  /// Of the patterned sheets that cover `y` (m) on a plane.
  [[nodiscard]] ChannelMatrix admittance_at(std::size_t plane, double y, Complex s,
                                            double wavenumber = 0) const;

 private:
  struct Placed {
    Sheet sheet;
    std::size_t plane;
  };

  [[nodiscard]] std::vector<Mark> marks(const Problem& problem, const Illumination& light,
                                        Interval covered, double finest) const;
  [[nodiscard]] double slowest_wave(const Stack& stack, std::span<const Complex> frequencies) const;
  [[nodiscard]] double past_poles(const Illumination& light,
                                  std::span<const Complex> frequencies) const;
  void choose_currents(const Problem& problem, const Source& source, double finest);

  std::vector<Placed> sheets_;
  Mesh mesh_;
  std::vector<Current> currents_;
  int orders_ = 0;
  bool periodic_ = false;
  double repeats_ = 1;
  bool feasible_ = false;
};

}  // namespace sheetwave::reference
