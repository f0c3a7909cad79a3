# What `cmake --install` and CPack deliver beside the library, and what find_package and FetchContent
# then offer too: the targets fvslab::fvslab and fvslab::plugin, and the function fvslab_add_plugin.
include(GNUInstallDirs)

add_library(fvslab_plugin INTERFACE)
set_target_properties(fvslab_plugin PROPERTIES EXPORT_NAME plugin)
target_compile_features(fvslab_plugin INTERFACE cxx_std_20)
target_compile_options(fvslab_plugin INTERFACE -ffp-contract=off)
target_include_directories(fvslab_plugin INTERFACE "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>")
add_library(fvslab::plugin ALIAS fvslab_plugin)
add_executable(fvslab::fvslab ALIAS fvslab)

install(TARGETS fvslab-check)
install(TARGETS fvslab fvslab_plugin EXPORT fvslabTargets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")

add_custom_command(OUTPUT fvslab.1
                   COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/write-man-page" $<TARGET_FILE:fvslab> fvslab.1
                   DEPENDS fvslab write-man-page VERBATIM)
add_custom_target(fvslab_man_page ALL DEPENDS fvslab.1)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/fvslab.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES fvslab.bash RENAME fvslab
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

install(DIRECTORY ../configs DESTINATION "${CMAKE_INSTALL_DATADIR}/fvslab")
# A reviewer may want to read the checker, and build it herself.
install(DIRECTORY ../checker DESTINATION "${CMAKE_INSTALL_DATADIR}/fvslab"
        PATTERN CMakeLists.txt EXCLUDE)
install(DIRECTORY ../examples DESTINATION "${CMAKE_INSTALL_DATADIR}/fvslab" USE_SOURCE_PERMISSIONS)
install(DIRECTORY ../results/published ../results/baselines
        DESTINATION "${CMAKE_INSTALL_DATADIR}/fvslab/results")
install(FILES ../README.md ../LICENSE NOTICE DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY ../docs DESTINATION "${CMAKE_INSTALL_DOCDIR}")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The fvslab authors")
  set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # libcurl is loaded only for a download, so no scan of the program finds it.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libcurl4, ca-certificates")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot")
  include(CPack)
endif()
