#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sundial {

/// A JSON object of the user's settings, read strictly. A field that is absent or null reads as nothing.
/// Every function throws InputError "bad_settings", naming the field and what it should hold.
class Fields {
 public:
  [[nodiscard]] static Fields parse(std::string_view json);

  [[nodiscard]] std::optional<double> number(const char* key);
  [[nodiscard]] std::optional<double> number(const char* key, double least, double most);
  [[nodiscard]] std::optional<std::size_t> whole(const char* key, double least, double most);
  [[nodiscard]] std::optional<std::vector<double>> numbers(const char* key);
  [[nodiscard]] bool flag(const char* key);
  /// A string, or a number's digits. Empty where absent.
  [[nodiscard]] std::string text(const char* key);
  /// The place of the field's word among `words`.
  [[nodiscard]] std::optional<std::size_t> word(const char* key, std::initializer_list<const char*> words);

  /// An empty object where absent.
  [[nodiscard]] Fields object(const char* key);
  [[nodiscard]] std::optional<std::vector<Fields>> list(const char* key);
  [[nodiscard]] std::vector<std::pair<std::string, Fields>> entries(const char* key);

  /// Refuses any field that was not asked for: a misspelt setting must not be ignored.
  void finish() const;

  /// `should` completes "... must be".
  [[noreturn]] void refuse(const char* key, const std::string& should) const;

 private:
  Fields(std::shared_ptr<const nlohmann::json> object, std::string path);
  const nlohmann::json* find(const char* key);
  [[nodiscard]] Fields child(const nlohmann::json& value, const std::string& name) const;

  std::shared_ptr<const nlohmann::json> object_;
  std::string path_;
  std::vector<std::string> asked_;
};

}  // namespace sundial
