// `fix` on the native build of the core, for profiling and for comparing with WebAssembly.
// Usage: native_fix SETTINGS_JSON FOLDER FILE...
#include <cstdio>
#include <ctime>
#include <exception>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <vector>

#include "job/job.hpp"
#include "job/settings.hpp"

namespace {

namespace fs = std::filesystem;

sundial::Bytes read_file(const fs::path& path) {
  std::string text(fs::file_size(path), '\0');
  std::ifstream(path, std::ios::binary).read(text.data(), static_cast<std::streamsize>(text.size()));
  return std::make_shared<const std::string>(std::move(text));
}

void fix(const std::string& settings, const fs::path& folder, const std::vector<fs::path>& paths) {
  sundial::Job job;
  for (const fs::path& path : paths) job.add_file(path.filename().string(), read_file(path), {});
  const auto now_s = static_cast<double>(std::time(nullptr));
  fs::create_directories(folder);
  std::ofstream(folder / "report.json") << job.solve(settings, now_s, [](const std::string&, double) {});
  std::ofstream(folder / "corrections.csv") << job.corrections();

  const sundial::Settings parsed = sundial::parse_settings(settings);
  for (const fs::path& path : paths) {
    if (parsed.of_file(path.filename().string()).role != sundial::Role::kLog) continue;
    std::ofstream file(folder / (path.stem().string() + ".corrected.csv"), std::ios::binary);
    sundial::CorrectedWriter writer = job.corrected_file(path.filename().string());
    for (auto chunk = writer.next(); !chunk.empty(); chunk = writer.next()) file << chunk;
  }
}

}  // namespace

int main(int count, char** arguments) {
  try {
    if (count < 4) throw std::invalid_argument("Usage: native_fix SETTINGS_JSON FOLDER FILE...");
    fix(arguments[1], arguments[2], {arguments + 3, arguments + count});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
