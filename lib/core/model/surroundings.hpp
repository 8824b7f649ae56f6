// What a current on one plane of the layers does on another, at one complex frequency s and a batch
// of wavenumbers k: a transmission line for each polarisation. All in the core's units.
//
// In each region γ = √(ε·s² + k²). Every wave is written from the face that it leaves, so that only
// decaying exponentials appear. With Re s > 0, no guided wave is a pole.
#pragma once

#include <array>
#include <span>

#include "base/complex_batch.hpp"
#include "model/context.hpp"
#include "model/stack.hpp"

namespace sheetwave::detail {

struct Plane {
  double x = 0;
  std::size_t region = 0;
};

/// The two currents of a polarisation on a plane. Null stands for none, but not for both.
struct Emitter {
  Plane plane{};
  Polarization polarization = Polarization::tm;
  const ComplexBatch* along_z = nullptr;
  const ComplexBatch* along_y = nullptr;
  Complex advance{};  ///< s times a delay that is taken out, and that the way to any plane exceeds
};

/// The two fields of a polarisation along a plane.
struct Tangential {
  ComplexBatch z = ComplexBatch::of(0);
  ComplexBatch y = z;
};

/// Whether each of TM and TE is present.
using Polarizations = std::array<bool, 2>;

class Surroundings {
 public:
  Surroundings(Arena& arena, const Context& context) noexcept;

  [[nodiscard]] const Stack& stack() const { return stack_; }
  [[nodiscard]] Plane plane_at(double metres) const {
    return {context_->length(metres), stack_.region_of(metres)};
  }

  void tune(Complex s, const ComplexBatch& squared_wavenumber, Polarizations present) noexcept;

  [[nodiscard]] const ComplexBatch& decay(std::size_t region) const {
    return regions_[region].decay;
  }
  [[nodiscard]] Complex permittivity(std::size_t region) const {
    return regions_[region].permittivity;
  }
  /// The size of a wave's y component over its z component.
  [[nodiscard]] const ComplexBatch& ratio(std::size_t region, Polarization polarization) const {
    return line(region, polarization).ratio;
  }
  /// A wave's x component is ik times this, times its z component.
  [[nodiscard]] Complex across(std::size_t region, Polarization polarization) const noexcept;

  /// Adds the field on `plane`. If the emitter is on it too, `side` picks a face, or 0 their mean.
  void add_field(const Emitter& emitter, Plane plane, int side, Tangential& sum) const noexcept;
  /// Adds `share` times what that would be if the emitter's medium filled all space.
  void add_free_field(const Emitter& emitter, double x, double share,
                      Tangential& sum) const noexcept;

 private:
  /// Arrays of two are for the ways towards −x and +x.
  struct Line {
    ComplexBatch ratio;
    ComplexBatch launch;  ///< the wave that a unit current along z sends each way
    std::array<ComplexBatch, 2> reflection;    ///< at the face ahead, with all that lies behind it
    std::array<ComplexBatch, 2> transmission;  ///< through that face, likewise
  };
  struct Region {
    std::array<double, 2> faces{};
    bool conductor = false;
    Complex permittivity{};
    ComplexBatch decay{};    ///< γ
    ComplexBatch transit{};  ///< exp(−γ · thickness)
    std::array<Line, 2> lines{};
  };

  [[nodiscard]] const Line& line(std::size_t region, Polarization polarization) const {
    return regions_[region].lines[static_cast<std::size_t>(polarization)];
  }
  [[nodiscard]] bool ends(std::size_t region, std::size_t way) const {
    return region == (way == 0 ? 0 : regions_.size() - 1);
  }
  void join(std::size_t region, std::size_t way, Polarization polarization) const;
  void join_all(Polarization polarization);
  [[nodiscard]] ComplexBatch reflection_at(Plane plane, std::size_t way,
                                           Polarization polarization) const;
  [[nodiscard]] ComplexBatch emitted(const Emitter& emitter, std::size_t way) const;
  [[nodiscard]] ComplexBatch leaving(const Emitter& emitter, std::size_t way) const;
  void travel(ComplexBatch& wave, std::size_t region, double distance, Complex advance) const;
  void add_wave(const Emitter& emitter, Plane plane, std::size_t way, double share,
                Tangential& sum) const;

  const Context* context_;
  Stack stack_;
  std::span<Region> regions_;
  Complex s_;
};

}  // namespace sheetwave::detail
