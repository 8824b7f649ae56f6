// A march's strips, each with a basis of its own. Lengths are in the core's units.
#pragma once

#include <array>
#include <cstdint>

#include "base/gauss.hpp"
#include "smooth/edge_basis.hpp"
#include "smooth/layout.hpp"

namespace sheetwave::detail {

/// A microcontroller has no flash for the bases, and marches its strips on a lattice.
inline constexpr bool has_edge_bases = has_vectors;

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
  std::size_t copies = 1;     ///< of a grating's strip, a period apart from `centre` on

  [[nodiscard]] std::size_t unknowns() const { return functions * count_bits(channels); }
};

/// The functions of one channel on one copy of a strip.
struct StripBlock {
  const Strip* strip = nullptr;
  double centre = 0;
  std::uint8_t channel = 0;
  std::size_t first = 0;       ///< among all unknowns
  std::size_t copy_first = 0;  ///< the same of the copy's first channel
  std::size_t port = 0;        ///< among the channels of all strips, which their copies share
};

/// A node of a quadrature rule along a strip.
struct StripNode {
  double theta = 0;  ///< y = centre + half · cos θ
  double length = 0;
  const Sheet* sheet = nullptr;
};

class Strips {
 public:
  /// Whether the problem is static and passive, and has edges but no other pattern.
  [[nodiscard]] static bool suit(const Problem& problem) noexcept;

  explicit Strips(const Layout& layout) noexcept;

  [[nodiscard]] std::span<const Strip> all() const { return std::span(strips_).first(count_); }
  [[nodiscard]] std::size_t unknowns() const { return unknowns_; }
  [[nodiscard]] std::size_t ports() const { return ports_; }
  /// The least distance between two edges. Zero if strips meet that cannot be made one.
  [[nodiscard]] double closest_edges() const { return closest_edges_; }
  [[nodiscard]] Range extent() const { return extent_; }
  /// The highest wavenumbers, in the band, of a free wave and of one that a uniform sheet guides.
  [[nodiscard]] double light() const { return light_; }
  [[nodiscard]] double guided() const { return guided_; }

  template <class Visitor>
  void for_each_block(Visitor visit) const {
    StripBlock block;
    std::size_t first_port = 0;
    for (const Strip& strip : all()) {
      block.strip = &strip;
      for (std::size_t copy = 0; copy < strip.copies; ++copy) {
        block.centre = strip.centre + (copy == 0 ? 0 : static_cast<double>(copy) * strip.period);
        block.copy_first = block.first;
        block.port = first_port;
        for (block.channel = 0; block.channel < channel_count; ++block.channel) {
          if ((strip.channels >> block.channel & 1U) == 0) continue;
          visit(block);
          block.first += strip.functions;
          ++block.port;
        }
      }
      first_port += count_bits(strip.channels);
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
  void repeat(Strip& strip, const Layout& layout) const;
  void measure_edges(double period);

  const Context* context_;
  std::array<Strip, max_sheets> strips_{};
  std::size_t count_ = 0;
  std::size_t unknowns_ = 0;
  std::size_t ports_ = 0;
  double closest_edges_ = unbounded;
  Range extent_ = empty_range;
  double light_ = 0;
  double guided_ = 0;
  double index_ = 0;  ///< of the densest layer
  double top_ = 0;    ///< of the band, in radians a tick
};

}  // namespace sheetwave::detail
