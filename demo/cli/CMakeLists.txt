find_package(CLI11 2.1 REQUIRED)

add_executable(sheetwave_cli
  analyses.cpp
  arguments.cpp
  commands.cpp
  console.cpp
  inputs.cpp
  main.cpp
  outputs.cpp
  session.cpp
)
set_target_properties(sheetwave_cli PROPERTIES OUTPUT_NAME sheetwave)
target_link_libraries(sheetwave_cli PRIVATE sheetwave::output CLI11::CLI11)
set_source_files_properties(arguments.cpp PROPERTIES
  COMPILE_DEFINITIONS SHEETWAVE_VERSION="${PROJECT_VERSION}")

# Loading the C++ library takes about as long as a small run.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  target_link_options(sheetwave_cli PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections)
endif()
