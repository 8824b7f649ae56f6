find_package(CLI11 2.1 REQUIRED)

add_executable(sheetwave_cli
  analyses.cpp
  arguments.cpp
  bake.cpp
  commands.cpp
  console.cpp
  fit.cpp
  inputs.cpp
  main.cpp
  outputs.cpp
  session.cpp
  snapshot.cpp
)
set_target_properties(sheetwave_cli PROPERTIES OUTPUT_NAME sheetwave)
target_link_libraries(sheetwave_cli PRIVATE sheetwave::baker sheetwave::fit sheetwave::output CLI11::CLI11)
target_compile_options(sheetwave_cli PRIVATE $<$<CONFIG:Sanitize>:-O0>) # CLI11 is slow to optimise

# Loading shared libraries takes about half as long as a small run.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_BUILD_TYPE STREQUAL "Release")
  include(CheckLinkerFlag)
  check_linker_flag(CXX -static SHEETWAVE_LINKS_STATICALLY)
  if(SHEETWAVE_LINKS_STATICALLY)
    target_link_options(sheetwave_cli PRIVATE -static LINKER:--gc-sections)
  endif()
endif()
