sheetwave_add_test(lessons SOURCES layered_test.cpp lesson.cpp patterned_test.cpp shaped_test.cpp
  uniform_test.cpp
  LIBRARIES sheetwave::analysis sheetwave::reference sheetwave::scene)
