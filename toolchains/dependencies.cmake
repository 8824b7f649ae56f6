# The dependencies that Debian 12 has no usable package of, pinned and built from source.
include(FetchContent)

set(SHEETWAVE_DOWNLOADS ${PROJECT_SOURCE_DIR}/build/downloads
  CACHE PATH "Where source archives are kept, for all presets")

option(SHEETWAVE_FETCH_WITH_APT "Try Debian's archive before cloning a dependency" ON)

# Unpacks Debian 13's source package NAME, or clones upstream where Debian's archive is not set up.
macro(sheetwave_fetch name archive sha256 repository revision)
  if(SHEETWAVE_FETCH_WITH_APT AND NOT EXISTS ${SHEETWAVE_DOWNLOADS}/${archive}
      AND NOT FETCHCONTENT_FULLY_DISCONNECTED)
    execute_process(COMMAND
      ${PROJECT_SOURCE_DIR}/toolchains/fetch-debian-source ${name} ${SHEETWAVE_DOWNLOADS})
  endif()
  if(EXISTS ${SHEETWAVE_DOWNLOADS}/${archive})
    FetchContent_Declare(${name} SYSTEM URL ${SHEETWAVE_DOWNLOADS}/${archive}
      URL_HASH SHA256=${sha256} ${ARGN})
  else()
    FetchContent_Declare(${name} SYSTEM GIT_REPOSITORY ${repository} GIT_TAG ${revision} ${ARGN})
  endif()
  FetchContent_MakeAvailable(${name})
endmacro()

# Defines Catch2::Catch2WithMain.
function(sheetwave_use_catch2)
  set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
  set(CMAKE_COMPILE_WARNING_AS_ERROR OFF)
  sheetwave_fetch(catch2 catch2_3.7.1.orig.tar.gz
    c991b247a1a0d7bb9c39aa35faf0fe9e19764213f28ffba3109388e62ee0269c
    https://github.com/catchorg/Catch2.git v3.7.1)
  # As one unoptimised unit it builds in a tenth of the time.
  set_target_properties(Catch2 PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(Catch2 PRIVATE -O0 -g0 -w -fno-sanitize=all)
  target_compile_options(Catch2WithMain PRIVATE -O0 -g0 -w -fno-sanitize=all)
endfunction()

# Defines imgui::imgui: Dear ImGui with its OpenGL backend, set up for WebGL 2.
function(sheetwave_use_imgui)
  if(TARGET imgui)
    return()
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
  sheetwave_fetch(imgui imgui_1.90.1+ds.orig.tar.xz
    ecce377df0f90b292f15dcbd83d438bddc162b2388c881132bde18c787572a1c
    https://github.com/ocornut/imgui.git d6cb3c923d28dcebb2d8d9605ccc7229ccef19eb)
  set(sources imgui.cpp imgui_draw.cpp imgui_tables.cpp imgui_widgets.cpp
    backends/imgui_impl_opengl3.cpp)
  list(TRANSFORM sources PREPEND ${imgui_SOURCE_DIR}/)
  add_library(imgui STATIC ${sources})
  add_library(imgui::imgui ALIAS imgui)
  target_include_directories(imgui SYSTEM PUBLIC
    ${imgui_SOURCE_DIR} ${imgui_SOURCE_DIR}/backends)
  target_compile_definitions(imgui PUBLIC IMGUI_IMPL_OPENGL_ES3 IMGUI_DISABLE_DEMO_WINDOWS
    IMGUI_DISABLE_DEBUG_TOOLS IMGUI_DISABLE_OBSOLETE_FUNCTIONS)
  # Not -Os, with which Emscripten inlines nothing.
  target_compile_options(imgui PRIVATE -O2 -w)
endfunction()

# Defines sheetwave_yaml: the system's LibYAML, or its parser from source where there is none.
function(sheetwave_use_yaml)
  if(NOT CMAKE_CROSSCOMPILING)
    find_path(YAML_INCLUDE_DIR yaml.h)
    find_library(YAML_LIBRARY NAMES libyaml.a yaml)
  endif()
  if(YAML_INCLUDE_DIR AND YAML_LIBRARY)
    add_library(sheetwave_yaml INTERFACE)
    target_include_directories(sheetwave_yaml SYSTEM INTERFACE ${YAML_INCLUDE_DIR})
    target_link_libraries(sheetwave_yaml INTERFACE ${YAML_LIBRARY})
    return()
  endif()
  set(archive libyaml_0.2.5.orig.tar.gz)
  set(repository https://github.com/yaml/libyaml.git)
  if(NOT SHEETWAVE_FETCH_WITH_APT AND NOT EXISTS ${SHEETWAVE_DOWNLOADS}/${archive})
    execute_process(COMMAND git ls-remote ${repository} 0.2.5 TIMEOUT 20
      RESULT_VARIABLE unreachable OUTPUT_QUIET ERROR_QUIET)
  endif()
  if(unreachable)
    message(WARNING "LibYAML cannot be had, so fit will refuse YAML files.")
    add_library(sheetwave_yaml INTERFACE)
    target_compile_definitions(sheetwave_yaml INTERFACE SHEETWAVE_WITHOUT_YAML)
    return()
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
  # Its own CMakeLists.txt would add install rules and tests, and src has none.
  sheetwave_fetch(libyaml ${archive}
    fa240dbf262be053f3898006d502d514936c818e422afdcf33921c63bed9bf2e
    ${repository} 0.2.5 SOURCE_SUBDIR src)
  set(sources api.c parser.c reader.c scanner.c)
  list(TRANSFORM sources PREPEND ${libyaml_SOURCE_DIR}/src/)
  add_library(sheetwave_yaml STATIC ${sources})
  set_target_properties(sheetwave_yaml PROPERTIES C_EXTENSIONS ON) # for strdup
  target_include_directories(sheetwave_yaml SYSTEM PUBLIC ${libyaml_SOURCE_DIR}/include)
  target_compile_definitions(sheetwave_yaml PUBLIC YAML_DECLARE_STATIC PRIVATE
    YAML_VERSION_MAJOR=0 YAML_VERSION_MINOR=2 YAML_VERSION_PATCH=5 YAML_VERSION_STRING="0.2.5")
  target_compile_options(sheetwave_yaml PRIVATE -Os -w)
endfunction()
