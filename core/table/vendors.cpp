#include "table/vendors.hpp"

#include <algorithm>
#include <utility>

#include "base/calendar.hpp"
#include "table/formats/all.hpp"
#include "table/text/encoding.hpp"
#include "table/text/words.hpp"
#include "table/time/stamp.hpp"

namespace sundial {
namespace {

Clues gather_clues(const std::string& file_name, const Sheet& sheet) {
  Clues clues{sheet, fold(file_name), " "};
  for (const Line& line : sheet.preamble) clues.preamble += words_of(line.text).substr(1);
  while (clues.first < sheet.columns.size() && sheet.columns[clues.first].own) ++clues.first;
  for (const Column& column : std::span(sheet.columns).subspan(clues.first)) {
    clues.names += (clues.kinds.empty() ? "" : ",") + fold(column.name);
    clues.kinds += "-NSDCT"[static_cast<std::size_t>(column.kind)];
  }
  return clues;
}

void name_columns(const Vendor& vendor, std::span<Column> columns) {
  const std::vector<std::string_view> names = split(vendor.names, ',');
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Column& column = columns[i];
    if (!vendor.names.empty()) {
      column.name = column.heading = i < names.size() ? names[i] : "";
      column.words = words_of(column.name);
    }
    for (const std::string_view entry : split(vendor.glossary, ',')) {
      const std::size_t equals = entry.find('=');
      if (equals != std::string_view::npos && mentions(fold(column.name), fold(entry.substr(0, equals))))
        column.words = words_of(entry.substr(equals));
    }
  }
}

/// A corrected file bears the names that its format was given.
bool was_named_by(const Vendor& vendor, const Clues& clues) {
  return clues.first > 0 && std::ranges::count(vendor.names, ',') > 2 &&
         clues.names.starts_with(fold(vendor.names));
}

/// Each file offers the first of its formats that fits. Of those, the one known by the surest sign is taken.
template <class Test>
const Vendor* best_vendor(Test fits) {
  const auto rank = [](const Vendor& vendor) { return std::pair(vendor.known_by, vendor.family); };
  const Vendor* best = nullptr;
  for (const auto formats_of_file : formats::kAll) {
    const std::span<const Vendor> vendors = formats_of_file();
    const auto vendor = std::ranges::find_if(vendors, fits);
    if (vendor != vendors.end() && (best == nullptr || rank(*vendor) < rank(*best))) best = &*vendor;
  }
  return best;
}

}  // namespace

std::string code_after(std::string_view text, std::string_view label) {
  const std::size_t at = text.find(label);
  if (at == std::string_view::npos) return {};
  text = trim(text.substr(at + label.size()));
  return {text.begin(), std::ranges::find_if(text, [](char c) { return !is_digit(c) && !is_letter(c); })};
}

std::string serial_in_name(const std::string& code) {
  if (code.size() != 8 || !std::ranges::all_of(code, is_digit)) return {};
  const auto [year, month, day] = parse_stamp(code)->date->numbers;
  return year < 2060 && is_valid({year, month, day}) ? "" : code;
}

std::string Clues::first_cell() const {
  const auto line =
      std::ranges::find_if(sheet.preamble, [](const Line& l) { return !l[0].starts_with("# "); });
  return line == sheet.preamble.end() ? "" : std::string((*line)[0]);
}

bool Clues::says(std::string_view patterns) const { return mentions(preamble, patterns); }

bool Clues::within(std::size_t column, double least, double most) const {
  if (first + column >= sheet.columns.size()) return false;
  const std::vector<double> values = sheet.columns[first + column].present();
  const auto inside =
      std::ranges::count_if(values, [&](double value) { return value >= least && value <= most; });
  return static_cast<std::size_t>(inside) * 10 > values.size() * 9;
}

const Vendor* find_line_format(std::string_view text) {
  return best_vendor(
      [&](const Vendor& v) { return v.split_line != nullptr && is_split_by(text, v.split_line); });
}

Vendor apply_vendor(const std::string& file_name, const Vendor* known, Sheet& sheet, std::string& serial) {
  const Clues clues = gather_clues(file_name, sheet);
  const auto fits = [&](const Vendor& v) {
    return (v.matches != nullptr && v.matches(clues)) || was_named_by(v, clues);
  };
  const Vendor* best = known != nullptr ? known : best_vendor(fits);
  if (best == nullptr) return {};
  Vendor vendor = *best;
  if (vendor.adjust != nullptr) vendor.adjust(clues, vendor);
  if (vendor.reference && vendor.medium == Medium::kUnknown) vendor.medium = Medium::kAir;
  if (vendor.serial != nullptr) serial = vendor.serial(clues);
  if (clues.first > 0) vendor.is_set_up = nullptr;
  if (vendor.record_type_column) *vendor.record_type_column += clues.first;
  name_columns(vendor, std::span(sheet.columns).subspan(clues.first));
  return vendor;
}

}  // namespace sundial
