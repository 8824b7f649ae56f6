// Reading, writing and describing scenes.
#include "convert.hpp"
#include "sheetwave/analysis/snapshots.hpp"
#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"
#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::python {
namespace {

using scene::Dimension;

/// `load` takes a path, and gives its bytes and why there are none.
py::tuple read_scene(const std::string& text, const std::string& file,
                     const std::vector<std::string>& overrides, const py::function& load) {
  const auto load_file = [&](const std::string& path) {
    const auto [bytes, error] = load(path).cast<std::pair<std::string, std::string>>();
    return scene::LoadedFile{bytes, error};
  };
  scene::Reading reading = scene::read(
      text, {.file = file, .overrides = overrides, .load = load_file, .needs_probe = false});
  if (!reading.scene) refuse(reading.errors);
  return py::make_tuple(std::move(*reading.scene), to_python(reading.warnings),
                        to_python(reading.notes));
}

std::string text_of_link(const std::string& link) {
  const scene::Reading reading = scene::read_link(link);
  if (!reading.scene) refuse(reading.errors);
  return write(*reading.scene);
}

py::dict built_in_texts() {
  py::dict texts;
  for (const auto& group : {scene::built_in_scenes(), scene::built_in_lessons()}) {
    for (const scene::BuiltIn& entry : group) texts[py::str(entry.name)] = entry.text;
  }
  return texts;
}

double parse(const std::string& text, Dimension dimension, const std::string& name) {
  const scene::Quantity parsed = parse_quantity(text, dimension);
  if (!parsed) refuse({{.key = name, .message = parsed.error}});
  return parsed.value;
}

py::list probe_columns(const scene::Scene& scene) {
  py::list columns;
  for (const scene::Probe& probe : scene.probes) {
    for (const Component component : probe.components) {
      columns.append(py::make_tuple(probe.name, scene::name_of(component)));
    }
  }
  return columns;
}

/// Left, right, bottom and top, in m.
py::tuple region_of(const scene::Scene& scene) {
  const Region region =
      scene.view.has_region() ? scene.view.region : analysis::surroundings(scene.job().problem);
  return py::make_tuple(region.low.x, region.high.x, region.low.y, region.high.y);
}

}  // namespace

void bind_scene(py::module_& native) {
  py::class_<scene::Scene>(native, "Scene")
      .def_readonly("title", &scene::Scene::title)
      .def("toml", &scene::write)
      .def("link", &scene::write_link)
      .def("probe_columns", &probe_columns)
      .def("region", &region_of);
  py::enum_<Dimension>(native, "Dimension")
      .value("length", Dimension::length)
      .value("time", Dimension::time)
      .value("frequency", Dimension::frequency)
      .value("angle", Dimension::angle)
      .value("bytes", Dimension::bytes);
  native.attr("max_file_bytes") = scene::max_file_bytes;
  native.def("read", &read_scene);
  native.def("text_of_link", &text_of_link);
  native.def("built_in_texts", &built_in_texts);
  native.def("nearest_built_in", &scene::nearest_built_in);
  native.def("quantity", &parse);
}

}  // namespace sheetwave::python
