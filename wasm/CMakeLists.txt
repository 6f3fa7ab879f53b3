add_executable(sundial bindings.cpp)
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
  -sALLOW_MEMORY_GROWTH
  -sMAXIMUM_MEMORY=4GB
  -sSTACK_SIZE=1MB)
