# Install rules, the files for find_package and pkg-config, and the CPack archive.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sheetwave)
install(TARGETS sheetwave_core sheetwave_c sheetwave_baked EXPORT sheetwave
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY lib/core/include/ lib/c/include/ lib/baked/include/ TYPE INCLUDE)
install(EXPORT sheetwave NAMESPACE sheetwave:: FILE sheetwaveConfig.cmake
  DESTINATION ${config_folder})
# A program written for one version builds with every later one.
write_basic_package_version_file(sheetwaveConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/sheetwaveConfigVersion.cmake DESTINATION ${config_folder})

# The paths are relative to the file, so the installed tree can be moved.
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR
  BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR} OUTPUT_VARIABLE headers_from_libraries)
file(CONFIGURE OUTPUT sheetwave.pc @ONLY CONTENT [[
libdir=${pcfiledir}/..
includedir=${libdir}/@headers_from_libraries@

Name: sheetwave
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Cflags: -I${includedir}
Libs: -L${libdir} -lsheetwave_baked -lsheetwave_c -lsheetwave -lm
]])
install(FILES ${PROJECT_BINARY_DIR}/sheetwave.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/sheetwave)
install(FILES LICENSE DESTINATION ${doc_folder})
if(TARGET sheetwave_cli)
  install(TARGETS sheetwave_cli)
  install(FILES NOTICE README.md DESTINATION ${doc_folder} OPTIONAL)
  install(DIRECTORY docs DESTINATION ${doc_folder})
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CPACK_PACKAGE_FILE_NAME
    sheetwave-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  include(CPack)
endif()
