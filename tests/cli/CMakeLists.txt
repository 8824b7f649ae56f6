add_test(NAME cli
  COMMAND ${SHEETWAVE_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(cli PROPERTIES ENVIRONMENT SHEETWAVE=$<TARGET_FILE:sheetwave_cli>)
