if(TARGET firmware)
  # test_images.py runs these, and the example in demo/firmware.
  sheetwave_add_image(filament filament.cpp)
  sheetwave_add_image(plane_wave plane_wave.cpp)
  sheetwave_add_image(stream stream.c)
  target_link_libraries(stream PRIVATE sheetwave::c)
  sheetwave_add_image(yardstick yardstick.cpp)
else()
  sheetwave_add_test(plane_wave_budget SOURCES plane_wave_budget_test.cpp
    LIBRARIES sheetwave::scene)
endif()
