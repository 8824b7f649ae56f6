sheetwave_add_test(study
  SOURCES accuracy_test.cpp energy_test.cpp memory_test.cpp passivity_test.cpp symmetry_test.cpp
  LIBRARIES sheetwave::reference sheetwave::scene)
