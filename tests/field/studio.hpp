// Small scenes with a field map, in units of one pulse width and the distance light goes in it.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "sheetwave/sheetwave.hpp"

namespace sheetwave::test {

inline constexpr double tau = 1e-13;
inline constexpr double unit = speed_of_light * tau;

inline constexpr Pulse flash{.shape = Shape::differentiated_gaussian, .width = tau};
/// Its wavelength is four units.
inline constexpr Pulse burst{.shape = Shape::gaussian, .width = 4 * tau, .carrier = 0.25 / tau};
inline constexpr Pulse tone{.shape = Shape::continuous, .width = 4 * tau, .carrier = 0.25 / tau};

/// A resonator at the carrier, strong enough to reflect much of a wave.
Term resonator(Channel channel, double depth = 0, double period = unbounded, double frequency = 0);

struct Scene {
  std::vector<Term> terms{{Graphene{.bias = 3}}};
  std::vector<Source> sources{{.position = {-2 * unit, 0.7 * unit}, .pulse = flash}};
  std::vector<Probe> probes{};
  Sheet sheet{};
  std::vector<Layer> layers{};
  /// If there are any, they replace `sheet` and `terms`.
  std::vector<Sheet> sheets{};
  Run run{-2 * tau, 12 * tau, 0.77 * tau};
  Region view{{-6 * unit, -5 * unit}, {6 * unit, 7 * unit}};
  Grid grid{40, 36};
  Settings settings{.tolerance = 2e-3};
  Scheme scheme = Scheme::smooth;
  Precision precision = Precision::float32;

  /// Points into the scene.
  [[nodiscard]] Problem problem() const;
  [[nodiscard]] std::size_t cells() const;
  [[nodiscard]] Point centre(std::size_t cell) const;
};

class Block {
 public:
  explicit Block(std::size_t size) : size_(size), lines_(size / block_alignment + 1) {}

  [[nodiscard]] std::span<std::byte> bytes() {
    return std::as_writable_bytes(std::span(lines_)).first(size_);
  }

 private:
  struct alignas(block_alignment) Line {
    std::array<std::byte, block_alignment> bytes;
  };
  std::size_t size_;
  std::vector<Line> lines_;
};

/// Ez, then Hz.
using Picture = std::array<std::vector<float>, 2>;

/// A started solver with a map attached.
struct Studio {
  explicit Studio(Scene given);

  [[nodiscard]] Picture draw(Field field = Field::total);

  Scene scene;
  Plan plan;
  Block solver_block;
  Block map_block;
  Solver solver;
  FieldMap map;
};

}  // namespace sheetwave::test
