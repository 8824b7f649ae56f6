sheetwave_add_test(study
  SOURCES lattice_test.cpp long_run_test.cpp material_test.cpp prediction_test.cpp stack_test.cpp strip_test.cpp
  accuracy_test.cpp energy_test.cpp memory_test.cpp passivity_test.cpp symmetry_test.cpp
  LIBRARIES sheetwave::reference sheetwave::scene)
target_include_directories(test_study PRIVATE
  ${PROJECT_SOURCE_DIR}/lib/core ${PROJECT_SOURCE_DIR}/lib/study)
