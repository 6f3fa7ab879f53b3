# It is always compiled, so that it cannot fall behind the reader.
add_library(reader_fuzz_target OBJECT reader_fuzz.cpp)
target_include_directories(reader_fuzz_target PRIVATE ../core)
target_link_libraries(reader_fuzz_target PUBLIC sundial_core)

if(SUNDIAL_FUZZ)
  add_executable(reader_fuzz)
  target_link_libraries(reader_fuzz PRIVATE reader_fuzz_target)
  target_link_options(reader_fuzz PRIVATE -fsanitize=fuzzer)
endif()
