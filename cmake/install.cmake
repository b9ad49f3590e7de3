include(CMakePackageConfigHelpers)

add_custom_command(TARGET dispersal POST_BUILD COMMAND dispersal --man-page > dispersal.1
                   COMMAND dispersal --bash-completion > dispersal.bash
                   BYPRODUCTS dispersal.1 dispersal.bash)

# Only the worker calls Graphviz, and the package must still depend on it.
target_link_options(dispersal PRIVATE LINKER:--no-as-needed)
install(TARGETS dispersal)
install(TARGETS dispersal_library EXPORT dispersalTargets)
install(FILES ${PROJECT_BINARY_DIR}/dispersal.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/dispersal.bash RENAME dispersal
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# Every header installed here is supported in all later releases.
set(include ${CMAKE_INSTALL_INCLUDEDIR}/dispersal)
install(DIRECTORY src/1_ground/include/dispersal/ DESTINATION ${include})
install(DIRECTORY spec/ DESTINATION ${include}/spec FILES_MATCHING PATTERN *.hpp PATTERN proof EXCLUDE
        PATTERN other_rules.hpp EXCLUDE)
install(FILES properties/claim.hpp DESTINATION ${include}/properties)

install(FILES README.md TYPE DOC COMPONENT manual)
install(DIRECTORY docs examples traces TYPE DOC COMPONENT manual USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
install(DIRECTORY spec TYPE DOC COMPONENT manual FILES_MATCHING PATTERN *.md
        REGEX "/spec/proof/(checker|examples|proofs)$" EXCLUDE)
install(CODE "set(ROOT [[${PROJECT_SOURCE_DIR}]])
              set(MANUAL [[${CMAKE_INSTALL_DOCDIR}]])
              include([[${PROJECT_SOURCE_DIR}/cmake/install_linked.cmake]])" COMPONENT manual)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/dispersal)
write_basic_package_version_file(dispersalConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT dispersalTargets NAMESPACE dispersal:: DESTINATION ${package})
install(FILES cmake/dispersalConfig.cmake cmake/dependencies.cmake cmake/testing.cmake
        ${PROJECT_BINARY_DIR}/dispersalConfigVersion.cmake DESTINATION ${package})

set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "Dispersal maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Checks, replays, minimizes, draws and simulates runs of the model in Amir and\nBruckstein's \"Fast Uniform Dispersion of a Crash-prone Swarm\".")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, fonts-dejavu-extra, fonts-liberation")
# Only a program built on the library needs these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libarchive-dev, libbz2-dev, libexpat1-dev, libfmt-dev, libfontconfig-dev, libgmp-dev, \
libgraphviz-dev, liblzma-dev, libpng-dev, libpugixml-dev, libsimdjson-dev, libutf8proc-dev, \
libyaml-cpp-dev, libzstd-dev, pkg-config, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgtest-dev, librapidcheck-dev") # For dispersal::testing.
include(CPack)
