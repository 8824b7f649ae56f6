add_library(sheetwave_output STATIC
  analyses.cpp
  axis.cpp
  csv.cpp
  drawing.cpp
  formats.cpp
  plot.cpp
  results.cpp
  text.cpp
)
add_library(sheetwave::output ALIAS sheetwave_output)
target_include_directories(sheetwave_output PUBLIC include)
target_link_libraries(sheetwave_output PUBLIC sheetwave::analysis sheetwave::scene)
