#include "output/corrected_text.hpp"

#include <algorithm>

namespace sundial {

CorrectedText::CorrectedText(CorrectedWriter writer) {
  for (std::string_view chunk = writer.next(); !chunk.empty(); chunk = writer.next())
    chunks_.emplace_back(chunk);
  for (std::string_view chunk : chunks_) {
    if (lines_.empty() && chunk.starts_with("\xEF\xBB\xBF")) chunk.remove_prefix(3);
    const bool has_quotes = chunk.find('"') != std::string_view::npos;
    std::ptrdiff_t quotes = 0;
    for (std::size_t begin = 0, from = 0; from < chunk.size();) {
      const std::size_t end = chunk.find('\n', from);
      if (has_quotes) quotes += std::ranges::count(chunk.substr(from, end - from), '"');
      from = end + 1;
      if (quotes % 2 != 0) continue;  // the line goes on within a cell
      lines_.push_back(chunk.substr(begin, end - 1 - begin));
      begin = from;
    }
  }
  split_line(0, header_);
}

void CorrectedText::split_row(std::size_t row, std::vector<std::string_view>& cells) const {
  split_line(row + 1, cells);
  cells.resize(header_.size());
}

void CorrectedText::split_line(std::size_t line, std::vector<std::string_view>& cells) const {
  const std::string_view text = lines_.at(line);
  cells.clear();
  bool quoted = false;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    quoted = quoted != (text[at] == '"');
    if (text[at] != ',' || quoted) continue;
    cells.emplace_back(text.data() + begin, at - begin);
    begin = at + 1;
  }
  cells.push_back(text.substr(begin));
}

}  // namespace sundial
