#pragma once

#include <chrono>
#include <utility>

namespace sheetwave::app {

/// The end of the time that one frame may spend on computing.
class Deadline {
 public:
  explicit Deadline(double seconds) : end_(Clock::now() + Seconds(seconds)) {}
  [[nodiscard]] bool passed() const { return Clock::now() >= end_; }

 private:
  friend class Slices;
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;
  std::chrono::time_point<Clock, Seconds> end_;
};

/// Paces a loop, so that a long slice of work is not begun just before the deadline.
class Slices {
 public:
  explicit Slices(const Deadline& deadline) : end_(deadline.end_) {}

  /// Call before each slice: whether one as long as the last would end in time.
  [[nodiscard]] bool fit() {
    const auto now = Deadline::Clock::now();
    return now + (now - std::exchange(last_, now)) < end_;
  }

 private:
  decltype(Deadline::end_) end_;
  Deadline::Clock::time_point last_ = Deadline::Clock::now();
};

}  // namespace sheetwave::app
