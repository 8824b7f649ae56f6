// One or two cards, each with a plot of the viewer's choice.
#pragma once

#include "views/charts.hpp"

namespace sheetwave::app {

class Cards {
 public:
  void show(const Desk& desk, ui::Rect area);

 private:
  void show_card(const Desk& desk, ui::Rect card, int place, bool two_fit);
  const Chart& kept(Chart& chart, const Studio& studio, Chart (*make)(const Survey&));

  Chart response_;
  Chart spectra_;
  HeldAxes axes_;
  int trace_page_ = 0;
  int openings_ = 0;
};

}  // namespace sheetwave::app
