set(SHEETWAVE_COMMAND ${PROJECT_SOURCE_DIR}/build/native/bin/sheetwave CACHE FILEPATH
  "The desktop's command line, which bakes tables; without it there are no baked images")

# An object library, because nothing refers to the vector table.
add_library(firmware_board OBJECT board.c startup.c)
target_include_directories(firmware_board PUBLIC .)

add_library(firmware_march STATIC march.cpp)
target_link_libraries(firmware_march PUBLIC sheetwave::core)
add_library(firmware_baked_march STATIC baked_march.cpp)
target_link_libraries(firmware_baked_march PUBLIC sheetwave::baked)

function(sheetwave_link_image name script)
  target_link_libraries(${name} PRIVATE firmware_board)
  target_link_options(${name} PRIVATE -T${script})
  set_target_properties(${name} PROPERTIES SUFFIX .elf LINK_DEPENDS ${script}
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

# sheetwave_add_image(NAME source...) links NAME.elf at the top of the build tree.
function(sheetwave_add_image name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE firmware_march)
  sheetwave_link_image(${name} ${PROJECT_SOURCE_DIR}/toolchains/mps2.ld)
endfunction()

# sheetwave_add_baked_image(NAME RAM FLASH STACK argument...) gives the arguments to
# `sheetwave bake`, and links NAME.elf for a part of those sizes.
function(sheetwave_add_baked_image name ram flash stack)
  if(NOT EXISTS ${SHEETWAVE_COMMAND})
    message(STATUS "There will be no ${name}.elf without ${SHEETWAVE_COMMAND}")
    return()
  endif()
  set(stem ${CMAKE_CURRENT_BINARY_DIR}/${name})
  add_custom_command(OUTPUT ${stem}.c ${stem}.h DEPENDS ${SHEETWAVE_COMMAND} VERBATIM
    COMMAND ${SHEETWAVE_COMMAND} bake ${ARGN} --output ${stem}.c)
  string(TOUPPER ${name} NAME)
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/baked_main.c.in ${stem}_main.c)
  add_executable(${name} ${stem}_main.c ${stem}.c)
  target_link_libraries(${name} PRIVATE firmware_baked_march)

  file(READ ${PROJECT_SOURCE_DIR}/toolchains/mps2.ld script)
  string(REGEX REPLACE "(FLASH[^\n]*= )4M" "\\1${flash}" script "${script}")
  string(REGEX REPLACE "(RAM[^\n]*= )4M" "\\1${ram}" script "${script}")
  string(REPLACE "stack_size = 8K" "stack_size = ${stack}" script "${script}")
  file(CONFIGURE OUTPUT ${stem}.ld CONTENT "${script}" @ONLY)
  sheetwave_link_image(${name} ${stem}.ld)
endfunction()

sheetwave_add_image(firmware main.cpp)
sheetwave_add_baked_image(baked 64K 512K 1K graphene)
# Printing takes the other 3 KiB.
sheetwave_add_baked_image(baked_plane_wave 4K 16K 1K faraday-oblique --flash 13KiB)
