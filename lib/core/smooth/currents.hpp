// The past of every current on a lattice, and convolutions over it.
#pragma once

#include <array>
#include <span>

#include "march/channels.hpp"
#include "march/convolution.hpp"
#include "smooth/tabulator.hpp"

namespace sheetwave::detail {

/// A current of the sheet, or the current on it that would launch the beams of one polarisation.
/// Carrying beams like this gives them the sheet's kernels, tail and probes for free.
struct Emitter {
  std::uint8_t channel = 0;
  bool beam = false;
};

/// The history of each part of a spectrum.
template <class Real>
using SpectralHistory = std::array<History<Real>, 2>;

template <class Real>
class Currents {
 public:
  Currents(Arena& arena, const Context& context, const Lattice<Real>& lattice)
      : lattice_(&lattice),
        sheet_(ChannelSet::excited(context.problem.sheet, context.problem.sources)) {
    for (const std::uint8_t channel : sheet_) emitters_[count_++] = {.channel = channel};
    for (const Source& source : context.problem.sources) {
      const Emitter emitter{.channel = channels_of(source.polarization).along_y, .beam = true};
      if (source.kind == SourceKind::beam && index_of(emitter) == count_) {
        emitters_[count_++] = emitter;
      }
    }
    histories_ = arena.objects(count_, [&](std::size_t) {
      SpectralHistory<Real> history;
      for (std::size_t part = 0; part < lattice.parts; ++part) {
        history[part] = History<Real>(arena, lattice.lanes, lattice.horizon);
      }
      return history;
    });
  }

  [[nodiscard]] const ChannelSet& sheet_channels() const { return sheet_; }
  [[nodiscard]] std::span<const Emitter> emitters() const { return {emitters_.data(), count_}; }
  [[nodiscard]] const SpectralHistory<Real>& history(Emitter emitter) const {
    return histories_[index_of(emitter)];
  }

  void reset() const {
    for (SpectralHistory<Real>& history : histories_) {
      for (std::size_t part = 0; part < lattice_->parts; ++part) history[part].reset();
    }
  }

  void push(Emitter emitter, std::span<Real> spectrum) const {
    for (std::size_t part = 0; part < lattice_->parts; ++part) {
      histories_[index_of(emitter)][part].push(lattice_->part(spectrum, part));
    }
  }

 private:
  [[nodiscard]] std::size_t index_of(Emitter wanted) const {
    std::size_t index = 0;
    while (index < count_ &&
           (emitters_[index].channel != wanted.channel || emitters_[index].beam != wanted.beam)) {
      ++index;
    }
    return index;
  }

  const Lattice<Real>* lattice_;
  ChannelSet sheet_;
  std::array<Emitter, channel_count + 2> emitters_{};
  std::size_t count_ = 0;
  std::span<SpectralHistory<Real>> histories_;
};

/// A Convolution for each part of a spectrum.
template <class Real>
class SpectralConvolution {
 public:
  SpectralConvolution(Arena& arena, const SpectralTable<Real>& table, std::size_t parts)
      : parts_(arena.objects(
            parts, [&](std::size_t part) { return Convolution<Real>(arena, table[part]); })) {}

  void reset() const {
    for (Convolution<Real>& part : parts_) part.reset();
  }

  /// Calls `use(offset, values)` with each part of the result, and its offset in a spectrum.
  template <class Use>
  void evaluate(const SpectralHistory<Real>& history, Use use) const {
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      const std::span<const Real> values = parts_[part].evaluate(history[part]);
      vectorised([&](auto) SHEETWAVE_INLINE { use(part * values.size(), values); });
    }
  }

 private:
  std::span<Convolution<Real>> parts_;
};

}  // namespace sheetwave::detail
