# The page: build/wasm/sheetwave.html.
add_executable(sheetwave_page_runtime exports.cpp reports.cpp)
set_target_properties(sheetwave_page_runtime PROPERTIES
  OUTPUT_NAME page RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(sheetwave_page_runtime PRIVATE
  sheetwave_app sheetwave_wasm_common sheetwave::fit sheetwave::output)
# A march that finds no block says so, and an error estimate then falls back on a smaller one.
target_link_options(sheetwave_page_runtime PRIVATE
  -sENVIRONMENT=web,worker -sINITIAL_MEMORY=120MB -sABORTING_MALLOC=0
  -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2)

find_program(ESBUILD esbuild REQUIRED)
find_program(NODE NAMES node nodejs REQUIRED)
# Only the system's own interpreter sees the system's fontTools.
find_program(FONT_PYTHON python3 HINTS /usr/bin REQUIRED)

set(fonts Inter-Regular.otf Inter-SemiBold.otf)
foreach(font IN LISTS fonts)
  find_file(${font}_PATH ${font} PATHS /usr/share/fonts/opentype/inter REQUIRED
    NO_CMAKE_FIND_ROOT_PATH)
  add_custom_command(OUTPUT ${font}
    COMMAND ${FONT_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/subset_font.py ${${font}_PATH} ${font}
    DEPENDS subset_font.py)
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS *.js ../package/exchange.js ../package/input.js)
add_custom_command(OUTPUT shell.js
  COMMAND ${ESBUILD} ${CMAKE_CURRENT_SOURCE_DIR}/main.js --bundle --target=es2022 --log-level=warning
    --outfile=shell.js
  DEPENDS ${scripts})

set(page ${PROJECT_BINARY_DIR}/sheetwave.html)
add_custom_command(OUTPUT ${page}
  COMMAND ${NODE} ${CMAKE_CURRENT_SOURCE_DIR}/assemble.js . ${PROJECT_VERSION} ${page}
  DEPENDS sheetwave_page_runtime shell.js ${fonts} assemble.js shell.html style.css
    ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/NOTICE)
add_custom_target(sheetwave_page ALL DEPENDS ${page})
