#include "job/fields.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <nlohmann/json.hpp>

#include "base/error.hpp"

namespace sundial {
namespace {

using nlohmann::json;

/// Enough of a wrong value to recognise it by.
constexpr std::size_t kShownLength = 60;

std::string digits(double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.15g", value);
  return text.data();
}

std::string shown(const json& value) {
  if (value.is_structured()) return value.is_array() ? "a list" : "a group of settings";
  const std::string text = value.dump(-1, ' ', true, json::error_handler_t::replace);
  return text.size() > kShownLength ? text.substr(0, kShownLength) + "..." : text;
}

[[noreturn]] void fail(const std::string& message) { throw InputError("bad_settings", message); }

}  // namespace

Fields::Fields(std::shared_ptr<const json> object, std::string path)
    : object_(std::move(object)), path_(std::move(path)) {}

Fields Fields::parse(std::string_view text) {
  auto object = std::make_shared<const json>(json::parse(text, nullptr, false));
  if (!object->is_object()) fail("The settings must be a JSON object.");
  return {std::move(object), ""};
}

const json* Fields::find(const char* key) {
  asked_.emplace_back(key);
  const auto found = object_->find(key);
  return found == object_->end() || found->is_null() ? nullptr : &*found;
}

void Fields::refuse(const char* key, const std::string& should) const {
  const auto found = object_->find(key);
  const std::string given = found == object_->end() ? "It is missing." : "It is " + shown(*found) + ".";
  fail("The setting \"" + path_ + key + "\" must be " + should + ". " + given);
}

void Fields::finish() const {
  for (auto field = object_->begin(); field != object_->end(); ++field) {
    if (std::ranges::find(asked_, field.key()) != asked_.end()) continue;
    std::string known;
    for (const std::string_view key : asked_) known.append(known.empty() ? "" : ", ").append(key);
    fail("There is no setting \"" + path_ + field.key() + "\". Those known here are: " + known + ".");
  }
}

std::optional<double> Fields::number(const char* key) {
  const json* value = find(key);
  if (value == nullptr) return std::nullopt;
  if (!value->is_number()) refuse(key, "a number");
  return value->get<double>();
}

std::optional<double> Fields::number(const char* key, double least, double most) {
  const std::optional<double> value = number(key);
  if (!value || (least <= *value && *value <= most)) return value;
  refuse(key,
         std::isinf(most) ? digits(least) + " or more" : "from " + digits(least) + " to " + digits(most));
}

std::optional<std::size_t> Fields::whole(const char* key, double least, double most) {
  const std::optional<double> value = number(key, least, most);
  if (!value) return std::nullopt;
  if (*value != std::floor(*value)) refuse(key, "a whole number");
  return static_cast<std::size_t>(*value);
}

std::optional<std::vector<double>> Fields::numbers(const char* key) {
  const json* value = find(key);
  if (value == nullptr) return std::nullopt;
  if (!value->is_array()) refuse(key, "a list of numbers");
  std::vector<double> items;
  for (const json& item : *value) {
    if (!item.is_number()) refuse(key, "a list of numbers");
    items.push_back(item.get<double>());
  }
  return items;
}

bool Fields::flag(const char* key) {
  const json* value = find(key);
  if (value != nullptr && !value->is_boolean()) refuse(key, "true or false");
  return value != nullptr && value->get<bool>();
}

std::string Fields::text(const char* key) {
  const json* value = find(key);
  if (value == nullptr) return "";
  if (value->is_number()) return value->dump();
  if (!value->is_string()) refuse(key, "text");
  return value->get<std::string>();
}

std::optional<std::size_t> Fields::word(const char* key, std::initializer_list<const char*> words) {
  const std::string given = text(key);
  if (given.empty()) return std::nullopt;
  const auto* found = std::ranges::find(words, given);
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  std::string choices;
  for (const char* choice : words) choices.append(choices.empty() ? "" : ", ").append(choice);
  refuse(key, "one of " + choices);
}

Fields Fields::child(const json& value, const std::string& name) const {
  if (!value.is_object())
    fail("\"" + path_ + name + "\" must be a group of settings. It is " + shown(value) + ".");
  return {std::shared_ptr<const json>(object_, &value), path_ + name + "."};
}

Fields Fields::object(const char* key) {
  const json* value = find(key);
  return value == nullptr ? parse("{}") : child(*value, key);
}

std::optional<std::vector<Fields>> Fields::list(const char* key) {
  const json* value = find(key);
  if (value == nullptr) return std::nullopt;
  if (!value->is_array()) refuse(key, "a list");
  std::vector<Fields> items;
  for (const json& item : *value) items.push_back(child(item, key));
  return items;
}

std::vector<std::pair<std::string, Fields>> Fields::entries(const char* key) {
  const Fields group = object(key);
  std::vector<std::pair<std::string, Fields>> items;
  for (auto field = group.object_->begin(); field != group.object_->end(); ++field) {
    items.emplace_back(field.key(), group.child(field.value(), field.key()));
  }
  return items;
}

}  // namespace sundial
