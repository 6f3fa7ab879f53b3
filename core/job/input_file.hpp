#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <utility>

#include "table/read_options.hpp"
#include "table/table.hpp"

namespace sundial {

/// The file that the user gave. A table may be one of several that were packed in it.
struct Origin {
  std::string name;
  std::string sha256;
  std::size_t bytes = 0;
  bool found = false;  ///< it lay in a folder or an archive, so it need not be a log
};

/// One table's text, which is parsed when it is first needed and again only under other options.
class InputFile {
 public:
  InputFile(std::string name, Bytes text, Origin origin)
      : name_(std::move(name)), text_(std::move(text)), origin_(std::move(origin)) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Bytes& text() const { return text_; }
  [[nodiscard]] const Origin& origin() const { return origin_; }

  [[nodiscard]] std::shared_ptr<const Table> table(const ReadOptions& options) {
    if (!table_ || options != options_) {
      table_.reset();  // so that the old and the new are never held together
      table_ = std::make_shared<const Table>(read_table(name_, text_, options));
      options_ = options;
    }
    return table_;
  }

 private:
  std::string name_;
  Bytes text_;
  Origin origin_;
  ReadOptions options_;
  std::shared_ptr<const Table> table_;
};

}  // namespace sundial
