# sheetwave_add_embeddable(NAME source...)
#
# Declares sheetwave::NAME, a static library for applications that has no use for exceptions, RTTI
# or errno, with its public headers in include/.
function(sheetwave_add_embeddable name)
  set(target sheetwave_${name})
  add_library(${target} STATIC ${ARGN})
  add_library(sheetwave::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # With a section for each function, --gc-sections drops the schemes that a program leaves out.
    target_compile_options(${target} PRIVATE
      -fno-exceptions -fno-rtti -fno-math-errno -fno-trapping-math
      -ffunction-sections -fdata-sections)
  endif()
  # So that it can go into a plug-in or a Python extension.
  if(UNIX AND NOT EMSCRIPTEN AND NOT DEFINED CMAKE_POSITION_INDEPENDENT_CODE)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(${target} PRIVATE
      $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
  endif()
endfunction()
