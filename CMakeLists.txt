cmake_minimum_required(VERSION 3.25)
file(STRINGS lib/core/include/sheetwave/version.h sheetwave_version REGEX "VERSION_[A-Z]+ [0-9]+$")
list(TRANSFORM sheetwave_version REPLACE ".* " "")
list(JOIN sheetwave_version . sheetwave_version)
project(sheetwave VERSION ${sheetwave_version} LANGUAGES C CXX
  DESCRIPTION "Time-domain scattering from metasurfaces, in static memory")

include(CMakeDependentOption)
# Inside another project, the defaults give the core and its C interface, which need only Eigen.
option(SHEETWAVE_DEMOS "Build the command line, page or firmware, whichever suits the target"
  ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(SHEETWAVE_TESTS "Build the tests" OFF "SHEETWAVE_DEMOS" OFF)
option(SHEETWAVE_PAGE "Under Emscripten, build the page beside the JavaScript package" ON)
set(SHEETWAVE_PYTHON_PACKAGE "" CACHE PATH "Where to put the Python package; nowhere if empty")
option(SHEETWAVE_INSTALL "Generate install and package rules" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL)
  include(toolchains/defaults.cmake)
endif()

# Batches are quicker from cold, but a compiler cache does better with single files.
if(NOT DEFINED CMAKE_UNITY_BUILD AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_UNITY_BUILD ON)
endif()

include(lib/embeddable.cmake)
add_subdirectory(lib/core)
add_subdirectory(lib/c)

function(add_present)
  foreach(folder IN LISTS ARGN)
    if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
      add_subdirectory(${folder})
    endif()
  endforeach()
endfunction()

if(SHEETWAVE_DEMOS AND CMAKE_SYSTEM_NAME STREQUAL "Generic")
  add_subdirectory(demo/firmware)
elseif(SHEETWAVE_DEMOS)
  include(toolchains/dependencies.cmake)
  if(UNIX AND NOT EMSCRIPTEN)
    # The Python extension takes in the same libraries as the command line.
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
    add_compile_options($<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
  endif()
  add_present(lib/study lib/scene lib/reference lib/analysis lib/output lib/fit)
  if(EMSCRIPTEN)
    if(SHEETWAVE_PAGE)
      add_subdirectory(demo/app)
    endif()
    add_subdirectory(wasm)
  else()
    add_present(demo/c demo/cli)
    if(SHEETWAVE_PYTHON_PACKAGE)
      add_subdirectory(lib/python EXCLUDE_FROM_ALL)
    endif()
  endif()
endif()

if(SHEETWAVE_DEMOS AND NOT TARGET firmware)
  add_subdirectory(tests/bench/programs EXCLUDE_FROM_ALL)
endif()

if(SHEETWAVE_TESTS AND TARGET firmware)
  add_subdirectory(tests/firmware)
elseif(SHEETWAVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(CMAKE_UNITY_BUILD)
  include(toolchains/unity.cmake)
  sheetwave_batch_targets(${PROJECT_SOURCE_DIR})
endif()

if(SHEETWAVE_INSTALL)
  include(toolchains/package.cmake)
endif()
