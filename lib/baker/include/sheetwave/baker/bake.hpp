// Plans a scene and fills its tables here, and writes them as C for a device that only marches.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "sheetwave/scene/diagnostic.hpp"

namespace sheetwave::baker {

struct Request {
  std::string name{};  ///< of the two files, without a folder or ending
  // Caps in bytes, or zero. With either, the most accurate tables that fit are taken.
  double ram = 0;
  double flash = 0;
  bool stream = false;   ///< the first source's pulse is fed, and the run has no end
  double bandwidth = 0;  ///< Hz: the top of that stream; zero for an eighth of its sample rate
  std::function<void()> poll = [] {};  ///< is called often, and may throw to stop the work
};

/// In bytes. Stack and code are those of a Cortex-M4F, with the compiler's own routines.
struct Sizes {
  std::size_t state = 0;
  std::size_t stack = 0;
  std::size_t tables = 0;
  std::size_t code = 0;

  [[nodiscard]] std::size_t ram() const { return state + stack; }
  [[nodiscard]] std::size_t flash() const { return tables + code; }
};

struct Result {
  std::vector<scene::Diagnostic> errors{};  ///< if there is one, the rest is empty
  std::vector<scene::Diagnostic> warnings{};
  std::string source{};  ///< NAME.c
  std::string header{};  ///< NAME.h
  Sizes sizes{};
  /// Of the baked march against a far finer one, on the scale of the tolerance. A stream is fed a
  /// pulse that fills its band.
  double error = 0;
  double measured_time = 0;  ///< s: how long that was watched
  double latency = 0;        ///< s by which the columns trail a stream
};

[[nodiscard]] Result bake(const scene::Scene& scene, const Request& request);

/// The sizes and the error, in three or four lines.
[[nodiscard]] std::string summary(const Result& result);

}  // namespace sheetwave::baker
