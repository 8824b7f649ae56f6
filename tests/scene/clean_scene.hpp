// A scene with nothing wrong, for tests to edit.
#pragma once

#include "scene/support.hpp"

namespace sheetwave::scene::test {

inline const std::string clean = R"(version = 1
title = "Clean"
[[sheet.term]]
model = "graphene"
fermi_energy = "0.5 eV"
scattering_time = "0.6 ps"
bias = "1 T"
[source]
kind = "line"
polarization = "TM"
position = ["-9 um", "0 um"]
[source.pulse]
shape = "differentiated_gaussian"
width = "30 fs"
[run]
start = "-150 fs"
end = "750 fs"
sample_interval = "3 fs"
[[probe]]
name = "back"
position = ["-0.9 um", "0 um"]
field = "scattered"
[[probe]]
name = "front"
position = ["0.9 um", "0 um"]
components = ["Hz", "Ez"]
)";

inline Reading edited(std::string_view from, std::string_view to) {
  return read(replaced(clean, from, to));
}

inline Reading overridden(std::vector<std::string> overrides) {
  return read(clean, {.overrides = std::move(overrides)});
}

}  // namespace sheetwave::scene::test
