sheetwave_add_test(reference
  SOURCES cases_test.cpp exact_test.cpp pattern_test.cpp plane_wave_test.cpp stack_test.cpp
  LIBRARIES sheetwave::reference sheetwave::scene)
target_include_directories(test_reference PRIVATE ${PROJECT_SOURCE_DIR}/lib/reference)
