#pragma once

#include <string_view>

namespace fixbound {

struct Token {
  enum class Kind { number, name, sign, end };

  Kind kind = Kind::end;
  /// In the parser's own spelling: `**` is `^`, a Unicode minus is `-`, a new line is `;`.
  std::string_view text;
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::sign && text == sign; }
};

/// Cuts a formula into tokens, one at a time.
class Lexer {
 public:
  /// With `lines_separate`, a new line outside brackets ends a statement and `#` starts a comment.
  Lexer(std::string_view source, bool lines_separate)
      : source_(source), lines_separate_(lines_separate) {}

  Token next();

 private:
  void skip_blanks();
  Token take(Token::Kind kind, std::size_t length, std::string_view spelling);

  std::string_view source_;
  bool lines_separate_;
  std::size_t at_ = 0;
  long open_brackets_ = 0;
};

}  // namespace fixbound
