// The length of a periodic sample whose currents give a plane wave's orders, and how its sidebands
// are told apart where they overlap in frequency: by the phase of the modulation.
//
// Under an oblique wave, each period of a grating meets that phase at another value. So the periods
// of one march stand for several marches.
#pragma once

#include <vector>

#include "currents.hpp"

namespace sheetwave::analysis {

/// s/m, of the incident wave along y.
[[nodiscard]] double slowness_of(const Problem& problem);

class Cell {
 public:
  /// For a job with one plane wave, and up to some `sidebands` each way.
  Cell(const study::Job& job, int sidebands);

  /// m; zero if one auxiliary source stands for all y, and `unbounded` if no march covers a cell.
  [[nodiscard]] double length() const { return length_; }
  /// s, by which the sample is late in the next cell.
  [[nodiscard]] double lag() const { return lag_; }
  /// Whether the histories hold only the strips, so that uniform sheets must respond by themselves.
  [[nodiscard]] bool only_strips() const { return copies_ > 0; }

  /// The cell's currents at all the phases. If a march fails, one history with its status.
  [[nodiscard]] std::vector<CurrentHistory> record(const study::Watcher& watch) const;

 private:
  void choose_strips();
  void choose_marches(int sidebands);
  /// Adds a history for each copy that has a weight.
  void split(CurrentHistory whole, std::vector<CurrentHistory>& histories) const;

  study::Job job_;
  double modulation_;  ///< Hz
  double slowness_;
  double length_;
  double lag_;
  std::size_t copies_ = 0;       ///< that a march of modulated strips has of the cell
  std::vector<double> weights_;  ///< of the middle ones
  int marches_ = 1;
};

}  // namespace sheetwave::analysis
