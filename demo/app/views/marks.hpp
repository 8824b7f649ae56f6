// What is drawn over a field map.
#pragma once

#include <map>

#include "views/desk.hpp"
#include "views/labels.hpp"
#include "views/lens.hpp"

namespace sheetwave::app {

/// The layers and the sheets, with how a sheet varies along y and in time.
void show_sample(const Studio& studio, const Lens& lens, Labels& labels);

/// The ways that an oblique wave and a grating's orders take, with their angles.
void show_rays(const LiveRun& run, const Lens& lens, Labels& labels);

/// A dial in the corner, if the sample turns the polarisation of a plane wave.
void show_rotation(const LiveRun& run, const Lens& lens, Labels& labels);

/// Names the waves where they are now. `places` has where each name stood last, so that it can
/// stay.
void name_waves(const LiveRun& run, const Lens& lens, Labels& labels,
                std::map<std::string_view, Point>& places);

/// The solver's auxiliary sources with their currents, and the points where the fields are matched.
/// `map` is 0 over Ez and 1 over Hz; `full` is the field (V/m) at the end of the colour bar.
void show_auxiliaries(const LiveRun& run, const Lens& lens, int map, double full);

/// The sources and probes, which can be dragged. A double click adds a probe.
void show_handles(const Desk& desk, const Lens& lens, Labels& labels);

/// Handles on the sheets and layers, and on their edges.
void show_sample_handles(const Desk& desk, const Lens& lens, Labels& labels);

/// The ruler or the protractor, and its reading.
void show_gauge(Gauge& gauge, const Lens& lens, Labels& labels);

}  // namespace sheetwave::app
