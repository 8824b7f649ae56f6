#include "console.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>

#include "sheetwave/study/waveforms.hpp"

namespace sheetwave::cli {

using namespace std::chrono_literals;

void say(const char* prefix, const char* text) noexcept {
  while (*text != 0) {
    const std::size_t length = std::strcspn(text, "\n");
    std::fprintf(stderr, "%s%.*s\n", prefix, static_cast<int>(length), text);
    text += text[length] == 0 ? length : length + 1;
  }
}

std::string in_decibels(double ratio) { return fixed(study::decibels(ratio), 1) + " dB"; }

std::string fixed(double value, int decimals) {
  // The program never leaves the C locale.
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%.*f", decimals, value);
  return digits.data();
}

std::string counted(std::size_t count, const char* noun) {
  return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

ProgressBar::ProgressBar(std::string_view activity, bool quiet)
    : activity_(activity),
      enabled_(!quiet && isatty(STDERR_FILENO) == 1),
      due_(std::chrono::steady_clock::now() + 200ms) {}

ProgressBar::~ProgressBar() {
  if (drawn_ > 0) std::fprintf(stderr, "\r%*s\r", drawn_, "");
}

void ProgressBar::show(double done) {
  constexpr std::size_t length = 30;
  if (!enabled_) return;
  if (done < done_) ++pass_;
  done_ = done;
  const auto now = std::chrono::steady_clock::now();
  if (now < due_) return;
  due_ = now + 100ms;
  std::string bar(static_cast<std::size_t>(std::clamp(done, 0.0, 1.0) * length), '#');
  bar.resize(length, '.');
  drawn_ = std::fprintf(stderr, "\r%.*s [%s] %3.0f%%", static_cast<int>(activity_.size()),
                        activity_.data(), bar.c_str(), 100 * done);
  if (pass_ > 1) drawn_ += std::fprintf(stderr, ", pass %d", pass_);
}

}  // namespace sheetwave::cli
