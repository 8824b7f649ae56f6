sheetwave_use_catch2()
set(SHEETWAVE_PYTHON /usr/bin/python3 CACHE FILEPATH "The Python that tests are run with")

# sheetwave_add_test(NAME SOURCES file... [LIBRARIES target...])
#
# Declares the Catch2 executable test_NAME and its CTest entry NAME. The macro SHEETWAVE_CASES is
# the path of tests/cases, and headers are found from tests/ and from the core's inside.
function(sheetwave_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "SOURCES;LIBRARIES")
  add_executable(test_${name} ${test_SOURCES})
  target_link_libraries(test_${name} PRIVATE ${test_LIBRARIES} Catch2::Catch2WithMain)
  target_include_directories(test_${name} PRIVATE
    ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/lib/core)
  target_compile_definitions(test_${name} PRIVATE
    SHEETWAVE_CASES="${PROJECT_SOURCE_DIR}/tests/cases")
  # Optimising Catch2's macros takes longer than the tests would gain.
  target_compile_options(test_${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
