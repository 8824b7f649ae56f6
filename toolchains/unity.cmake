# Most of the time that a small file takes to compile goes into library headers. With
# CMAKE_UNITY_BUILD, each target is therefore compiled in a few batches, chosen here so that files
# remain free to use the same private names.

set(sheetwave_batch_bytes 90000)

# Sets `names` to what FILE declares in unnamed namespaces. Such lines are never indented.
function(sheetwave_private_names file)
  file(READ ${file} text)
  string(REGEX MATCH "\nnamespace {\n.*\n}  // namespace\n" text "${text}")
  string(REGEX REPLACE "\\[\\[[^]]*]] " "" text "${text}")
  string(REGEX REPLACE "\n(template|namespace|using|static_assert|TEST|TEMPLATE)[^\n]*" ""
    text "${text}")
  string(REGEX REPLACE " (final|:) " "{" text "${text}")
  string(REGEX MATCHALL "\n[A-Za-z][^][\n(={;]*" names "${text}")
  list(TRANSFORM names REPLACE "^.*[^A-Za-z0-9_]([A-Za-z0-9_]+)[^A-Za-z0-9_]*$" "\\1")
  return(PROPAGATE names)
endfunction()

# Puts each source of TARGET into the first batch that has room and none of its private names.
function(sheetwave_batch_sources target)
  get_target_property(sources ${target} SOURCES)
  get_target_property(folder ${target} SOURCE_DIR)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  list(LENGTH sources count)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${folder})
    sheetwave_private_names(${source})
    string(JOIN "|" any_name ${names} "-") # never empty
    foreach(batch RANGE ${count})
      if(NOT bytes_${batch} GREATER sheetwave_batch_bytes
          AND NOT ";${names_${batch}};" MATCHES ";(${any_name});")
        file(SIZE ${source} size)
        math(EXPR bytes_${batch} "${bytes_${batch}} + ${size}")
        list(APPEND names_${batch} ${names})
        set_property(SOURCE ${source} TARGET_DIRECTORY ${target} PROPERTY UNITY_GROUP ${batch})
        break()
      endif()
    endforeach()
  endforeach()
  set_property(TARGET ${target} PROPERTY UNITY_BUILD_MODE GROUP)
  # A batch makes one file's names visible in the next, and GCC takes the files for headers.
  target_compile_options(${target} PRIVATE $<$<COMPILE_LANG_AND_ID:CXX,GNU,Clang>:-Wno-shadow>
    $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
endfunction()

# Batches the targets of FOLDER and of the folders below it, but not those of dependencies.
function(sheetwave_batch_targets folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    if(type MATCHES "EXECUTABLE|STATIC_LIBRARY")
      sheetwave_batch_sources(${target})
    endif()
  endforeach()
  get_directory_property(folders DIRECTORY ${folder} SUBDIRECTORIES)
  list(FILTER folders EXCLUDE REGEX "/_deps/[^/]*$")
  foreach(below IN LISTS folders)
    sheetwave_batch_targets(${below})
  endforeach()
endfunction()
