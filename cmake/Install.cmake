# `cmake --install` and `cpack`. The installed tree can be moved: it holds no absolute path.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(generated ${PROJECT_BINARY_DIR}/generated)
set(data ${CMAKE_INSTALL_DATADIR})

install(TARGETS qltl)
install(TARGETS qltl_shared qltl_static EXPORT qltl
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/qltl TYPE INCLUDE)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/qltl)
install(EXPORT qltl NAMESPACE qltl:: FILE qltlConfig.cmake DESTINATION ${package})
write_basic_package_version_file(${generated}/qltlConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/qltlConfigVersion.cmake DESTINATION ${package})

cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX
  BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig OUTPUT_VARIABLE pc_to_prefix)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR
  BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE prefix_to_include)
list(JOIN static_flags " " private_flags)
configure_file(cmake/qltl.pc.in ${generated}/qltl.pc @ONLY)
install(FILES ${generated}/qltl.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The command writes its own manual page and completions, from its table of options.
set(manuals ${generated}/qltl.1 ${generated}/qltl ${generated}/_qltl)
add_custom_command(OUTPUT ${manuals}
  COMMAND qltl manual > qltl.1
  COMMAND qltl completion bash > qltl
  COMMAND qltl completion zsh > _qltl
  DEPENDS qltl WORKING_DIRECTORY ${generated} VERBATIM)
add_custom_target(qltl_manuals ALL DEPENDS ${manuals})
install(FILES ${generated}/qltl.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/qltl DESTINATION ${data}/bash-completion/completions)
install(FILES ${generated}/_qltl DESTINATION ${data}/zsh/site-functions)
# Under /usr, Debian's zsh looks only here.
install(FILES ${generated}/_qltl DESTINATION ${data}/zsh/vendor-completions)

set(preludes ${embedded_files})
list(FILTER preludes INCLUDE REGEX "\\.qltl$")
install(FILES ${preludes} DESTINATION ${data}/qltl)
install(DIRECTORY schemas DESTINATION ${data}/qltl)
install(DIRECTORY agda DESTINATION ${data}/qltl FILES_MATCHING PATTERN "*.agda")
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples python TYPE DOC USE_SOURCE_PERMISSIONS
  REGEX "/(__pycache__|\\.gitignore|python/build|[^/]*\\.egg-info)$" EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The qltl authors")
set(CPACK_PACKAGE_DESCRIPTION
  "qltl refutes and proves laws of QLTL, and checks formulas on counterpart models.
This package holds the command, the libraries, their headers and the manual.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# Pictures are laid out by the `dot` program, which dpkg-shlibdeps cannot see.
set(CPACK_DEBIAN_PACKAGE_DEPENDS graphviz)
# For linking the static library, and for checking what --agda saves.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libz3-dev, libcadical-dev, libjansson-dev, libutf8proc-dev, \
libexpat1-dev, libnauty2-dev, libicu-dev, agda-bin")
include(CPack)
