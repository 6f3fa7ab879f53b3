#include "table/corrected_times.hpp"

#include <algorithm>
#include <cmath>

#include "base/statistics.hpp"
#include "base/wording.hpp"
#include "table/rows.hpp"

namespace sundial {

void keep_sure_times(const Sheet& sheet, const Format& format, std::vector<double>& times, Table& table) {
  constexpr double kWidestMargin = 3 * kHour;
  const auto cells_of = [&](const char* name) {
    std::vector<float> values;
    const auto column = std::ranges::find(sheet.columns, name, &Column::name);
    if (column != sheet.columns.end())
      read_channel(format, {.column = column - sheet.columns.begin(), .values = &values}, times.size());
    values.resize(times.size(), static_cast<float>(kNaN));
    return values;
  };
  const std::vector<float> days = cells_of("date_margin_days");
  const std::vector<float> minutes = cells_of("time_margin_min");
  std::vector<double> margins_s;
  std::size_t open = 0;
  for (std::size_t row = 0; row < times.size(); ++row) {
    const double margin_s = minutes[row] * kMinute;
    if (days[row] > 0 || margin_s > kWidestMargin) {
      times[row] = kNaN;
      ++open;
    } else if (!std::isnan(margin_s)) {
      margins_s.push_back(margin_s);
    }
  }
  if (open > 0 && std::ranges::all_of(times, [](double time) { return std::isnan(time); })) {
    throw InputError("bad_reference", "The dates in " + table.name +
                                          " are not settled, so it cannot date another log. Give it as a "
                                          "log, so that the two are solved together.");
  }
  table.metadata.time_margin_s = margins_s.empty() ? 0 : median(margins_s);
  if (open == 0) return;
  table.notices.push_back(
      {"reference_rows_open", "The margins in " + table.name + " leave the day or the hour of " +
                                  say_count(open, "row") + " open, and those are not used."});
}

}  // namespace sundial
