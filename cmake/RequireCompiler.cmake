# Under pip no script has installed a compiler, and CMake's own error would not say how to get one.
find_program(FIXBOUND_COMPILER NAMES c++ g++ clang++)
if(NOT FIXBOUND_COMPILER AND NOT CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  message(FATAL_ERROR "fixbound needs a C++ compiler. On Debian or Ubuntu, run:\n"
    "  sudo apt-get install g++\n")
endif()
