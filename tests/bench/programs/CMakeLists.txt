# The timings that ../bench.py asks for, natively and under Node.
add_executable(measure history_loop.cpp main.cpp scenes.cpp steps.cpp)
target_include_directories(measure PRIVATE
  ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/lib/core)
target_link_libraries(measure PRIVATE sheetwave::output sheetwave::reference sheetwave::scene)
if(EMSCRIPTEN)
  target_link_options(measure PRIVATE -sENVIRONMENT=node -sSINGLE_FILE -sINITIAL_MEMORY=1GB)
  set_target_properties(measure PROPERTIES SUFFIX .cjs)
endif()
