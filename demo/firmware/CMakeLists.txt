set(linker_script ${PROJECT_SOURCE_DIR}/toolchains/mps2.ld)

# An object library, because nothing refers to the vector table.
add_library(firmware_board OBJECT board.c startup.c)
target_include_directories(firmware_board PUBLIC .)
target_link_options(firmware_board INTERFACE -T${linker_script})
set_target_properties(firmware_board PROPERTIES INTERFACE_LINK_DEPENDS ${linker_script})

add_library(firmware_march STATIC march.cpp)
target_link_libraries(firmware_march PUBLIC sheetwave::core)

# sheetwave_add_image(NAME source...) links NAME.elf at the top of the build tree.
function(sheetwave_add_image name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE firmware_board firmware_march)
  set_target_properties(${name} PROPERTIES SUFFIX .elf
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

sheetwave_add_image(firmware main.cpp)
