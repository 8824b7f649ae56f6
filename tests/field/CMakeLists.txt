sheetwave_add_test(field SOURCES agreement_test.cpp comparison.cpp interface_test.cpp layers_test.cpp
  sheets_test.cpp snapshots_test.cpp studio.cpp
  LIBRARIES sheetwave::analysis)
