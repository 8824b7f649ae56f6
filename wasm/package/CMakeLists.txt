# The npm package's runtime: build/wasm/wasm/package/runtime.js, which prepare.js copies here.
add_executable(sheetwave_package analyses.cpp exports.cpp)
set_target_properties(sheetwave_package PROPERTIES
  OUTPUT_NAME runtime RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(sheetwave_package PRIVATE sheetwave_wasm_common sheetwave::fit)
# With the module inside the script, one build serves Node, browsers and bundlers.
target_link_options(sheetwave_package PRIVATE
  -sEXPORT_ES6 -sENVIRONMENT=web -sSINGLE_FILE -sALLOW_MEMORY_GROWTH)
