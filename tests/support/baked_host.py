"""Compiles baked tables for this machine, as a user's C program would."""
import os
import shlex

from cases import ROOT, run

MAIN = r"""
#include <stdio.h>
#include "%(header)s"

int main(void) {
  static %(name)s_memory memory;
  const size_t columns = sizeof %(name)s_column_names / sizeof *%(name)s_column_names;
  if (sheetwave_baked_start(&%(name)s_scene, &memory, sizeof memory - 1) != NULL) return 2;
  sheetwave_baked_march* march = sheetwave_baked_start(&%(name)s_scene, &memory, sizeof memory);
  printf("t (s)");
  for (size_t i = 0; i < columns; ++i) printf(",%%s", %(name)s_column_names[i]);
  double value = 0;
  while (sheetwave_baked_step(march) ||
         (scanf("%%lf", &value) == 1 && sheetwave_baked_feed(march, value))) {
    printf("\n%%.10e", sheetwave_baked_time(march));
    for (size_t i = 0; i < columns; ++i) printf(",%%.10e", sheetwave_baked_column(march, i));
  }
  return sheetwave_baked_failed(march);
}
"""
LIBRARY = os.environ.get("SHEETWAVE_BAKED", ROOT / "build/native/lib/libsheetwave_baked.a")
INCLUDES = (f"-I{ROOT}/lib/baked/include", f"-I{ROOT}/lib/core/include")


def host_program(source, folder, name=None):
    """It prints a CSV, and reads a stream from standard input."""
    names = {"header": source.with_suffix(".h").resolve(), "name": name or source.stem}
    (folder / "main.c").write_text(MAIN % names)
    run("cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", *INCLUDES,
        *shlex.split(os.environ.get("SHEETWAVE_C_FLAGS", "")), folder / "main.c", source, LIBRARY,
        "-lm", "-o", folder / "host")
    return folder / "host"
