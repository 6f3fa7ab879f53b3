#include "simulate/files.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdlib>

#include "base/calendar.hpp"

namespace sundial {
namespace {

struct Column {
  Quantity quantity;
  const char* name;
  int decimals;
};

constexpr auto kColumns = std::to_array<Column>({{Quantity::kLight, "light_lux", 3},
                                                 {Quantity::kTemperature, "temperature_c", 2},
                                                 {Quantity::kHumidity, "humidity_percent", 1},
                                                 {Quantity::kPressure, "pressure_hpa", 1},
                                                 {Quantity::kSoilMoisture, "soil_moisture", 1},
                                                 {Quantity::kRain, "rain_mm", 1}});

constexpr std::array kMediumPrefixes = {"", "air_", "soil_", "water_"};

/// Rounds to at most `decimals` places, and writes no zeros at the end.
void append_number(std::string& text, double value, int decimals) {
  long long scale = 1;
  for (int place = 0; place < decimals; ++place) scale *= 10;
  const long long scaled = std::llround(value * static_cast<double>(scale));
  if (scaled < 0) text += '-';
  text += std::to_string(std::llabs(scaled) / scale);
  long long rest = std::llabs(scaled) % scale;
  if (rest != 0) text += '.';
  for (; rest != 0; rest %= scale) {
    scale /= 10;
    text += static_cast<char>('0' + (rest / scale));
  }
}

std::string count_text(double count) { return std::to_string(std::llround(count)); }

std::string stamp_text(double local_s) {
  std::string text = format_date_time(local_s);
  text[text.find('T')] = ' ';
  return text;
}

using ClockWriter = std::string (*)(double);

ClockWriter clock_writer(const Readings& readings) {
  return readings.clock == ClockKind::kCounter ? count_text : stamp_text;
}

std::string table_text(const Readings& readings, const char* clock_name, ClockWriter write_clock) {
  std::string text = clock_name;
  for (const Column& column : kColumns) {
    if (readings[column.quantity].empty()) continue;
    text += ',';
    if (column.quantity == Quantity::kTemperature)
      text += kMediumPrefixes[static_cast<std::size_t>(readings.temperature_medium)];
    text += column.name;
  }
  for (std::size_t row = 0; row < readings.size(); ++row) {
    (text += '\n') += write_clock(readings.local[row]);
    for (const Column& column : kColumns) {
      const std::vector<float>& values = readings[column.quantity];
      if (!values.empty()) append_number(text += ',', values[row], column.decimals);
    }
  }
  text += '\n';
  return text;
}

std::string truth_text(const SimulatedLog& log) {
  std::string text = "utc\n";
  for (const double utc_s : log.utc_s) (text += format_utc(utc_s)) += '\n';
  return text;
}

/// The loggers are named only where there are several, so that a lone log may be renamed.
std::string anchors_text(const std::vector<SimulatedLog>& logs) {
  const bool named = logs.size() > 1;
  std::string text = named ? "local,utc,segment,logger\n" : "local,utc,segment\n";
  for (const SimulatedLog& log : logs) {
    for (const Anchor& anchor : log.logger.deployment.anchors) {
      text += clock_writer(*log.logger.readings)(anchor.local) + ',' + format_utc(anchor.utc_s) + ',' +
              std::to_string(*anchor.segment + 1) + (named ? ',' + log.logger.name : "") + '\n';
    }
  }
  return text;
}

}  // namespace

std::vector<SimulatedFile> files_of(const Simulation& simulation) {
  std::vector<SimulatedFile> files;
  for (const SimulatedLog& log : simulation.logs) {
    const Readings& readings = *log.logger.readings;
    const char* clock_name = readings.clock == ClockKind::kCounter ? "seconds" : "timestamp";
    files.push_back(
        {log.logger.name + ".csv", "log", table_text(readings, clock_name, clock_writer(readings))});
    files.push_back({log.logger.name + ".truth.csv", "truth", truth_text(log)});
  }
  if (!simulation.logs.front().logger.deployment.anchors.empty()) {
    files.push_back({"anchors.csv", "anchors", anchors_text(simulation.logs)});
  }
  if (simulation.station) {
    files.push_back({"station.csv", "station", table_text(*simulation.station->readings, "utc", format_utc)});
  }
  if (simulation.rain) {
    files.push_back({"rain.csv", "rain", table_text(*simulation.rain->readings, "date", format_date)});
  }
  return files;
}

}  // namespace sundial
