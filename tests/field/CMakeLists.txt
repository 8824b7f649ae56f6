sheetwave_add_test(field SOURCES agreement_test.cpp interface_test.cpp studio.cpp
  LIBRARIES sheetwave::reference)
