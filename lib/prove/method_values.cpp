#include "prove/method_values.hpp"

#include <algorithm>

#include "formula/rewriting.hpp"
#include "method/iteration.hpp"

namespace fixbound {
namespace {

/// n, and the counters of the sums around `vector`, as far as it uses them; n first.
void find_free_counters(const Expression& vector, const Program& program,
                        std::vector<std::string> bound, std::vector<Expression>& found) {
  if (is_call_of(vector, "sum")) bound.push_back(vector.operands.front().name);
  const bool counts = vector.kind == Expression::Kind::name && !is_start(vector) &&
                      (vector.name == "n" || vector.name.starts_with(made_up)) &&
                      program.rule_for(vector.name) == nullptr;
  const auto is_same = [&](const Expression& other) { return other.name == vector.name; };
  if (counts && std::count(bound.begin(), bound.end(), vector.name) == 0 &&
      std::none_of(found.begin(), found.end(), is_same)) {
    found.insert(vector.name == "n" ? found.begin() : found.end(), name_at(vector, vector.name));
  }
  for (const Expression& operand : vector.operands)
    find_free_counters(operand, program, bound, found);
}

}  // namespace

Real MethodValues::element(const Expression& term, Evaluator& evaluator) {
  const long k = evaluator.evaluate_index(term.operands.front());
  if (!program_) program_ = std::make_unique<const Program>(scheme_.program());
  if (!run_) {
    run_ = std::make_unique<Expansion>(*program_, scheme_.model(), scheme_.parameters(),
                                       options_.horizon, evaluator.precision());
    run_->keep_numbers();
  }
  try {
    return run_->number_of(term, k);
  } catch (...) {
    run_.reset();  // It may have stopped in the middle of a pass.
    throw;
  }
}

/// For a vector that has no n: the step at which all of it is known.
int MethodValues::latest_index(const Expression& vector, Evaluator& evaluator) const {
  long latest = scheme_.first();
  if (is_call_of(vector, "sum")) {
    evaluator.for_each_term(vector, [&] {
      latest = std::max<long>(latest, latest_index(vector.operands[3], evaluator));
    });
  } else if (vector.kind == Expression::Kind::element) {
    const Assignment* rule = program_->rule_for(vector.name);
    latest = std::max(latest, evaluator.evaluate_index(vector.operands.front()) -
                                  (rule == nullptr ? 0 : offset_of(*rule)));
  } else {
    for (const Expression& operand : vector.operands)
      latest = std::max<long>(latest, latest_index(operand, evaluator));
  }
  return static_cast<int>(std::min<long>(latest, limits::horizon + 1));
}

Real MethodValues::norm(const Expression& term, Evaluator& evaluator) {
  if (!program_) program_ = std::make_unique<const Program>(scheme_.program());
  Expression vector = term.operands.front();
  std::vector<Expression> counters;
  find_free_counters(vector, *program_, {}, counters);
  // The first counter is the step at which the vector is measured, and the others are fixed.
  std::vector<long> fixed;
  for (std::size_t k = 1; k < counters.size(); ++k) {
    fixed.push_back(evaluator.evaluate_index(counters[k]));
    vector = substituted(vector, counters[k].name, number_at(counters[k], fixed.back()));
  }
  const long step = counters.empty() ? latest_index(vector, evaluator)
                                     : evaluator.evaluate_index(counters.front());
  if (step < scheme_.first() || step > limits::horizon) {
    throw InputError(term.locate("there is no step " + std::to_string(step)));
  }
  auto found = series_.find({&term, fixed});
  if (found == series_.end()) {
    if (!counters.empty()) vector = substituted(vector, counters.front().name, name_at(term, "n"));
    found = series_.emplace(std::pair(&term, fixed), Series{vector, static_cast<int>(step)}).first;
  }
  Series& series = found->second;
  const int n = static_cast<int>(step);
  if (const auto known = series.values.find(n); known != series.values.end()) return known->second;
  if (fixed.empty()) {
    Real value = measure(series, n);
    return series.values[n] = std::move(value);
  }
  // There is a series for each term of a sum, which are too many to keep their engines.
  Series single{series.vector, n};
  Real value = measure(single, n);
  return series.values[n] = std::move(value);
}

Real MethodValues::measure(Series& series, int n) {
  if (series.is_gapless && n != series.first_asked + std::ssize(series.values)) {
    // A step may change the arithmetic of later ones, so what follows must not depend on whether
    // the steps so far were shared.
    series.is_gapless = false;
    series.stream.reset();
  }
  if (series.is_gapless && shared_ != nullptr) {
    if (!series.shared_run) {
      series.shared_run =
          shared_->open({scheme_, options_, series.first_asked, &series.vector}, control_);
    }
    if (const SharedRuns::Step* step = series.shared_run->at(n)) {
      path_ = std::max(path_, step->path);
      return step->bounds.measure.value();
    }
  }
  // A stream that has failed may be in the middle of a step, so it is kept only if it has not.
  std::unique_ptr<BoundStream> stream = std::move(series.stream);
  if (!stream || n < stream->finished()) {
    stream = std::make_unique<BoundStream>(with_read_measure(scheme_, series.vector), options_,
                                           control_);
    for (int step = series.first_asked; series.is_gapless && step < n; ++step) stream->at(step);
  }
  Real value = stream->at(n).measure.value();
  path_ = std::max(path_, stream->path());
  series.stream = std::move(stream);
  return value;
}

}  // namespace fixbound
