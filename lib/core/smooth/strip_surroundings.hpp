// What a current on a strip does among the layers and the uniform sheets, at one complex frequency
// and a batch of wavenumbers.
#pragma once

#include <span>

#include "smooth/strips.hpp"
#include "smooth/uniform_stack.hpp"

namespace sheetwave::detail {

/// A channel of a strip and all its copies.
struct StripPort {
  const Strip* strip = nullptr;
  Plane plane{};
  std::uint8_t channel = 0;
};

class StripSurroundings {
 public:
  StripSurroundings(Arena& scratch, const Layout& layout, const Strips& strips) noexcept;

  [[nodiscard]] UniformStack& stack() { return stack_; }
  [[nodiscard]] std::span<const StripPort> ports() const { return ports_; }
  /// Without a slant, the fields of a current are the same at k and at −k.
  [[nodiscard]] bool is_slanted() const { return layout_->slowness != 0; }

  /// For waves towards +y, and then perhaps −y, on the march's clock. Returns their true
  /// wavenumbers.
  ComplexBatch tune(Complex s, const ComplexBatch& wavenumbers, double direction) noexcept;
  void excite(std::size_t port, const ComplexBatch& current) noexcept;

  // These are of that current, with what the uniform sheets make of it.

  [[nodiscard]] Tangential field_on(Plane plane, Polarization polarization,
                                    int side = 0) const noexcept;
  [[nodiscard]] ComplexBatch field_at(std::size_t port) const noexcept;
  /// The layout's currents, and then its fields.
  [[nodiscard]] ComplexBatch signal(std::size_t index) const noexcept;

  /// How many of those signals a row has.
  [[nodiscard]] static std::size_t signals_of(const Layout& layout) {
    return layout.currents + (layout.context->problem.energy ? layout.fields : 0);
  }

 private:
  const Layout* layout_;
  UniformStack stack_;
  std::span<StripPort> ports_;
  std::size_t excited_ = 0;
  ComplexBatch current_{};
};

}  // namespace sheetwave::detail
