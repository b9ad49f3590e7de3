# What the static library links against. The installed package reads this file too, and must not
# stop its caller, so what is absent is only listed, in DISPERSAL_MISSING.
set(DISPERSAL_MISSING)
foreach(_dispersal_package Threads BZip2 fmt simdjson pugixml PkgConfig)
  find_package(${_dispersal_package} QUIET)
  if(NOT ${_dispersal_package}_FOUND)
    list(APPEND DISPERSAL_MISSING ${_dispersal_package})
  endif()
endforeach()
set(DISPERSAL_LIBRARIES Threads::Threads BZip2::BZip2 fmt::fmt simdjson::simdjson pugixml::pugixml)

foreach(_dispersal_module libgvc libcgraph fontconfig gmpxx libutf8proc libarchive liblzma libzstd
                          libpng expat yaml-cpp zlib)
  if(PkgConfig_FOUND)
    pkg_check_modules(dispersal_${_dispersal_module} QUIET IMPORTED_TARGET ${_dispersal_module})
  endif()
  if(NOT dispersal_${_dispersal_module}_FOUND)
    list(APPEND DISPERSAL_MISSING ${_dispersal_module})
  endif()
  list(APPEND DISPERSAL_LIBRARIES PkgConfig::dispersal_${_dispersal_module})
endforeach()
list(JOIN DISPERSAL_MISSING ", " DISPERSAL_MISSING)
