add_test(NAME cli
  COMMAND ${SHEETWAVE_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR})
set(environment SHEETWAVE=$<TARGET_FILE:sheetwave_cli>
  SHEETWAVE_BAKED=$<TARGET_FILE:sheetwave_baked> "SHEETWAVE_C_FLAGS=${CMAKE_C_FLAGS_SANITIZE}")
set_tests_properties(cli PROPERTIES ENVIRONMENT "${environment}")
