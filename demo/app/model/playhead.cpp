#include "model/playhead.hpp"

#include <algorithm>

namespace sheetwave::app {
namespace {

constexpr double seconds_per_run = 10;
constexpr double steps_per_run = 300;

}  // namespace

void Playhead::set_span(double start, double end, double last) {
  start_ = start;
  end_ = end;
  last_ = std::clamp(last, start, end);
  time_ = std::clamp(time_, start_, last_);
}

void Playhead::advance(double seconds) {
  if (!playing) return;
  if (!at_last()) {
    seek(time_ + (end_ - start_) * speed * seconds / seconds_per_run);
    return;
  }
  // A run that broke off leaves a message to be read.
  const double rest = last_ < end_ ? 3 : 0.3;
  rested_ += seconds;
  if (!looping) playing = false;
  if (looping && rested_ >= rest) seek(start_);
}

void Playhead::play() {
  if (!playing && at_last()) seek(start_);
  playing = true;
}

void Playhead::seek(double time) {
  time_ = std::clamp(time, start_, last_);
  rested_ = 0;
}

void Playhead::step(int steps) {
  playing = false;
  seek(time_ + steps * (end_ - start_) / steps_per_run);
}

}  // namespace sheetwave::app
