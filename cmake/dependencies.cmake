# What the static library links against. The installed package reads this file too.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(simdjson REQUIRED)
find_package(pugixml REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(dispersal_graphviz REQUIRED QUIET IMPORTED_TARGET libgvc libcgraph)
pkg_check_modules(dispersal_gmp REQUIRED QUIET IMPORTED_TARGET gmpxx)
pkg_check_modules(dispersal_utf8proc REQUIRED QUIET IMPORTED_TARGET libutf8proc)

set(DISPERSAL_LIBRARIES Threads::Threads fmt::fmt simdjson::simdjson pugixml::pugixml rapidcheck
    PkgConfig::dispersal_graphviz PkgConfig::dispersal_gmp PkgConfig::dispersal_utf8proc)
