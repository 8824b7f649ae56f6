// Marches magnetised graphene under a line source from C, and prints the probes as CSV.
#include <sheetwave/sheetwave.h>
#include <stdio.h>

static const sheetwave_term graphene = {
    .model = SHEETWAVE_GRAPHENE,
    .as.graphene = {.fermi_energy = 0.5 * SHEETWAVE_ELECTRON_VOLT,
                    .scattering_time = 0.6e-12,
                    .temperature = 300,
                    .bias = 1}};

static const sheetwave_source line = {
    .kind = SHEETWAVE_LINE, .amplitude = 1, .position = {-9e-6, 0}, .pulse.width = 30e-15};

static const sheetwave_probe probes[] = {{.position = {-0.9e-6, 0}, .field = SHEETWAVE_SCATTERED},
                                         {.position = {0.9e-6, 0}, .field = SHEETWAVE_TOTAL}};

static const sheetwave_problem problem = {
    .sheet = {.terms = &graphene, .term_count = 1},
    .sources = &line,
    .source_count = 1,
    .probes = probes,
    .probe_count = 2,
    .run = {.start = -150e-15, .end = 750e-15, .sample_interval = 3e-15}};

static unsigned char storage[SHEETWAVE_STORAGE(1, 1, 2)];
static SHEETWAVE_ALIGNED unsigned char block[4 << 20];

static bool failed(sheetwave_status status) {
  if (status.code == SHEETWAVE_OK) return false;
  fprintf(stderr, "%s: %s\n", status.name, status.message);
  return true;
}

int main(void) {
  const sheetwave_settings settings = {.tolerance = 1e-4, .memory = sizeof block};
  sheetwave_solver* solver = NULL;
  if (failed(sheetwave_create(&problem, storage, sizeof storage, &solver)) ||
      failed(sheetwave_plan_smooth(solver, &settings, NULL)) ||
      failed(sheetwave_start(solver, block, sizeof block))) {
    return 1;
  }

  puts("t (s),reflected.Ez (V/m),reflected.Hz (A/m),transmitted.Ez (V/m),transmitted.Hz (A/m)");
  while (sheetwave_step(solver)) {
    const sheetwave_fields reflected = sheetwave_get_fields(solver, 0);
    const sheetwave_fields transmitted = sheetwave_get_fields(solver, 1);
    printf("%.8e,%.8e,%.8e,%.8e,%.8e\n", sheetwave_get_time(solver), reflected.ez, reflected.hz,
           transmitted.ez, transmitted.hz);
  }
  return failed(sheetwave_get_status(solver)) ? 1 : 0;
}
