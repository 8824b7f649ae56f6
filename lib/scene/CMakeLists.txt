add_library(sheetwave_scene STATIC
  job.cpp
)
add_library(sheetwave::scene ALIAS sheetwave_scene)
target_include_directories(sheetwave_scene PUBLIC include)
target_link_libraries(sheetwave_scene PUBLIC sheetwave::study)
