// A planned march as the two arrays of lib/baked/format.hpp.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sheetwave/baked.h"
#include "sheetwave/baker/bake.hpp"

namespace sheetwave::baker {

/// One column of the output: a multiple of one that is marched.
struct Output {
  std::size_t probe = 0;
  Component component = Component::ez;
  Component marched = Component::ez;
  double ratio = 1;
};

/// One kind of stage on the device.
struct Loader {
  const char* name;  ///< after sheetwave_baked_load_
  sheetwave_baked_loader load;
  std::size_t code;   ///< what it adds to the flash
  std::size_t stack;  ///< the most that a march with it takes
};

struct Image {
  std::vector<double> numbers{};
  std::vector<float> tables{};
  std::vector<const Loader*> stages{};
  Sizes sizes{};
  double latency = 0;  ///< s
};

/// In float, and of stages that a device has.
[[nodiscard]] Plan portable_plan(const Problem& problem, const Settings& settings);

/// Unless it is `filled`, the tables are empty and only the sizes hold. There is none for a march
/// with a stage that no device has.
[[nodiscard]] std::optional<Image> image_of(const Problem& problem, Plan plan,
                                            std::span<const Output> outputs, bool filled);

/// An image, marched by the device's own code.
class Device {
 public:
  Device(const Image& image, std::size_t bytes);

  [[nodiscard]] sheetwave_baked_march* march() const { return march_; }

 private:
  std::vector<double> memory_;
  sheetwave_baked_march* march_;
};

}  // namespace sheetwave::baker
