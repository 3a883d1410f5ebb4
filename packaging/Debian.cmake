set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/CompressManPages.cmake")
set(CPACK_PACKAGE_VENDOR "The fixbound maintainers")
set(CPACK_PACKAGE_CONTACT "The fixbound maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "fixbound computes the worst case of Halpern, Krasnosel'skii-Mann and other
Mann iterations, proves or refutes rate claims, and writes certificates.
This package has the program, the independent checker fixbound-check,
and the C++ library.")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps adds what the programs load. These are what fixboundConfig.cmake looks for.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "libflint-dev, libgmp-dev, libmpfi-dev, libmpfr-dev, libnlopt-dev, libtbb-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gnuplot-nox)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, g++")
include(CPack)
