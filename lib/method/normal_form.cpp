#include "method/normal_form.hpp"

#include <algorithm>
#include <set>

#include "formula/parser.hpp"
#include "formula/plain_text.hpp"
#include "formula/reversed_sum.hpp"
#include "formula/rewriting.hpp"
#include "method/inlining.hpp"
#include "method/parametric.hpp"
#include "run/message.hpp"
#include "run/scope.hpp"

namespace fixbound {
namespace {

std::string n_plus_text(long offset) {
  if (offset == 0) return "n";
  return (offset > 0 ? "n+" : "n") + std::to_string(offset);
}

const std::set<std::string>& reserved_in_theorems() {
  static const std::set<std::string> reserved{"star", "norm", "pi", "sqrt", "log", "inexact"};
  return reserved;
}

bool is_reserved_for_maps(const std::string& name) {
  return name == "R" || name == "r" || name == "d" || reserved_in_theorems().contains(name);
}

/// Whether `node` was typed as digits, a point and digits.
bool is_plain_decimal(const Expression& node) {
  if (node.kind != Expression::Kind::number || !node.source) return false;
  const std::string_view text = node.text();
  const std::size_t point = text.find('.');
  return text.find_first_not_of("0123456789.") == std::string_view::npos && point > 0 &&
         point < text.size() - 1 && point == text.rfind('.') && (point == 1 || text[0] != '0') &&
         parse_rational(text) == node.number;
}

class StatementPrinter : public PlainPrinter {
 public:
  StatementPrinter(const Program& program, const Expansion& run, bool free_start,
                   Evaluator& constants)
      : PlainPrinter(constants),
        program_(program),
        run_(run),
        start_(free_start ? "x0" : "y0"),
        constants_(constants),
        names_(program.maps) {}

  Theorem state(const Method& scheme, const Comparison& claim, int from,
                const ParameterValues& sample) {
    names_.keep_clear_of(reserved_in_theorems());
    is_theorem_ = true;
    Theorem made{.free_start = scheme.model().free_start,
                 .per_distance = scheme.model().per_distance(),
                 .from = from};
    made.parameters = state_parameters(scheme.parameters(), sample);
    for (const MapFormulas& map : map_formulas(scheme.model())) {
      if (is_reserved_for_maps(map.name)) throw BeyondPlainText();
      made.maps.push_back({map.name, print(map.lipschitz).text, print(map.drift).text});
    }
    made.method = state();
    const bool is_reversed = satisfies(claim.relation, 1);
    claim_from_ = from;
    made.left = print(is_reversed ? claim.right : claim.left).text;
    made.right = print(is_reversed ? claim.left : claim.right).text;
    made.is_strict = !satisfies(claim.relation, 0);
    state_unread_constants(made.method);
    return made;
  }

  StatedComparison state_on_range(const Comparison& claim, int from,
                                  std::optional<Statement> listed) {
    const bool is_listed = listed.has_value();
    StatedComparison made{is_listed ? std::move(*listed) : state(StatementUse::with_claims), "",
                          ""};
    is_exact_ = true;
    claim_from_ = from;
    is_on_range_ = true;
    made.left = print(claim.left).text;
    made.right = print(claim.right).text;
    for (const Expression& side : {parse_formula(made.left), parse_formula(made.right)}) {
      made.has_n = made.has_n || side.mentions("n");
      // A list has the iterate alone, and its other names mean something else.
      const auto is_unlisted = [&](const Expression& node) {
        return node.kind == Expression::Kind::element &&
               (node.name != made.method.iterate || node.name != names_(program_.iterate));
      };
      if (is_listed && side.contains(is_unlisted)) throw BeyondPlainText();
    }
    return made;
  }

  Statement state(StatementUse use = StatementUse::alone) {
    if (use == StatementUse::with_claims) names_.keep_clear_of(reserved_in_theorems());
    for (const std::string& name : program_.sequences()) names_(name);
    Statement made{{}, {}, names_(program_.iterate), program_.first_pass};
    for (long k = 0; k <= program_.first; ++k)
      made.givens.push_back(indexed(made.iterate, k) + " = " + start_);
    for (const auto& [name, k] : run_.defaults().elements)
      made.givens.push_back(indexed(names_(name), k) + " = y0");
    for (const auto& [name, k] : run_.defaults().starts)
      made.givens.push_back(indexed(names_(name), k) + " = " + start_);
    write_out_constants();
    for (const auto& [index, single] : run_.starts()) {
      const Assignment* rule = program_.rule_for(single->target.name);
      pass_ = std::max<long>(program_.first + 1, index - (rule == nullptr ? 0 : offset_of(*rule)));
      made.givens.push_back(indexed(names_(single->target.name), index) + " = " +
                            print(single->value).text);
    }
    pass_.reset();
    for (const Assignment& rule : program_.rules) add_rule(rule, made);
    is_exact_ = true;
    if (program_.measure) made.measure = print(*program_.measure).text;
    return made;
  }

 private:
  /// A name that is set in terms of free ones is printed wherever it is used.
  std::vector<Theorem::Parameter> state_parameters(const Parameters& parameters,
                                                   const ParameterValues& sample) {
    for (const FreeParameter& free : parameters.free()) {
      symbolic_[free.name] = {names_(made_up + std::string("for") + made_up + free.name)};
    }
    for (const auto& [name, value] : parameters.settings()) {
      if (!parameters.uses_free(value)) continue;
      Piece text = print_constant(name, value);
      if (text.text.size() > longest_constant) throw BeyondPlainText();
      symbolic_[name] = std::move(text);
    }
    const auto end = [this](const std::optional<FreeParameter::End>& typed) {
      return typed ? std::optional(Theorem::End{print(typed->value).text, typed->closed})
                   : std::nullopt;
    };
    std::vector<Theorem::Parameter> stated;
    for (const FreeParameter& free : parameters.free()) {
      stated.push_back(
          {symbolic_.at(free.name).text, end(free.low), end(free.high), sample.at(free.name)});
    }
    return stated;
  }

  /// Its text may come to stand inside any sum, so its own sums get counters that no other has.
  Piece print_constant(const std::string& name, const Expression& value) {
    constant_ = name;
    Piece text = print(value);
    constant_.clear();
    return text;
  }

  /// No formula holds them, and yet the method is not defined where one has a pole.
  void state_unread_constants(Statement& made) {
    for (const auto* constants : {&symbolic_, &written_out_}) {
      for (const auto& [name, value] : *constants) {
        if (read_.contains(name) || value.text.find_first_of("/^") == std::string::npos) continue;
        made.givens.push_back(indexed(names_(name), 0) + " = " + value.text);
      }
    }
  }

  /// What only a claim has. Theta is among them so that it is refused.
  [[nodiscard]] bool is_claims_own(const Expression& node) const {
    static const std::set<std::string> calls{"R", "r", "d", "Theta", "norm", "sqrt"};
    return claim_from_ && !program_.map_of(node) &&
           (is_variable(node, "pi") ||
            (node.kind == Expression::Kind::call && calls.contains(node.name)));
  }

  /// What a claim on a range keeps as it was typed: a decimal, a logarithm, and any power.
  [[nodiscard]] bool is_kept_on_range(const Expression& node) const {
    return is_on_range_ && !program_.map_of(node) &&
           (node.kind == Expression::Kind::power || is_plain_decimal(node) ||
            is_call_of(node, "log") || is_call_of(node, "ln"));
  }

  [[nodiscard]] bool takes_any_exponent() const override { return is_on_range_; }

  /// T(x[k]) may be y0 for k < 0, which only a run of the claim could tell.
  void refuse_default_image(const Expression& image) const {
    const Expression& point = image.operands.front();
    if (!program_.is_iterate(point) || is_start(point)) return;
    const Expression& index = point.operands.front();
    const std::optional<int> offset = offset_in(index);
    if (offset ? claim_from_.value() + *offset < 0 : index.kind != Expression::Kind::number) {
      throw BeyondPlainText();
    }
  }

  /// A constant number becomes its value. A constant point is printed wherever it is used.
  void write_out_constants() {
    const std::set<std::string> constant = program_.constants();
    for (const Assignment& rule : program_.rules) {
      const std::string& name = rule.target.name;
      if (is_sequence(rule) || !constant.contains(name)) continue;
      if (varies(rule.value)) {
        written_out_[name] = print_constant(name, rule.value);
      } else {
        constants_.define_constant(name, constants_.evaluate(rule.value));
        values_.insert(name);
      }
    }
  }

  void add_rule(const Assignment& rule, Statement& made) {
    const std::string& name = rule.target.name;
    if (values_.contains(name) || written_out_.contains(name)) return;
    owner_ = names_(name);
    if (has_variable(rule.value, "prev")) {
      made.givens.push_back(indexed(owner_, program_.first_pass - 1) + " = 0");
    }
    std::string value = print(rule.value).text;
    int overrides = 0;
    for (const auto& [element, formula] : run_.overrides()) {
      if (element.first != name) continue;
      if (++overrides > most_overrides) throw BeyondPlainText();
      value = call("if", {"n=" + std::to_string(element.second - offset_of(rule)),
                          print(*formula).text, value})
                  .text;
    }
    made.rules.push_back(owner_ + "[" + n_plus_text(offset_of(rule)) + "] = " + value);
  }

  [[nodiscard]] bool is_varying(const Expression& node) const override {
    if (is_claims_own(node) || is_kept_on_range(node)) return true;
    if (node.kind != Expression::Kind::name) {
      return node.kind == Expression::Kind::element || program_.map_of(node) ||
             is_call_of(node, "sum");
    }
    // A sum's counter hides every other name.
    if (counters_.contains(node.name)) return true;
    const Assignment* rule = program_.rule_for(node.name);
    if (rule != nullptr && !is_sequence(*rule)) return !values_.contains(node.name);
    return node.name == "n" || node.name == "N" || node.name == "prev" || is_anchor(node) ||
           node.name.starts_with(made_up) || symbolic_.contains(node.name);
  }

  bool is_whole_leaf(const Expression& node) override {
    if (node.kind == Expression::Kind::name) {
      if (node.name == "n" || node.name == "N" || counters_.contains(node.name)) return true;
      const Assignment* rule = program_.rule_for(node.name);
      return rule != nullptr && !is_sequence(*rule) && is_whole(rule->value);
    }
    if (node.kind != Expression::Kind::call) return false;
    const auto whole = [this](const Expression& part) { return is_whole(part); };
    if (node.name == "if")
      return std::all_of(node.operands.begin() + 1, node.operands.end(), whole);
    const bool keeps_whole =
        node.name == "mod" || node.name == "abs" || node.name == "min" || node.name == "max";
    return node.name == "floor" ||
           (keeps_whole && std::all_of(node.operands.begin(), node.operands.end(), whole));
  }

  Piece print_leaf(const Expression& node) override {
    if (is_kept_on_range(node)) {
      return node.operands.empty() ? Piece{std::string(node.text())}
                                   : call("log", {print(node.operands.front()).text});
    }
    if (is_claims_own(node)) return print_claims_own(node);
    if (node.kind == Expression::Kind::name) return print_name(node);
    if (node.kind == Expression::Kind::element) {
      return {names_(node.name) + "[" + print(node.operands.front()).text + "]"};
    }
    if (program_.map_of(node)) return print_image(node);
    if (node.name == "sum") {
      // The run knows the images that take a default by their address, so none may be copied.
      const std::optional<Expression> reversed =
          is_theorem_ && !program_.has_image(node) ? reversed_sum(node) : std::nullopt;
      return print_sum(reversed ? *reversed : node);
    }
    if (node.name == "if") {
      const Expression& condition = node.operands.front();
      const std::string left = print(condition.operands.front()).text;
      return call("if", {left + condition.name + print(condition.operands.back()).text,
                         print(node.operands[1]).text, print(node.operands[2]).text});
    }
    if (!is_reserved_in_statements(node.name)) throw BeyondPlainText();
    Piece made = print(node.operands.front());
    if (node.operands.size() == 1) return call(node.name, {made.text});
    if (node.operands.size() > most_overrides) throw BeyondPlainText();
    for (std::size_t k = 1; k < node.operands.size(); ++k) {
      made = call(node.name, {made.text, print(node.operands[k]).text});
    }
    return made;
  }

  Piece print_claims_own(const Expression& node) {
    if (node.name == "Theta") throw BeyondPlainText();
    std::vector<std::string> arguments;
    for (const Expression& operand : node.operands) arguments.push_back(print(operand).text);
    return arguments.empty() ? Piece{node.name} : call(node.name, arguments);
  }

  Piece print_name(const Expression& node) {
    if (const auto counter = counters_.find(node.name); counter != counters_.end())
      return {counter->second};
    if (node.name == "n") return {pass_ ? std::to_string(*pass_) : "n"};
    if (node.name == "N" || is_anchor(node)) return {node.name};
    if (is_start(node)) return {start_};
    if (node.name == "prev") return {owner_ + "[n-1]"};
    read_.insert(node.name);
    if (const auto found = written_out_.find(node.name); found != written_out_.end()) {
      if (found->second.text.size() > longest_constant) throw BeyondPlainText();
      return found->second;
    }
    if (const auto found = symbolic_.find(node.name); found != symbolic_.end()) {
      return found->second;
    }
    return {names_(node.name) + "[n]"};
  }

  Piece print_image(const Expression& image) {
    if (claim_from_) refuse_default_image(image);
    Piece made = call(image.name, {print(image.operands.front()).text});
    if (program_.map_of(image) == 0 && program_.error && !is_exact_) {
      made = call("within", {print(*program_.error).text, made.text});
    }
    if (!run_.defaults().image_terms.contains(&image)) return made;
    // The default holds only where the iterate is not given.
    for (const auto& start : run_.starts()) {
      if (start.second->target.name == program_.iterate && start.first < 0) throw BeyondPlainText();
    }
    return call("if",
                {print(image.operands.front().operands.front()).text + "<0", "y0", made.text});
  }

  Piece print_sum(const Expression& sum) {
    const std::string first = print(sum.operands[1]).text;
    const std::string last = print(sum.operands[2]).text;
    const std::string& typed = sum.operands[0].name;
    // Sums that are not nested may share a counter, and those that are may not.
    const std::string counter = names_(made_up + std::to_string(counters_.size()) + made_up +
                                       constant_ + made_up + base_of(typed));
    counters_[typed] = counter;
    const std::string term = print(sum.operands[3]).text;
    counters_.erase(typed);
    return call("sum", {counter, first, last, term});
  }

  static Piece call(const std::string& name, const std::vector<std::string>& arguments) {
    return {name + "(" + join(arguments, ",") + ")"};
  }

  /// Each override, and each further argument of min or max, is one more level of brackets.
  static constexpr int most_overrides = 20;
  static constexpr std::size_t longest_constant = 1000;

  const Program& program_;
  const Expansion& run_;
  std::string start_;
  Evaluator& constants_;
  StatementNames names_;
  std::set<std::string> values_;
  std::map<std::string, Piece> written_out_;
  /// The free parameters, and the names that are set in terms of them.
  std::map<std::string, Piece> symbolic_;
  std::set<std::string> read_;
  std::map<std::string, std::string> counters_;
  /// The constant whose text is printed, if any.
  std::string constant_;
  /// The sequence whose rule is printed.
  std::string owner_;
  /// In a given line, the pass whose error it takes.
  std::optional<long> pass_;
  bool is_exact_ = false;
  /// A proof for all n can close a sum only if its term has no n.
  bool is_theorem_ = false;
  bool is_on_range_ = false;
  /// Its first n, while a claim is printed.
  std::optional<int> claim_from_;
};

}  // namespace

std::string indexed(const std::string& name, long index) {
  return name + "[" + std::to_string(index) + "]";
}

const std::string& StatementNames::operator()(const std::string& name) {
  const auto [entry, is_new] = names_.try_emplace(name, base_of(name));
  while (is_new &&
         (is_reserved_in_statements(entry->second) || !taken_.insert(entry->second).second)) {
    entry->second += '_';
  }
  return entry->second;
}

bool is_reserved_in_statements(const std::string& name) {
  static const std::set<std::string> reserved{"n",   "N",   "x0",  "y0", "abs", "floor", "H",
                                              "min", "max", "mod", "if", "sum", "within"};
  return reserved.contains(name);
}

std::optional<Statement> state_program(const Program& program, const Expansion& run,
                                       const Method& scheme, int horizon, StatementUse use) {
  Evaluator constants = scheme.parameters().evaluator(horizon, Precision::exact());
  try {
    return StatementPrinter(program, run, scheme.model().free_start, constants).state(use);
  } catch (const BeyondPlainText&) {
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;  // The run had no such fault, so it lies in a branch that is never taken.
  } catch (const Imprecise&) {
    return std::nullopt;
  }
}

std::optional<StatedComparison> state_on_range(const Method& scheme, const Comparison& claim,
                                               int from, int to, int passes,
                                               std::optional<Statement> listed) {
  Program program = scheme.program();
  program.measure.reset();
  try {
    Expansion run(program, scheme.model(), scheme.parameters(), to,
                  {.exact_bits = longest_stated_bits});
    for (int n = program.first; n < passes; ++n) {
      throw_if_interrupted();
      run.next();
    }
    Evaluator constants = scheme.parameters().evaluator(to, Precision::exact());
    return StatementPrinter(program, run, scheme.model().free_start, constants)
        .state_on_range(claim, from, std::move(listed));
  } catch (const BeyondPlainText&) {
    return std::nullopt;
  } catch (const Imprecise&) {
    return std::nullopt;
  }
}

std::optional<std::string> reserved_map(const Hypotheses& model) {
  for (const MapHypothesis& map : model.other_maps) {
    if (is_reserved_for_maps(map.name)) return map.name;
  }
  return std::nullopt;
}

std::optional<Theorem> state_theorem(const Method& scheme, const Comparison& claim, int from) {
  const Parameters& parameters = scheme.parameters();
  if (scheme.length() || scheme.uses_horizon() || parameters.uses_horizon(claim.left) ||
      parameters.uses_horizon(claim.right) || claim.relation == Relation::equal) {
    return std::nullopt;
  }
  try {
    const ParameterValues sample = sample_values(parameters, 1).at(0);
    const Method numeric = instantiate(scheme, sample);
    Program program = scheme.program();
    program.measure.reset();
    // The run below numbers the starts and overrides, and it knows one value of each parameter.
    for (const Assignment& single : program.singles) {
      if (parameters.uses_free(single.target)) return std::nullopt;
    }
    // A default that this run does not take is left out. So it must outlast `latest_start` in
    // recurrence/outline.cpp, by which a proof needs every branch settled.
    constexpr int passes = 64;
    Expansion run(program, numeric.model(), numeric.parameters(), passes, Precision{});
    for (int n = 0; n < passes; ++n) run.next();
    Evaluator constants = numeric.parameters().evaluator(passes, Precision::exact());
    return StatementPrinter(program, run, scheme.model().free_start, constants)
        .state(scheme, claim, from, sample);
  } catch (const BeyondPlainText&) {
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const Imprecise&) {
    return std::nullopt;
  }
}

}  // namespace fixbound
