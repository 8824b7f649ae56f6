// The radiation's part of Galerkin's equations for the strips: ∫ conj(F) · G · F dk/2π, with the
// functions' transforms F. G takes in the layers and the uniform sheets.
#pragma once

#include <span>

#include "base/complex_matrix.hpp"
#include "smooth/strip_spectra.hpp"
#include "smooth/uniform_stack.hpp"

namespace sheetwave::detail {

/// A channel of a strip and all its copies.
struct StripPort {
  const Strip* strip = nullptr;
  Plane plane{};
  std::uint8_t channel = 0;
};

/// The field on a plane of a current at a strip's port, with what the uniform sheets make of it.
/// The stack has been excited by that emitter.
[[nodiscard]] Tangential field_among_sheets(const UniformStack& stack, const Emitter& emitter,
                                            Polarization polarization, Plane plane,
                                            int side) noexcept;

class StripRadiation {
 public:
  StripRadiation(Arena& scratch, const Layout& layout, const Strips& strips,
                 const WavenumberRule& rule) noexcept;

  /// Takes the transforms, once those are all there.
  void set_rows(const StripSpectra& spectra) const noexcept;
  void add_to(const ComplexMatrix& matrix, UniformStack& stack, std::span<const StripPort> ports,
              Complex s) const noexcept;

 private:
  /// Each wave of the sum has two rows: the real and the imaginary parts of all transforms. A node
  /// of the tail has two waves, one from each edge.
  [[nodiscard]] std::size_t waves() const { return whole_ + 2 * tail_.count(); }
  [[nodiscard]] std::size_t nodes() const { return whole_ + tail_.count(); }
  [[nodiscard]] std::span<Complex> couplings(std::size_t field, std::size_t current) const {
    return couplings_.subspan((field * strips_->ports() + current) * 2 * nodes(), 2 * nodes());
  }
  void set_row(std::size_t wave, std::size_t unknown, Complex transform) const;
  void add_couplings(UniformStack& stack, std::span<const StripPort> ports, Complex s,
                     std::size_t first, double direction) const;
  void add_block(const ComplexMatrix& matrix, const StripBlock& test,
                 const StripBlock& basis) const;

  const Layout* layout_;
  const Strips* strips_;
  TailRule tail_;
  std::size_t whole_;  ///< nodes before the handover's end
  std::size_t stride_;
  std::span<GaussNode> nodes_;
  std::span<double> rows_;
  std::span<double> columns_;     ///< the same, as [unknown][row]
  std::span<Complex> couplings_;  ///< at each node: the weighted G at k plus that at −k, and i
                                  ///< times their difference
  std::span<Complex> work_;
};

}  // namespace sheetwave::detail
