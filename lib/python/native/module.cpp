// The extension under the Python package. _native.pyi declares what it holds.
#include "convert.hpp"
#include "sheetwave/version.h"

PYBIND11_MODULE(_native, native) {  // NOLINT: pybind11's macro
  namespace python = sheetwave::python;
  native.attr("version") = SHEETWAVE_VERSION;
  python::bind_scene(native);
  python::bind_commands(native);
  python::bind_stepper(native);
}
