# Objects, so that they can go into the archive of the library too.
add_library(fixbound-check-core OBJECT)
fixbound_configure(fixbound-check-core)
fixbound_add_folders(fixbound-check-core core)
# For includes that begin with "checker/". The audit below refuses any other.
cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH include_root)
target_include_directories(fixbound-check-core PRIVATE "${include_root}")
target_link_libraries(fixbound-check-core PUBLIC fixbound::gmpxx fixbound::gmp)

add_executable(fixbound-check)
fixbound_configure(fixbound-check)
fixbound_add_folders(fixbound-check .)
target_link_libraries(fixbound-check PRIVATE fixbound-check-core)
target_compile_definitions(fixbound-check PRIVATE FIXBOUND_VERSION="${PROJECT_VERSION}")

# The rest keeps the checker exact, and independent of the program whose output it checks.

function(fixbound_check_refuse reason)
  message(SEND_ERROR "fixbound-check must stay independent: ${reason}")
endfunction()

function(fixbound_check_audit_source file sources)
  set(headers gmp.h gmpxx.h
    algorithm array cctype cerrno charconv compare concepts csignal cstddef cstdint cstdio cstdlib
    cstring deque exception filesystem fstream functional initializer_list iostream istream
    iterator limits map memory new numeric optional ostream ranges set span sstream stdexcept
    streambuf string string_view system_error tuple type_traits utility variant vector)
  file(READ "${file}" text)
  cmake_path(GET file PARENT_PATH folder)
  cmake_path(GET CMAKE_CURRENT_FUNCTION_LIST_DIR PARENT_PATH include_root)

  # The brackets keep the two type names out of a search of this folder.
  string(TOLOWER "${text}" lower)
  # A citation cannot be code.
  string(REGEX REPLACE " (conjecture|proposition|theorem) [0-9]\\.[0-9][ ,]" " " lower "${lower}")
  if(lower MATCHES "fl[o]at|d[o]uble|mpf_|get_d[^e]|sto[dfl]d?\\(|[0-9]\\.[0-9]")
    fixbound_check_refuse("${file} has inexact arithmetic: ${CMAKE_MATCH_0}")
  endif()

  set(include "#include (<([a-z_.]+)>|\"([a-z_./]+)\")")
  string(REGEX MATCHALL "${include}" directives "${text}")
  foreach(directive IN LISTS directives)
    string(REGEX MATCH "${include}" directive "${directive}")
    if(NOT "${CMAKE_MATCH_2}" IN_LIST headers AND NOT "${folder}/${CMAKE_MATCH_3}" IN_LIST sources
        AND NOT "${include_root}/${CMAKE_MATCH_3}" IN_LIST sources)
      fixbound_check_refuse("${file} has ${directive}")
    endif()
  endforeach()

  # Any other directive could hide an include from the test above.
  string(REGEX REPLACE "${include}|#pragma once" "" rest "${text}")
  if(rest MATCHES "(#|%:)[^\n]*")
    fixbound_check_refuse("${file} has ${CMAKE_MATCH_0}")
  endif()
endfunction()

function(fixbound_check_audit_target target sources)
  cmake_path(GET CMAKE_CURRENT_FUNCTION_LIST_DIR PARENT_PATH include_root)
  set(allowed ${sources} "${include_root}" fixbound-check-core fixbound::gmp fixbound::gmpxx)
  foreach(property SOURCES LINK_LIBRARIES LINK_DIRECTORIES INCLUDE_DIRECTORIES PRECOMPILE_HEADERS
      COMPILE_OPTIONS LINK_OPTIONS COMPILE_FLAGS LINK_FLAGS LINK_LIBRARIES_DIRECT)
    get_property(own TARGET ${target} PROPERTY ${property})
    get_property(passed_on TARGET ${target} PROPERTY INTERFACE_${property})
    if(target MATCHES "^fixbound::" AND property STREQUAL "INCLUDE_DIRECTORIES")
      continue() # where GMP's own headers are
    endif()
    foreach(item IN LISTS own passed_on)
      cmake_path(NORMAL_PATH item)
      if(property MATCHES "OPTIONS|FLAGS")
        if(item MATCHES "(^|[ :,])--?(I|i[a-z]|l|L)|\\.(a|o|so)($|[ .>])")
          fixbound_check_refuse("${target} has ${item} in ${property}")
        endif()
      elseif(NOT item IN_LIST allowed AND NOT item MATCHES "^::@") # CMake's own scope marks
        fixbound_check_refuse("${target} has ${item} in ${property}")
      endif()
    endforeach()
  endforeach()
endfunction()

function(fixbound_check_audit)
  set(folder "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp" "${folder}/*.hpp")
  # Editing a source then configures again, so no build skips the audit.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
  foreach(file IN LISTS sources)
    fixbound_check_audit_source("${file}" "${sources}")
  endforeach()
  foreach(target fixbound-check fixbound-check-core fixbound::gmp fixbound::gmpxx)
    fixbound_check_audit_target(${target} "${sources}")
  endforeach()
endfunction()

# Last of all, to see what any other CMakeLists.txt adds to the targets.
cmake_language(DEFER DIRECTORY "${PROJECT_SOURCE_DIR}" CALL fixbound_check_audit)
