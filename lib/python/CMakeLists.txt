# The Python package, assembled in SHEETWAVE_PYTHON_PACKAGE/sheetwave by the target sheetwave_python.
set(insistence QUIET)
if(SHEETWAVE_PYTHON_REQUIRED)
  set(insistence REQUIRED)
endif()
find_package(Python 3.11 ${insistence} COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 2.10 ${insistence} CONFIG)
endif()
if(NOT pybind11_FOUND)
  return()
endif()

set(package ${SHEETWAVE_PYTHON_PACKAGE}/sheetwave)
Python_add_library(sheetwave_extension MODULE WITH_SOABI
  native/commands.cpp native/convert.cpp native/module.cpp native/scene.cpp native/stepper.cpp)
set_target_properties(sheetwave_extension PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)
target_link_libraries(sheetwave_extension PRIVATE sheetwave::baker sheetwave::fit pybind11::headers)
# The work is done in the libraries, and pybind11 is slow to optimise.
target_compile_options(sheetwave_extension PRIVATE -O1)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(sheetwave_extension PRIVATE LINKER:--exclude-libs,ALL,--gc-sections)
endif()

file(GLOB modules CONFIGURE_DEPENDS sheetwave/*.py sheetwave/*.pyi sheetwave/py.typed)
add_custom_target(sheetwave_python
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${modules} ${package})
add_dependencies(sheetwave_python sheetwave_extension)
