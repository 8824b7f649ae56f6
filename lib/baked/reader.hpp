// Builds a march's stages in its memory, over tables that stay in flash.
#pragma once

#include "format.hpp"
#include "march/schedule.hpp"

namespace sheetwave::detail {

/// An archive, as format.hpp describes it.
class Reader : public Transfers<Reader> {
 public:
  Reader(const double* numbers, const float* tables, Arena& arena, const Pulses* pulses)
      : numbers_(numbers), tables_(tables), arena_(&arena), pulses_(pulses) {}

  template <class Stage>
  void load() {
    typename Stage::Arguments arguments;
    transfer(*this, arguments);
    Stage* stage = schedule_.add(
        std::apply([&](auto&... values) { return arena_->create<Stage>(values...); }, arguments));
    if constexpr (std::is_same_v<Stage, CurrentRings<float>>) rings_ = stage;
  }
  [[nodiscard]] MarchStage* stages() const { return schedule_.stages; }

  template <class Value>
  void number(Value& value) {
    if constexpr (std::is_floating_point_v<Value> || std::is_same_v<Value, std::int64_t>) {
      value = static_cast<Value>(*numbers_++);
    } else {
      value = static_cast<Value>(count());
    }
  }

  void floats(const float*& values, std::size_t size) {
    values = tables_;
    tables_ += size;
  }
  void doubles(std::span<const double>& values) {
    const std::size_t size = count();
    values = {numbers_, size};
    numbers_ += size;
  }
  void kernel(Table<float>& table, std::size_t lanes, std::size_t depth) {
    static_assert(chunk_lanes<float> == portable_lanes);
    table = {tables_, round_up(lanes, portable_lanes), depth};
    tables_ += table.lanes() * (depth + block_steps);
  }

  template <class Item>
  void list(std::span<const Item>& items, auto... context) {
    const std::span<Item> built = arena_->array<Item>(count());
    for (Item& item : built) transfer(*this, item, context...);
    items = built;
  }
  void filters(Excitation<float>& excitation, std::size_t lanes) {
    excitation = {pulses_, arena_->objects(count(), [&](std::size_t) {
                    SourceTable<float> table;
                    transfer(*this, table, lanes);
                    return SourceFilter<float>(*arena_, table);
                  })};
  }

  void new_row(std::span<float>& values) {
    values = arena_->array<float>(count());
    row_ = values.data();
  }
  void row(const float*& values) { values = row_ + count(); }
  void link(const Pulses*& pulses) const { pulses = pulses_; }
  void link(const CurrentRings<float>*& rings) const { rings = rings_; }

 private:
  [[gnu::noinline]] std::size_t count() { return static_cast<std::size_t>(*numbers_++); }

  const double* numbers_;
  const float* tables_;
  Arena* arena_;
  const Pulses* pulses_;
  Schedule schedule_;
  const float* row_ = nullptr;
  const CurrentRings<float>* rings_ = nullptr;
};

}  // namespace sheetwave::detail
