// The strips' own part of Galerkin's equations: the field Z·j that carries a current, tested by
// the functions. Unlike the admittance it is finite on a perfect conductor.
#pragma once

#include <span>

#include "base/complex_batch.hpp"
#include "base/complex_matrix.hpp"
#include "smooth/strips.hpp"

namespace sheetwave::detail {

/// Adds what a nonlocal strip's impedance in one channel gains at each wavenumber.
void add_nonlocal_impedance(const Context& context, const Strip& strip, std::uint8_t channel,
                            Complex s, const ComplexBatch& wavenumber, ComplexBatch& sum) noexcept;

/// For one strip and all of its copies.
class StripImpedance {
 public:
  StripImpedance(Arena& scratch, const Context& context, const Strips& strips,
                 const Strip& strip) noexcept;

  /// Adds the block of each copy in a cell. `first` is the strip's first unknown.
  void add_to(const ComplexMatrix& matrix, std::size_t first, Complex s) const noexcept;
  /// ∫ f · exp(−rate · y) dy, for the functions of one block.
  void set_moments(const StripBlock& block, Complex rate,
                   std::span<Complex> moments) const noexcept;
  /// Adds the same for the field Σ amplitude · exp(iky), with evenly spaced wavenumbers.
  void add_moments(const StripBlock& block, const ComplexBatch& wavenumbers,
                   const ComplexBatch& amplitudes, std::span<Complex> moments) const noexcept;

 private:
  /// `fields_at` takes a batch of y.
  template <class Field>
  void add_tested(const StripBlock& block, Field fields_at, std::span<Complex> moments) const;
  void set_overlaps() const;
  void add_uniform(const ComplexMatrix& matrix, std::size_t first, const StripPiece& piece,
                   Complex s) const;
  void add_graded(const ComplexMatrix& matrix, std::size_t first, double centre, Complex s) const;

  const Context* context_;
  const Strip* strip_;
  std::span<const StripPiece> pieces_;  ///< without the bridges
  std::size_t stride_;
  std::array<std::uint8_t, channel_count> channels_{};
  std::span<StripNode> nodes_;
  std::span<double> offsets_;    ///< theirs
  std::span<double> values_;     ///< [node][unknown]
  std::span<double> integrals_;  ///< of each unknown's function
  std::span<double> overlaps_;   ///< [piece][unknown][unknown], if each is uniform
  std::span<std::array<Complex, 16>> impedances_;  ///< at each node, if it is not
  std::span<Complex> weights_;
};

}  // namespace sheetwave::detail
