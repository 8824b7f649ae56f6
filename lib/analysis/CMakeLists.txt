add_library(sheetwave_analysis STATIC
  cell.cpp
  convergence.cpp
  currents.cpp
  energy.cpp
  far_field.cpp
  orders.cpp
  picture_error.cpp
  plane_spectra.cpp
  probe_spectra.cpp
  radiation.cpp
  sample.cpp
  scattering_parameters.cpp
  snapshots.cpp
  timing.cpp
  transform.cpp
  widths.cpp
)
add_library(sheetwave::analysis ALIAS sheetwave_analysis)
target_include_directories(sheetwave_analysis PUBLIC include)
target_link_libraries(sheetwave_analysis PUBLIC sheetwave::reference)
