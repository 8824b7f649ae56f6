// Tests values one after another, and keeps the first refusal.
#pragma once

#include <cstddef>

#include "sheetwave/status.hpp"

namespace sheetwave::detail {

class Validator {
 public:
  /// No value in SI comes near these, and products of a few of them stay finite.
  static constexpr double largest = 1e30;
  static constexpr double smallest = 1e-30;

  /// Sets what the refusals that follow are about.
  void turn_to(Subject subject, std::size_t index = 0, std::size_t owner = 0) noexcept;

  void require(bool holds, Code code, const char* key, double figure = 0) noexcept;
  /// Finite, and no larger in size than `limit`.
  void finite(const char* key, double value, double limit = largest) noexcept;
  void non_negative(const char* key, double value, double limit = largest) noexcept;
  void positive(const char* key, double value, double limit = largest) noexcept;
  void positive_or_unbounded(const char* key, double value) noexcept;
  void at_most(const char* key, std::size_t count, std::size_t limit) noexcept;

  /// An enumerator from the first to `last`.
  template <class Enum>
  void choice(const char* key, Enum value, Enum last) noexcept {
    require(value <= last, Code::unknown_choice, key);
  }

  Status status() const noexcept { return status_; }

 private:
  Status status_{};
  Subject subject_ = Subject::none;
  std::size_t index_ = 0;
  std::size_t owner_ = 0;
};

}  // namespace sheetwave::detail
