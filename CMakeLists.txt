cmake_minimum_required(VERSION 3.21)
project(qltl VERSION 0.2.0 LANGUAGES C CXX
  DESCRIPTION "Checker for quantified linear temporal logic with counterpart semantics")

option(QLTL_WERROR "Treat warnings as errors" OFF)
option(QLTL_SANITIZE "Build with ASan and UBSan" OFF)
option(QLTL_TESTS "Build the tests whose tools are installed" ${PROJECT_IS_TOP_LEVEL})
option(QLTL_INSTALL "Add the installation and packaging rules" ${PROJECT_IS_TOP_LEVEL})

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
endif()

add_compile_definitions(
  _POSIX_C_SOURCE=200809L _DEFAULT_SOURCE QLTL_VERSION_TEXT="${PROJECT_VERSION}")
add_compile_options(
  -Wall -Wextra -Wpedantic -Wshadow -Wvla
  "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>")
if(QLTL_WERROR)
  add_compile_options(-Werror)
endif()
if(QLTL_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=address,undefined)
endif()

# What the library links: pkg-config modules, then libraries that have none.
set(modules z3 jansson libutf8proc expat nauty icu-i18n icu-uc)
set(libraries cadical stdc++ m pthread ${CMAKE_DL_LIBS})
find_package(PkgConfig REQUIRED)
pkg_check_modules(QLTL_DEPS REQUIRED IMPORTED_TARGET ${modules})

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  src/*.c src/*.cpp encodings/*.c)
list(FILTER library_sources EXCLUDE REGEX "^src/cli/")

# Each NAME.EXT of these kinds becomes `const char embedded_NAME_EXT[]`.
file(GLOB_RECURSE embedded_files CONFIGURE_DEPENDS src/*.qltl src/*.js src/*.css agda/*.agda)
foreach(input IN LISTS embedded_files)
  get_filename_component(name ${input} NAME)
  string(MAKE_C_IDENTIFIER embedded_${name} symbol)
  set(output ${PROJECT_BINARY_DIR}/embedded/${symbol}.c)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DINPUT=${input} -DOUTPUT=${output} -DSYMBOL=${symbol}
            -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    DEPENDS ${input} cmake/Embed.cmake VERBATIM)
  list(APPEND library_sources ${output})
endforeach()

add_library(qltl_objects OBJECT ${library_sources})
set_target_properties(qltl_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
target_include_directories(qltl_objects PUBLIC include src .)
target_link_libraries(qltl_objects PUBLIC PkgConfig::QLTL_DEPS ${libraries})

# An archive with the internal symbols, so that a test links only the parts that it calls.
add_library(qltl_internal STATIC EXCLUDE_FROM_ALL)
target_link_libraries(qltl_internal PUBLIC qltl_objects)

include(cmake/Libraries.cmake)

# The command is an ordinary user of the library: it can link only the public symbols.
file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c)
add_executable(qltl ${command_sources})
target_include_directories(qltl PRIVATE src)
target_link_libraries(qltl PRIVATE qltl::static)

if(QLTL_INSTALL)
  include(cmake/Install.cmake)
endif()
if(QLTL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
