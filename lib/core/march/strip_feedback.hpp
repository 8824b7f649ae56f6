// Marches strips that are modulated or have gain, in bases of their own.
//
// As in Feedback, a Radau rule steps the material at sites and the radiation in waves. Here the
// sites are Gauss's nodes, and each gives the field that would carry a current: u = Z·(j − past).
// Galerkin's method matches that to the drive and the radiation, which keeps the march passive.
#pragma once

#include <cstdint>
#include <span>

#include "base/delay_line.hpp"
#include "march/excitation.hpp"
#include "march/krylov.hpp"
#include "march/material.hpp"
#include "march/strip_waves.hpp"

namespace sheetwave::detail {

/// The unknowns of one strip, or of one copy of a grating's.
struct UnknownRange {
  std::size_t first = 0;
  std::size_t count = 0;
  bool repeats = false;  ///< it radiates as the one before it does
};

struct StripFeedbackTables {
  std::size_t stages = 0;
  std::size_t unknowns = 0;
  std::span<const UnknownRange> strips{};
  std::size_t squared_unknowns = 0;  ///< summed over the strips
  double accuracy = 0;               ///< of an iterated step
  bool energy = false;

  // The material's currents are those on the length that a site stands for.
  MaterialTables<double> material{};
  std::size_t ports = 0;
  std::size_t sites = 0;
  std::span<const Sampling> functions{};  ///< times those lengths
  std::span<const double> least_gains{};  ///< an admittance that keeps each site's Z finite

  WaveTables body{};    ///< of all strips, up to the handover
  WaveTables edges{};   ///< beyond it, where each strip meets only itself
  WaveTables echoes{};  ///< to the signals at the start of the row

  // Where the strips' signals lie in the row. The last two are for an energy balance.
  std::size_t first_current = 0;
  std::size_t first_field = 0;
  std::size_t first_drive = 0;
  std::span<const Sampling> shown{};  ///< any further signals that the amounts make
};

/// The excitation gives the tested drives, and for an energy balance then those without any sheet.
class StripFeedback final : public MarchStage {
 public:
  StripFeedback(Arena& arena, const StripFeedbackTables& tables,
                const Excitation<double>& excitation, std::span<double> row, std::size_t row_size);

  void reset() override;
  void advance(std::int64_t tick, StepReport& report) override;

 private:
  template <class Visitor>
  void for_each_matrix(std::span<double> entries, Visitor visit) const;

  /// Returns true if they are far from those that the preconditioner was made with.
  bool set_impedances();
  void factorise();
  /// By a matrix for each strip.
  void multiply(std::span<double> matrices, std::span<const double> vector,
                std::span<double> product) const;
  /// Sets the fields at the sites to Z times the currents there.
  void set_site_fields() const;
  /// The step's preconditioned matrix, for strips that are `apart` or not.
  void apply(std::span<const double> amounts, bool apart, std::span<double> image) const;
  void solve(double time);
  void step(double time);

  StripFeedbackTables tables_;
  Excitation<double> excitation_;
  std::span<double> row_;
  Material<double> material_;
  Samplings functions_;
  StripWaves body_, edges_, echoes_;
  Krylov<double> krylov_;
  DelayLine<double> drives_;
  std::span<double> to_ticks_;  ///< [tick][node]: the weights of the collocation polynomial
  std::span<double> rows_;      ///< at each node of the step
  std::span<double> supplied_;  ///< likewise
  std::span<double> tested_;
  std::span<double> wanted_;  ///< the step's right-hand side
  // For each strip: the radiation's part of its matrix, and the inverse of the whole.
  std::span<double> radiation_;
  std::span<double> inverses_;
  std::span<std::uint16_t> pivots_;
  // These are at the sites.
  std::span<double> impedances_;  ///< [row][column][site]
  std::span<double> factorised_;  ///< their diagonal, as the inverses have it
  std::span<double> past_;        ///< the currents that earlier steps leave
  std::span<double> currents_;
  std::span<double> fields_;
  std::span<double> site_matrix_;

  double peak_drive_ = 0;
  double peak_wanted_ = 0;
  /// So far no strip has reached another within a step, so their own matrices hold all radiation.
  bool apart_ = true;
  double mismatch_ = 0;
  double growth_ = 0;
};

}  // namespace sheetwave::detail
