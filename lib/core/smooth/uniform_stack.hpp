// The layers with any of their uniform, static sheets, at one complex frequency and a batch of
// wavenumbers: j = Y·u, with u = drive − G·j.
#pragma once

#include <span>

#include "model/surroundings.hpp"
#include "smooth/layout.hpp"

namespace sheetwave::detail {

class UniformStack {
 public:
  /// Takes in those sheets that the layout neither marches nor gives a basis.
  UniformStack(Arena& arena, const Layout& layout) noexcept;

  [[nodiscard]] const Surroundings& surroundings() const { return surroundings_; }

  void tune(Complex s, const ComplexBatch& wavenumber) noexcept;
  /// Finds the currents. If the emitter is on a sheet's plane, `side` is where that sheet is.
  void excite(const Emitter& emitter, int side) noexcept;

  /// Of a sheet's channel, in the order of the layout's ports.
  [[nodiscard]] const ComplexBatch& current(std::size_t index) const {
    return unknowns_[index].current;
  }
  /// Adds the field of these currents alone.
  void add_field(Polarization polarization, Plane plane, int side, Tangential& sum) const noexcept;

 private:
  struct Unknown {
    const Sheet* sheet = nullptr;
    Plane plane{};
    std::uint8_t channel = 0;
    std::array<ComplexBatch, channel_count> admittance{};  ///< its row of the sheet's
    ComplexBatch field{};
    ComplexBatch current{};
  };

  [[nodiscard]] ComplexBatch& entry(std::size_t row, std::size_t column) const {
    return factors_[row * unknowns_.size() + column];
  }
  void set_admittance(std::span<Unknown> own, Complex s,
                      const ComplexBatch& squared_wavenumber) const;
  /// Sets each current to what the emitter's field would drive, if no sheet radiated.
  void drive(const Emitter& emitter, int side) const;

  const Context* context_;
  bool nonlocal_;
  Polarizations polarizations_;
  Surroundings surroundings_;
  std::span<Unknown> unknowns_;
  std::span<ComplexBatch> factors_;  ///< L and U of 1 + Y·G, with the inverses of the pivots
  Complex tuned_;                    ///< the s of the admittances, if they do not depend on k
};

/// The emitter of one channel's current.
[[nodiscard]] inline Emitter emitter_of(Plane plane, std::size_t channel,
                                        const ComplexBatch& current) {
  return {plane, polarization_of(channel), is_along_z(channel) ? &current : nullptr,
          is_along_z(channel) ? nullptr : &current};
}

[[nodiscard]] inline const ComplexBatch& field_of(const Tangential& fields, std::size_t channel) {
  return is_along_z(channel) ? fields.z : fields.y;
}

}  // namespace sheetwave::detail
