# Bare metal with the GNU Arm toolchain. The including file sets `cpu_flags`.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_CXX_COMPILER arm-none-eabi-g++)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

set(CMAKE_C_FLAGS_INIT
  "${cpu_flags} -mthumb -mfloat-abi=hard -ffunction-sections -fdata-sections --specs=nano.specs")
set(CMAKE_CXX_FLAGS_INIT
  "${CMAKE_C_FLAGS_INIT} -fno-exceptions -fno-rtti -fno-threadsafe-statics -Wno-psabi")
# Complex arithmetic by the plain formulas, which are safe below 1e150 and save 3 KB of flash.
string(APPEND CMAKE_CXX_FLAGS_INIT " -fcx-limited-range")
# Without nosys.specs there is no _sbrk, so anything that uses the heap fails to link.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-nostartfiles -Wl,--gc-sections")
