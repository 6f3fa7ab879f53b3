add_executable(native_fix native_fix.cpp)
target_link_libraries(native_fix PRIVATE sundial_core)
