#include "views/transport.hpp"

#include "ui/numbers.hpp"
#include "ui/widgets.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

void show_speed(Playhead& playhead, const Rect& box) {
  constexpr std::array speeds{1.0, 2.0, 4.0, 0.25, 0.5};
  constexpr std::array names{"1×", "2×", "4×", "0.25×", "0.5×"};
  const auto index = std::find(speeds.begin(), speeds.end() - 1, playhead.speed) - speeds.begin();
  if (button(
          box,
          {.label = std::string("Speed ") + names[index], .text = names[index], .key = "speed"})) {
    playhead.speed = speeds[(index + 1) % speeds.size()];
  }
}

void show_play(Playhead& playhead, const Rect& box) {
  const bool playing = playhead.playing;
  if (!button(box, {.label = playing ? "Pause" : "Play",
                    .icon = playing ? Icon::pause : Icon::play,
                    .look = Look::primary,
                    .key = "play"})) {
    return;
  }
  if (playing) {
    playhead.playing = false;
  } else {
    playhead.play();
  }
}

}  // namespace

bool show_transport(Playhead& playhead, Rect bar) {
  bar = bar.middle(target(36));
  const bool roomy = bar.width() > dp(420);
  show_play(playhead, bar.cut_left(target(36)));
  bar.cut_left(dp(4));
  if (roomy && button(bar.cut_left(target(34)), {.label = "Step back", .icon = Icon::step_back})) {
    playhead.step(-1);
  }
  if (roomy &&
      button(bar.cut_left(target(34)), {.label = "Step forward", .icon = Icon::step_forward})) {
    playhead.step(1);
  }
  const Rect loop = bar.cut_right(target(32)).middle(target(32));
  const Rect speed = bar.cut_right(target(44)).middle(target(32));

  const Ruler times{playhead.start(), playhead.end(), "s"};
  const std::string clock = times.reading(playhead.time());
  text_in(bar.cut_right(dp(66)), clock, {Font::strong, colour::bright}, anchor::right);
  const Slide slide =
      slider(bar.inset(dp(4), 0),
             {.label = "Time", .value = clock, .level = times.share(playhead.time())});
  if (slide.level) playhead.seek(times.value(*slide.level));

  show_speed(playhead, speed);
  if (button(loop, {.label = "Loop", .icon = Icon::loop, .on = playhead.looping})) {
    playhead.looping = !playhead.looping;
  }
  return slide.level.has_value();
}

}  // namespace sheetwave::app
