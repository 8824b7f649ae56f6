#include <map>

#include "measure.hpp"

int main(int count, char** words) {
  using namespace sheetwave::bench;
  const std::vector<std::string> arguments(words + 1, words + count);
  const std::map<std::string, void (*)()> measurements{{"map", measure_map},
                                                       {"points", measure_points},
                                                       {"durations", measure_durations},
                                                       {"aging", measure_aging}};
  if (arguments.size() >= 2 && arguments[0] == "scene") {
    measure_scene(arguments[1], {arguments.begin() + 2, arguments.end()});
  } else if (arguments.size() == 2 && arguments[0] == "loop") {
    measure_history_loop(std::stoul(arguments[1]));
  } else if (arguments.size() == 1 && measurements.contains(arguments[0])) {
    measurements.at(arguments[0])();
  } else {
    std::fputs("Usage: measure map|points|durations|aging|loop BYTES|scene NAME [KEY=VALUE]...\n",
               stderr);
    return 2;
  }
  return 0;
}
