add_library(sheetwave_baker STATIC bake.cpp c_text.cpp image.cpp trial.cpp)
add_library(sheetwave::baker ALIAS sheetwave_baker)
# It reads the core's own tables.
target_include_directories(sheetwave_baker PUBLIC include PRIVATE ../core ../baked)
target_link_libraries(sheetwave_baker PUBLIC sheetwave::output PRIVATE sheetwave::baked)
