// Any bytes must be read or refused with a message, and whatever is read must come back row for row.
#include <array>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "table/side_tables.hpp"
#include "table/support.hpp"
#include "table/text/records.hpp"

namespace {

using namespace sundial;

void require(bool holds) {
  if (!holds) std::abort();
}

void require_rectangle(const std::string& csv, std::size_t rows) {
  RecordReader reader(csv, {','});
  const std::size_t width = reader.next()->cells.size();
  for (std::size_t row = 0; row < rows; ++row) {
    const Record* record = reader.next();
    require(record != nullptr && record->cells.size() == width);
  }
  require(reader.next() == nullptr);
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
