# Tests for what only some systems have. Two files alone see the results, and each has a fallback
# for every feature. tests/guest builds the command once more without any of them.
include(CheckSymbolExists)
include(CMakePushCheckState)

if(APPLE)
  # _POSIX_C_SOURCE would otherwise hide the BSD interfaces, such as the size of the terminal.
  add_compile_definitions(_DARWIN_C_SOURCE)
endif()

set(features "")
macro(check_feature symbol header)
  string(TOUPPER HAVE_${symbol} feature)
  check_symbol_exists(${symbol} ${header} QLTL_${feature})
  if(QLTL_${feature})
    list(APPEND features ${feature})
  endif()
endmacro()

cmake_push_check_state(RESET)
set(CMAKE_REQUIRED_DEFINITIONS -D_POSIX_C_SOURCE=200809L -D_DEFAULT_SOURCE)
set(CMAKE_REQUIRED_LIBRARIES pthread)
set(CMAKE_REQUIRED_QUIET ON)
check_feature(pthread_condattr_setclock pthread.h)
check_feature(SOCK_CLOEXEC sys/socket.h)
check_feature(mallopt malloc.h)
check_feature(M_ARENA_MAX malloc.h)
check_feature(malloc_trim malloc.h)
check_feature(MADV_HUGEPAGE sys/mman.h)
cmake_pop_check_state()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  list(APPEND features HAVE_PROC_STATM)
endif()

set_source_files_properties(src/support/platform.c src/cli/heap.c
  PROPERTIES COMPILE_DEFINITIONS "${features}")
