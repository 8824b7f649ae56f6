// What is drawn over a field map.
#pragma once

#include "views/desk.hpp"
#include "views/lens.hpp"

namespace sheetwave::app {

void show_sheet(const scene::Scene& scene, const Lens& lens, bool named);

/// The sources and probes, which can be dragged. A double click adds a probe.
void show_handles(const Desk& desk, const Lens& lens, bool named);

/// Names the incident, reflected and transmitted pulses where they are now.
void name_pulses(const LiveRun& run, const Lens& lens);

/// The solver's auxiliary sources with their currents, and the points where the fields are matched.
/// `map` is 0 over Ez and 1 over Hz; `full` is the field (V/m) at the end of the colour bar.
void show_auxiliaries(const LiveRun& run, const Lens& lens, int map, double full);

}  // namespace sheetwave::app
