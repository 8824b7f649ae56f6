find_package(Threads REQUIRED)
sheetwave_add_test(c SOURCES application_test.cpp refusal_test.cpp translation_test.cpp
  LIBRARIES sheetwave::c sheetwave::core Threads::Threads)
