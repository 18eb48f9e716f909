# The Debian package holds the program. The core library comes with `cmake --install`.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME switchplan)
set(CPACK_PACKAGE_CONTACT "SwitchPlan maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Shows where new switches do the most for SAIDI, SAIFI or energy not supplied
in a radial network with alternative supplies, in a window or on the command line.")
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};${PROJECT_NAME};program;/")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What no linker sees: Qt's platform plug-ins, and a font, without which text would be drawn as boxes.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core, tzdata")
include(CPack)
