sheetwave_add_test(filament SOURCES accuracy_test.cpp parts_test.cpp plan_test.cpp
  LIBRARIES sheetwave::reference sheetwave::scene)
