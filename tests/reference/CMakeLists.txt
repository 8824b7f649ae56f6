sheetwave_add_test(reference SOURCES cases_test.cpp exact_test.cpp plane_wave_test.cpp stack_test.cpp
  LIBRARIES sheetwave::reference sheetwave::scene)
