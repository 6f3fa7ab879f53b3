#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "job/inputs.hpp"

namespace sundial {

inline InputFile file_of(const std::string& name, const std::string& text, Origin origin = {}) {
  return {name, std::make_shared<const std::string>(text), std::move(origin)};
}

inline Inputs assembled(std::vector<InputFile> files, const char* settings) {
  std::vector<InputFile*> pointers;
  for (InputFile& file : files) pointers.push_back(&file);
  return assemble(pointers, parse_settings(settings), {}, [](const std::string&, double) {});
}

}  // namespace sundial
