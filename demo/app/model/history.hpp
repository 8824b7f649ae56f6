// The versions of one scene, for undoing and redoing.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "sheetwave/scene/scene.hpp"

namespace sheetwave::app {

struct Version {
  std::shared_ptr<const scene::Scene> scene{};
  /// The built-in lesson that it comes from, or else the scene as it was opened.
  std::shared_ptr<const scene::Scene> original{};
  std::string text{};  ///< as its author wrote it; empty after an edit
};

class History {
 public:
  [[nodiscard]] bool empty() const { return versions_.empty(); }
  [[nodiscard]] const Version& current() const { return versions_[at_]; }
  [[nodiscard]] bool can_move(int steps) const;

  /// What was undone is lost.
  void push(Version version);
  void replace(Version version) { versions_[at_] = std::move(version); }
  /// Undoes if `steps` is negative, and otherwise redoes.
  void move(int steps) { at_ += steps; }
  /// Forgets the oldest versions, until the earlier ones take no more than `bytes`.
  void trim(std::size_t bytes);

 private:
  std::vector<Version> versions_;
  int at_ = 0;
};

}  // namespace sheetwave::app
