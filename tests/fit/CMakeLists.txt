sheetwave_add_test(fit SOURCES passivity_test.cpp reader_test.cpp LIBRARIES sheetwave::fit)
