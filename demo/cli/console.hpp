// What the program says on standard error.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace sheetwave::cli {

/// Puts `prefix` before each line of `text`.
void say(const char* prefix, const char* text) noexcept;

/// A ratio as "-83.2 dB".
[[nodiscard]] std::string in_decibels(double ratio);

/// With `decimals` places after the point.
[[nodiscard]] std::string fixed(double value, int decimals);

/// "1 point" or "2 points".
[[nodiscard]] std::string counted(std::size_t count, const char* noun);

/// Shows only on a terminal, and only once the wait is long enough to notice. It wipes itself away.
class ProgressBar {
 public:
  ProgressBar(std::string_view activity, bool quiet);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar(ProgressBar&&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ProgressBar& operator=(ProgressBar&&) = delete;
  ~ProgressBar();

  /// A share smaller than the last one begins another pass.
  void show(double done);

 private:
  std::string_view activity_;
  bool enabled_;
  std::chrono::steady_clock::time_point due_;
  double done_ = 0;
  int pass_ = 1;
  int drawn_ = 0;  ///< characters
};

}  // namespace sheetwave::cli
