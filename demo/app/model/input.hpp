// Reads what is given to the page. A long input is left to a worker.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sheetwave/scene/file.hpp"

namespace sheetwave::app {

/// Pulse files, by their base_name().
using Files = std::map<std::string, std::string>;

/// A browser gives files without their folders.
[[nodiscard]] std::string base_name(const std::string& path);

struct Input {
  enum class Kind : std::uint8_t { scene, link, pulse };

  Kind kind = Kind::scene;
  std::string bytes{};  ///< empty for a pulse, which is among the files
  std::string file{};
};

/// A scene or a link gives a scene that the page can run; a pulse gives one with it as its source.
struct ReadInput {
  Input input{};
  scene::Reading reading{};
};

/// Empty if the input, or a file that it names, is too long to be read between two frames.
[[nodiscard]] std::optional<ReadInput> read_if_short(const Input& input, const Files& files);

/// The page packs an input, a worker reads that parcel, and the page unpacks the reply.
[[nodiscard]] std::vector<double> pack_input(const Input& input, const Files& files);
[[nodiscard]] std::vector<double> read_parcel(std::span<const double> parcel);
[[nodiscard]] ReadInput unpack_reading(std::span<const double> reply);

}  // namespace sheetwave::app
