// At one wavenumber k and complex frequency s, the layers are a transmission line along x for
// u = Ez or Hz, with γ² = εs² + k² and the admittance γ (TM) or γ/ε (TE). This solves a batch of
// such lines, and sums their fields at the columns of a picture.
//
// Surroundings solves the same lines for the march, but in doubles, at one s, and for one current
// and one plane at a time. A frame needs all currents at hundreds of columns, with an s in each
// lane.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <optional>
#include <span>

#include "map/map_grid.hpp"
#include "map/matrix.hpp"

namespace sheetwave::detail {

/// How a current on a plane enters the line.
enum class Feed : std::uint8_t {
  series,             ///< u jumps by it: Ky, or −Jy
  shunt,              ///< the flux jumps by s times it: Jz or Kz
  forward,            ///< it is a wave towards +x
  filaments_forward,  ///< Jz or Kz that stands before the plane, and serves only what lies behind
  filaments_backward,
};

struct LineDrive {
  Batch amplitude;
  Feed feed = Feed::shunt;
  std::size_t plane = 0;
  float negligible = 0;  ///< an amplitude whose waves need not be drawn
};

/// What is solved for, and where it is drawn.
struct LineSetting {
  Polarization polarization = Polarization::tm;
  std::optional<std::size_t> region{};  ///< if given, this one of the Stack fills all space
  ColumnRange columns{};
};

class TransmissionLine {
 public:
  /// Is cut at the layers' faces, and has room for so many more planes and frequencies.
  TransmissionLine(Arena& arena, const MapUnits& units, const MapGrid& grid,
                   std::size_t more_planes, std::size_t frequencies);

  /// `x` is in m.
  void cut(double x);
  /// The index of a plane, once all are cut.
  [[nodiscard]] std::size_t plane_at(double x) const;

  void tune(const LineSetting& setting, std::span<const std::complex<double>> frequencies);

  struct Waves {
    Batch squared_wavenumber;
    std::array<std::size_t, batch_size> frequency{};  ///< among those of tune()
  };
  /// Adds the real part of each lane's field to a sum at each column. Returns false if all
  /// were negligible.
  bool add_field(const Waves& waves, std::span<const LineDrive> drives);
  /// Adds those sums times `along`, [lane][row], to `picture`, [column][row], and clears them.
  void spread(const Matrix& along, const Matrix& picture, std::size_t rows);

 private:
  /// The space between two planes. The waves are taken on the faces that they leave.
  struct Segment {
    Batch decay;  ///< γ
    Batch admittance;
    Batch step;             ///< exp(−γ · the width of a cell)
    Batch transit;          ///< exp(−γ · thickness)
    Batch jump, flux_jump;  ///< on the plane behind it
    Batch forward, backward;
    Batch reflection;        ///< forward, for each unit of the backward wave that arrives
    Batch transmission;      ///< backward, for each unit that arrives behind the plane
    double end = unbounded;  ///< m
    std::size_t region = 0;
    bool like_previous = false;
    ColumnRange columns;
    std::array<std::size_t, 2> reached{};  ///< columns with a sum, from the front and the back
  };
  struct Medium {
    std::complex<float> squared_decay;  ///< εs²
    std::complex<float> admittance;     ///< over γ
  };

  [[nodiscard]] Range bounds(std::size_t segment) const;
  [[nodiscard]] std::array<std::size_t, 2> sources_of_waves(
      std::span<const LineDrive> drives) const;
  template <class Pack>
  void propagate(std::size_t lane, const Batch& squared_wavenumber);
  template <class Pack>
  void feed(std::size_t lane, const Pack& s, const LineDrive& drive);
  template <class Pack>
  void solve(std::size_t lane);
  template <class Pack, bool backward>
  void add_wave(std::size_t lane, std::size_t index, float spent_decay);

  const MapUnits* units_;
  const MapGrid* grid_;
  std::span<Segment> segments_;
  std::size_t count_;  ///< of the segments in use
  std::span<const std::complex<double>> frequencies_;
  std::span<Medium> media_;  ///< [segment][frequency]
  Matrix sums_;              ///< [column][lane]
};

}  // namespace sheetwave::detail
