sheetwave_add_test(lessons SOURCES lesson.cpp shaped_test.cpp uniform_test.cpp
  LIBRARIES sheetwave::analysis sheetwave::reference sheetwave::scene)
