# Both examples in one build, so that a library that is fetched is compiled once.
cmake_minimum_required(VERSION 3.25)
project(examples LANGUAGES CXX)

add_subdirectory(../../examples/own-simulator own-simulator)
add_subdirectory(../../examples/own-claim own-claim)
