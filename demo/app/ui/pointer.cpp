#include "ui/pointer.hpp"

#include <cstdint>

#include "ui/controls.hpp"
#include "ui/paint.hpp"

namespace sheetwave::ui {
namespace {

enum class Gesture : std::uint8_t { undecided, slide, scroll };

Gesture& gesture() {
  static Gesture current = Gesture::undecided;
  return current;
}

bool by_finger() { return ImGui::GetIO().MouseSource != ImGuiMouseSource_Mouse; }

ImVec2 travel() { return ImGui::GetMousePos() - ImGui::GetIO().MouseClickedPos[0]; }

}  // namespace

void begin_pointer() {
  if (!ImGui::IsMouseDown(0) && !ImGui::IsMouseReleased(0)) gesture() = Gesture::undecided;
  if (ImGui::IsMouseClicked(0)) gesture() = Gesture::undecided;
}

Touch sense(const char* key, const Rect& box) {
  if (box.width() <= 0 || box.height() <= 0) return {};
  ImGui::SetCursorScreenPos(box.min);
  const bool clicked = ImGui::InvisibleButton(key, box.size());
  if (gesture() == Gesture::scroll) return {};
  const Touch touch{ImGui::IsItemHovered(), ImGui::IsItemActive(), clicked};
  if (touch.hovered || touch.held) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  return touch;
}

bool slides() {
  if (gesture() == Gesture::undecided && (!by_finger() || std::abs(travel().x) > dp(6))) {
    gesture() = Gesture::slide;
  }
  return gesture() == Gesture::slide;
}

bool points_at(const Rect& box) {
  return ImGui::IsWindowHovered() && ImGui::IsMouseHoveringRect(box.min, box.max) &&
         gesture() != Gesture::scroll;
}

void Scroller::show(const char* label, const Rect& window,
                    const std::function<void(Rect&)>& content) {
  const Clip clip(window);
  if (ImGui::IsWindowHovered() && window.contains(ImGui::GetMousePos())) {
    offset_ -= ImGui::GetIO().MouseWheel * dp(100);
  }
  follow_finger(window);
  const float range = std::max(0.0F, content_height_ - window.height());
  if (range > 0) {
    offset_ -= static_cast<float>(describe({Role::scroller, label, window}).amount) * dp(4000);
  }
  if (offset_ < 0 || offset_ > range) speed_ = 0;
  offset_ = std::clamp(offset_, 0.0F, range);
  if (range > 0) show_bar(window);

  const bool focus_is_elsewhere = newly_focused() != nullptr;
  const float top = window.min.y - std::round(offset_);
  Rect column{{window.min.x, top}, {window.max.x, top + 1e6F}};
  content(column);
  content_height_ = column.min.y - top;

  if (const Rect* focused = newly_focused(); focused && !focus_is_elsewhere) {
    offset_ += std::max(0.0F, focused->max.y + dp(8) - window.max.y);
    offset_ -= std::max(0.0F, window.min.y - focused->min.y + dp(8));
    forget_focus();
  }
}

void Scroller::follow_finger(const Rect& window) {
  const ImGuiIO& io = ImGui::GetIO();
  if (!ImGui::IsMouseDown(0)) {
    offset_ += speed_ * io.DeltaTime;
    speed_ *= std::exp(-4 * io.DeltaTime);
    if (std::abs(speed_) < dp(10)) speed_ = 0;
    return;
  }
  if (ImGui::IsMouseClicked(0)) speed_ = 0;
  if (!by_finger() || !window.contains(io.MouseClickedPos[0]) ||
      !ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem)) {
    return;
  }
  if (gesture() == Gesture::undecided &&
      std::abs(travel().y) > std::max(dp(8), std::abs(travel().x))) {
    gesture() = Gesture::scroll;
  }
  if (gesture() != Gesture::scroll) return;
  offset_ -= io.MouseDelta.y;
  speed_ = (speed_ - io.MouseDelta.y / io.DeltaTime) / 2;
}

void Scroller::show_bar(const Rect& window) {
  const float shown = window.height() / content_height_;
  const float top = window.min.y + offset_ * shown;
  const Rect thumb{{window.max.x - dp(10), top}, {window.max.x, top + window.height() * shown}};
  const Touch touch = sense("scroll bar", thumb);
  if (touch.held && !by_finger()) offset_ += ImGui::GetIO().MouseDelta.y / shown;
  fill(thumb.inset(dp(3), dp(4)), touch.hovered || touch.held ? colour::muted : colour::rule,
       dp(2));
}

}  // namespace sheetwave::ui
