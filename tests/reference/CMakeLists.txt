sheetwave_add_test(reference SOURCES exact_test.cpp plane_wave_test.cpp
  LIBRARIES sheetwave::reference)
