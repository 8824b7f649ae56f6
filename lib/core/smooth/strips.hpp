// A march's strips, each with a basis of its own. Lengths are in the core's units.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/gauss.hpp"
#include "smooth/edge_basis.hpp"
#include "smooth/layout.hpp"

namespace sheetwave::detail {

/// Sheets that touch make one strip, since a current runs on from one to the next.
struct Strip {
  double x = 0;  ///< m
  double centre = 0;
  double half = 0;  ///< of its width
  double period = unbounded;
  std::uint16_t sheets = 0;  ///< a bit for each
  std::uint8_t channels = 0;
  std::array<Edge, channel_count> edges{};
  std::size_t functions = 0;  ///< for each channel
  std::size_t copies = 1;     ///< in a cell, a period apart from `centre` on

  [[nodiscard]] std::size_t unknowns() const { return functions * count_bits(channels); }
  [[nodiscard]] double centre_of(std::size_t copy) const {
    return copy == 0 ? centre : centre + static_cast<double>(copy) * period;
  }
};

/// The functions of one channel on one copy of a strip.
struct StripBlock {
  const Strip* strip = nullptr;
  double centre = 0;
  std::uint8_t channel = 0;
  std::size_t first = 0;       ///< among all unknowns
  std::size_t copy_first = 0;  ///< the same of the copy's first channel
  std::size_t port = 0;        ///< among the channels of all strips, which their copies share
  std::size_t shape = 0;       ///< its first among the functions of all ports
  std::size_t copy = 0;        ///< among those of all strips
};

/// A node of a quadrature rule along a strip.
struct StripNode {
  double theta = 0;  ///< y = centre + half · cos θ
  double length = 0;
  const Sheet* sheet = nullptr;
};

class Strips {
 public:
  /// Whether the problem has edges, and all its other sheets are uniform, static and passive.
  [[nodiscard]] static bool suit(const Problem& problem) noexcept;
  /// Whether no table can hold their response.
  [[nodiscard]] static bool need_feedback(const Problem& problem) noexcept;

  explicit Strips(const Layout& layout) noexcept;

  [[nodiscard]] std::span<const Strip> all() const { return std::span(strips_).first(count_); }
  [[nodiscard]] std::size_t unknowns() const { return cells_ * unknowns_; }
  [[nodiscard]] std::size_t ports() const { return ports_; }
  [[nodiscard]] std::size_t shapes() const { return shapes_; }
  [[nodiscard]] std::size_t copies() const { return cells_ * copies_; }
  /// Under lines and beams a static grating is a ring of equal cells. All else is one cell.
  [[nodiscard]] std::size_t cells() const { return cells_; }
  /// After which all cells come again; `unbounded` if they do not.
  [[nodiscard]] double period() const { return period_; }
  [[nodiscard]] const Slip& slip() const { return slip_; }
  /// The least distance between two edges. Zero if strips meet that cannot be made one.
  [[nodiscard]] double closest_edges() const { return closest_edges_; }
  [[nodiscard]] Range extent() const { return extent_; }
  /// The highest wavenumbers, in the band, of a free wave and of one that a uniform sheet guides.
  [[nodiscard]] double light() const { return light_; }
  [[nodiscard]] double guided() const { return guided_; }

  /// Cell by cell, for the first `cells` of them.
  template <class Visitor>
  void for_each_block(Visitor visit, std::size_t cells = SIZE_MAX) const {
    StripBlock block;
    for (std::size_t cell = 0; cell < std::min(cells, cells_); ++cell) {
      block.port = block.shape = 0;
      for (const Strip& strip : all()) {
        const StripBlock start = block;
        block.strip = &strip;
        for (std::size_t copy = 0; copy < strip.copies; ++copy, ++block.copy) {
          block.centre = strip.centre_of(cell * strip.copies + copy);
          block.copy_first = block.first;
          block.port = start.port;
          block.shape = start.shape;
          for (block.channel = 0; block.channel < channel_count; ++block.channel) {
            if ((strip.channels >> block.channel & 1U) == 0) continue;
            visit(block);
            block.first += strip.functions;
            block.shape += strip.functions;
            ++block.port;
          }
        }
      }
    }
  }

  /// Gauss panels in θ, of which there are at least `panels` and none spans two sheets.
  template <class Visitor>
  void for_each_node(const Strip& strip, std::size_t panels, Visitor visit) const {
    for (double start = 0; start < 3.14159;) {
      const auto [sheet, end] = piece_from(strip, start);
      const std::size_t count = count_of((end - start) / 3.1416 * static_cast<double>(panels));
      const double width = (end - start) / static_cast<double>(count);
      for (std::size_t index = 0; index < count * gauss8.size(); ++index) {
        const GaussNode& node = gauss8[index % gauss8.size()];
        const std::size_t panel = index / gauss8.size();
        const double theta = start + width * (static_cast<double>(panel) + node.position);
        visit(StripNode{theta, strip.half * std::sin(theta) * width * node.weight, sheet});
      }
      start = end;
    }
  }
  [[nodiscard]] std::size_t node_count(const Strip& strip, std::size_t panels) const;
  /// Enough for the products of two functions.
  [[nodiscard]] static std::size_t material_panels(const Strip& strip) {
    return 3 * strip.functions / 4 + 2;
  }
  /// Enough for the auxiliary sources.
  [[nodiscard]] static std::size_t source_panels(const Strip& strip) {
    return strip.functions / 3 + 4;
  }

 private:
  struct Piece {
    const Sheet* sheet;
    double end;
  };
  /// The sheet that lies just past `theta`, and where it ends.
  [[nodiscard]] Piece piece_from(const Strip& strip, double theta) const noexcept;

  void gather(const Layout& layout);
  void choose_basis(Strip& strip) const;
  void choose_cells(const Layout& layout);
  void repeat(Strip& strip, const Layout& layout) const;
  void measure_edges();

  const Context* context_;
  std::array<Strip, max_sheets> strips_{};
  std::size_t count_ = 0;
  std::size_t cells_ = 1;
  double period_ = unbounded;
  Slip slip_;
  // These are of one cell.
  std::size_t unknowns_ = 0;
  std::size_t copies_ = 0;
  std::size_t ports_ = 0;
  std::size_t shapes_ = 0;
  double closest_edges_ = unbounded;
  Range extent_ = empty_range;
  double light_ = 0;
  double guided_ = 0;
  double index_ = 0;  ///< of the densest layer
  double top_ = 0;    ///< of the band, in radians a tick
};

}  // namespace sheetwave::detail
