#include "formula/latex.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "formula/expression.hpp"
#include "formula/latex_formula.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

using LatexTokens = std::vector<LatexToken>;

bool is_word(const LatexToken& token) {
  return token.kind == LatexToken::Kind::letters || token.kind == LatexToken::Kind::name;
}

int depth_change(const LatexToken& token) {
  if (token.is("(") || token.is("{") || token.is("[")) return 1;
  return token.is(")") || token.is("}") || token.is("]") ? -1 : 0;
}

/// The place of the first comparison outside all brackets, or the end.
std::size_t relation_in(const LatexTokens& tokens) {
  int depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    depth += depth_change(tokens[at]);
    const auto is_it = [&](Relation relation) { return tokens[at].is(symbol(relation)); };
    if (depth == 0 &&
        (tokens[at].is("in") || std::any_of(relations.begin(), relations.end(), is_it)))
      return at;
  }
  return tokens.size();
}

/// Cuts at each stop, comma and pause outside brackets. After a pause, what has no left side of its
/// own goes on the statement before.
std::vector<LatexTokens> split_statements(const LatexTokens& tokens) {
  std::vector<LatexTokens> statements;
  LatexTokens part;
  bool may_continue = false;
  const auto close = [&](bool is_pause) {
    const std::size_t relation = relation_in(part);
    if (may_continue && !statements.empty() && (relation == 0 || relation == part.size())) {
      statements.back().insert(statements.back().end(), part.begin(), part.end());
    } else if (!part.empty()) {
      statements.push_back(part);
    }
    may_continue = is_pause && (may_continue || !part.empty());
    part.clear();
  };
  int depth = 0;
  for (const LatexToken& token : tokens) {
    const bool is_pause = token.kind == LatexToken::Kind::pause;
    if (depth <= 0 && (is_pause || token.kind == LatexToken::Kind::stop || token.is(","))) {
      close(is_pause);
    } else if (!is_pause) {
      depth += depth_change(token);
      part.push_back(token);
    }
  }
  close(false);
  return statements;
}

class LatexReader {
 public:
  LatexReader(std::string_view source, const std::vector<std::string>& maps,
              const std::vector<std::string>& constants)
      : source_(source), maps_(maps.begin(), maps.end()) {
    names_.functions = maps_;
    names_.variables = {constants.begin(), constants.end()};
    names_.variables.insert({"N", "x0", "y0"});
  }

  PlainAssignments read(bool is_inexact) {
    const LatexTokens tokens = latex_tokens(source_);
    require_one_font_each(tokens);
    const std::vector<LatexTokens> statements = split_statements(tokens);
    for (const LatexTokens& statement : statements) note_counters(statement);
    for (const LatexTokens& statement : statements) {
      if (!read_remark(statement)) add_line(statement);
    }
    if (listed_)
      refuse(statements.back().front(), "a list of the counter's values must end in \\dots");
    // Papers have an anchor u beside a sequence u_n, and plain text needs two names for those.
    for (Line& line : lines_) {
      if (line.left.size() > 1 || !names_.sequences.contains(line.name)) continue;
      line.name += '_';
      names_.variables.insert(line.name);
    }
    // J = (I + T)/2 makes J a function, which the other lines must know.
    for (Line& line : lines_) {
      if (line.left.size() == 1 && translate(line.right, line).is_operator) {
        names_.functions.insert(line.name);
      }
    }
    for (Line& line : lines_) write(line);
    if (is_inexact) refuse_copied_errors();
    return {join(in_order_of_use(), "\n"), first_counter_};
  }

 private:
  struct Line {
    std::string name;
    LatexTokens left;
    LatexTokens right;
    std::size_t end = 0;
    std::set<std::string> parameters{};
    std::set<std::string> uses{};
    std::string text{};
  };

  [[noreturn]] void refuse(const LatexToken& token, const std::string& cause) const {
    throw InputError(point_at(source_, token.offset, cause));
  }

  void require_one_font_each(const LatexTokens& tokens) const {
    std::map<std::string, std::string> fonts;
    for (const LatexToken& token : tokens) {
      if (!is_word(token) || token.font == "mathbb") continue;
      if (fonts.emplace(token.text, token.font).first->second != token.font) {
        refuse(token,
               quote(token.text) + " comes in two fonts, and may be one name or two; rename one");
      }
    }
  }

  /// The letters in the index on the left of an assignment.
  void note_counters(const LatexTokens& statement) {
    const std::size_t relation = relation_in(statement);
    if (relation < 2 || relation == statement.size() || statement[1].is("(")) return;
    for (std::size_t at = 2; at < relation; ++at) {
      if (is_word(statement[at]) && !names_.has(statement[at].text))
        counters_.insert(statement[at].text);
    }
  }

  /// "k \ge 0", "k \in \mathbb{N}", and "k = 0, 1, \dots", which comes in parts.
  bool read_remark(const LatexTokens& statement) {
    const LatexToken& head = statement.front();
    const auto is_small = [](const LatexToken& token) {
      return token.kind == LatexToken::Kind::number && token.text.size() <= 4 &&
             token.text.find('.') == std::string::npos;
    };
    if (listed_ && statement.size() == 1 &&
        (head.is("...") || (is_small(head) && std::stol(head.text) == *listed_ + 1))) {
      listed_ = head.is("...") ? std::nullopt : std::optional(*listed_ + 1);
      return true;
    }
    if (!is_word(head) || !counters_.contains(head.text) || relation_in(statement) != 1)
      return false;
    const LatexToken& last = statement.back();
    if (statement.size() == 3 && statement[1].is("in") && last.text == "N") return true;
    if (statement.size() != 3 || !is_small(last) ||
        !(statement[1].is("=") || statement[1].is(">=") || statement[1].is(">"))) {
      refuse(head, "this range of " + quote(head.text) + " cannot be read; take it out");
    }
    const std::pair stated(head.text, std::stol(last.text) + (statement[1].is(">") ? 1 : 0));
    if (first_counter_.value_or(stated) != stated) {
      refuse(head,
             "all lines run for the same values of the counter; give an earlier element by its "
             "number");
    }
    first_counter_ = stated;
    if (statement[1].is("=")) listed_ = stated.second;
    return true;
  }

  void add_line(const LatexTokens& statement) {
    const auto equals = statement.begin() + static_cast<std::ptrdiff_t>(relation_in(statement));
    if (!is_word(statement.front()) || equals == statement.end() || !equals->is("=")) {
      refuse(statement.front(), "expected an assignment, as in x_{k+1} = T x_k");
    }
    Line line{statement.front().text,
              {statement.begin(), equals},
              {equals + 1, statement.end()},
              statement.back().offset + 1};
    if (line.left.size() == 1) {
      names_.variables.insert(line.name);
    } else if (line.left[1].is("(")) {
      names_.functions.insert(line.name);
      for (auto token = line.left.begin() + 2; token != line.left.end(); ++token) {
        if (is_word(*token)) line.parameters.insert(token->text);
      }
    } else {
      const bool is_raised = line.left[1].is("^");
      if (!names_.sequences.insert(line.name).second &&
          names_.raised.contains(line.name) != is_raised) {
        refuse(
            line.left[1],
            quote(line.name) + " has its index once above and once below, which has two readings");
      }
      if (is_raised) names_.raised.insert(line.name);
    }
    lines_.push_back(std::move(line));
  }

  [[nodiscard]] PlainFormula translate(const LatexTokens& tokens, const Line& line) const {
    LatexNames names = names_;
    names.variables.insert(counters_.begin(), counters_.end());
    names.variables.insert(line.parameters.begin(), line.parameters.end());
    return plain_formula(tokens, names, source_, std::min(line.end, source_.size()));
  }

  void write(Line& line) const {
    PlainFormula right = translate(line.right, line);
    line.uses = std::move(right.names);
    if (!right.is_operator) {
      line.text = (line.left.size() == 1 ? line.name : translate(line.left, line).text) + " = " +
                  right.text;
      return;
    }
    if (line.left.size() > 1)
      refuse(line.left.front(), "the right side is a map, and lacks the point to apply it to");
    std::string argument = "v";
    while (line.uses.contains(argument)) argument += "_";
    line.text = line.name + "(" + argument + ") = ";
    for (const char byte : right.text)
      line.text += byte == operator_argument ? argument : std::string(1, byte);
  }

  /// Only the lines as they were read tell which functions lead to T, so they are read once more.
  void refuse_copied_errors() {
    std::vector<std::string> waiting{"T"};
    while (!waiting.empty()) {
      const std::string called = std::move(waiting.back());
      waiting.pop_back();
      for (const Line& line : lines_) {
        if (names_.functions.contains(line.name) && line.uses.contains(called) &&
            names_.inexact.insert(line.name).second)
          waiting.push_back(line.name);
      }
    }
    for (Line& line : lines_) write(line);
  }

  /// A line that needs no map and no iterate but the start has the same value wherever it stands,
  /// so those go first.
  [[nodiscard]] std::vector<std::string> in_order_of_use() const {
    std::set<std::string> waiting = maps_;
    for (const Line& line : lines_) waiting.insert(line.name);
    std::vector<std::string> texts;
    const auto is_ready = [&](const Line& line) {
      return std::none_of(line.uses.begin(), line.uses.end(), [&](const std::string& name) {
        return name != line.name && waiting.contains(name);
      });
    };
    for (bool has_moved = true; std::exchange(has_moved, false);) {
      for (const Line& line : lines_) {
        const auto holds_back = [&](const Line& other) {
          return other.name == line.name && !is_ready(other);
        };
        if (!waiting.contains(line.name) || std::any_of(lines_.begin(), lines_.end(), holds_back))
          continue;
        for (const Line& other : lines_) {
          if (other.name == line.name) texts.push_back(other.text);
        }
        waiting.erase(line.name);
        has_moved = true;
      }
    }
    std::vector<const Line*> rest;
    for (const Line& line : lines_) {
      if (waiting.contains(line.name)) rest.push_back(&line);
    }
    put_inner_points_first(rest);
    for (const Line* line : rest) texts.push_back(line->text);
    return texts;
  }

  [[nodiscard]] bool is_rule(const Line& line) const {
    return names_.sequences.contains(line.name) &&
           std::any_of(line.left.begin() + 1, line.left.end(),
                       [&](const LatexToken& token) { return counters_.contains(token.text); });
  }

  /// Whether the rule `line` reads the very element that the rule `other` defines.
  [[nodiscard]] bool reads(const Line& line, const Line& other) const {
    if (&line == &other || !line.uses.contains(other.name) || !is_rule(other)) return false;
    const std::string element = other.text.substr(0, other.text.find(" = "));
    for (std::size_t at = line.text.find(element, 1); at != std::string::npos;
         at = line.text.find(element, at + 1)) {
      const auto before = static_cast<unsigned char>(line.text[at - 1]);
      if (std::isalnum(before) == 0 && before != '_') return true;
    }
    return false;
  }

  /// Papers often give x_{n+1} above the y_n that it needs. An element has one value, so a rule may
  /// wait for it. A point without an index has its value from its line on, and then nothing moves.
  void put_inner_points_first(std::vector<const Line*>& lines) const {
    if (std::any_of(lines.begin(), lines.end(),
                    [&](const Line* line) { return names_.variables.contains(line->name); }))
      return;
    for (auto next = lines.begin(); next != lines.end(); ++next) {
      const auto ready = std::find_if(next, lines.end(), [&](const Line* line) {
        return !is_rule(*line) || std::none_of(next, lines.end(), [&](const Line* other) {
          return reads(*line, *other);
        });
      });
      if (ready == lines.end()) return;
      std::rotate(next, ready, ready + 1);
    }
  }

  std::string_view source_;
  std::set<std::string> maps_;
  LatexNames names_;
  std::set<std::string> counters_;
  std::vector<Line> lines_;
  std::optional<std::pair<std::string, long>> first_counter_;
  /// The latest value in "k = 0, 1, 2".
  std::optional<long> listed_;
};

}  // namespace

PlainAssignments plain_from_latex(std::string_view latex, const std::vector<std::string>& maps,
                                  const std::vector<std::string>& constants, bool is_inexact) {
  return LatexReader(latex, maps, constants).read(is_inexact);
}

}  // namespace fixbound
