// The two cards of plots, each with its tabs: against time above, and frequency below.
#pragma once

#include "views/charts.hpp"

namespace sheetwave::app {

class Cards {
 public:
  void show(const Desk& desk, ui::Rect area);

 private:
  void show_card(const Desk& desk, ui::Rect card, bool upper);

  Chart response_;
  Chart spectra_;
  int trace_page_ = 0;
};

}  // namespace sheetwave::app
