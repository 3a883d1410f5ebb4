#include "prove/shared_runs.hpp"

#include <algorithm>
#include <exception>
#include <initializer_list>
#include <optional>

#include "method/iteration.hpp"

namespace fixbound {
namespace {

/// The same text for the same tree. What was typed will not do, since a formula may be rewritten.
std::string tree_text(const Expression& node) {
  std::string text = std::to_string(static_cast<int>(node.kind)) + (node.inverted ? "~" : " ") +
                     node.name + " " + node.number.str() + "(";
  for (const Expression& operand : node.operands) text += tree_text(operand);
  return text + ")";
}

std::string key_of(const SharedRuns::Subject& subject, const Control& control) {
  const BoundOptions& options = subject.options;
  std::string key = std::to_string(control.memory_budget);
  for (const long number : std::initializer_list<long>{
           subject.start, options.horizon, options.digits, options.exact_bits,
           static_cast<long>(options.arithmetic), options.distances ? 1 : 0,
           options.general_only ? 1 : 0, options.significant_digits ? 1 : 0}) {
    key += " " + std::to_string(number);
  }
  for (const auto& setting : subject.scheme.parameters().settings())
    key += " " + setting.first + "=" + tree_text(setting.second);
  return subject.measure == nullptr ? key : key + " |" + tree_text(*subject.measure);
}

}  // namespace

struct SharedRuns::Motor {
  std::unique_ptr<BoundStream> stream;
  int next = 0;
};

struct SharedRuns::Table {
  Table(const Subject& subject, const Control& limits)
      : scheme(subject.scheme),
        options(subject.options),
        start(subject.start),
        control{limits.threads, limits.memory_budget, {}} {
    if (subject.measure != nullptr) measure = *subject.measure;
  }

  Method scheme;
  BoundOptions options;
  int start;
  Control control;
  std::optional<Expression> measure;
  /// Under the owner's mutex.
  std::weak_ptr<Motor> motor;

  /// For the members below, and the motor's.
  std::mutex mutex;
  std::map<int, Step> steps;
  bool has_ended = false;
};

SharedRuns::Run SharedRuns::open(const Subject& subject, const Control& control) {
  constexpr std::size_t most_idle_motors = 8;
  constexpr std::size_t bytes_per_table = 2048;
  constexpr std::size_t share_of_budget = 4;
  const std::string key = key_of(subject, control);
  const std::lock_guard lock(mutex_);
  // A claim may look aside with a smaller budget than its own.
  most_bytes_ = std::max<std::size_t>(most_bytes_, control.memory_budget / share_of_budget);
  Run run;
  run.owner_ = this;
  if (const auto known = tables_.find(key); known != tables_.end()) {
    for (const std::shared_ptr<Table>& table : known->second) {
      if (table->scheme.has_source_of(subject.scheme) &&
          table->scheme.model() == subject.scheme.model())
        run.table_ = table;
    }
  }
  if (!run.table_) {
    if (!make_room(bytes_per_table + 2 * key.size())) return run;
    run.table_ = tables_[key].emplace_back(std::make_shared<Table>(subject, control));
  }
  run.motor_ = run.table_->motor.lock();
  if (!run.motor_) run.table_->motor = run.motor_ = std::make_shared<Motor>();
  std::erase(latest_motors_, run.motor_);
  latest_motors_.push_back(run.motor_);
  if (latest_motors_.size() > most_idle_motors) latest_motors_.pop_front();
  return run;
}

bool SharedRuns::make_room(std::size_t bytes) {
  if ((bytes_ += bytes) <= most_bytes_) return true;
  bytes_ -= bytes;
  return false;
}

void SharedRuns::expect_claim() {
  const std::lock_guard lock(mutex_);
  ++claims_;
}

void SharedRuns::leave() {
  const std::lock_guard lock(mutex_);
  if (++claims_left_ < claims_) return;
  claims_left_ = 0;
  tables_.clear();
  latest_motors_.clear();
  bytes_ = 0;
}

const SharedRuns::Step* SharedRuns::Run::at(int n) const {
  if (!table_ || n < table_->start) return nullptr;
  const std::lock_guard lock(table_->mutex);
  if (!table_->has_ended && !table_->steps.contains(n)) {
    try {
      compute(n);
    } catch (const Interrupted&) {
      motor_->stream.reset();
      throw;
    } catch (const std::exception&) {
      // The claim's own stream meets the cause again, and says it in the claim's words.
      table_->has_ended = true;
    }
    if (table_->has_ended) motor_->stream.reset();
  }
  const auto found = table_->steps.find(n);
  return found == table_->steps.end() ? nullptr : &found->second;
}

void SharedRuns::Run::compute(int n) const {
  Table& table = *table_;
  Motor& motor = *motor_;
  // In Hilbert spaces a step costs much, and nothing of it helps the next.
  const bool steps_stand_alone = table.scheme.model().is_hilbert();
  if (!motor.stream || n < motor.next) {
    motor.stream = std::make_unique<BoundStream>(
        table.measure ? with_read_measure(table.scheme, *table.measure) : table.scheme,
        table.options, table.control);
    motor.next = table.start;
  }
  if (steps_stand_alone) motor.next = n;
  for (; motor.next <= n; ++motor.next) {
    Step step{motor.stream->at(motor.next), motor.stream->path()};
    ++owner_->steps_computed_;
    const std::size_t bytes = step.bounds.bytes();
    if (!steps_stand_alone) motor.stream->charge(bytes);
    if (table.steps.contains(motor.next)) continue;
    table.has_ended = !owner_->make_room(bytes);
    if (table.has_ended) return;
    table.steps.emplace(motor.next, std::move(step));
  }
}

}  // namespace fixbound
