sheetwave_add_test(scene
  SOURCES check_test.cpp quantity_test.cpp reader_test.cpp pulse_file_test.cpp
  LIBRARIES sheetwave::scene)
