# The two libraries that users link, qltl::qltl and qltl::static. Both export only qltl_*.

include(cmake/Platform.cmake)

add_library(qltl_shared SHARED $<TARGET_OBJECTS:qltl_objects>)
add_library(qltl::qltl ALIAS qltl_shared)
set_target_properties(qltl_shared PROPERTIES
  EXPORT_NAME qltl VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_link_libraries(qltl_shared PRIVATE PkgConfig::QLTL_DEPS ${libraries})
# CaDiCaL comes as an archive, whose symbols would be exported too.
if(APPLE)
  target_link_options(qltl_shared PRIVATE "LINKER:-exported_symbol,_qltl_*")
else()
  target_link_options(qltl_shared PRIVATE LINKER:--exclude-libs,ALL)
endif()

# Hidden symbols still clash when an archive is linked. So the objects are joined into one, in which
# they can be made local. That needs machine code, whatever an enclosing project asks for.
set_target_properties(qltl_objects PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
set(joined ${PROJECT_BINARY_DIR}/libqltl.o)
# Apple's linker makes them local by itself, and there is no objcopy.
set(localize "")
set(ungroup "")
if(NOT APPLE)
  # A local symbol must not stay in a section group, which C++ shares between objects.
  set(ungroup --force-group-allocation)
  set(localize COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${joined})
endif()
add_custom_command(OUTPUT ${joined}
  COMMAND ${CMAKE_LINKER} -r ${ungroup} -o ${joined} $<TARGET_OBJECTS:qltl_objects>
  ${localize}
  DEPENDS qltl_objects $<TARGET_OBJECTS:qltl_objects> COMMAND_EXPAND_LISTS VERBATIM)
add_library(qltl_static STATIC ${joined})
add_library(qltl::static ALIAS qltl_static)
set_target_properties(qltl_static PROPERTIES EXPORT_NAME static LINKER_LANGUAGE C)

# As plain flags, so that the installed package needs no search of its own.
list(TRANSFORM libraries PREPEND -l OUTPUT_VARIABLE library_flags)
set(static_flags ${QLTL_DEPS_LDFLAGS} ${library_flags})
target_link_libraries(qltl_static INTERFACE ${static_flags})

foreach(library IN ITEMS qltl_shared qltl_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME qltl)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()
