# Configures only where this machine has a C++ compiler and all the libraries. See ../toolchain.mjs.
cmake_minimum_required(VERSION 3.25)
project(probe LANGUAGES CXX)
foreach(library IN ITEMS Eigen3 FastFloat nlohmann_json GTest)
  find_package(${library} REQUIRED)
endforeach()
