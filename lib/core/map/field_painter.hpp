// Draws the field of one group of currents among the layers: a sum over wavenumbers and complex
// frequencies of the fields on transmission lines.
#pragma once

#include <cstdint>
#include <span>

#include "map/current_history.hpp"

namespace sheetwave::detail {

/// The parts of a picture that are even and odd in y, side by side, as [column][row above y = 0].
struct FoldedPicture {
  FoldedPicture(Arena& arena, const MapGrid& grid);

  std::size_t half;  ///< the room for each part in a column
  std::span<float> heights;
  Matrix values;
  Matrix along;  ///< a batch of waves at those rows, folded likewise
};

/// One summand of a picture.
struct PaintPass {
  LineSetting setting;
  float factor = 1;
  bool sheets = false;             ///< draws the marched currents
  bool sources = false;            ///< draws all sources
  const Source* source = nullptr;  ///< draws this one
};

class FieldPainter {
 public:
  FieldPainter(Arena& arena, const CurrentGroup& given, const MapGrid& grid, const Optics& optics);

  CurrentGroup group;

  /// The time from which currents must be given.
  [[nodiscard]] double start() const { return sampling_.start - latest_shift_; }
  [[nodiscard]] double period() const { return period_; }
  [[nodiscard]] std::span<const CurrentHistory> histories() const { return histories_; }

  /// `time` is that of the first tick.
  void reset(double time);
  /// Adds to a current at this tick.
  void add(const CurrentHistory& history, const CurrentElement& element) const;
  void next_tick();

  void set_time(double time);
  /// Returns false if it had nothing to add.
  bool paint(const PaintPass& pass, const FoldedPicture& picture);

 private:
  /// Counts of what must be laid out.
  struct Census {
    std::size_t currents = 0;
    double highest = 0;  ///< wavenumber
  };

  [[nodiscard]] Census census() const;
  [[nodiscard]] std::size_t slots() const;
  [[nodiscard]] Matrix spectrum(std::size_t drive, std::size_t part) const;
  std::span<LineDrive> transform(const PaintPass& pass, std::size_t first_part,
                                 std::size_t part_count, std::size_t first, std::size_t count);
  bool paint_upright(const PaintPass& pass, std::size_t batch, const FoldedPicture& picture);
  bool paint_slanted(const PaintPass& pass, std::size_t batch, const FoldedPicture& picture);
  void paint_order(std::span<LineDrive> drives, std::size_t lane, float sign, float wavenumber,
                   float factor, const FoldedPicture& picture);

  MapSampling sampling_;
  Census census_;
  double slant_;
  double period_;
  double latest_shift_;  ///< between the time of a tick and the group's time of an element
  std::int64_t margin_;  ///< the samples that are open to each side of the tick's own
  BromwichRule rule_;
  TransmissionLine line_;
  std::span<float> wavenumbers_;
  std::span<CurrentHistory> histories_;
  std::span<LineDrive> drives_;
  Matrix spectra_;     ///< [drive, cosine or sine, frequency and part][lane]
  double origin_ = 0;  ///< the time of sample 0
  std::int64_t ticks_ = 0;
  bool begun_ = false;  ///< by the time that was set
};

}  // namespace sheetwave::detail
