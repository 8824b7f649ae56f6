// From a source to all that its currents on the strips cause, by Galerkin's method at complex s.
#pragma once

#include <span>

#include "smooth/responses.hpp"
#include "smooth/strip_impedance.hpp"
#include "smooth/strip_radiation.hpp"

namespace sheetwave::detail {

/// Gives the whole row, a batch of it in each signal.
class StripResponse {
 public:
  StripResponse(Arena& scratch, const Layout& layout, const Source* source,
                std::span<const ProbeColumn> columns) noexcept;

  bool prepare() noexcept;
  void evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) noexcept;

 private:
  /// Tests the source's field with the uniform sheets, and without.
  void set_drives(Complex s);
  void add_drives(const StripSpectra& spectra, std::size_t batch, Complex s);
  [[nodiscard]] Pair source_fields(const StripPort& port) const;
  /// Calls `visit(emitter, direction, wavenumber)` with the stack excited by each port's currents.
  template <class Visitor>
  void for_each_wave(const StripSpectra& spectra, std::size_t batch, Complex s, Visitor visit);
  void add_probes(std::size_t batch, Complex s);
  void add_harmonics(std::size_t batch, Complex s, std::span<ComplexBatch> signals);

  Layout layout_;
  Strips strips_;
  UniformStack stack_;
  Illumination light_;
  StripSpectra spectra_;
  StripSpectra harmonics_;  ///< empty unless the row or a beam needs them
  StripRadiation radiation_;
  std::span<StripImpedance> impedances_;
  std::span<StripPort> ports_;
  ComplexMatrix matrix_;
  ComplexMatrix impedance_;  ///< for an energy balance
  std::span<Complex> currents_;
  std::span<Complex> drives_;
  std::span<const ProbeColumn> columns_;
  std::span<Phasors> fields_;
};

}  // namespace sheetwave::detail
