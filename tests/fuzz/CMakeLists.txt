# One program holds every target. Under the preset `fuzz`, libFuzzer drives it: see ./run fuzz.
# Elsewhere a seeded mutator does, which needs no second build of the libraries.
add_executable(fuzz fit.cpp planner.cpp readers.cpp)
target_link_libraries(fuzz PRIVATE sheetwave::fit sheetwave::scene)
if(SHEETWAVE_LIBFUZZER)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
  return()
endif()

target_sources(fuzz PRIVATE mutator.cpp)
file(GLOB targets RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds seeds/*)
foreach(target IN LISTS targets)
  set(runs 3000)
  if(target MATCHES "planner|fit")
    set(runs 300)
  endif()
  add_test(NAME fuzz_${target} COMMAND fuzz ${runs} words.dict seeds/${target}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(fuzz_${target} PROPERTIES ENVIRONMENT SHEETWAVE_FUZZ=${target})
endforeach()
