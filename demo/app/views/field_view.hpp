// The field maps, with their axes, their colour bar and the choice of what they show.
#pragma once

#include <array>

#include "ui/colour_map.hpp"
#include "views/desk.hpp"
#include "views/lens.hpp"

namespace sheetwave::app {

class FieldView {
 public:
  void show(const Desk& desk, ui::Rect area);
  void forget_textures();

 private:
  struct Map {
    ui::Picture picture;
    std::array<int, 2> painted{-1, -1};  ///< the run's generation and the sample
  };

  void show_map(const Desk& desk, const Lens& lens, int map, bool first);
  void show_picture(const Studio& studio, const Lens& lens, int map);

  std::array<Map, 2> maps_;
};

}  // namespace sheetwave::app
