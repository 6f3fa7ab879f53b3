// Any bytes must be read or refused with a message, and whatever is read must come back row for row.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "table/side_tables.hpp"
#include "table/support.hpp"

namespace {

using namespace sundial;

void require(bool holds) {
  if (!holds) std::abort();
}

/// By RFC 4180 alone, without the reader's allowances.
void require_rectangle(const std::string& csv, std::size_t rows) {
  std::vector<std::size_t> commas = {0};
  bool quoted = false;
  for (const char c : csv) {
    require(c != '\0');
    if (c == '"') quoted = !quoted;
    if (c == ',' && !quoted) ++commas.back();
    if (c == '\n' && !quoted) commas.push_back(0);
  }
  require(!quoted && commas.size() == rows + 2);
  require(static_cast<std::size_t>(std::ranges::count(commas, commas[0])) == rows + 1);
}

void read_as_log(const std::string& text) {
  const Table table = test::read(text);
  require(!inspection_json(table).empty());
  const bool odd = text.size() % 2 == 1;
  require_rectangle(test::corrected(table, {.solar_time = odd, .tidy = odd}, Zone()), table.rows());

  const std::array<LogFile, 2> twice = {{{&table, "one"}, {&table, "one"}}};
  const FoundLoggers found = find_loggers(twice);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const RowPlace place = found.maps[1].at(row);
    require(place.row < found.loggers.at(place.logger).readings->size());
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Table log = test::read("time,light\n2024-05-17 04:20,1\n2024-05-18 04:20,2\n");
  const std::string text(data, data + size);
  test::refusal([&] { read_as_log(text); });
  test::refusal([&] { (void)read_anchors("anchors.csv", test::bytes_of(text), {"log"}, log); });
  test::refusal([&] { (void)read_sites("sites.csv", test::bytes_of(text)); });
  return 0;
}
