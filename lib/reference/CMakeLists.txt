find_package(Eigen3 3.4 REQUIRED NO_MODULE NO_CMAKE_FIND_ROOT_PATH)

add_library(sheetwave_reference STATIC
  closed_forms.cpp
  contour.cpp
  element_basis.cpp
  exact.cpp
  floquet_sum.cpp
  fourier_modes.cpp
  galerkin.cpp
  illumination.cpp
  mesh.cpp
  pattern.cpp
  plane_wave.cpp
  pulse.cpp
  stack.cpp
  stack_waves.cpp
  wavenumbers.cpp
)
add_library(sheetwave::reference ALIAS sheetwave_reference)
target_include_directories(sheetwave_reference PUBLIC include)
target_link_libraries(sheetwave_reference PUBLIC sheetwave::study PRIVATE Eigen3::Eigen)
