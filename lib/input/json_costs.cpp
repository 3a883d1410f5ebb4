#include "input/json_costs.hpp"

#include <algorithm>

#include "input/byte_count.hpp"
#include "input/json_reader.hpp"

namespace fixbound {
namespace {

class CostStreamer {
 public:
  CostStreamer(std::string_view text, ProblemBuilder& builder, const FileReading& reading)
      : text_(text), builder_(builder), reading_(reading) {}

  std::optional<StreamedCosts> read() {
    if (!take('{') || !find_costs()) return std::nullopt;
    const std::size_t start = at_;
    if (!take('[')) return std::nullopt;
    const std::string_view first_row = text_.substr(at_, text_.find(']', at_) - at_);
    const std::size_t length = count_byte(first_row, ',') + 1;
    const std::size_t likely_rows = text_.size() / (first_row.size() + 1);
    std::vector<RouteList>& rows = builder_.problem().numbers.routes;
    do {
      if (length >= limits::horizon || std::ssize(rows) >= most_json_values) return std::nullopt;
      reading_.advance(rows.size(), std::max(likely_rows, rows.size() + 1));
      rows.push_back(builder_.reserve(length));
      if (!take('[') || !read_row(rows.back(), length)) return std::nullopt;
      builder_.hold_new_units();
    } while (take(','));
    if (!take(']')) return std::nullopt;
    return StreamedCosts{
        length, std::string(text_.substr(0, start)).append("[]").append(text_.substr(at_))};
  }

 private:
  [[nodiscard]] std::size_t after_spaces(std::size_t at) const {
    const auto is_space = [](char byte) {
      return byte <= ' ' && (byte == ' ' || byte == '\n' || byte == '\t');
    };
    while (at < text_.size() && is_space(text_[at])) ++at;
    return at;
  }

  bool take(char sign) {
    at_ = after_spaces(at_);
    if (at_ == text_.size() || text_[at_] != sign) return false;
    ++at_;
    return true;
  }

  /// Goes to just after the key and its colon, if the outermost object has it.
  bool find_costs() {
    for (int depth = 0; at_ < text_.size() && depth >= 0;) {
      const char byte = text_[at_++];
      if (byte == '/') return false;
      if (byte == '[' || byte == '{') ++depth;
      if (byte == ']' || byte == '}') --depth;
      if (byte != '"') continue;
      const std::size_t start = at_;
      while (at_ < text_.size() && text_[at_] != '"') at_ += text_[at_] == '\\' ? 2 : 1;
      if (++at_ > text_.size()) return false;
      if (depth == 0 && text_.substr(start, at_ - 1 - start) == "costs" && take(':')) return true;
    }
    return false;
  }

  bool read_row(RouteList& routes, std::size_t length) {
    std::size_t at = at_;
    for (std::size_t sink = 0; sink < length; ++sink) {
      at = after_spaces(at);
      const std::string_view rest = text_.substr(at);
      const bool is_quoted = rest.starts_with('"');
      const PlainNumber number = PlainScanner::scan(is_quoted ? rest.substr(1) : rest);
      const bool is_whole_cell =
          is_quoted ? rest.substr(1 + number.length).starts_with('"') : number.denominator == 0;
      if (number.length > 0 && number.fits && is_whole_cell) {
        builder_.add_route(routes, sink, number);
        at += number.length + (is_quoted ? 2 : 0);
      } else if (const std::size_t taken = read_other_cell(routes, sink, rest); taken > 0) {
        at += taken;
      } else {
        return false;
      }
      at = after_spaces(at);
      if (at == text_.size() || text_[at++] != (sink + 1 < length ? ',' : ']')) return false;
    }
    at_ = at;
    return true;
  }

  /// Returns the length of its text, or 0 if it is left to the parser.
  std::size_t read_other_cell(RouteList& routes, std::size_t sink, std::string_view rest) {
    if (rest.starts_with('"')) {
      const auto* end = std::find_if(rest.begin() + 1, rest.end(), [](char byte) {
        return byte == '"' || byte == '\\' || static_cast<unsigned char>(byte) < ' ';
      });
      if (end == rest.end() || *end != '"') return 0;
      const std::string_view cell(rest.begin() + 1, end);
      builder_.add_route(routes, sink, cell);
      return cell.size() + 2;
    }
    for (const std::string_view forbidding : {"null", "Infinity", "Inf", "inf"}) {
      if (rest.starts_with(forbidding)) return forbidding.size();
    }
    const PlainNumber number = PlainScanner::scan(rest);
    if (number.length == 0 || number.denominator != 0) return 0;
    builder_.add_route(routes, sink, rest.substr(0, number.length));
    return number.length;
  }

  std::string_view text_;
  ProblemBuilder& builder_;
  const FileReading& reading_;
  std::size_t at_ = 0;
};

}  // namespace

std::optional<StreamedCosts> stream_json_costs(std::string_view text, ProblemBuilder& builder,
                                               const FileReading& reading) {
  return CostStreamer(text, builder, reading).read();
}

}  // namespace fixbound
