sheetwave_add_test(core SOURCES complex_test.cpp convolution_test.cpp numerics_test.cpp LIBRARIES sheetwave::core)
add_test(NAME layout
  COMMAND ${SHEETWAVE_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR})
