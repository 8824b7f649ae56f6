// The time on show, and how it moves.
#pragma once

namespace sheetwave::app {

class Playhead {
 public:
  bool playing = true;
  bool looping = true;
  double speed = 1;

  /// The run lasts from `start` to `end`, and can be played until `last`, all in s.
  void set_span(double start, double end, double last);
  /// Moves on by this many seconds of the viewer's time, if playing.
  void advance(double seconds);
  void play();
  void seek(double time);
  /// Pauses, and moves by this many small steps.
  void step(int steps);

  [[nodiscard]] double time() const { return time_; }
  [[nodiscard]] double start() const { return start_; }
  [[nodiscard]] double end() const { return end_; }
  [[nodiscard]] bool at_last() const { return time_ >= last_; }

 private:
  double start_ = 0, end_ = 0, last_ = 0;
  double time_ = 0;
  double rested_ = 0;  ///< the viewer's seconds spent on the last picture
};

}  // namespace sheetwave::app
