// Prints the twilight model's constants beside those that fit some logs. scripts/fit-twilight.mjs runs it.
#include <cstdio>
#include <exception>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "job/inputs.hpp"
#include "twilight_constants.hpp"

namespace sundial {
namespace {

/// The first path is the table of sites.
std::vector<TrustedRecord> read_records(const std::vector<std::string>& paths) {
  std::vector<InputFile> files;
  for (const std::string& path : paths) {
    std::ifstream stream(path, std::ios::binary);
    if (!stream || std::filesystem::is_directory(path))
      throw std::runtime_error(path + " is not a file that can be read.");
    files.emplace_back(path,
                       std::make_shared<const std::string>(std::istreambuf_iterator<char>(stream),
                                                           std::istreambuf_iterator<char>()),
                       Origin{path});
  }
  std::vector<InputFile*> pointers;
  for (InputFile& file : files) pointers.push_back(&file);
  Settings settings;
  settings.files[paths.front()] = {.role = Role::kSites, .role_given = true};
  const Inputs inputs = assemble(pointers, settings, {}, [](const std::string&, double) {});
  for (const Problem& problem : inputs.problems) std::fprintf(stderr, "%s\n", problem.error.what());
  std::vector<TrustedRecord> records;
  for (const Logger& logger : inputs.loggers) {
    try {
      records.push_back(trusted_record(logger));
    } catch (const InputError& error) {
      std::fprintf(stderr, "%s\n", error.what());
    }
  }
  return records;
}

}  // namespace
}  // namespace sundial

int main(int count, char** arguments) {
  try {
    if (count < 3) throw std::invalid_argument("Usage: node scripts/fit-twilight.mjs SITES.csv LOG.csv...");
    const auto records = sundial::read_records({arguments + 1, arguments + count});
    const auto constants = sundial::fit_constants(records);
    std::printf("Fitted to %zu logs. A present value that depends on the sensor is their average.\n\n",
                records.size());
    std::printf("%-32s %9s %9s %9s\n", "constant", "present", "fitted", "std error");
    for (const auto& [name, present, fitted, error] : constants)
      std::printf("%-32s %9.3f %9.3f %9.3f\n", name.c_str(), present, fitted, error);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
