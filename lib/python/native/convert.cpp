#include "convert.hpp"

#include <cstring>

namespace sheetwave::python {
namespace {

py::object attribute(const char* module_name, const char* name) {
  return py::module_::import(module_name).attr(name);
}

std::vector<double> to_vector(const py::handle& array) {
  const py::bytes bytes = attribute("numpy", "asarray")(array, "float64").attr("tobytes")();
  const std::string_view raw = bytes;
  std::vector<double> values(raw.size() / sizeof(double));
  if (!values.empty()) std::memcpy(values.data(), raw.data(), raw.size());
  return values;
}

}  // namespace

py::object to_array(std::span<const std::byte> bytes, const char* type) {
  const py::bytearray copy(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  return attribute("numpy", "frombuffer")(copy, type);
}

py::object to_array(const std::vector<double>& values) {
  return to_array(std::as_bytes(std::span(values)), "float64");
}

py::tuple to_python(const Diagnostics& diagnostics) {
  py::list list;
  for (scene::Diagnostic diagnostic : diagnostics) {
    // A scene that was given as objects has no file, and its lines mean nothing to its author.
    if (diagnostic.file.empty()) diagnostic.line = 0;
    list.append(attribute("sheetwave._messages", "Diagnostic")(diagnostic.file, diagnostic.line,
                                                               diagnostic.key, diagnostic.message,
                                                               to_string(diagnostic)));
  }
  return {list};
}

py::object to_python(const output::Table& table) {
  const py::object make_column = attribute("sheetwave._table", "Column");
  py::list columns;
  for (const output::Column& column : table.columns) {
    columns.append(make_column(column.name, column.unit, to_array(column.values), column.panel));
  }
  return attribute("sheetwave._table", "Table")(table.title, table.notes, columns,
                                                table.axes == output::Axes::polar);
}

output::Table to_table(const py::handle& table) {
  output::Table copy{
      .title = py::str(table.attr("title")),
      .notes = table.attr("notes").cast<std::vector<std::string>>(),
      .axes = table.attr("polar").cast<bool>() ? output::Axes::polar : output::Axes::cartesian};
  for (const py::handle column : table.attr("columns")) {
    copy.columns.push_back({py::str(column.attr("name")), py::str(column.attr("unit")),
                            to_vector(column.attr("values")), py::str(column.attr("panel"))});
    if (copy.columns.back().values.size() != copy.columns.front().values.size()) {
      throw py::value_error("The columns differ in length.");
    }
  }
  if (copy.columns.empty()) throw py::value_error("The table has no columns.");
  return copy;
}

void refuse(const Diagnostics& errors) {
  const py::object type = attribute("sheetwave._messages", "SceneError");
  PyErr_SetObject(type.ptr(), type(to_python(errors)).ptr());
  throw py::error_already_set();
}

void require(const scene::Scene& scene, const Status& status) {
  if (!status) refuse({scene::explain(scene, status)});
}

void LongWork::poll() {
  // Taking the GIL may mean waiting for another thread, so it is seldom done.
  constexpr std::chrono::milliseconds interval(100);
  if (std::chrono::steady_clock::now() - polled_ < interval) return;
  const py::gil_scoped_acquire acquire;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  polled_ = std::chrono::steady_clock::now();
}

}  // namespace sheetwave::python
