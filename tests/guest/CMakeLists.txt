# The command twice more. The feature tests of cmake/Platform.cmake do not reach this folder, so
# both take every fallback; the second also sees glibc's own forms of the standard functions.
file(GLOB command_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/cli/*.c)
add_library(qltl_portable_objects OBJECT ${command_sources})
target_link_libraries(qltl_portable_objects PUBLIC qltl_internal)
foreach(command IN ITEMS qltl_portable qltl_gnu)
  add_executable(${command} ${PROJECT_SOURCE_DIR}/src/support/platform.c)
  target_link_libraries(${command} PRIVATE qltl_portable_objects)
  set_target_properties(${command} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
target_compile_definitions(qltl_gnu PRIVATE _GNU_SOURCE)
# clang-tidy misjudges a file that it is given twice.
set_target_properties(qltl_portable_objects qltl_portable qltl_gnu
  PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_python_test(guest_platform test_guest.Platform)
add_python_test(guest_graphviz test_guest.Graphviz)
# ASan needs terabytes of addresses.
if(NOT QLTL_SANITIZE)
  add_python_test(guest_caps test_guest.Caps)
endif()
