#include "table/layout/preamble.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "base/statistics.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

struct Fact {
  std::string key;  ///< as words
  std::string value;
};

/// "Latitude 40.5 Longitude -105.1" holds two facts.
void add_coordinates(std::vector<Fact>& facts, std::string_view text) {
  const std::string folded = fold(text);
  for (const std::string_view key : {"latitude", "longitude"}) {
    const std::size_t at = folded.find(std::string(key) + " ");
    if (at == std::string::npos) continue;
    const std::string_view rest = trim(std::string_view(folded).substr(at + key.size()));
    facts.push_back({words_of(key), std::string(rest.substr(0, rest.find(' ')))});
  }
}

std::vector<Fact> list_facts(const Sheet& sheet) {
  std::vector<Fact> facts;
  const Line* keys = nullptr;
  for (const Line& line : sheet.preamble) {
    if (sheet.header_line && line.position.line >= *sheet.header_line) break;
    const auto filled =
        std::ranges::count_if(line.cells, [](const std::string& cell) { return !trim(cell).empty(); });
    const std::string_view text = sheet.dialect.delimiter == ' ' ? line.text : line[0];
    if (const std::size_t colon = text.find_first_of(":=");
        colon != std::string_view::npos && colon + 1 < text.size()) {
      facts.push_back({words_of(text.substr(0, colon)), to_utf8(trim(text.substr(colon + 1)))});
      add_coordinates(facts, text);
    } else if (filled == 2 || (filled == 3 && line[0].ends_with(':'))) {  // the third is a unit
      facts.push_back({words_of(line[0]), to_utf8(line[1])});
    } else if (keys != nullptr && filled > 2) {
      for (std::size_t i = 0; i < line.cells.size(); ++i)
        facts.push_back({words_of((*keys)[i]), to_utf8(line[i])});
    }
    keys = filled > 2 && line.values() == 0 ? &line : nullptr;
  }
  return facts;
}

std::string_view find(const std::vector<Fact>& facts, std::string_view patterns) {
  const auto fact = std::ranges::find_if(facts, [&](const Fact& f) { return mentions(f.key, patterns); });
  return fact == facts.end() ? std::string_view() : fact->value;
}

double coordinate(const Sheet& sheet, const std::vector<Fact>& facts, std::string_view patterns) {
  constexpr double kStillDeg = 0.05;  // a GPS fix wanders less, and a second site lies farther
  if (const auto number = read_number(find(facts, patterns), DecimalMark::kPoint)) {
    return is_one_of(number->unit, "S|W|°S|°W") ? -std::abs(number->value) : number->value;
  }
  const auto column = column_mentioning(sheet, patterns);
  if (!column) return kNaN;
  const std::vector<double> values = sheet.columns[*column].present();
  return quantile(values, 0.95) - quantile(values, 0.05) < kStillDeg ? median(values) : kNaN;
}

std::optional<Site> find_site(const Sheet& sheet, const std::vector<Fact>& facts) {
  Site site{coordinate(sheet, facts, "lat|latitude"), coordinate(sheet, facts, "lon|lng|longitude")};
  if (std::isnan(site.lon_deg)) site.lon_deg = coordinate(sheet, facts, "long");  // or else a long wave
  const bool unset = site.lat_deg == 0 && site.lon_deg == 0;
  return std::abs(site.lat_deg) <= 90 && std::abs(site.lon_deg) <= 180 && !unset ? std::optional(site)
                                                                                 : std::nullopt;
}

std::optional<double> find_offset(const std::vector<Fact>& facts, const std::optional<Site>& site) {
  const double seconds = parse_number(find(facts, "utc offset seconds"), DecimalMark::kPoint);
  if (std::abs(seconds) <= 14 * kHour) return seconds;
  const std::string_view period = find(facts, "dates month day year");  // NASA POWER
  if (period.ends_with("LST") && site) return std::round(site->lon_deg / 15) * kHour;
  if (period.ends_with("UTC")) return 0;
  // Actiware names the zone by its winter time, and then states the offset in force.
  std::string_view zone = find(facts, "time zone offset|zeitzonenverschiebung");
  if (zone.empty()) zone = find(facts, "timezone|time zone|tz|utc offset|zeitzone|fuseau*");
  const double hours = parse_plain_number(trim(zone), DecimalMark::kPoint);
  if (std::abs(hours) <= 14 && std::fmod(hours, 0.25) == 0) return hours * kHour;
  const auto offset_s = stated_offset(zone);
  return offset_s ? offset_s : take_offset(zone);
}

double time_in(std::string_view text, const DateReading& dates) {
  const auto stamp = parse_stamp(text);
  return stamp && stamp->date && stamp->has_clock ? dates.midnight_of(*stamp->date) + stamp->seconds : kNaN;
}

std::optional<StatedPin> find_pin(const std::vector<Fact>& facts, const DateReading& dates) {
  StatedPin pin{time_in(find(facts, "stoptime rtc"), dates),
                time_in(find(facts, "stoptime reference"), dates)};
  if (!std::isnan(pin.local_s + pin.utc_s)) return pin;
  // Migrate Technology states the true end, and the logger's own count since its start.
  const auto value_of = [&](std::string_view patterns) {
    const std::string_view value = find(facts, patterns);
    return value.substr(std::min(value.size(), value.rfind("): ") + 3));
  };
  const std::vector<std::string_view> timer = split(value_of("timer"), ':');
  if (timer.size() != 4) return std::nullopt;
  pin = {time_in(value_of("programmed"), dates), time_in(value_of("end of logging"), dates)};
  const std::array units_s = {kDay, kHour, kMinute, 1.0};
  for (std::size_t i = 0; i < units_s.size(); ++i)
    pin.local_s += parse_number(timer[i], DecimalMark::kPoint) * units_s[i];
  return std::abs(pin.local_s - pin.utc_s) < kDay ? std::optional(pin) : std::nullopt;
}

/// The first word, and any groups of hexadecimal digits that go on from it, as in "04A1 0B00 CDEF".
std::string_view serial_in(std::string_view value) {
  std::size_t length = 0;
  for (const std::string_view word : split(value, ' ')) {
    const bool group =
        !word.empty() && word.find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos;
    if (length > 0 && !group) break;
    length += word.size() + 1;
  }
  return trim(value.substr(0, length));
}

}  // namespace

void read_preamble(const Sheet& sheet, const DateReading& dates, Metadata& metadata) {
  const std::vector<Fact> facts = list_facts(sheet);
  if (metadata.serial.empty()) {
    const std::string_view value =
        find(facts,
             "serial number|serial no|serial num|serial nr|serialnumber|s n|seriennummer|numero de "
             "serie|registration number|logger number|geolocator id|device id");
    const std::string_view code = serial_in(value);
    // A placeholder such as "0" or "unknown" would join strangers.
    if (code.size() >= 4 && code.find_first_of("123456789") != std::string_view::npos) metadata.serial = code;
  }
  metadata.site = find_site(sheet, facts);
  if (!metadata.utc_offset_s) metadata.utc_offset_s = find_offset(facts, metadata.site);
  if (const auto pin = find_pin(facts, dates)) metadata.pins.push_back(*pin);
}

}  // namespace sundial
