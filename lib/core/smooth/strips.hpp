// A march's strips, each with a basis of its own. Lengths are in the core's units.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "base/gauss.hpp"
#include "smooth/layout.hpp"
#include "smooth/strip_piece.hpp"

namespace sheetwave::detail {

/// Sheets that touch make one strip, since a current runs on from one to the next.
struct Strip {
  double x = 0;  ///< m
  double centre = 0;
  double half = 0;  ///< of its width
  double period = unbounded;
  std::uint16_t sheets = 0;  ///< a bit for each
  std::uint8_t channels = 0;
  std::size_t first_piece = 0;
  std::size_t pieces = 0;     ///< with the bridges, which come last
  std::size_t functions = 0;  ///< for each channel
  std::size_t copies = 1;     ///< in a cell, a period apart from `centre` on

  [[nodiscard]] std::size_t unknowns() const { return functions * count_bits(channels); }
  [[nodiscard]] std::size_t sheet_count() const {
    return static_cast<std::size_t>(std::popcount(sheets));
  }
  /// It fills its period, and so ends on a junction with itself.
  [[nodiscard]] bool is_closed() const { return pieces == 2 * sheet_count(); }
  /// Its edges and junctions.
  [[nodiscard]] std::size_t ends() const { return sheet_count() + (is_closed() ? 0 : 1); }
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

/// Those of a block that belong to one piece. The block's centre, first and shape are the piece's.
struct StripPart : StripBlock {
  const StripPiece* piece = nullptr;
  EdgeBasis basis{};
  std::size_t place = 0;  ///< among the pieces of all copies
};

/// A node of a quadrature rule along a strip.
struct StripNode {
  const StripPiece* piece = nullptr;
  double theta = 0;
  double length = 0;

  /// From the strip's centre.
  [[nodiscard]] double offset() const { return piece->offset + piece->half * std::cos(theta); }
};

class Strips {
 public:
  /// Whether the problem has edges, and all its other sheets are uniform, static and passive.
  [[nodiscard]] static bool suit(const Problem& problem) noexcept;
  /// Whether no table can hold their response.
  [[nodiscard]] static bool need_feedback(const Problem& problem) noexcept;

  explicit Strips(const Layout& layout) noexcept;

  [[nodiscard]] std::span<const Strip> all() const { return std::span(strips_).first(count_); }
  [[nodiscard]] std::span<const StripPiece> pieces(const Strip& strip) const {
    return std::span(pieces_).subspan(strip.first_piece, strip.pieces);
  }
  [[nodiscard]] std::size_t places() const { return cells_ * parts_; }
  [[nodiscard]] std::size_t unknowns() const { return cells_ * unknowns_; }
  [[nodiscard]] std::size_t cell_unknowns() const { return unknowns_; }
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

  template <class Visitor>
  void for_each_part(Visitor visit, std::size_t cells = SIZE_MAX) const {
    std::size_t places = 0;
    const auto part_block = [&](const StripBlock& block) {
      if (block.first == block.copy_first) places += block.strip->pieces;
      std::size_t place = places - block.strip->pieces;
      for (const StripPiece& piece : pieces(*block.strip)) {
        StripPart part{block, &piece, piece.basis(block.channel), place++};
        part.centre += piece.offset;
        part.first += piece.first;
        part.shape += piece.first;
        visit(part);
      }
    };
    for_each_block(part_block, cells);
  }

  /// By falling y.
  template <class Visitor>
  void for_each_node(const Strip& strip, NodeRule rule, Visitor visit) const {
    for (std::size_t index = strip.sheet_count(); index-- > 0;) {
      const StripPiece& piece = pieces(strip)[index];
      for (std::size_t panel = 0; panel < piece.panels(rule); ++panel) {
        const Range angles = piece.panel(rule, panel);
        for (const GaussNode& node : gauss8) {
          const double theta = angles.low + angles.length() * node.position;
          visit(StripNode{&piece, theta,
                          piece.half * std::sin(theta) * angles.length() * node.weight});
        }
      }
    }
  }
  [[nodiscard]] std::size_t node_count(const Strip& strip, NodeRule rule) const;
  /// Of all the functions of a channel.
  void set_values(const Strip& strip, std::size_t channel, const StripNode& node,
                  std::span<double> values) const noexcept;

 private:
  void gather(const Layout& layout);
  void set_pieces(Strip& strip, const Layout& layout);
  void choose_cells(const Layout& layout);
  void repeat(Strip& strip, const Layout& layout) const;
  [[nodiscard]] double distance_of_edges(const Strip& first, const Strip& second) const;
  void measure_edges();

  const Context* context_;
  std::array<Strip, max_sheets> strips_{};
  std::size_t count_ = 0;
  std::array<StripPiece, 2 * max_sheets> pieces_{};
  std::size_t piece_count_ = 0;
  std::size_t cells_ = 1;
  double period_ = unbounded;
  Slip slip_;
  // These are of one cell.
  std::size_t unknowns_ = 0;
  std::size_t copies_ = 0;
  std::size_t parts_ = 0;
  std::size_t ports_ = 0;
  std::size_t shapes_ = 0;
  double closest_edges_ = unbounded;
  Range extent_ = empty_range;
  double light_ = 0;
  double guided_ = 0;
  StripBand band_;
};

}  // namespace sheetwave::detail
