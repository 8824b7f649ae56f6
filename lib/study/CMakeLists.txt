add_library(sheetwave_study STATIC
  marcher.cpp
  refinement.cpp
  simulate.cpp
  waveforms.cpp
)
add_library(sheetwave::study ALIAS sheetwave_study)
target_include_directories(sheetwave_study PUBLIC include)
target_link_libraries(sheetwave_study PUBLIC sheetwave::core)
