// The history loop of a feedback: a ring of past currents, times a block of Radau stages for each
// lag. Fields and currents are amplitudes, as [port][stage][part][lane].
#pragma once

#include <cstdint>
#include <span>

#include "march/harmonics.hpp"

namespace sheetwave::detail {

/// What the current at one port takes from the field at another.
template <class Real>
struct RadiationTable {
  std::uint16_t field = 0;
  std::uint16_t current = 0;
  bool odd = false;  ///< in the wavenumber: it turns sines into cosines, and cosines into −sines
  Real* blocks = nullptr;  ///< [chunk][lag][stage][stage][lane of the chunk]
};

struct RadiationShape {
  Harmonics harmonics{};
  std::size_t stages = 0;
  std::size_t lags = 0;
  std::size_t chunk = 1;     ///< lanes that lie side by side, so that the lags are read in order
  std::size_t currents = 0;  ///< ports that carry one; these come first
  std::size_t fields = 0;    ///< all ports

  [[nodiscard]] std::size_t table_size() const { return harmonics.lanes * lags * stages * stages; }
  /// Of a lane's first entry in a table. Its others follow `chunk` apart.
  [[nodiscard]] std::size_t place_of(std::size_t lane) const {
    return (lane - lane % chunk) * lags * stages * stages + lane % chunk;
  }
};

/// Subtracts the field that currents make within their own step, from the first ports' fields.
template <class Real>
void radiate(const RadiationShape& shape, std::span<const RadiationTable<Real>> tables,
             std::span<const Real> currents, std::span<Real> fields);

/// For tables of more than one lag.
template <class Real>
class RadiationHistory {
 public:
  /// The shape must stay where it is.
  RadiationHistory(Arena& arena, const RadiationShape& shape,
                   std::span<const RadiationTable<Real>> tables);

  void reset();
  /// Subtracts the field of all earlier steps. Call once in each step, before push().
  void recall(std::span<Real> fields) const;
  /// Ends the step.
  void push(std::span<const Real> currents);

 private:
  /// One chunk of one part of a port's ring, as [slot][stage][lane]. Older steps lie further on.
  [[nodiscard]] Real* ring_of(std::size_t port, std::size_t part, std::size_t lane) const;
  /// The slot of what lies `lag` steps back.
  [[nodiscard]] std::size_t slot_of(std::size_t lag) const;
  /// Of the lags that some `steps` from this one on can see.
  [[nodiscard]] std::size_t reach(std::size_t steps) const;
  /// Adds to one chunk's part of `ahead_`, from the passes whose `turn` it is.
  template <std::size_t bytes, class Tiles>
  void add_passes(const Tiles& all, const Real* ring, Real* ahead, std::size_t turn) const;
  template <std::size_t stages>
  void recall_in_tiles(std::span<Real> fields) const;

  const RadiationShape* shape_;
  std::span<const RadiationTable<Real>> tables_;
  std::span<Real> ring_;
  std::size_t horizon_;  ///< the steps that the longest pass serves; zero if there are no tiles
  std::span<Real>
      ahead_;  ///< what history leaves in those, as [port][part][chunk][step][stage][lane]
  std::size_t newest_ = 0;  ///< its slot
  std::size_t filled_ = 0;  ///< slots
  std::size_t phase_ = 0;   ///< steps since the horizon came round
};

}  // namespace sheetwave::detail
