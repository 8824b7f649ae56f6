sheetwave_add_test(core SOURCES convolution_test.cpp numerics_test.cpp LIBRARIES sheetwave::core)
