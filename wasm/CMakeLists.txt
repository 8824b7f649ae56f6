add_library(sheetwave_wasm_common STATIC common/json.cpp common/results.cpp)
target_include_directories(sheetwave_wasm_common PUBLIC .)
target_link_libraries(sheetwave_wasm_common PUBLIC sheetwave::scene)
target_compile_options(sheetwave_wasm_common PUBLIC -O2)
target_link_options(sheetwave_wasm_common INTERFACE
  --no-entry -O2 -sMODULARIZE -sEXPORT_NAME=createRuntime -sFILESYSTEM=0 -sTOTAL_STACK=2MB
  -sEXPORTED_FUNCTIONS=_malloc,_free)

if(SHEETWAVE_PAGE)
  add_subdirectory(page)
endif()
add_subdirectory(package)
