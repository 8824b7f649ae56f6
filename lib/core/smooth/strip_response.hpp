// From a source to all that its currents on static strips cause, by Galerkin's method at complex s.
#pragma once

#include <span>

#include "march/probe_operator.hpp"
#include "smooth/strip_drive.hpp"
#include "smooth/strip_radiation.hpp"

namespace sheetwave::detail {

/// Gives the whole row, a batch of it in each signal.
class StripResponse {
 public:
  StripResponse(Arena& scratch, const Layout& layout, const Source* source,
                std::span<const ProbeColumn> columns) noexcept;

  bool prepare() noexcept;
  /// A slice of the work. Returns true once the signals are set.
  bool evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) noexcept;

 private:
  void begin(Complex s, std::span<ComplexBatch> signals);
  void add_currents(std::size_t bloch, Complex s);
  void finish(std::span<ComplexBatch> signals);
  /// Calls `visit(direction, wavenumber)` with the surroundings excited by each port's currents.
  template <class Visitor>
  void for_each_wave(const StripSpectra& spectra, std::size_t batch, Complex s, Visitor visit);
  void add_probes(std::size_t batch, Complex s);
  void add_harmonics(std::size_t batch, Complex s, std::span<ComplexBatch> signals);

  StripDrive drive_;
  StripSpectra harmonics_;                ///< empty unless the row has their signals
  std::span<StripRadiation> radiations_;  ///< for each of Bloch's phases
  std::size_t prepared_ = 0;
  std::size_t done_ = 0;  ///< tasks of the evaluation at hand
  ComplexMatrix impedance_;
  ComplexMatrix matrix_;
  std::span<Complex> roots_;  ///< of unity, one for each cell
  std::span<Complex> cell_;
  std::span<Complex> currents_;
  std::span<const ProbeColumn> columns_;
  std::span<Phasors> fields_;
  std::span<ComplexBatch> turns_;  ///< [batch][probe]: the weights times exp(iky)
  std::span<Pair> waves_;          ///< at each port
};

}  // namespace sheetwave::detail
