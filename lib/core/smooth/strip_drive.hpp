// A source's field on the strips, tested by their functions at complex s.
#pragma once

#include <span>

#include "smooth/strip_impedance.hpp"
#include "smooth/strip_spectra.hpp"
#include "smooth/strip_surroundings.hpp"
#include "smooth/wave_fan.hpp"

namespace sheetwave::detail {

class StripDrive {
 public:
  StripDrive(Arena& scratch, const Layout& layout, const Source* source) noexcept;

  bool prepare() noexcept { return spectra_.prepare() || beam_.prepare(); }
  /// The drives are set by calling add_part() for each of these in turn.
  [[nodiscard]] std::size_t parts() const noexcept;
  void add_part(std::size_t part, Complex s) noexcept;
  /// As a Tabulation wants it: the drives, a batch in each signal.
  void evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) noexcept;

  /// With the uniform sheets, and for an energy balance then without.
  [[nodiscard]] std::span<Complex> drives() const { return drives_; }

  // What a solution for the currents shares.
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const Strips& strips() const { return strips_; }
  [[nodiscard]] StripSurroundings& surroundings() { return surroundings_; }
  [[nodiscard]] const StripSpectra& spectra() const { return spectra_; }
  [[nodiscard]] std::span<const StripImpedance> impedances() const { return impedances_; }

 private:
  [[nodiscard]] std::size_t kinds() const { return layout_.context->problem.energy ? 2 : 1; }
  /// Of each kind.
  [[nodiscard]] std::array<ComplexBatch, 2> source_fields(const StripPort& port);
  void add_waves(const StripSpectra& spectra, std::size_t batch, Complex s);
  void add_fan(std::size_t batch, Complex s);
  void set_plane_wave(Complex s);
  [[nodiscard]] const StripImpedance& impedance_of(const StripBlock& block) const {
    return impedances_[static_cast<std::size_t>(block.strip - strips_.all().data())];
  }

  Layout layout_;
  Strips strips_;
  StripSurroundings surroundings_;
  Illumination light_;
  StripSpectra spectra_;
  WaveFan fan_;
  StripSpectra beam_;  ///< empty for a fan, and for any other source
  std::span<StripImpedance> impedances_;
  std::span<Complex> drives_;
};

/// To a lane of signals that follow each other, batch by batch.
inline void add_at(std::span<ComplexBatch> signals, std::size_t index, Complex value) {
  ComplexBatch& batch = signals[index / batch_lanes];
  batch.set(index % batch_lanes, batch[index % batch_lanes] + value);
}

}  // namespace sheetwave::detail
