# Each library is looked for first, so that one error can name all the Debian packages that are missing.
set(fixbound_missing "")

# The C libraries are found by header and name, and each gets an imported target.
function(fixbound_find_c_library name header package)
  if(TARGET fixbound::${name})
    return()
  endif()
  find_path(FIXBOUND_${name}_INCLUDE ${header})
  find_library(FIXBOUND_${name}_LIBRARY ${name})
  if(NOT FIXBOUND_${name}_INCLUDE OR NOT FIXBOUND_${name}_LIBRARY)
    set(fixbound_missing ${fixbound_missing} ${package} PARENT_SCOPE)
    return()
  endif()
  add_library(fixbound::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(fixbound::${name} PROPERTIES
    IMPORTED_LOCATION "${FIXBOUND_${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${FIXBOUND_${name}_INCLUDE}")
endfunction()

function(fixbound_find_headers name header package)
  find_path(FIXBOUND_${name}_INCLUDE ${header} ${ARGN})
  if(NOT FIXBOUND_${name}_INCLUDE)
    set(fixbound_missing ${fixbound_missing} ${package} PARENT_SCOPE)
    return()
  endif()
  add_library(fixbound::${name} INTERFACE IMPORTED)
  target_include_directories(fixbound::${name} INTERFACE "${FIXBOUND_${name}_INCLUDE}")
endfunction()

macro(fixbound_find_package name package)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    list(APPEND fixbound_missing ${package})
  endif()
endmacro()

fixbound_find_c_library(gmp gmp.h libgmp-dev)
fixbound_find_c_library(gmpxx gmpxx.h libgmp-dev)
fixbound_find_c_library(mpfr mpfr.h libmpfr-dev)
fixbound_find_c_library(mpfi mpfi.h libmpfi-dev)
fixbound_find_c_library(nlopt nlopt.h libnlopt-dev)
fixbound_find_c_library(flint flint/fmpq_mpoly.h libflint-dev)

fixbound_find_package(Eigen3 libeigen3-dev)
fixbound_find_package(nlohmann_json nlohmann-json3-dev)
fixbound_find_package(TBB libtbb-dev)

# utfcpp is found by its header, because its CMake target has another name in each major version.
fixbound_find_headers(utfcpp utf8.h libutfcpp-dev PATH_SUFFIXES utf8cpp)
# So is toml++, because its CMake target may be a shared library, which every user would then link.
fixbound_find_headers(toml toml++/toml.h libtomlplusplus-dev)

if(FIXBOUND_PROGRAMS)
  fixbound_find_package(Boost libboost-dev 1.74)
  fixbound_find_package(CLI11 libcli11-dev)
  fixbound_find_package(fmt libfmt-dev)
endif()

if(FIXBOUND_PYTHON)
  fixbound_find_package(Python python3-dev 3.10 COMPONENTS Interpreter Development.Module)
endif()

if(fixbound_missing)
  list(REMOVE_DUPLICATES fixbound_missing)
  list(JOIN fixbound_missing " " fixbound_missing)
  # CMake does not wrap a line that is indented.
  message(FATAL_ERROR "fixbound needs libraries that are missing. On Debian or Ubuntu, run:\n"
    "  sudo apt-get install ${fixbound_missing}\n")
endif()
