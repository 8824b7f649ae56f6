sheetwave_add_test(scene
  SOURCES built_in_test.cpp check_test.cpp judge_test.cpp pulse_band_test.cpp pulse_file_test.cpp
    pulse_header_test.cpp quantity_test.cpp
    reader_test.cpp spelling_test.cpp stack_test.cpp writer_test.cpp
  LIBRARIES sheetwave::scene)
