// The responses at complex s that a march's tables are made from, as a Tabulation wants them.
#pragma once

#include <span>

#include "march/probe_operator.hpp"
#include "smooth/illumination.hpp"

namespace sheetwave::detail {

/// From a source to the amplitudes of a layout's signals, as [signal][part]. With feedback these
/// are the drives, and otherwise the whole row.
class HarmonicResponse {
 public:
  HarmonicResponse(Arena& scratch, const Layout& layout, const Source* source) noexcept;

  [[nodiscard]] static bool prepare() { return false; }
  void evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) noexcept;

 private:
  /// The amplitudes of the cosines and sines in the source's profile.
  [[nodiscard]] Pair profile(Complex s, std::size_t chunk) const;
  [[nodiscard]] Pair lit_sites(Complex s, const ComplexBatch& wavenumber) const;
  [[nodiscard]] ComplexBatch field_at(std::size_t index, bool with_currents) const;

  Layout layout_;
  UniformStack stack_;
  Illumination light_;
};

/// One component of the field of one port's current.
struct Path {
  Port current{};
  double x = 0;  ///< m
  int side = 0;
  Component component = Component::ez;
  bool odd = false;  ///< its part that is odd in the wavenumber, over i
  double sign = 1;
};

/// Along paths between the layout's planes, for each harmonic.
class PathResponse {
 public:
  /// `path(layout, index)` gives each of `count`.
  template <class Paths>
  PathResponse(Arena& scratch, const Layout& layout, std::size_t count, const Paths& path)
      : layout_(layout),
        surroundings_(scratch, *layout.context),
        paths_(scratch.array<Path>(count)) {
    for (std::size_t index = 0; index < paths_.size(); ++index) paths_[index] = path(layout, index);
  }

  [[nodiscard]] std::span<const Path> paths() const { return paths_; }

  [[nodiscard]] static bool prepare() { return false; }
  void evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) noexcept;

 private:
  Layout layout_;
  Surroundings surroundings_;
  std::span<Path> paths_;
};

}  // namespace sheetwave::detail
