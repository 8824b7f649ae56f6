// Hands out pieces of the caller's block. Without a block it only counts, so that sizing and
// laying out memory are one piece of code, run twice.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <new>
#include <span>
#include <type_traits>

#include "sheetwave/solver.hpp"

namespace sheetwave::detail {

/// While counting, every span is empty and every pointer null: constructors must not look inside.
class Arena {
 public:
  Arena() = default;
  /// `block` must be as large as a counting run of the same code found.
  explicit Arena(std::byte* block) : block_(block) {}

  [[nodiscard]] bool is_counting() const { return block_ == nullptr; }

  /// The bytes handed out so far; the largest std::size_t if that overflowed.
  [[nodiscard]] std::size_t used() const { return used_; }

  /// `count` × `repeat` zeroed values. Long arrays start on a cache line; short ones are packed.
  template <class T>
  [[nodiscard]] std::span<T> array(std::size_t count, std::size_t repeat = 1) {
    if (__builtin_mul_overflow(count, repeat, &count)) count = exhausted;
    T* first =
        reserve<T>(count, count >= 16 * block_alignment / sizeof(T) ? block_alignment : alignof(T));
    if (first == nullptr) return {};
    std::uninitialized_value_construct_n(first, count);
    return {first, count};
  }

  /// Bytes that are left as they are, for an arena of their own.
  [[nodiscard]] std::byte* room(std::size_t bytes) {
    return reserve<std::byte>(bytes, bytes > 0 ? block_alignment : 1);
  }

  /// The objects `make(0)` … `make(count − 1)`, which may take memory of their own.
  template <class Factory, class T = std::invoke_result_t<Factory, std::size_t>>
  [[nodiscard]] std::span<T> objects(std::size_t count, Factory make) {
    T* first = reserve<T>(count, alignof(T));
    for (std::size_t index = 0; index < count; ++index) {
      if (first == nullptr) {
        static_cast<void>(make(index));
      } else {
        new (first + index) T(make(index));
      }
    }
    return first == nullptr ? std::span<T>{} : std::span<T>{first, count};
  }

  /// The objects for which `list(add)` calls `add(make)`, each built by `make()`. It is run twice.
  template <class T, class List>
  [[nodiscard]] std::span<T> collect(List list) {
    std::size_t count = 0;
    list([&](auto) { ++count; });
    T* first = reserve<T>(count, alignof(T));
    T* next = first;
    list([&](auto make) {
      const T object = make();
      if (next != nullptr) new (next++) T(object);
    });
    return {first, first == nullptr ? 0 : count};
  }

  template <class T>
  [[nodiscard]] T* copy(const T& object) {
    return objects(1, [&](std::size_t) { return object; }).data();
  }

  /// One object, built in place as T(arena, arguments...). Without a block it is built on the
  /// stack, so inlining this would enlarge the caller's frame.
  template <class T, class... Arguments>
  [[nodiscard, gnu::noinline]] T* create(Arguments&&... arguments) {
    return objects(1, [&](std::size_t) { return T(*this, arguments...); }).data();
  }

 private:
  static constexpr std::size_t exhausted = std::numeric_limits<std::size_t>::max();

  template <class T>
  T* reserve(std::size_t count, std::size_t alignment) {
    static_assert(std::is_trivially_destructible_v<T>, "nothing in an arena is ever destroyed");
    if (used_ > exhausted - alignment || count > (exhausted - alignment - used_) / sizeof(T)) {
      used_ = exhausted;
      return nullptr;
    }
    const std::size_t start = (used_ + alignment - 1) / alignment * alignment;
    used_ = start + count * sizeof(T);
    return block_ == nullptr ? nullptr : static_cast<T*>(static_cast<void*>(block_ + start));
  }

  std::byte* block_ = nullptr;
  std::size_t used_ = 0;
};

/// A length as a count, rounded up. Absurd lengths give a count that no block can hold.
[[nodiscard]] inline std::size_t count_of(double length) {
  constexpr std::size_t most = std::size_t{1} << 28U;
  if (!(length < static_cast<double>(most))) return most;
  if (length <= 0) return 0;
  const auto whole = static_cast<std::size_t>(length);
  return static_cast<double>(whole) < length ? whole + 1 : whole;
}

[[nodiscard]] constexpr std::size_t round_up(std::size_t count, std::size_t multiple) {
  return (count + multiple - 1) / multiple * multiple;
}

}  // namespace sheetwave::detail
