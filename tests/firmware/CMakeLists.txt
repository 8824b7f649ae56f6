if(TARGET firmware)
  # test_images.py runs these, and the example in demo/firmware.
  sheetwave_add_image(filament filament.cpp)
  sheetwave_add_image(plane_wave plane_wave.cpp)
  sheetwave_add_image(stream stream.c)
  target_link_libraries(stream PRIVATE sheetwave::c)
  sheetwave_add_image(yardstick yardstick.cpp)
  # Between them, these two have every stage that the examples lack.
  sheetwave_add_baked_image(baked_modulated 8K 64K 2K modulated)
  sheetwave_add_baked_image(baked_graded 1M 1M 2K graded --set solver.tolerance=1e-2)
else()
  sheetwave_add_test(plane_wave_budget SOURCES plane_wave_budget_test.cpp
    LIBRARIES sheetwave::scene)
endif()
