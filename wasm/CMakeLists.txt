add_executable(sundial bindings.cpp)
target_compile_features(sundial PRIVATE cxx_std_23)
target_link_libraries(sundial PRIVATE sundial_core embind)
target_link_options(
  sundial PRIVATE
  --no-entry
  -sMODULARIZE
  -sEXPORT_ES6
  -sENVIRONMENT=web,worker # this loader runs in Node too, as it is handed the module
  -sINCOMING_MODULE_JS_API=instantiateWasm
  -sDYNAMIC_EXECUTION=0 # the page's security policy forbids eval
  -sFILESYSTEM=0
  # Left to itself, Binaryen puts each function into its only caller. core/base/batches.hpp says why that is slow.
  -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=10
  -sALLOW_MEMORY_GROWTH
  -sMEMORY_GROWTH_GEOMETRIC_STEP=1 # each growth sets off a garbage collection, and untouched memory costs nothing
  -sMAXIMUM_MEMORY=4GB
  -sSTACK_SIZE=1MB)
