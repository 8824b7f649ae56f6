// The C interface on the target. A film of half the vacuum's impedance halves a streamed tone.
#include <math.h>
#include <sheetwave/sheetwave.h>

#include "board.h"

static const double tone = 20e9;
static const double radians_per_turn = 6.283185307179586;

static const sheetwave_term film = {.model = SHEETWAVE_RESISTIVE, .as.resistive = {188.365156834}};
static const sheetwave_source wave = {
    .kind = SHEETWAVE_PLANE, .amplitude = 1, .pulse.shape = SHEETWAVE_STREAMED};
static const sheetwave_probe probe = {.position = {1e-3, 0}, .components = SHEETWAVE_EZ};
static const sheetwave_problem problem = {.sheet = {.terms = &film, .term_count = 1},
                                          .sources = &wave,
                                          .source_count = 1,
                                          .probes = &probe,
                                          .probe_count = 1,
                                          .run = {.end = INFINITY, .sample_interval = 1e-12}};

static unsigned char storage[SHEETWAVE_STORAGE(1, 1, 1)];
static SHEETWAVE_ALIGNED unsigned char block[2816];

static void require(sheetwave_status status) {
  if (status.code == SHEETWAVE_OK) return;
  board_print_error(status.message);
  board_exit(1);
}

int main(void) {
  sheetwave_solver* solver = NULL;
  require(sheetwave_create(&problem, storage, sizeof storage, &solver));
  require(sheetwave_plan_plane_wave_float(solver, NULL, NULL));
  require(sheetwave_start(solver, block, sizeof block));

  for (int sample = 0; sample < 2000; ++sample) {
    const double now = sample * problem.run.sample_interval;
    require(sheetwave_feed(solver, sin(radians_per_turn * tone * now)));
    const double left = sheetwave_get_time(solver) - probe.position.x / 299792458;
    const double error =
        sheetwave_get_fields(solver, 0).ez - sin(radians_per_turn * tone * left) / 2;
    if (sample > 100 && !(fabs(error) < 1e-4)) return 2;
  }
  board_print("halved\n");
  return 0;
}
