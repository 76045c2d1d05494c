# The system's Python comes first: it is the one that sees the distribution's packages.
find_program(QLTL_PYTHON python3 HINTS /usr/bin)
pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
if(NOT CMOCKA_FOUND OR NOT QLTL_PYTHON)
  message(STATUS "The tests are left out: they need cmocka and Python 3 (scripts/test installs them)")
  return()
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(qltl_test_support STATIC ${support_sources})
target_include_directories(qltl_test_support PUBLIC .)
target_compile_definitions(qltl_test_support PUBLIC QLTL_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(qltl_test_support PUBLIC qltl_internal PkgConfig::CMOCKA)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/test_*.c)
foreach(source IN LISTS unit_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE qltl_test_support)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

# Runs Python's unittest on a module of the calling folder, or on one class of it. The test finds
# the command in $QLTL and the build folder in $QLTL_BUILD_DIR, and may import tests/support/*.py
# and the client in examples/python/.
function(add_python_test name module)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E env
    QLTL=$<TARGET_FILE:qltl> QLTL_BUILD_DIR=${PROJECT_BINARY_DIR}
    PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support:${PROJECT_SOURCE_DIR}/examples/python
    ${QLTL_PYTHON} -B -m unittest ${module}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  get_filename_component(directory ${suite} DIRECTORY)
  add_subdirectory(${directory})
endforeach()
