// The version, for C and C++. The build and the Python package read it from here.
#ifndef SHEETWAVE_VERSION_H
#define SHEETWAVE_VERSION_H

// NOLINTBEGIN(*-macro-to-enum): #if cannot see an enumerator
#define SHEETWAVE_VERSION_MAJOR 0
#define SHEETWAVE_VERSION_MINOR 2
#define SHEETWAVE_VERSION_PATCH 0
// NOLINTEND(*-macro-to-enum)

/// For #if: `SHEETWAVE_VERSION_AT_LEAST(0, 2)`.
#define SHEETWAVE_VERSION_AT_LEAST(major, minor) \
  (SHEETWAVE_VERSION_MAJOR * 1000 + SHEETWAVE_VERSION_MINOR >= (major) * 1000 + (minor))

#define SHEETWAVE_DETAIL_QUOTE(major, minor, patch) #major "." #minor "." #patch
#define SHEETWAVE_DETAIL_TEXT(major, minor, patch) SHEETWAVE_DETAIL_QUOTE(major, minor, patch)

/// As text: "MAJOR.MINOR.PATCH".
#define SHEETWAVE_VERSION \
  SHEETWAVE_DETAIL_TEXT(SHEETWAVE_VERSION_MAJOR, SHEETWAVE_VERSION_MINOR, SHEETWAVE_VERSION_PATCH)

#endif
