#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace sundial {

/// A mistake in what the user gave. The message names the cause and the way out.
/// The code (such as "no_time_column" or "need_year") is stable, for programs and for the page.
class InputError : public std::runtime_error {
 public:
  InputError(std::string code, const std::string& message)
      : std::runtime_error(message), code_(std::move(code)) {}

  [[nodiscard]] const std::string& code() const { return code_; }

 private:
  std::string code_;
};

/// Something that the user should know and that does not stop the work.
struct Notice {
  std::string code;
  std::string message;
};

}  // namespace sundial
