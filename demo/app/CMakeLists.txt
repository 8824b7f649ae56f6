sheetwave_use_imgui()
# With ImGui's 16-bit indices, whatever is drawn past 65,535 vertices vanishes.
target_compile_definitions(imgui PUBLIC ImDrawIdx=unsigned)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(sheetwave_app STATIC ${sources})
target_include_directories(sheetwave_app PUBLIC .)
target_compile_definitions(sheetwave_app PUBLIC IMGUI_DEFINE_MATH_OPERATORS)
target_link_libraries(sheetwave_app PUBLIC
  imgui::imgui sheetwave::analysis sheetwave::reference sheetwave::scene)
target_compile_options(sheetwave_app PRIVATE -Os)
