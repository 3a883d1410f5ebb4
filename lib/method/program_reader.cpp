#include "method/program_reader.hpp"

#include <algorithm>

#include "formula/latex.hpp"
#include "formula/latex_tokens.hpp"
#include "formula/parser.hpp"
#include "formula/rewriting.hpp"
#include "method/inlining.hpp"
#include "run/field.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

[[noreturn]] void refuse_at(const Expression& place, const std::string& cause) {
  throw InputError(place.locate(cause));
}

bool is_definition(const Assignment& line) { return line.target.kind == Expression::Kind::call; }

bool is_among(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

/// The first variable in the index of `target` that is not fixed for the whole run.
const Expression* counter_in(const Expression& node, const Parameters& parameters) {
  if (node.kind == Expression::Kind::name) {
    const bool is_fixed = node.name == "N" || node.name == "pi" || parameters.knows(node.name);
    return is_fixed ? nullptr : &node;
  }
  if (is_call_of(node, "sum")) return nullptr;
  for (const Expression& operand : node.operands) {
    if (const Expression* found = counter_in(operand, parameters)) return found;
  }
  return nullptr;
}

bool is_rule_of_sequence(const Assignment& line, const Parameters& parameters) {
  return is_sequence(line) && counter_in(line.target, parameters) != nullptr;
}

const Assignment& iterate_rule(const std::vector<Assignment>& lines, const Parameters& parameters,
                               const std::optional<std::string>& wanted) {
  const Assignment* last = nullptr;
  std::vector<std::string> names;
  for (const Assignment& line : lines) {
    if (line.target.name == "x" && !is_sequence(line) && !wanted) {
      refuse_at(line.target, is_definition(line)
                                 ? "write a sequence with square brackets, as in x[n]"
                                 : "x is the sequence of iterates; assign to x[n]");
    }
    if (!is_rule_of_sequence(line, parameters)) continue;
    if (line.target.name == wanted.value_or("x")) return line;
    names.push_back(line.target.name);
    last = &line;
  }
  if (wanted) {
    throw InputError(field("iterate") + " names " + quote(*wanted) +
                     ", and the text has no rule for that sequence" + did_you_mean(*wanted, names));
  }
  if (last == nullptr) throw InputError("the iteration must define x[n]");
  return *last;
}

/// x0 and the literal x[0] become the start, unless the user has an x0.
Expression with_start(const Expression& formula, const Program& program, bool has_own_x0) {
  return replaced(formula, [&](const Expression& node) -> std::optional<Expression> {
    const bool is_literal = program.is_iterate(node) && !node.operands.empty() &&
                            node.operands.front().kind == Expression::Kind::number &&
                            node.operands.front().number == 0;
    if (!is_literal && (has_own_x0 || !is_variable(node, "x0"))) return std::nullopt;
    return name_at(node, std::string(start_name));
  });
}

bool has_own_x0(const Program& program, const Parameters& parameters) {
  return parameters.knows("x0") || program.rule_for("x0") != nullptr ||
         program.functions.contains("x0");
}

std::string hint_to_declare(const Expression& call) {
  if (call.operands.size() != 1) return "";
  const std::string name = abridge(call.name, 40);
  return "; to make it a map, declare it with " + field("map", name) + ", or with " +
         field("map", name + "=1/2") + " for another Lipschitz constant";
}

void refuse_names_outside(const Expression& formula, const Program& program,
                          const std::set<std::string>& allowed, const std::string& cause) {
  if (formula.kind == Expression::Kind::name && !allowed.contains(formula.name)) {
    const Assignment* rule = program.rule_for(formula.name);
    if (rule != nullptr && !is_sequence(*rule)) refuse_at(formula, quote(formula.text()) + cause);
  }
  for (const Expression& operand : formula.operands) {
    refuse_names_outside(operand, program, allowed, cause);
  }
}

class ProgramReader {
 public:
  ProgramReader(const std::string& text, const Hypotheses& model, const Parameters& parameters,
                const ReadingOptions& options)
      : model_(model), parameters_(parameters), lines_(parse_assignments(text)) {
    const Expression target = iterate_rule(lines_, parameters, options.iterate).target;
    counter_ = counter_in(target, parameters)->name;
    lag_ = offset_of_target(target);
    if (lag_ < 0) {
      refuse_at(target, "the iterate must be " + abridge(target.name, 40) + "[" + counter_ +
                            "] or a later one; shift the indices");
    }
    if (counter_ != "n") lines_ = parse_assignments(text, counter_);
    program_.iterate = target.name;
    program_.first = options.first;
    program_.first_pass = options.first + std::max(lag_, 1);
    for (const MapHypothesis& map : model.other_maps) program_.maps.push_back(map.name);
  }

  /// For a text that says itself where its counter begins.
  void require_first_counter(long stated) const {
    const long first = program_.first_pass - lag_;
    if (stated == first) return;
    const long start = program_.first + stated - first;
    throw InputError("the text has " + counter_ + " run from " + std::to_string(stated) +
                     ", and it would run from " + std::to_string(first) +
                     (start < 0 ? "; shift the indices"
                                : "; give " + field("first", std::to_string(start)).text));
  }

  Program read() {
    std::vector<std::string> texts;
    for (const Assignment& line : lines_) {
      sort_line(line);
      texts.push_back(std::string(line.target.text()) + " = " + std::string(line.value.text()));
    }
    program_.text = join(texts, "; ");
    has_own_x0_ = has_own_x0(program_, parameters_) || counter_ == "x0";
    check_names_in_order();
    bring_to_form();
    std::set<std::string> defined;
    for (const Assignment& rule : program_.rules) {
      const std::string cause = " is used before its line";
      refuse_names_outside(rule.value, program_, defined, cause);
      for (const Assignment& single : program_.singles) {
        if (single.target.name != rule.target.name) continue;
        refuse_names_outside(single.value, program_, defined, cause);
      }
      defined.insert(rule.target.name);
    }
    adopt_model(program_, model_, parameters_, counter_, lag_);
    return std::move(program_);
  }

 private:
  [[nodiscard]] int offset_of_target(const Expression& target) const {
    const std::optional<int> offset = offset_in(target.operands.front(), counter_);
    if (!offset) {
      refuse_at(target, "the index on the left must be " + counter_ +
                            " plus or minus a whole number up to 1000; for steps that alternate, "
                            "write if(mod(" +
                            counter_ + ", 2) = 0, ..., ...)");
    }
    return *offset;
  }

  void sort_line(const Assignment& line) {
    const Expression& target = line.target;
    const std::string& name = target.name;
    if (is_built_in(name) || name == "n" || name == "N" || name == "y0" || name == "prev" ||
        name == counter_ || is_among(program_.maps, name) || parameters_.knows(name)) {
      refuse_at(target, quote(name) + " has a meaning already; choose another name");
    }
    if (is_sequence(line) && !is_rule_of_sequence(line, parameters_)) {
      check_names(target.operands.front(), parameters_.vocabulary());
      program_.singles.push_back(line);
      return;
    }
    if (program_.rule_for(name) != nullptr || program_.functions.contains(name)) {
      refuse_at(target, quote(name) + " is defined twice");
    }
    if (is_definition(line)) {
      check_parameters(target);
      program_.functions[name] = inliner_.define(line);
      return;
    }
    program_.rules.push_back(line);
    if (is_sequence(line)) {
      program_.rules.back().target.operands.front() =
          n_plus(target.operands.front(), offset_of_target(target) - lag_);
    }
  }

  static void check_parameters(const Expression& target) {
    std::set<std::string> seen;
    for (const Expression& parameter : target.operands) {
      if (parameter.kind != Expression::Kind::name) {
        refuse_at(target,
                  "write a sequence with square brackets, as in x[n]; a function takes "
                  "names, as in J(v) = (v + T(v))/2");
      }
      if (is_built_in(parameter.name) || !seen.insert(parameter.name).second) {
        refuse_at(parameter, quote(parameter.name) + " has a meaning already; choose another name");
      }
    }
  }

  /// A name without an index exists from its own line on, and there `prev` is its value of the pass
  /// before. An override runs in its rule's place, and so sees the same names.
  void check_names_in_order() const {
    Vocabulary known = parameters_.vocabulary();
    std::replace(known.variables.begin(), known.variables.end(), std::string("n"), counter_);
    known.variables.emplace_back("y0");
    if (!has_own_x0_) known.variables.emplace_back("x0");
    known.sequences = program_.sequences();
    for (const std::string& map : program_.maps) known.functions[map] = 1;
    for (const auto& [name, function] : program_.functions) {
      known.functions[name] = function.parameters.size();
    }
    known.hint_for_function = hint_to_declare;
    const auto check = [this](const Expression& formula, const Vocabulary& vocabulary) {
      with_place([this] { return "step " + std::to_string(program_.first_pass); },
                 [&] { check_names(formula, vocabulary); });
    };
    for (const Assignment& rule : program_.rules) {
      Vocabulary here = known;
      if (!is_sequence(rule)) here.variables.emplace_back("prev");
      check(rule.value, here);
      for (const Assignment& single : program_.singles) {
        if (single.target.name == rule.target.name) check(single.value, known);
      }
      if (!is_sequence(rule)) known.variables.push_back(rule.target.name);
    }
    for (const Assignment& line : lines_) {
      if (!is_definition(line)) continue;
      Vocabulary inside = known;
      for (const Expression& parameter : line.target.operands) {
        inside.variables.push_back(parameter.name);
      }
      check_names(line.value, inside);
    }
    for (const Assignment& single : program_.singles) {
      const Assignment* rule = program_.rule_for(single.target.name);
      if (rule == nullptr || !is_sequence(*rule)) {
        refuse_at(single.target, "there is no rule for " + abridge(single.target.name, 40) + "[" +
                                     counter_ + "] to override");
      }
    }
  }

  void bring_to_form() {
    // Sums get their own counters first, as one of them may be n.
    const auto in_form = [this](const Expression& formula) {
      return with_start(in_terms_of_n(formula, counter_, lag_), program_, has_own_x0_);
    };
    const bool is_inexact = !model_.error.empty();
    std::vector<Assignment> rules;
    for (const Assignment& rule : program_.rules) {
      // What an override skips must not be evaluated on a line before it.
      const bool has_singles = std::any_of(
          program_.singles.begin(), program_.singles.end(),
          [&](const Assignment& single) { return single.target.name == rule.target.name; });
      Expression value =
          inliner_.write_out(rule.value, is_inexact,
                             has_singles || has_variable(rule.value, "prev") ? nullptr : &rules);
      rules.push_back({rule.target, std::move(value)});
    }
    for (Assignment& rule : rules) rule.value = in_form(rule.value);
    for (Assignment& single : program_.singles) {
      single.value = in_form(inliner_.write_out(single.value, is_inexact));
    }
    std::map<std::string, Function> functions = program_.functions;
    for (auto& entry : functions) {
      entry.second.body = in_form(inliner_.write_out(entry.second.body, false));
    }
    program_.rules = std::move(rules);
    program_.functions = std::move(functions);
  }

  const Hypotheses& model_;
  const Parameters& parameters_;
  std::vector<Assignment> lines_;
  std::string counter_;
  /// n is the counter plus this.
  int lag_ = 0;
  bool has_own_x0_ = false;
  Program program_;
  Inliner inliner_{program_, "p"};
};

}  // namespace

Program read_program(const std::string& text, const Hypotheses& model, const Parameters& parameters,
                     const ReadingOptions& options) {
  if (!looks_like_latex(text)) return ProgramReader(text, model, parameters, options).read();
  std::vector<std::string> maps;
  maps.reserve(model.map_count());
  for (int map = 0; map < model.map_count(); ++map) maps.push_back(model.map(map).name);
  std::vector<std::string> constants = parameters.vocabulary().variables;
  std::erase(constants, "n");
  const PlainAssignments plain = plain_from_latex(text, maps, constants, !model.error.empty());
  return with_place([] { return "as read from LaTeX"; },
                    [&] {
                      ProgramReader reader(plain.text, model, parameters, options);
                      if (plain.first_counter)
                        reader.require_first_counter(plain.first_counter->second);
                      return reader.read();
                    });
}

void adopt_model(Program& program, const Hypotheses& model, const Parameters& parameters,
                 const std::string& counter, int lag) {
  program.maps.resize(1);
  for (const MapHypothesis& map : model.other_maps) program.maps.push_back(map.name);
  if (model.error.empty()) return;
  Vocabulary known = parameters.vocabulary();
  std::replace(known.variables.begin(), known.variables.end(), std::string("n"), counter);
  const Expression error = with_place([] { return field("error"); },
                                      [&] {
                                        Expression parsed = parse_formula(model.error, counter);
                                        check_names(parsed, known);
                                        return parsed;
                                      });
  const Program without_functions;
  program.error =
      in_terms_of_n(Inliner(without_functions, "e").write_out(error, false), counter, lag);
}

Vocabulary vocabulary_outside(const Program& program, const Parameters& parameters) {
  Vocabulary known = parameters.vocabulary();
  known.variables.emplace_back("y0");
  if (!has_own_x0(program, parameters)) known.variables.emplace_back("x0");
  for (const Assignment& rule : program.rules) {
    const std::string& name = rule.target.name;
    if (!is_sequence(rule) && !name.starts_with(made_up)) known.variables.push_back(name);
  }
  known.sequences = program.sequences();
  for (const std::string& map : program.maps) known.functions[map] = 1;
  for (const auto& [name, function] : program.functions) {
    known.functions[name] = function.parameters.size();
  }
  known.hint_for_function = hint_to_declare;
  return known;
}

Expression read_outside(const Expression& formula, const Program& program,
                        const Parameters& parameters) {
  Expression written = with_start(Inliner(program, "m").write_out(formula, false), program,
                                  has_own_x0(program, parameters));
  refuse_names_outside(written, program, program.constants(),
                       " has no index and changes from pass to pass, so it has no meaning here; "
                       "give it an index in the method");
  return written;
}

}  // namespace fixbound
