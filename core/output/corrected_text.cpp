#include "output/corrected_text.hpp"

#include <bit>
#include <cstdint>

#include "table/text/blocks.hpp"

namespace sundial {
namespace {

/// Adds the parts of a text between the separators that stand outside quotes.
void split_unquoted(std::string_view text, char separator, std::vector<std::string_view>& parts) {
  bool quoted = false;
  std::size_t begin = 0;
  const auto look_at = [&](std::size_t at) {
    quoted = quoted != (text[at] == '"');
    if (text[at] != separator || quoted) return;
    parts.emplace_back(text.data() + begin, at - begin);
    begin = at + 1;
  };
  std::size_t at = 0;
  for (; at + kBlockBytes <= text.size(); at += kBlockBytes) {
    const Block block = block_at(text.data() + at);
    unsigned marks = marks_of((block == '"') | (block == static_cast<std::uint8_t>(separator)));
    for (; marks != 0; marks &= marks - 1) look_at(at + static_cast<std::size_t>(std::countr_zero(marks)));
  }
  for (; at < text.size(); ++at) look_at(at);
  parts.push_back(text.substr(begin));
}

}  // namespace

CorrectedText::CorrectedText(CorrectedWriter writer) {
  for (std::string_view chunk = writer.next(); !chunk.empty(); chunk = writer.next())
    chunks_.emplace_back(chunk);
  for (std::string_view chunk : chunks_) {
    if (lines_.empty() && chunk.starts_with("\xEF\xBB\xBF")) chunk.remove_prefix(3);
    chunk.remove_suffix(1);  // its last line feed
    split_unquoted(chunk, '\n', lines_);
  }
  split_line(0, header_);
}

void CorrectedText::split_row(std::size_t row, std::vector<std::string_view>& cells) const {
  split_line(row + 1, cells);
  cells.resize(header_.size());
}

void CorrectedText::split_line(std::size_t line, std::vector<std::string_view>& cells) const {
  std::string_view text = lines_.at(line);
  text.remove_suffix(1);  // the carriage return
  cells.clear();
  split_unquoted(text, ',', cells);
}

}  // namespace sundial
