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

option(SUNDIAL_SANITIZE "Check for memory errors and undefined behaviour" OFF)
option(SUNDIAL_FUZZ "Build the reader's libFuzzer target, with the sanitizers; needs Clang" OFF)

# The libraries are headers alone, so the host's copies serve the wasm build too.
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE BOTH)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(FastFloat REQUIRED)
find_package(nlohmann_json REQUIRED)
set(libraries Eigen3::Eigen FastFloat::fast_float nlohmann_json::nlohmann_json)

# No fused multiply-add, so that the native and the wasm build round alike.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_COMPILE_WARNING_AS_ERROR)
  add_compile_options(-Wno-error=maybe-uninitialized) # GCC raises it falsely in Eigen and std::optional
endif()

if(EMSCRIPTEN)
  # Eigen has no vectors of its own for WebAssembly, and Emscripten translates those of SSE2.
  add_compile_options(-fwasm-exceptions -msimd128 -msse2)
  add_link_options(-fwasm-exceptions)
  # The headers may lie beside the host's C library, which must not hide Emscripten's: search them last.
  foreach(library IN LISTS libraries)
    get_target_property(folders ${library} INTERFACE_INCLUDE_DIRECTORIES)
    list(TRANSFORM folders PREPEND -idirafter)
    add_compile_options(${folders})
  endforeach()
  set(libraries)
elseif(SUNDIAL_SANITIZE OR SUNDIAL_FUZZ)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(SUNDIAL_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(sundial_core STATIC ${core_sources})
target_include_directories(sundial_core PUBLIC core)
target_link_libraries(sundial_core PUBLIC ${libraries})

# Each core/<folder>/<name>.cpp defines `<type> sundial::<space>::<name>()`. This writes
# "<folder>/all.hpp", which declares them and lists them in kAll by name, so a new file needs no listing.
function(list_folder folder space type header)
  file(GLOB names CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/core/${folder} core/${folder}/*.cpp)
  list(TRANSFORM names REPLACE "\\.cpp$" "")
  list(JOIN names "();\n${type} " declarations)
  list(JOIN names ", &" addresses)
  file(CONFIGURE OUTPUT generated/${folder}/all.hpp CONTENT [[
#pragma once
#include <array>
#include "${header}"
namespace sundial::${space} {
${type} ${declarations}();
inline constexpr std::array kAll = {&${addresses}};
}
]])
endfunction()
list_folder(table/formats formats "std::span<const Vendor>" table/vendors.hpp)
list_folder(table/sensors sensors "const SensorKind&" table/sensor_kind.hpp)
list_folder(evidence/kinds kinds Kind evidence/kind.hpp)
list_folder(faults/kinds fault_kinds FaultKind faults/fault.hpp)

target_include_directories(sundial_core PUBLIC ${PROJECT_BINARY_DIR}/generated)

# package.json holds the version.
file(READ package.json package)
string(JSON version GET "${package}" version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS package.json)
set_property(SOURCE core/job/report.cpp PROPERTY COMPILE_DEFINITIONS SUNDIAL_VERSION="${version}")

# JSON is bulky code and little work.
if(NOT SUNDIAL_SANITIZE)
  set_property(SOURCE core/job/fields.cpp core/job/settings.cpp core/job/report.cpp PROPERTY COMPILE_OPTIONS -Os)
endif()

if(EMSCRIPTEN)
  # Every run compiles the WebAssembly that it calls, so code that is not busy with each row is faster small.
  set(compact ${core_sources})
  list(FILTER compact EXCLUDE REGEX "/(rows|stamp|clock_format|corrected|corrected_cells|corrected_text|merged|light_image|daylight|timeline|reference)\\.cpp$")
  list(FILTER compact EXCLUDE REGEX "/core/(base|evidence/(kinds|sun|temperature|weather)|segments|simulate|solar|table/text)/")
  set_property(SOURCE ${compact} PROPERTY COMPILE_OPTIONS -Os)
  add_subdirectory(wasm)
else()
  enable_testing()
  add_subdirectory(tests/core)
  add_subdirectory(tests/bench)
  add_subdirectory(tests/fuzz)
endif()
