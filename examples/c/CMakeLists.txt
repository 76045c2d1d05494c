# Links an installed qltl, or else fetches it: cmake -S . -B build -DQLTL_GIT_URL=file:///src/qltl
cmake_minimum_required(VERSION 3.21)
project(refute LANGUAGES C)

set(QLTL_GIT_URL "" CACHE STRING "Build qltl from this repository")
set(QLTL_GIT_TAG main CACHE STRING "The branch, tag or commit to build")

if(QLTL_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(qltl GIT_REPOSITORY ${QLTL_GIT_URL} GIT_TAG ${QLTL_GIT_TAG})
  FetchContent_MakeAvailable(qltl)
else()
  find_package(qltl 0.1 REQUIRED)
endif()

add_executable(refute refute.c)
target_link_libraries(refute PRIVATE qltl::qltl)

add_executable(refute_static refute.c)
target_link_libraries(refute_static PRIVATE qltl::static)
