// What a scheme lays out: the tasks that fill its tables once, and the stages that march on them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>

#include "base/arena.hpp"
#include "march/stage.hpp"

namespace sheetwave::detail {

class SetupTask {
 public:
  /// Does a short slice of the work. Returns true while more remains.
  virtual bool prepare() = 0;

  SetupTask* next_task = nullptr;

 protected:
  SetupTask() = default;
  SetupTask(const SetupTask&) = default;
  SetupTask(SetupTask&&) = default;
  SetupTask& operator=(const SetupTask&) = default;
  SetupTask& operator=(SetupTask&&) = default;
  ~SetupTask() = default;
};

/// Tasks and stages each run in the order in which they were added.
class Schedule {
 public:
  /// Takes a task, a stage, or what is both. A null one, as a counting arena gives, is ignored.
  template <class Item>
  Item* add(Item* item) {
    if constexpr (std::is_base_of_v<SetupTask, Item>)
      append<SetupTask>(&tasks, item, &SetupTask::next_task);
    if constexpr (std::is_base_of_v<MarchStage, Item>)
      append<MarchStage>(&stages, item, &MarchStage::next);
    return item;
  }

  /// Adds the task that `make(scratch)` builds when its turn comes. All such tasks use the same
  /// scratch memory, one after another.
  template <class Factory>
  void defer(Arena& arena, Factory make) {
    Arena counter;
    static_cast<void>(make(counter));
    scratch_bytes_ = std::max(scratch_bytes_, counter.used());
    add(arena.create<Deferred<Factory>>(*this, make));
  }

  /// Call once, after all else is laid out.
  void reserve_scratch(Arena& arena) { scratch_ = arena.room(scratch_bytes_); }

  SetupTask* tasks = nullptr;
  MarchStage* stages = nullptr;

 private:
  template <class Factory>
  class Deferred final : public SetupTask {
   public:
    Deferred(Arena& /*arena*/, const Schedule& schedule, Factory make)
        : schedule_(&schedule), make_(make) {}

    bool prepare() override {
      Arena scratch(schedule_->scratch_);
      if (task_ == nullptr) task_ = make_(scratch);
      return task_->prepare();
    }

   private:
    const Schedule* schedule_;
    Factory make_;
    SetupTask* task_ = nullptr;
  };

  template <class Node>
  static void append(Node** end, Node* node, Node* Node::* next) {
    while (*end != nullptr) end = &((*end)->*next);
    *end = node;
  }

  std::size_t scratch_bytes_ = 0;
  std::byte* scratch_ = nullptr;
};

}  // namespace sheetwave::detail
