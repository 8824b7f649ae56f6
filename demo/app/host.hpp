// What the app asks of the browser around it.
#pragma once

#include <cstdint>
#include <string_view>

#include "ui/rect.hpp"

namespace sheetwave::app {

enum class Errand : std::uint8_t {
  open_file,
  fit_data,
  edit_scene,
  save_scene,
  export_csv,
  export_picture,
  copy_link,
  about
};

class Host {
 public:
  virtual ~Host() = default;

  virtual void run(Errand errand) = 0;
  /// Tells the user why something could not be done.
  virtual void complain(std::string_view message) = 0;
  /// Offers a real text field over `box`. What is typed comes back as the control's Action.
  virtual void ask(ImGuiID control, const ui::Rect& box, std::string_view text) = 0;
};

}  // namespace sheetwave::app
