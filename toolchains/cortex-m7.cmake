# Cortex-M7 with the double-precision unit.
set(cpu_flags "-mcpu=cortex-m7 -mfpu=fpv5-d16")
include(${CMAKE_CURRENT_LIST_DIR}/cortex-m.cmake)
