cmake_minimum_required(VERSION 3.22)
project(paneld VERSION 1.0.0 LANGUAGES C
  DESCRIPTION "Daemon and clients for T6963C and SED1520 graphic LCDs")

option(PANELD_BRIDGES "Build paneld-lcdproc, paneld-mqtt and paneld-web" ON)
option(PANELD_TESTS "Build the tests and the benchmark" ON)
option(PANELD_WERROR "Treat warnings as errors" OFF)
option(PANELD_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
set(PANELD_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
set(PANELD_UNIT_DIR lib/systemd/system CACHE STRING "Where systemd units are installed")
set(PANELD_UDEV_DIR lib/udev/rules.d CACHE STRING "Where udev rules are installed")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
if(NOT CMAKE_INSTALL_PREFIX STREQUAL "/usr")
  file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  set(CMAKE_INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
endif()

add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64 PANELD_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wundef -Wvla
  -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wno-unused-parameter
  -Wno-missing-field-initializers $<$<BOOL:${PANELD_WERROR}>:-Werror>)
# clang would hold protobuf-c's generated initialisers against us.
add_compile_options($<$<C_COMPILER_ID:GNU>:-Wcast-qual>)
add_link_options(LINKER:--as-needed)
include_directories("${PROJECT_SOURCE_DIR}")
include_directories(SYSTEM "${PROJECT_BINARY_DIR}")
if(PANELD_SANITIZE)
  add_compile_options(-fsanitize=${PANELD_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${PANELD_SANITIZE})
endif()
if(PANELD_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

# Makes PkgConfig::NAME of a pkg-config module, or stops and names the Debian package that has it.
macro(require_library name module package)
  pkg_check_modules(${name} QUIET IMPORTED_TARGET GLOBAL ${module})
  if(NOT ${name}_FOUND)
    message(FATAL_ERROR "${module} is missing: install ${package}, or run scripts/setup")
  endif()
endmacro()

require_library(PROTOBUF_C libprotobuf-c libprotobuf-c-dev)
require_library(UTF8PROC libutf8proc libutf8proc-dev)
require_library(OPENSSL openssl>=3 libssl-dev)
find_program(PROTOC_C protoc-c REQUIRED)
find_program(SCDOC scdoc)

# Builds NAME.SECTION.scd in the current folder into a man page, and installs it.
function(add_man_page page)
  if(NOT SCDOC)
    return()
  endif()
  string(REGEX MATCH "[0-9]$" section "${page}")
  add_custom_command(OUTPUT "${page}" DEPENDS "${page}.scd"
    COMMAND "${SCDOC}" < "${CMAKE_CURRENT_SOURCE_DIR}/${page}.scd" > "${page}")
  add_custom_target("man-${page}" ALL DEPENDS "${page}")
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/${page}" DESTINATION "${CMAKE_INSTALL_MANDIR}/man${section}")
endfunction()

add_subdirectory(proto)
add_subdirectory(hal)
add_subdirectory(daemon)
add_subdirectory(client)
add_subdirectory(systemd)
if(PANELD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
