// What passes between the page and a worker, as bare numbers. Printing and parsing a long pulse
// would hold up the page, where copying it does not.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sheetwave/scene/diagnostic.hpp"

namespace sheetwave::app {

class Packer {
 public:
  std::vector<double> parcel;

  void number(double value) { parcel.push_back(value); }
  void numbers(std::span<const double> values);
  void text(std::string_view bytes);
  void diagnostics(const std::vector<scene::Diagnostic>& list);
  /// The scene must have no errors.
  void scene(scene::Scene whole);
};

/// Takes things out in the order in which a Packer put them in.
class Unpacker {
 public:
  explicit Unpacker(std::span<const double> parcel) : rest_(parcel) {}

  double number() { return take(1).front(); }
  std::size_t count() { return static_cast<std::size_t>(number()); }
  std::vector<double> numbers();
  std::string text();
  std::vector<scene::Diagnostic> diagnostics();
  scene::Scene scene();

 private:
  std::span<const double> take(std::size_t size);

  std::span<const double> rest_;
};

/// Whether writing the scene as text takes long enough to be left to a worker.
[[nodiscard]] bool is_long(scene::Scene scene);

}  // namespace sheetwave::app
