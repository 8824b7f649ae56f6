#ifndef SHEETWAVE_FIRMWARE_BAKED_MARCH_H
#define SHEETWAVE_FIRMWARE_BAKED_MARCH_H

#include "sheetwave/baked.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Prints the samples as CSV, and what they cost on standard error. Returns the exit code.
int print_baked_march(sheetwave_baked_march* march, const char* const* names, size_t columns);

#ifdef __cplusplus
}
#endif

#endif
