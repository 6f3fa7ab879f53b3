#include "job/row_notes.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <utility>

#include "base/wording.hpp"
#include "table/side_tables.hpp"

namespace sundial {
namespace {

void require_row(const char* what, std::size_t row, std::size_t rows) {
  if (row < rows) return;
  throw InputError("bad_settings", std::string(what) + " names row " + std::to_string(row + 1) +
                                       ", and the log has only " + std::to_string(rows) + " rows.");
}

/// Whether the log's last stamp lies within days of a time. Nothing where its clock holds no date.
std::optional<bool> ends_near(const FoundLogger& logger, double utc_s) {
  const Readings& readings = *logger.readings;
  if (readings.clock == ClockKind::kCounter || !(readings.local.back() >= kEarliestSetClock))
    return std::nullopt;
  return std::abs(readings.local.back() - utc_s) < 2 * kDay;
}

/// The last row of a logger that filled up or died is not that of the day on which all were downloaded.
void require_like_ends(std::span<const PinSetting> for_all, const FoundLogger& logger,
                       std::span<const FoundLogger> all) {
  for (const PinSetting& pin : for_all) {
    if (!pin.last_row || ends_near(logger, pin.utc_s).value_or(true)) continue;
    const auto fitting = std::ranges::find_if(
        all, [&](const FoundLogger& other) { return ends_near(other, pin.utc_s).value_or(false); });
    if (fitting == all.end()) continue;
    throw InputError("bad_pin", "The pin of the last row was given for every log. It suits " + fitting->name +
                                    ", but " + logger.name + " ends on " +
                                    say_day(logger.readings->local.back()) +
                                    ". Give the pin to the logs that it is true of (--for).");
  }
}

}  // namespace

RowNumbers RowNotes::numbers_in(std::size_t download) const {
  std::vector<std::uint32_t> held;
  for (const RowPlace place : found_.maps[logger().files[download]].places) {
    if (place.logger == index_) held.push_back(place.row);
  }
  if (table(download).newest_first) std::ranges::reverse(held);
  if (logger().sorted) std::ranges::sort(held);
  return RowNumbers(std::move(held));
}

RowNumbers RowNotes::numbers() const {
  return logger().repeated_rows == 0 || logger().files.size() > 1 ? RowNumbers() : numbers_in(0);
}

RowNumbers RowNotes::numbers_in(Scope scope) const {
  return scope.download ? numbers_in(*scope.download) : numbers();
}

std::size_t RowNotes::count_of(const RowNumbers& numbers) const {
  return numbers.differ() ? numbers.size() : logger().readings->size();
}

void RowNotes::add_pins(Deployment& deployment, Scope scope) const {
  const RowNumbers numbers = numbers_in(scope);
  for (const PinSetting& setting : *scope.settings->pins) {
    Pin& pin = deployment.pins.emplace_back(Pin{.utc_s = setting.utc_s,
                                                .constant_shift = setting.constant_shift,
                                                .tolerance_s = setting.tolerance_s});
    if (const auto row = setting.last_row ? count_of(numbers) - 1 : setting.row) {
      require_row("A pin", *row, count_of(numbers));
      pin.row = numbers.held(*row);
      continue;
    }
    pin.among = numbers.held({0, count_of(numbers)});
    const std::size_t download =
        scope.download ? *scope.download : logger().download_showing(parse_local(setting.local, table(0)));
    pin.local = parse_local(setting.local, table(download)) + logger().downloads[download].shift_s;
  }
}

void RowNotes::add_left_out(Deployment& deployment, Scope scope) const {
  const RowNumbers numbers = numbers_in(scope);
  for (const RowRange range : *scope.settings->left_out) {
    require_row("A stretch that is left out", range.begin, count_of(numbers));
    deployment.left_out.push_back(numbers.held({range.begin, std::min(range.end, count_of(numbers))}));
  }
}

void RowNotes::add_to(Deployment& deployment, const NamedSettings& settings,
                      const LoggerSettings& for_all) const {
  std::vector<Scope> scopes = {{settings.named(logger().name)}};
  for (std::size_t download = 0; download < logger().files.size(); ++download) {
    if (table(download).name != logger().name)
      scopes.push_back({settings.named(table(download).name), download});
  }
  const auto giving = [&](auto member) {
    std::vector<Scope> own = scopes;
    std::erase_if(own, [&](Scope scope) { return scope.settings == nullptr || !(scope.settings->*member); });
    if (own.empty() && for_all.*member) own.push_back({&for_all});
    return own;
  };
  for (const Scope scope : giving(&LoggerSettings::pins)) {
    if (scope.settings == &for_all) require_like_ends(*for_all.pins, logger(), found_.loggers);
    add_pins(deployment, scope);
  }
  for (const Scope scope : giving(&LoggerSettings::left_out)) add_left_out(deployment, scope);
  std::ranges::sort(deployment.left_out, {}, &RowRange::begin);
}

std::vector<Anchor> RowNotes::anchors(const InputFile& file, const ReadOptions& options,
                                      const std::optional<Zone>& zone) const {
  const auto read_as = [&](std::size_t download) {
    return read_anchors(file.name(), file.text(), logger(), table(download), options, zone);
  };
  const std::vector<Anchor> as_first = read_as(0);
  std::vector<Anchor> anchors = as_first;
  for (std::size_t download = 1; download < logger().downloads.size(); ++download) {
    const double shift_s = logger().downloads[download].shift_s;
    if (shift_s == 0) continue;
    const std::vector<Anchor> as_own = read_as(download);
    for (std::size_t i = 0; i < anchors.size(); ++i) {
      if (logger().download_showing(as_first[i].local) == download)
        anchors[i].local = as_own[i].local + shift_s;
    }
  }
  return anchors;
}

}  // namespace sundial
