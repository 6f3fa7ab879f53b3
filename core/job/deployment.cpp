#include "job/deployment.hpp"

#include <algorithm>
#include <cmath>

#include "base/calendar.hpp"

namespace sundial {
namespace {

/// A bound is a local date, which may be up to 14 hours from the same date in UTC.
constexpr double kBoundSlack = kDay;

double start_of(const std::string& date) { return date.empty() ? -kInfinity : midnight_s(*parse_date(date)); }
double end_of(const std::string& date) { return date.empty() ? kInfinity : start_of(date) + kDay; }

/// Dates in this form sort as text.
void require_order(const char* first_name, const std::string& first, const char* second_name,
                   const std::string& second) {
  if (first.empty() || second.empty() || first <= second) return;
  throw InputError("bad_dates", std::string("The dates are in the wrong order: \"") + first_name + "\" (" +
                                    first + ") is later than \"" + second_name + "\" (" + second +
                                    "). Exchange them, or check their years.");
}

std::optional<Site> site_of(const LoggerSettings& settings, const Table& log) {
  if (settings.lat_deg && settings.lon_deg) return Site{*settings.lat_deg, *settings.lon_deg};
  if (!settings.lat_deg && !settings.lon_deg) return log.metadata.site;
  throw InputError("need_site", settings.lat_deg
                                    ? "The position has a latitude and no longitude. Give both."
                                    : "The position has a longitude and no latitude. Give both.");
}

/// The days that the user names are the site's own, from midnight to midnight.
Period field_days(const LoggerSettings& settings, const Deployment& deployment) {
  const auto to_utc = [&](double local_s) {
    if (std::isinf(local_s)) return local_s;
    if (deployment.site) return local_s - deployment.site->solar_offset_s();
    return deployment.zone ? deployment.zone->to_utc(local_s) : local_s;
  };
  return {to_utc(start_of(settings.deployed)), to_utc(end_of(settings.retrieved))};
}

/// Whether the zone is at the stated offset at the log's first readable stamp.
bool agrees(const Zone& zone, double stated_s, const Readings& readings) {
  const auto first = std::ranges::find_if(readings.local, [](double local) { return !std::isnan(local); });
  return first == readings.local.end() || zone.offset_at(*first - stated_s) == stated_s;
}

}  // namespace

void check_consistent(const LoggerSettings& settings) {
  for (const std::string* date :
       {&settings.after, &settings.before, &settings.deployed, &settings.retrieved}) {
    if (!date->empty() && !parse_date(*date)) {
      throw InputError("bad_dates", "\"" + *date + "\" is not a date. Write it as YYYY-MM-DD.");
    }
  }
  require_order("after", settings.after, "before", settings.before);
  require_order("deployed", settings.deployed, "retrieved", settings.retrieved);
  require_order("after", settings.after, "retrieved", settings.retrieved);
  require_order("deployed", settings.deployed, "before", settings.before);
}

std::optional<Zone> zone_of(const std::string& given, const Table& table, const ZoneFinder& find_zone) {
  if (!given.empty()) return parse_zone(given, find_zone);
  if (table.metadata.utc_offset_s) return Zone{.offset_s = *table.metadata.utc_offset_s};
  return std::nullopt;
}

Deployment deployment_of(const LoggerSettings& settings, const Table& log, const ZoneFinder& find_zone,
                         std::vector<Notice>& notices) {
  check_consistent(settings);
  Deployment deployment{
      .site = site_of(settings, log),
      .zone = zone_of(settings.zone, log, find_zone),
      .stated_offset_s = log.metadata.utc_offset_s,
      .bounds = {start_of(settings.after) - kBoundSlack, end_of(settings.before) + kBoundSlack},
      .counter_unit_s = settings.counter_unit_s ? settings.counter_unit_s : log.counter_unit_s,
      .geolocator = log.metadata.geolocator,
      .choices = settings.choices.value_or(std::vector<SegmentChoice>{})};
  deployment.in_field = field_days(settings, deployment);

  const std::optional<double> stated_s = log.metadata.utc_offset_s;
  if (stated_s && !agrees(*deployment.zone, *stated_s, *log.readings)) {
    notices.push_back({"zone_overridden", "The file says that its stamps are in UTC" +
                                              format_offset(*stated_s) + ". They were read as " +
                                              settings.zone +
                                              ", as you asked. Give no zone to follow the file."});
  }
  return deployment;
}

}  // namespace sundial
