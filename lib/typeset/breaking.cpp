#include "typeset/breaking.hpp"

#include <algorithm>

#include "typeset/symbols.hpp"

namespace fixbound::typeset {
namespace {

constexpr double digit_width = 0.5;

double letters_width(std::string_view text) {
  double width = 0;
  for (const char letter : text) {
    if (std::string_view("mwMW%&@#").find(letter) != std::string_view::npos) {
      width += 1;
    } else if (std::string_view(" .,:;'ijl").find(letter) != std::string_view::npos) {
      width += 0.35;
    } else if (std::string_view("rst-").find(letter) != std::string_view::npos) {
      width += 0.44;
    } else if (letter >= '0' && letter <= '9') {
      width += digit_width;
    } else {
      width += letter >= 'a' && letter <= 'z' ? 0.56 : 0.82;
    }
  }
  return width;
}

bool has_role(const Math& math, Symbol::Role role) {
  return math.kind == Math::Kind::sign && sign_named(math.text).role == role;
}

Math as_row(Math math) { return std::move(Math().add(std::move(math))); }

/// `row`, cut before each part for which `starts(previous, part)` holds.
template <class Test>
std::vector<Math> cut_row(const Math& row, const Test& starts) {
  std::vector<Math> runs;
  for (const Math& part : row.parts) {
    if (runs.empty() || starts(runs.back().parts.back(), part)) runs.emplace_back();
    runs.back().add(part);
  }
  return runs;
}

/// A product binds no closer than the slash, so all but a single part needs brackets.
Math as_one_part(const Math& math) {
  const Math row = as_row(math);
  return row.parts.size() == 1 && row.parts[0].kind != Math::Kind::fraction ? row : fenced(row);
}

class Breaker {
 public:
  explicit Breaker(double widest) : widest_(widest) {}

  [[nodiscard]] std::vector<Math> terms(const Math& math) const {
    std::vector<Math> runs;
    for (Math& term : cut_row(as_row(math), [](const Math&previous, const Math&part) {
           return previous.is_sign(",") ||
                  (has_role(part, Symbol::Role::joins) && !has_role(previous, Symbol::Role::joins));
         })) {
      append(runs, width_of(term) <= widest_ ? std::vector{std::move(term)} : factors(term));
    }
    return runs;
  }

 private:
  static void append(std::vector<Math>& runs, std::vector<Math> more) {
    for (Math& run : more) runs.push_back(std::move(run));
  }

  /// A sign stays with the part after it, and a comma with the one before.
  [[nodiscard]] std::vector<Math> factors(const Math& term) const {
    std::vector<Math> runs;
    Math signs;
    bool follows_slash = false;
    for (const Math& part : term.parts) {
      if (part.is_sign(",") && !runs.empty()) {
        runs.back().add(part);
      } else if (has_role(part, Symbol::Role::joins) || has_role(part, Symbol::Role::parts)) {
        signs.add(part);
      } else {
        if (follows_slash && (signs.is_empty() || signs.parts[0].is_sign(" "))) {
          signs = as_row(sign("*"));
        }
        const bool fits = width_of(part) <= widest_;
        follows_slash = !fits && part.kind == Math::Kind::fraction;
        std::vector<Math> pieces = fits ? std::vector{as_row(part)} : opened(part);
        pieces.front() = signs.add(std::move(pieces.front()));
        signs = {};
        append(runs, std::move(pieces));
      }
    }
    if (!signs.is_empty()) runs.push_back(std::move(signs));
    return runs;
  }

  [[nodiscard]] std::vector<Math> opened(const Math& part) const {
    using Kind = Math::Kind;
    if (part.kind == Kind::fenced) {
      std::vector<Math> runs = terms(part.parts[0]);
      if (runs.empty()) runs.emplace_back();
      runs.front() = as_row(sign(part.text)).add(std::move(runs.front()));
      runs.back().add(sign(std::string(closer_of(part.text))));
      return runs;
    }
    if (part.kind == Kind::fraction) {
      return factors(
          as_row(as_one_part(part.parts[0])).add(sign("/")).add(as_one_part(part.parts[1])));
    }
    if (part.kind == Kind::root) {
      return opened(
          raised(fenced(part.parts[0]), as_row(number("1")).add(sign("/")).add(number("2"))));
    }
    if (part.kind == Kind::scripts) {
      std::vector<Math> runs = factors(as_row(part.parts[0]));
      Math last = part;
      last.parts[0] = std::move(runs.back().parts.back());
      runs.back().parts.back() = std::move(last);
      return runs;
    }
    constexpr std::size_t letters = 10;
    std::vector<Math> runs;
    for (std::size_t at = 0; at < part.text.size(); at += letters) {
      runs.push_back(as_row({part.kind, part.text.substr(at, letters)}));
    }
    return runs;
  }

  double widest_;
};

}  // namespace

double width_of(const Math& math) {
  constexpr double script_size = 0.82;
  const auto part = [&](std::size_t index) { return width_of(math.parts[index]); };
  switch (math.kind) {
    case Math::Kind::number:
    case Math::Kind::word:
      return letters_width(math.text);
    case Math::Kind::name:
      return greek_letter(math.text) != nullptr ? 0.75 : letters_width(math.text) + 0.06;
    case Math::Kind::sign:
      return sign_named(math.text).width;
    case Math::Kind::fenced:
      return part(0) + (math.is_tall() ? 1.9 : 2 * sign_named(math.text).width);
    case Math::Kind::fraction:
      return std::max(part(0), part(1)) + 0.4;
    case Math::Kind::root:
      return part(0) + 1.05;
    case Math::Kind::scripts:
      return part(0) + script_size * std::max(part(1), part(2)) + 0.05;
    case Math::Kind::row:
      break;
  }
  double width = 0;
  for (const Math& each : math.parts) width += width_of(each);
  return width;
}

double width_of(const Passage& passage) {
  double width = 0;
  for (const Passage::Piece& piece : passage.pieces) {
    width += piece.kind == Passage::Piece::Kind::words ? letters_width(piece.text)
                                                       : width_of(piece.math);
  }
  return width;
}

std::vector<Math> runs_of(const Math& math, double widest) { return Breaker(widest).terms(math); }

std::vector<Math> filled(std::vector<Math> runs, double widest) {
  std::vector<Math> lines;
  double used = 0;
  for (Math& run : runs) {
    const double width = width_of(run);
    if (lines.empty() || used + width > widest) {
      lines.emplace_back();
      used = 0;
    }
    lines.back().add(std::move(run));
    used += width;
  }
  return lines;
}

}  // namespace fixbound::typeset
