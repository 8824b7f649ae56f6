// The field maps, with their axes, their colour bar and a sentence on what they show.
#pragma once

#include <array>
#include <map>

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
    std::array<int, 3> painted{-1};  ///< the run's generation, the sample and the theme
  };

  void show_map(const Desk& desk, const Lens& lens, int map);
  void show_picture(const Studio& studio, const Lens& lens, int map);

  std::array<Map, 2> maps_;
  std::map<std::string_view, Point> wave_names_;  ///< where each stood last
};

}  // namespace sheetwave::app
