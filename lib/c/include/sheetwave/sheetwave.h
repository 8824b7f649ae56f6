// The C99 interface: describe a problem, create a solver for it, plan, start and step. Nothing
// allocates. Values are in SI, and mean what they mean in the C++ headers.
//
// Fill structs with designated initialisers. A member left out is zero, which selects the default
// where one is given in [brackets]. Later versions only add members whose zero changes nothing.
#ifndef SHEETWAVE_SHEETWAVE_H
#define SHEETWAVE_SHEETWAVE_H

// NOLINTBEGIN(modernize-*,performance-enum-size,readability-identifier-naming): this is C
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sheetwave/version.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SHEETWAVE_ELECTRON_VOLT 1.602176634e-19  ///< J

/// Aligns a block to 64 bytes: `static SHEETWAVE_ALIGNED unsigned char block[4096];`
#ifdef _MSC_VER
#define SHEETWAVE_ALIGNED __declspec(align(64))
#else
#define SHEETWAVE_ALIGNED __attribute__((aligned(64)))
#endif

/// Bytes enough for sheetwave_create(), at any alignment. `terms` counts those of all sheets.
#define SHEETWAVE_STORAGE(terms, sources, probes) \
  (512 + 384 * (size_t)(terms) + 160 * (size_t)(sources) + 32 * (size_t)(probes))
/// The bytes to add to that for a problem's `sheets` and `layers`, and all its layers' terms.
#define SHEETWAVE_STACK_STORAGE(sheets, layers, layer_terms) \
  (96 * (size_t)(sheets) + 96 * (size_t)(layers) + 32 * (size_t)(layer_terms))

// ---- Sheets and layers

/// With a table, linear between the entries and held beyond them; otherwise
/// mean · (1 + depth · cos(2π·frequency·t − 2π·y/period + phase)).
typedef struct sheetwave_profile {
  double mean;
  double depth;
  double period;        ///< m [none]
  double frequency;     ///< Hz
  double phase;         ///< rad
  const double* y;      ///< m, ascending
  const double* value;  ///< one for each y, or for each t
  size_t count;         ///< of the table's entries
  const double* t;      ///< s, ascending; in place of y
} sheetwave_profile;

enum { SHEETWAVE_ELECTRIC_Y, SHEETWAVE_ELECTRIC_Z, SHEETWAVE_MAGNETIC_Y, SHEETWAVE_MAGNETIC_Z };

/// One entry of the admittance, by two of the channels above.
typedef struct sheetwave_coupling {
  int current;
  int field;
} sheetwave_coupling;

typedef struct sheetwave_graphene {
  double fermi_energy;     ///< J; negative for holes
  double scattering_time;  ///< s; INFINITY for no loss
  double temperature;      ///< K; zero is 0 K
  double bias;             ///< T, along +x
  double fermi_velocity;   ///< m/s [1e6]
  bool interband;          ///< adds Kubo's interband part, which the bias does not change
  double nonlocal_speed;   ///< m/s
} sheetwave_graphene;

enum { SHEETWAVE_AXIS_Y, SHEETWAVE_AXIS_Z };

typedef struct sheetwave_black_phosphorus {
  double carrier_density;    ///< 1/m²
  double relaxation_energy;  ///< J
  int armchair;              ///< [SHEETWAVE_AXIS_Y]
  double armchair_mass;      ///< in electron masses [0.281]
  double zigzag_mass;        ///< in electron masses [0.7]
} sheetwave_black_phosphorus;

/// χ = plasma² / (ω0² − ω² + iω·damping)
typedef struct sheetwave_lorentz {
  sheetwave_coupling component;
  double plasma;                ///< √m/s
  sheetwave_profile resonance;  ///< Hz: ω0 / 2π
  double damping;               ///< 1/s
  double nonlocal_speed;        ///< m/s: β, by which ω0² becomes ω0² + β²k²
} sheetwave_lorentz;

/// σ = weight / (iω + damping)
typedef struct sheetwave_drude {
  sheetwave_coupling component;
  double weight;   ///< S/s, or Ω/s if magnetic
  double damping;  ///< 1/s
} sheetwave_drude;

typedef struct sheetwave_resistive {
  double resistance;  ///< Ω per square; zero for a perfect conductor
} sheetwave_resistive;

typedef struct sheetwave_constant {
  sheetwave_coupling component;
  double susceptibility;  ///< m
} sheetwave_constant;

/// Y = r/(s − p) + r*/(s − p*), with p and r in 1/s, and r indexed [current][field].
typedef struct sheetwave_pole {
  double pole_real, pole_imag;
  double residue_real[4][4], residue_imag[4][4];
} sheetwave_pole;

enum {
  SHEETWAVE_GRAPHENE = 1,
  SHEETWAVE_BLACK_PHOSPHORUS,
  SHEETWAVE_LORENTZ,
  SHEETWAVE_DRUDE,
  SHEETWAVE_RESISTIVE,
  SHEETWAVE_CONSTANT,
  SHEETWAVE_POLE
};

typedef struct sheetwave_term {
  int model;  ///< says which member of `as` is filled
  union {
    sheetwave_graphene graphene;
    sheetwave_black_phosphorus black_phosphorus;
    sheetwave_lorentz lorentz;
    sheetwave_drude drude;
    sheetwave_resistive resistive;
    sheetwave_constant constant;
    sheetwave_pole pole;
  } as;
  const sheetwave_profile* scale;  ///< a factor on the term's currents [1]
} sheetwave_term;

typedef struct sheetwave_sheet {
  const sheetwave_term* terms;
  size_t term_count;
  double width;                      ///< m, of a strip [infinite]
  double index_before, index_after;  ///< refractive, at x < 0 and x > 0, if there are no layers [1]
  bool gain;                         ///< true if the terms are meant not to be passive
  double x;                          ///< m: its plane
  double center;                     ///< m: the y of a strip's middle
  double period;                     ///< m, at which a strip or the tables along y repeat [none]
} sheetwave_sheet;

/// Adds plasma² / (resonance² − f² + i·f·damping/2π) to a layer's permittivity at the frequency f.
typedef struct sheetwave_oscillator {
  double plasma;     ///< Hz
  double resonance;  ///< Hz; zero for Drude's free carriers
  double damping;    ///< 1/s
} sheetwave_oscillator;

typedef struct sheetwave_layer {
  double from, to;      ///< m; may be -INFINITY and INFINITY
  double permittivity;  ///< relative [1]
  double conductivity;  ///< S/m; INFINITY for a perfect conductor
  const sheetwave_oscillator* terms;
  size_t term_count;
  double loss_tangent;  ///< at `frequency`, where `permittivity` then holds too
  double frequency;     ///< Hz
} sheetwave_layer;

// ---- Sources and probes

typedef struct sheetwave_point {
  double x, y;  ///< m, across and along the sheet
} sheetwave_point;

enum {
  SHEETWAVE_DIFFERENTIATED_GAUSSIAN,
  SHEETWAVE_GAUSSIAN,
  SHEETWAVE_CONTINUOUS,
  SHEETWAVE_SAMPLED,
  SHEETWAVE_STREAMED
};

typedef struct sheetwave_pulse {
  int shape;               ///< [SHEETWAVE_DIFFERENTIATED_GAUSSIAN]
  double width;            ///< s: τ of the first three shapes
  double carrier;          ///< Hz
  const double* samples;   ///< of a sampled pulse, evenly spaced
  size_t sample_count;     ///< of `samples`
  double first_sample;     ///< s: the time of samples[0]
  double sample_interval;  ///< s
  double bandwidth;        ///< Hz: the top of a streamed signal [an eighth of its sample rate]
} sheetwave_pulse;

enum { SHEETWAVE_LINE, SHEETWAVE_PLANE, SHEETWAVE_BEAM };
enum { SHEETWAVE_TM, SHEETWAVE_TE };

typedef struct sheetwave_source {
  int kind;                  ///< [SHEETWAVE_LINE]
  int polarization;          ///< [SHEETWAVE_TM]
  double amplitude;          ///< line: A or V; otherwise V/m or A/m (TM or TE); zero is silent
  sheetwave_point position;  ///< of a line
  double angle;              ///< rad, of a plane wave or beam, from +x towards +y
  double waist;              ///< m, of a beam
  double offset;             ///< m: the y at which a beam meets the sheet
  double delay;              ///< s
  sheetwave_pulse pulse;
} sheetwave_source;

enum { SHEETWAVE_TOTAL, SHEETWAVE_SCATTERED, SHEETWAVE_INCIDENT };
enum {
  SHEETWAVE_EX = 1,
  SHEETWAVE_EY = 2,
  SHEETWAVE_EZ = 4,
  SHEETWAVE_HX = 8,
  SHEETWAVE_HY = 16,
  SHEETWAVE_HZ = 32
};

typedef struct sheetwave_probe {
  sheetwave_point position;
  int field;            ///< [SHEETWAVE_TOTAL]
  unsigned components;  ///< [SHEETWAVE_EZ | SHEETWAVE_HZ]
} sheetwave_probe;

// ---- The problem and its plan

typedef struct sheetwave_run {
  double start;            ///< s
  double end;              ///< s; may be INFINITY
  double sample_interval;  ///< s
} sheetwave_run;

typedef struct sheetwave_region {
  sheetwave_point low, high;
} sheetwave_region;

typedef struct sheetwave_problem {
  sheetwave_sheet sheet;  ///< the only one; for several, leave it out and give `sheets`
  const sheetwave_source* sources;
  size_t source_count;
  const sheetwave_probe* probes;
  size_t probe_count;
  sheetwave_run run;
  sheetwave_region view;  ///< what a field map covers
  bool energy;            ///< keep the energy balance
  const sheetwave_sheet* sheets;
  size_t sheet_count;
  const sheetwave_layer* layers;  ///< they may touch, but not overlap; vacuum fills the rest
  size_t layer_count;
} sheetwave_problem;

/// What is given is obeyed, and the planner chooses the rest.
typedef struct sheetwave_settings {
  double tolerance;  ///< the largest error, over each column's peak [1e-4]
  size_t memory;     ///< bytes; accuracy gives way to this cap [256 MiB]
  double time_step;  ///< s
  int points;
  double spacing;   ///< m
  int filaments;    ///< on each side
  double standoff;  ///< m
  bool published;   ///< the paper's formulation of the filaments, not the scattered one
} sheetwave_settings;

typedef struct sheetwave_plan {
  size_t bytes;           ///< of the block that sheetwave_start() needs
  double expected_error;  ///< on the scale of the tolerance
  double time_step;       ///< s
  int64_t steps;          ///< INT64_MAX if the run has no end
  double latency;         ///< s by which the probes trail a streamed source
  int points;
  double spacing;  ///< m
  int filaments;
  double standoff;  ///< m
} sheetwave_plan;

// ---- Results

/// The codes that a program may want to act on. There are others; none ever changes its number.
enum {
  SHEETWAVE_OK = 0,
  SHEETWAVE_NOT_FINITE = 1,
  SHEETWAVE_MEMORY_CAP_TOO_SMALL = 26,
  SHEETWAVE_BLOCK_TOO_SMALL = 27,
  SHEETWAVE_FINISHED = 32,
  SHEETWAVE_DIVERGED = 33,
  SHEETWAVE_RUNAWAY_GAIN = 34
};

/// The strings are never null, and last for ever.
typedef struct sheetwave_status {
  int code;             ///< zero for success
  const char* name;     ///< such as "block_too_small"
  const char* message;  ///< what is wrong and what to change
  const char* subject;  ///< "term", "source", "probe" and so on, or ""
  size_t index;         ///< which sheet, layer, term, source or probe
  const char* key;      ///< the member at fault, or ""
  double figure;        ///< bytes or steps needed, a limit, or a frequency in Hz
  size_t owner;         ///< the sheet or layer that a term belongs to
} sheetwave_status;

typedef struct sheetwave_fields {
  double ex, ey, ez;  ///< V/m
  double hx, hy, hz;  ///< A/m
} sheetwave_fields;

/// In J/m, or J/m² for a plane wave on an infinite sheet.
typedef struct sheetwave_energy {
  double taken, supplied;  ///< by the sheets' currents; these two add up to the next three
  double radiated_back, radiated_forward, absorbed;
  double incident, reflected, transmitted;  ///< of the whole sample, layers included
} sheetwave_energy;

/// Together they are a quadrature rule for the currents of all sheets.
typedef struct sheetwave_auxiliary_source {
  sheetwave_point position;
  double jy, jz;  ///< A/m
  double ky, kz;  ///< V/m
  double length;  ///< m of its sheet that it stands for; zero for all of a uniform one
} sheetwave_auxiliary_source;

typedef struct sheetwave_health {
  double boundary_error, peak_boundary_error;  ///< over the peak incident field
  int64_t steps, stable_steps;
} sheetwave_health;

// ---- Calls. Each takes a null solver: it is refused, or reads as zeros.

typedef struct sheetwave_solver sheetwave_solver;

/// Checks `problem` and copies it into `storage`, all but its tables and samples, which must
/// outlive the solver. `*solver` is null after a refusal. There is nothing to destroy.
sheetwave_status sheetwave_create(const sheetwave_problem* problem, void* storage, size_t bytes,
                                  sheetwave_solver** solver);

/// Each plans the next start for one scheme and precision, so that the others need not be linked.
/// `settings` and `plan` may be null.
sheetwave_status sheetwave_plan_smooth(sheetwave_solver* solver, const sheetwave_settings* settings,
                                       sheetwave_plan* plan);
sheetwave_status sheetwave_plan_smooth_float(sheetwave_solver* solver,
                                             const sheetwave_settings* settings,
                                             sheetwave_plan* plan);
sheetwave_status sheetwave_plan_filament(sheetwave_solver* solver,
                                         const sheetwave_settings* settings, sheetwave_plan* plan);
sheetwave_status sheetwave_plan_filament_float(sheetwave_solver* solver,
                                               const sheetwave_settings* settings,
                                               sheetwave_plan* plan);

/// The smooth scheme in less flash. The first takes only uniform sheets without modulation or gain,
/// and the second only plane waves on uniform sheets that share one plane between two dielectrics.
sheetwave_status sheetwave_plan_static_float(sheetwave_solver* solver,
                                             const sheetwave_settings* settings,
                                             sheetwave_plan* plan);
sheetwave_status sheetwave_plan_plane_wave_float(sheetwave_solver* solver,
                                                 const sheetwave_settings* settings,
                                                 sheetwave_plan* plan);

/// Sets up the latest plan in `block`, which is aligned to 64 bytes and must outlive the run.
sheetwave_status sheetwave_start(sheetwave_solver* solver, void* block, size_t bytes);
/// Goes back to before the first sample, and keeps the tables.
sheetwave_status sheetwave_restart(sheetwave_solver* solver);
/// Moves to the next sample. False at the end or on a failure: see sheetwave_get_status().
bool sheetwave_step(sheetwave_solver* solver);
/// Takes the place of sheetwave_step() if a source is streamed. A refused value changes nothing.
sheetwave_status sheetwave_feed(sheetwave_solver* solver, double value);

sheetwave_status sheetwave_get_status(const sheetwave_solver* solver);
double sheetwave_get_time(const sheetwave_solver* solver);
sheetwave_fields sheetwave_get_fields(const sheetwave_solver* solver, size_t probe);
sheetwave_energy sheetwave_get_energy(const sheetwave_solver* solver);
sheetwave_health sheetwave_get_health(const sheetwave_solver* solver);
/// Fills `sources`, which may be null, with up to `count` of them, and returns how many there are.
size_t sheetwave_get_auxiliary_sources(const sheetwave_solver* solver,
                                       sheetwave_auxiliary_source* sources, size_t count);

/// The size of the block for a field map of the problem's view; zero if there can be none.
size_t sheetwave_map_bytes(const sheetwave_solver* solver, int columns, int rows);
/// Restarts a started solver, and follows it with a field map until the next sheetwave_start().
sheetwave_status sheetwave_attach_map(sheetwave_solver* solver, int columns, int rows, void* block,
                                      size_t bytes);
/// Writes Ez and Hz, `count` floats each, as [row · columns + column] from the view's low corner.
sheetwave_status sheetwave_draw_map(sheetwave_solver* solver, int field, float* ez, float* hz,
                                    size_t count);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-*,performance-enum-size,readability-identifier-naming)

#endif
