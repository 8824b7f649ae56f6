#include "ui/controls.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "ui/paint.hpp"

namespace sheetwave::ui {
namespace {

struct Registry {
  std::vector<Control> controls;
  std::vector<std::pair<ImGuiID, Action>> waiting;
  std::pair<ImGuiID, Action> current;
  std::optional<Rect> focused;
  int gestures = 0;
};

Registry& registry() {
  static Registry instance;
  return instance;
}

}  // namespace

void begin_controls() {
  Registry& all = registry();
  all.controls.clear();
  all.focused.reset();
  all.current = {};
  if (ImGui::IsMouseClicked(0) || !all.waiting.empty()) ++all.gestures;
  if (all.waiting.empty()) return;
  all.current = std::move(all.waiting.front());
  all.waiting.erase(all.waiting.begin());
}

Action describe(Control control, const char* key) {
  Registry& all = registry();
  control.id = ImGui::GetID(key ? key : control.label.c_str());
  const Action action = all.current.first == control.id ? all.current.second : Action{};
  if (action.kind == Action::Kind::focus) all.focused = control.box;
  const Rect visible{canvas().GetClipRectMin(), canvas().GetClipRectMax()};
  control.box = {visible.nearest(control.box.min), visible.nearest(control.box.max)};
  all.controls.push_back(std::move(control));
  return action;
}

std::span<const Control> controls() { return registry().controls; }

void post(ImGuiID id, Action action) {
  auto& waiting = registry().waiting;
  // Key repeat can outrun a slow frame rate.
  if (action.kind == Action::Kind::nudge && !waiting.empty() && waiting.back().first == id &&
      waiting.back().second.kind == action.kind) {
    waiting.back().second.amount += action.amount;
  } else {
    waiting.emplace_back(id, std::move(action));
  }
}

bool actions_waiting() { return !registry().waiting.empty(); }

const Rect* newly_focused() { return registry().focused ? &*registry().focused : nullptr; }

void forget_focus() { registry().focused.reset(); }

int gesture_count() { return registry().gestures; }

}  // namespace sheetwave::ui
