cmake_minimum_required(VERSION 3.20)
project(qltl VERSION 0.1.0 LANGUAGES C)

option(QLTL_WERROR "Treat warnings as errors" OFF)
option(QLTL_SANITIZE "Build with ASan and UBSan" OFF)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

add_compile_definitions(_POSIX_C_SOURCE=200809L _DEFAULT_SOURCE QLTL_VERSION_TEXT="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla)
if(QLTL_WERROR)
  add_compile_options(-Werror)
endif()
if(QLTL_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(DEPS REQUIRED IMPORTED_TARGET z3 jansson libutf8proc)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c encodings/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/")

# Each src/**/NAME.EXT of these kinds becomes `const char embedded_NAME_EXT[]`.
file(GLOB_RECURSE embedded_files CONFIGURE_DEPENDS src/*.qltl src/*.js src/*.css)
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
set_target_properties(qltl_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(qltl_objects PUBLIC include src .)
target_link_libraries(qltl_objects PUBLIC PkgConfig::DEPS Threads::Threads m ${CMAKE_DL_LIBS})

# An archive, so that a test links only the parts that it calls.
add_library(qltl_internal STATIC)
target_link_libraries(qltl_internal PUBLIC qltl_objects)

file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c)
if(command_sources)
  add_executable(qltl ${command_sources})
  target_link_libraries(qltl PRIVATE qltl_internal)
endif()

enable_testing()
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
file(GLOB test_support_sources CONFIGURE_DEPENDS tests/support/*.c)
add_library(qltl_test_support STATIC ${test_support_sources})
target_include_directories(qltl_test_support PUBLIC tests)
target_compile_definitions(qltl_test_support PUBLIC QLTL_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(qltl_test_support PUBLIC qltl_internal PkgConfig::CMOCKA)
file(GLOB test_sources CONFIGURE_DEPENDS tests/unit/test_*.c)
foreach(source IN LISTS test_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE qltl_test_support)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

file(GLOB test_projects CONFIGURE_DEPENDS tests/*/CMakeLists.txt)
foreach(project IN LISTS test_projects)
  get_filename_component(directory ${project} DIRECTORY)
  add_subdirectory(${directory})
endforeach()
