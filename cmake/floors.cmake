# Fails on an include that points up, or on two folders that include each other.
# The build runs it as `cmake -DROOT=<the project> -P floors.cmake`.
cmake_minimum_required(VERSION 3.25)

file(GLOB floors RELATIVE ${ROOT} ${ROOT}/src/*) # Their numbers sort them.
list(PREPEND floors spec properties)

function(floor_of file result)
  string(REGEX MATCH "^(src/)?[^/]+" top ${file})
  list(FIND floors ${top} number)
  if(number EQUAL -1)
    list(LENGTH floors number) # The tests and examples stand on everything.
  endif()
  set(${result} ${number} PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE files RELATIVE ${ROOT} ${ROOT}/spec/*.?pp ${ROOT}/properties/*.?pp ${ROOT}/src/*.?pp)
foreach(file IN LISTS files)
  floor_of(${file} own)
  cmake_path(GET file PARENT_PATH folder)
  file(STRINGS ${ROOT}/${file} lines REGEX "^[ \t]*#[ \t]*include")
  foreach(line IN LISTS lines)
    if(NOT line MATCHES "[\"<]([^\">]+)[\">]")
      continue()
    endif()
    set(name ${CMAKE_MATCH_1})
    foreach(base ${folder} . src/1_ground/include) # Where the compiler looks.
      cmake_path(SET header NORMALIZE ${base}/${name})
      if(NOT EXISTS ${ROOT}/${header} OR IS_DIRECTORY ${ROOT}/${header})
        continue()
      endif()
      floor_of(${header} other)
      cmake_path(GET header PARENT_PATH used)
      set(uses/${folder}/+/${used} ${file})
      if(other GREATER own)
        message(SEND_ERROR "${file}: the include of ${header} points up")
      elseif(other EQUAL own AND NOT used STREQUAL folder AND DEFINED uses/${used}/+/${folder})
        message(SEND_ERROR "${file} and ${uses/${used}/+/${folder}} include each other's folders")
      endif()
      break()
    endforeach()
  endforeach()
endforeach()
