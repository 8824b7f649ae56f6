# toml++ is used as headers. Only its own folder goes on the path, since a cross-compiler must not
# see the rest of the system's.
find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h PATHS /usr/include /usr/local/include
  REQUIRED NO_CMAKE_FIND_ROOT_PATH)
set(external ${CMAKE_CURRENT_BINARY_DIR}/external)
file(MAKE_DIRECTORY ${external})
file(CREATE_LINK ${TOMLPLUSPLUS_INCLUDE_DIR}/toml++ ${external}/toml++ SYMBOLIC)

# Sets the variable FOLDER to a C++ array of the names and texts of demo/FOLDER/*.toml.
function(embed_scenes folder)
  file(GLOB paths CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/demo/${folder}/*.toml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  # Without the extension, "graphene" sorts before "graphene-paper".
  list(TRANSFORM paths REPLACE "\\.toml$" "")
  list(SORT paths)
  list(LENGTH paths count)
  set(code "inline constexpr std::array<BuiltIn, ${count}> ${folder}{\n")
  foreach(path IN LISTS paths)
    cmake_path(GET path FILENAME name)
    string(REGEX REPLACE "^[0-9]+-" "" name ${name})
    file(READ ${path}.toml text)
    string(APPEND code "BuiltIn{\"${name}\", R\"scene(${text})scene\"},\n")
  endforeach()
  set(${folder} "${code}};" PARENT_SCOPE)
endfunction()

embed_scenes(scenes)
embed_scenes(lessons)
configure_file(built_in_texts.hpp.in generated/built_in_texts.hpp @ONLY)

find_package(Eigen3 3.4 REQUIRED NO_MODULE NO_CMAKE_FIND_ROOT_PATH)

add_library(sheetwave_scene STATIC
  built_in.cpp
  job.cpp
  judge/errors.cpp
  judge/explain.cpp
  judge/outcome.cpp
  judge/passage.cpp
  judge/warnings.cpp
  link.cpp
  names.cpp
  pulse/band.cpp
  pulse/cells.cpp
  pulse/content.cpp
  pulse/file_kind.cpp
  pulse/grid.cpp
  pulse/heading.cpp
  pulse/pulse_columns.cpp
  pulse/pulse_file.cpp
  pulse/resample.cpp
  read/bare.cpp
  read/document.cpp
  read/layer.cpp
  read/override.cpp
  read/read.cpp
  read/section.cpp
  read/sheet.cpp
  read/source.cpp
  read/tidy.cpp
  text/decimal.cpp
  text/encoding.cpp
  text/quantity.cpp
  text/text.cpp
  text/units.cpp
  write.cpp
)
add_library(sheetwave::scene ALIAS sheetwave_scene)
target_include_directories(sheetwave_scene PUBLIC include PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(sheetwave_scene SYSTEM PRIVATE ${external})
target_link_libraries(sheetwave_scene PUBLIC sheetwave::study PRIVATE Eigen3::Eigen)
if(EMSCRIPTEN)
  # In the page, the reader's size counts for more than its speed.
  target_compile_options(sheetwave_scene PRIVATE -Os)
else()
  target_compile_options(sheetwave_scene PRIVATE $<$<CONFIG:Release>:-O2>)
endif()
