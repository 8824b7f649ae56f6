#pragma once

#include <cstddef>

namespace sheetwave::detail {

/// The sources' pulses, which are all that a march needs beside its tables.
class Pulses {
 public:
  [[nodiscard]] virtual double pulse(std::size_t source, double time) const noexcept = 0;

 protected:
  Pulses() = default;
  Pulses(const Pulses&) = default;
  Pulses(Pulses&&) = default;
  Pulses& operator=(const Pulses&) = default;
  Pulses& operator=(Pulses&&) = default;
  ~Pulses() = default;
};

}  // namespace sheetwave::detail
