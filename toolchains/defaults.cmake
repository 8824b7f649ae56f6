# Settings for building Sheetwave by itself. A project that embeds it keeps its own.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Designated initialisers leave members to their defaults on purpose.
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow
    -Wno-sign-conversion -Wno-missing-field-initializers)
endif()

if(EMSCRIPTEN AND CMAKE_BUILD_TYPE STREQUAL "Release")
  # Otherwise whole runs merge into a few huge functions, which an engine is slow to optimise.
  add_link_options(-sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=40)
endif()
