sheetwave_add_test(analysis SOURCES far_field_test.cpp lessons_test.cpp spectra_test.cpp
  LIBRARIES sheetwave::analysis sheetwave::scene)
