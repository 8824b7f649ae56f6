sheetwave_add_embeddable(c solver.cpp translate.cpp)
# A project in C alone links with the C compiler, which leaves out the maths library.
target_link_libraries(sheetwave_c PRIVATE sheetwave::core $<$<BOOL:${UNIX}>:m>)
target_include_directories(sheetwave_c PUBLIC # for version.h
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib/core/include>)
