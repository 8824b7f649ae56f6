# The core's own march once more, as plain code, so that one layout of tables serves every machine.
set(march base/fft base/interpolation base/radau march/convolution march/current_reader
  march/epoch_spectra march/excitation march/feedback march/harmonics march/material
  march/probe_operator march/radiation)
list(TRANSFORM march REPLACE ".+" "${PROJECT_SOURCE_DIR}/lib/core/\\0.cpp")

sheetwave_add_embeddable(baked march.cpp stages.cpp ${march})
target_compile_features(sheetwave_baked PRIVATE cxx_std_20)
target_include_directories(sheetwave_baked PRIVATE ../core
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib/core/include>) # for version.h
# Under another namespace, it can share a program with the core.
target_compile_definitions(sheetwave_baked PRIVATE SHEETWAVE_BAKED_RUNTIME sheetwave=sheetwave_plain)
target_link_libraries(sheetwave_baked PRIVATE $<$<BOOL:${UNIX}>:m>)
