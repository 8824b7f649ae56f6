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

  /// In the tail, two pieces meet only at the ends that they share. These weigh the products of the
  /// real and the imaginary parts of their waves.
  struct SharedEnds {
    SharedEnds(const StripPart& test, const StripPart& basis);

    double real = 0;
    double imaginary = 0;
    double real_of_test = 0;  ///< with the imaginary part of the other
    double real_of_basis = 0;
  };

  /// A node of the tail has two waves, and any other one.
  [[nodiscard]] std::size_t waves() const { return whole_ + 2 * tail_; }
  [[nodiscard]] std::size_t nodes() const { return whole_ + tail_; }
  /// G at each node, towards +y and then −y.
  [[nodiscard]] std::span<ComplexBatch> couplings(std::size_t field, std::size_t current) const {
    const std::size_t size = 2 * batches_for(nodes());
    return couplings_.subspan((field * strips_->ports() + current) * size, size);
  }
  void set_shapes(const StripPart& part) const;
  void set_couplings(StripSurroundings& surroundings, Complex s, std::size_t batch) const;
  /// For the pairs of functions whose orders have an even and an odd sum. False if all are nil.
  [[nodiscard]] bool set_weights(const StripPart& test, const StripPart& basis,
                                 bool with_tail) const;
  /// Multiplies a test function's shapes by the weights of one parity.
  void set_products(const double* shape, std::size_t parity, const SharedEnds& shared) const;
  void add_block(const ComplexMatrix& matrix, const StripPart& test, const StripPart& basis,
                 std::size_t parity, const SharedEnds& shared) const;

  const Context* context_;
  const Strips* strips_;
  std::size_t whole_ = 0;  ///< nodes before the handover's end, padded
  std::size_t tail_ = 0;
  std::span<Node> nodes_;
  std::span<double> shapes_;        ///< [function][wave]
  std::span<ComplexBatch> phases_;  ///< [place][batch]: exp(ik · centre)
  std::span<ComplexBatch> couplings_;
  std::span<double> weights_;   ///< [parity][real, imaginary][node]
  std::span<double> products_;  ///< [real, imaginary][wave]
  std::span<double> transforms_;
  std::span<Complex> edges_;
};

}  // namespace sheetwave::detail
