// From the libraries' values to Python's, and the way in which long work is run.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>
#include <span>
#include <vector>

#include "sheetwave/output/table.hpp"
#include "sheetwave/scene/diagnostic.hpp"

namespace sheetwave::python {

namespace py = pybind11;
using Diagnostics = std::vector<scene::Diagnostic>;

/// A NumPy array of its own. It goes by way of bytes, so one build suits every version of NumPy.
[[nodiscard]] py::object to_array(std::span<const std::byte> bytes, const char* type);
[[nodiscard]] py::object to_array(const std::vector<double>& values);

/// A tuple of sheetwave.Diagnostic.
[[nodiscard]] py::tuple to_python(const Diagnostics& diagnostics);

/// To and from a sheetwave._table.Table.
[[nodiscard]] py::object to_python(const output::Table& table);
[[nodiscard]] output::Table to_table(const py::handle& table);

/// Raises a sheetwave.SceneError.
[[noreturn]] void refuse(const Diagnostics& errors);
void require(const scene::Scene& scene, const Status& status);

/// Lets other threads run for as long as it lives. As in `f(LongWork().watcher())`, that is to the
/// end of the statement, which must therefore touch no Python object.
class LongWork {
 public:
  /// Throws what a signal's handler raises, such as KeyboardInterrupt.
  void poll();
  [[nodiscard]] study::Watcher watcher() {
    return [this](const Solver&, double) { poll(); };
  }

 private:
  py::gil_scoped_release release_;
  std::chrono::steady_clock::time_point polled_ = std::chrono::steady_clock::now();
};

void bind_scene(py::module_& native);
void bind_commands(py::module_& native);
void bind_stepper(py::module_& native);

}  // namespace sheetwave::python
