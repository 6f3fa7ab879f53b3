#pragma once

#include <memory>
#include <string>
#include <vector>

#include "job/inputs.hpp"

namespace sundial {

inline InputFile file_of(const std::string& name, const char* text) {
  return {name, std::make_shared<const std::string>(text), {}};
}

inline Inputs assembled(std::vector<InputFile> files, const char* settings) {
  std::vector<InputFile*> pointers;
  for (InputFile& file : files) pointers.push_back(&file);
  return assemble(pointers, parse_settings(settings), {}, [](const std::string&, double) {});
}

}  // namespace sundial
