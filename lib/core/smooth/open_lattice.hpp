// Where only isolated strips carry currents, a lattice need only be twice as wide as they are.
//
// Fields are still summed over the harmonics of a period that no wave crosses in the run. But only
// their values on the lattice's sites are kept. The product with a kernel that is cut short like
// this is exact between any two sites that lie within half of the lattice.
#pragma once

#include <cstdint>
#include <span>

#include "smooth/responses.hpp"
#include "smooth/tabulator.hpp"

namespace sheetwave::detail {

/// From the amplitudes of the whole period's harmonics to those of an open lattice's.
class Restriction {
 public:
  /// For `symbols`, the results are divided by the harmonics' heights.
  Restriction(Arena& scratch, const Layout& layout, std::size_t signals, bool symbols) noexcept;

  [[nodiscard]] std::size_t chunks() const { return batches_for(whole_.modes()); }
  /// Takes one chunk's [signal][part].
  [[nodiscard]] std::span<ComplexBatch> input(std::size_t chunk) const {
    return inputs_.subspan(chunk * 2 * signals_, 2 * signals_);
  }
  /// Gives [signal][part][chunk].
  void apply(std::span<ComplexBatch> results) const noexcept;

 private:
  void set_waves(std::size_t signal) const;

  Harmonics whole_;
  Harmonics open_;
  std::size_t signals_;
  Fft<double> from_whole_;
  Fft<double> to_open_;
  std::span<ComplexBatch> inputs_;
  /// Where a mode's two waves lie in a transform, and what they are multiplied by.
  struct Mode {
    std::uint32_t forward;
    std::uint32_t backward;
    double gain;
  };
  std::span<Mode> whole_modes_;
  std::span<Mode> open_modes_;
  // Each holds a real part, and then an imaginary one.
  std::span<double> whole_values_;
  std::span<double> open_values_;
};

/// As HarmonicResponse has them: the amplitudes of what the current at each y adds along a path.
/// A path that is odd has the opposite sign, as a ProbeOperator expects.
class PathProfile {
 public:
  template <class Paths>
  PathProfile(Arena& scratch, const Layout& layout, std::size_t count, const Paths& path,
              double offset)
      : paths_(scratch, layout, count, path),
        observers_(scratch.array<ComplexBatch>(batches_for(layout.harmonics.modes()), 2)) {
    set_observers(layout.harmonics, offset);
  }

  void evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) noexcept;

 private:
  void set_observers(const Harmonics& harmonics, double offset) const noexcept;

  PathResponse paths_;
  std::span<ComplexBatch> observers_;  ///< [chunk][part]: the harmonics at the path's end
};

template <class Response>
class OpenResponse {
 public:
  template <class... Arguments>
  OpenResponse(Arena& scratch, const Layout& layout, std::size_t signals, bool symbols,
               const Arguments&... arguments)
      : restriction_(scratch, layout, signals, symbols),
        response_(scratch, layout.closed(), arguments...) {}

  [[nodiscard]] static bool prepare() { return false; }
  void evaluate(Complex s, std::size_t /*chunk*/, std::span<ComplexBatch> signals) {
    for (std::size_t chunk = 0; chunk < restriction_.chunks(); ++chunk)
      response_.evaluate(s, chunk, restriction_.input(chunk));
    restriction_.apply(signals);
  }

 private:
  Restriction restriction_;
  Response response_;
};

/// Has tables filled from a response of the whole period, which gives both parts of `count`
/// signals. `columns` is called with 2 · signal + part, and a lane. A loop's tables are symbols.
template <class Response, class Columns, class... Arguments>
void tabulate_open(Schedule& schedule, Arena& arena, TableShape shape, Columns columns,
                   const Layout& layout, std::size_t count, Arguments... arguments) {
  const std::size_t chunks = batches_for(layout.harmonics.modes());
  shape.signals = 2 * count * chunks;
  shape.chunks = 1;
  shape.cost = count * batches_for(layout.closed().harmonics.modes());
  const auto flat = [columns, chunks](std::size_t signal, std::size_t lane) {
    return columns(signal / chunks, signal % chunks * batch_lanes + lane);
  };
  tabulate<OpenResponse<Response>>(schedule, arena, shape, flat, layout, count, shape.stages > 0,
                                   arguments...);
}

}  // namespace sheetwave::detail
