#pragma once

#include <chrono>

namespace sheetwave::app {

/// The end of the time that one frame may spend on computing.
class Deadline {
 public:
  explicit Deadline(double seconds) : end_(Clock::now() + Seconds(seconds)) {}
  [[nodiscard]] bool passed() const { return Clock::now() >= end_; }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;
  std::chrono::time_point<Clock, Seconds> end_;
};

}  // namespace sheetwave::app
