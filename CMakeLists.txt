cmake_minimum_required(VERSION 3.25)
project(sundial LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_package(Eigen3 REQUIRED NO_MODULE)
find_package(FastFloat REQUIRED)
find_package(nlohmann_json REQUIRED)

# No fused multiply-add, so that the native and the wasm build round alike.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(sundial_core STATIC ${core_sources})
target_include_directories(sundial_core PUBLIC core)
target_link_libraries(sundial_core PUBLIC Eigen3::Eigen FastFloat::fast_float nlohmann_json::nlohmann_json)

if(NOT EMSCRIPTEN)
  enable_testing()
  add_subdirectory(tests/core)
endif()
