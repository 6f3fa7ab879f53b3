#include "table/layout/preamble.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "base/statistics.hpp"
#include "table/downloads.hpp"
#include "table/text/numbers.hpp"
#include "table/text/words.hpp"
#include "table/time/stated_schedule.hpp"
#include "table/time/zone_text.hpp"

namespace sundial {
namespace {

double coordinate(const Sheet& sheet, std::string_view patterns) {
  constexpr double kStillDeg = 0.05;  // a GPS fix wanders less, and a second site lies farther
  if (const auto number = read_number(sheet.facts.find(patterns), DecimalMark::kPoint)) {
    return is_one_of(number->unit, "S|W|°S|°W") ? -std::abs(number->value) : number->value;
  }
  const auto column = column_mentioning(sheet, patterns);
  if (!column) return kNaN;
  const std::vector<double> values = sheet.columns[*column].present();
  return quantile(values, 0.95) - quantile(values, 0.05) < kStillDeg ? median(values) : kNaN;
}

double time_in(std::string_view text, const DateReading& dates) {
  const auto stamp = parse_stamp(text);
  return stamp && stamp->date && stamp->has_clock ? dates.midnight_of(*stamp->date) + stamp->seconds : kNaN;
}

std::optional<StatedPin> find_pin(const Facts& facts, const DateReading& dates) {
  StatedPin pin{time_in(facts.find("stoptime rtc"), dates), time_in(facts.find("stoptime reference"), dates)};
  // A clock whose battery has died starts again in 2000, and says nothing of the readings before that.
  const double first_s = time_in(facts.find("starttime rtc"), dates);
  if (!std::isnan(pin.local_s + pin.utc_s)) {
    const bool ran = std::min(pin.local_s, pin.utc_s) >= kEarliestSetClock && !(pin.local_s <= first_s);
    return ran ? std::optional(pin) : std::nullopt;
  }
  // Migrate Technology states the true end, and the logger's own count since its start.
  const auto value_of = [&](std::string_view patterns) {
    const std::string_view value = facts.find(patterns);
    const std::size_t last_key = value.rfind("): ");  // "Programmed: … Start of logging (…): …"
    return last_key == std::string_view::npos ? value : value.substr(last_key + 3);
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

std::optional<double> stated_offset(const Facts& facts, const std::optional<Site>& site) {
  if (const StatedSchedule mission = stated_schedule(facts);
      mission.is_mission && mission.start && !std::isnan(mission.start->offset_s))
    return mission.start->offset_s;
  const double seconds = parse_number(facts.find("utc offset seconds"), DecimalMark::kPoint);
  if (std::abs(seconds) <= 14 * kHour) return seconds;
  const std::string_view period = facts.find("dates month day year");  // NASA POWER
  if (period.ends_with("LST") && site) return std::round(site->lon_deg / 15) * kHour;
  if (period.ends_with("UTC")) return 0;
  // Actiware names the zone by its winter time, and then states the offset in force.
  std::string_view zone = facts.find("time zone offset|zeitzonenverschiebung");
  if (zone.empty()) zone = facts.find("timezone|time zone|tz|utc offset|zeitzone|fuseau*");
  const double hours = parse_plain_number(trim(zone), DecimalMark::kPoint);
  if (std::abs(hours) <= 14 && std::fmod(hours, 0.25) == 0) return hours * kHour;
  const auto offset_s = stated_offset(zone);
  return offset_s ? offset_s : take_offset(zone);
}

std::optional<Site> stated_site(const Sheet& sheet) {
  Site site{coordinate(sheet, "lat|latitude"), coordinate(sheet, "lon|lng|longitude")};
  if (std::isnan(site.lon_deg)) site.lon_deg = coordinate(sheet, "long");  // or else a long wave
  const bool unset = site.lat_deg == 0 && site.lon_deg == 0;
  return std::abs(site.lat_deg) <= 90 && std::abs(site.lon_deg) <= 180 && !unset ? std::optional(site)
                                                                                 : std::nullopt;
}

void read_preamble(const Sheet& sheet, const DateReading& dates, Metadata& metadata) {
  const Facts& facts = sheet.facts;
  if (metadata.serial.empty()) {
    const std::string_view value = facts.find(
        "serial number|serial no|serial num|serial nr|serialnumber|s n|seriennummer|numero de "
        "serie|registration number|logger number|geolocator id|device id");
    const std::string_view code = serial_in(value);
    // A placeholder such as "0" or "unknown" would join strangers.
    if (code.size() >= 4 && code.find_first_of("123456789") != std::string_view::npos) metadata.serial = code;
  }
  if (const auto pin = find_pin(facts, dates)) metadata.pins.push_back(*pin);
}

}  // namespace sundial
