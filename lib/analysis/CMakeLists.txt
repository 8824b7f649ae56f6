add_library(sheetwave_analysis STATIC
  far_field.cpp
  plane_spectra.cpp
  probe_spectra.cpp
  snapshots.cpp
  timing.cpp
  transform.cpp
)
add_library(sheetwave::analysis ALIAS sheetwave_analysis)
target_include_directories(sheetwave_analysis PUBLIC include)
target_link_libraries(sheetwave_analysis PUBLIC sheetwave::reference)
