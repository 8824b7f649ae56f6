sheetwave_add_test(analysis
  SOURCES estimates_test.cpp far_field_test.cpp lessons_test.cpp pictures_test.cpp samples_test.cpp
    spectra_test.cpp
  LIBRARIES sheetwave::analysis sheetwave::scene)
