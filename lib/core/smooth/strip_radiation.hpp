// The radiation's part of Galerkin's equations for one cell of strips: ∫ conj(F) · G · F dk/2π,
// with the functions' transforms F. G takes in the layers and the uniform sheets.
#pragma once

#include <span>

#include "base/complex_matrix.hpp"
#include "smooth/strip_rules.hpp"
#include "smooth/strip_surroundings.hpp"

namespace sheetwave::detail {

class StripRadiation {
 public:
  /// The currents' phase makes `bloch` turns around the ring of cells.
  StripRadiation(Arena& scratch, const Layout& layout, const Strips& strips,
                 const WavenumberRule& rule, std::size_t bloch) noexcept;

  void prepare() const noexcept;
  void add_to(const ComplexMatrix& matrix, StripSurroundings& surroundings,
              Complex s) const noexcept;

 private:
  struct Node {
    double wavenumber = 0;
    std::array<double, 2> weights{};  ///< of k and of −k
  };

  /// A node of the tail has two waves, and any other one.
  [[nodiscard]] std::size_t waves() const { return whole_ + 2 * tail_; }
  [[nodiscard]] std::size_t nodes() const { return whole_ + tail_; }
  /// G at each node, towards +y and then −y.
  [[nodiscard]] std::span<ComplexBatch> couplings(std::size_t field, std::size_t current) const {
    const std::size_t size = 2 * batches_for(nodes());
    return couplings_.subspan((field * strips_->ports() + current) * size, size);
  }
  void set_shapes(const StripBlock& block) const;
  void set_couplings(StripSurroundings& surroundings, Complex s, std::size_t batch) const;
  /// For the pairs of functions whose orders have an even or an odd sum. False if all are nil.
  [[nodiscard]] bool set_weights(const StripBlock& test, const StripBlock& basis,
                                 std::size_t parity) const;
  void add_block(const ComplexMatrix& matrix, const StripBlock& test, const StripBlock& basis,
                 std::size_t parity) const;

  const Context* context_;
  const Strips* strips_;
  std::size_t whole_ = 0;  ///< nodes before the handover's end, padded
  std::size_t tail_ = 0;
  std::span<Node> nodes_;
  std::span<double> shapes_;        ///< [function][wave]
  std::span<ComplexBatch> phases_;  ///< [copy][batch]: exp(ik · centre)
  std::span<ComplexBatch> couplings_;
  std::span<double> weights_;  ///< [part][wave], and then their product with a test function
  std::span<double> transforms_;
  std::span<Complex> edges_;
};

}  // namespace sheetwave::detail
