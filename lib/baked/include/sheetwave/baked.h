// Marches a scene whose tables `sheetwave bake` wrote as constant data. For C99 and C++.
#ifndef SHEETWAVE_BAKED_H
#define SHEETWAVE_BAKED_H

// NOLINTBEGIN(modernize-*,readability-identifier-naming,*-macro-to-enum): this is C
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sheetwave/version.h"

#ifdef __cplusplus
extern "C" {
#endif

/// A baked file defines one, as NAME_scene.
typedef struct sheetwave_baked_scene sheetwave_baked_scene;
/// Lives in the caller's memory. Marches are independent, and may share a scene.
typedef struct sheetwave_baked_march sheetwave_baked_march;

/// Sets up before the first sample, or starts again. `memory` is a NAME_memory from the baked
/// header. Returns null if it is too small, or not aligned for a double.
sheetwave_baked_march* sheetwave_baked_start(const sheetwave_baked_scene* scene, void* memory,
                                             size_t bytes);

/// Moves to the next sample. Returns false at the end, after a failure, and for a stream.
bool sheetwave_baked_step(sheetwave_baked_march* march);

/// Takes the place of a step for a stream, as sheetwave_feed() does. Returns false after a failure,
/// and for a value that is not finite or above 1e15; such a value changes nothing.
bool sheetwave_baked_feed(sheetwave_baked_march* march, double value);

/// True once gain or modulation has made the currents grow without bound.
bool sheetwave_baked_failed(const sheetwave_baked_march* march);

/// Of the current sample, in s.
double sheetwave_baked_time(const sheetwave_baked_march* march);

/// In V/m or A/m, in the order of NAME_column_names; zero if there is no such column.
double sheetwave_baked_column(const sheetwave_baked_march* march, size_t column);

/// The time steps that have been marched, which are not the samples.
int64_t sheetwave_baked_steps(const sheetwave_baked_march* march);

// The rest is for baked files alone, and may change with any version.

#define SHEETWAVE_BAKED_FORMAT 1

/// A scene names the loaders of its own stages, so that no others are linked.
typedef void (*sheetwave_baked_loader)(void* reader);
void sheetwave_baked_load_excitation(void* reader);
void sheetwave_baked_load_probe_reader(void* reader);
void sheetwave_baked_load_feedback(void* reader);
void sheetwave_baked_load_current_rings(void* reader);
void sheetwave_baked_load_probe_operator(void* reader);
void sheetwave_baked_load_current_reader(void* reader);

struct sheetwave_baked_scene {
  const double* numbers;
  const float* tables;
  const sheetwave_baked_loader* stages;  ///< ends with a null
  size_t bytes;
};

/// Of the memory that was given.
size_t sheetwave_baked_bytes_used(const sheetwave_baked_march* march);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-*,readability-identifier-naming,*-macro-to-enum)

#endif
