# Warnings and sanitizers, for each target of this project and for no one else's.
function(fixbound_configure target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    "$<$<BOOL:${FIXBOUND_WERROR}>:-Werror>")
  if(FIXBOUND_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=${FIXBOUND_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PRIVATE -fsanitize=${FIXBOUND_SANITIZE})
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FIXBOUND_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Adds every .cpp file of each folder to a target. In a unity build a folder is one translation
# unit, so its private names must differ. Clang's analyzer looks into included .cpp files only if
# the including file has "UnifiedSource" in its name.
function(fixbound_add_folders target)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    target_sources(${target} PRIVATE ${sources})
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP "UnifiedSource_${group}")
  endforeach()
endfunction()
