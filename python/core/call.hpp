#pragma once

#include <functional>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "api/bound.hpp"
#include "api/counts.hpp"
#include "core/operations.hpp"
#include "io/json_writer.hpp"
#include "run/error.hpp"

namespace fixbound::python {

/// One request while it is performed. Each accessor checks its value and throws `InputError`.
struct Call {
  const Request& request;
  Control control;
  Answer& answer;

  [[nodiscard]] bool has(const std::string& name) const { return request.options.contains(name); }

  [[nodiscard]] std::vector<std::string> all(const std::string& name) const {
    return has(name) ? request.options.at(name) : std::vector<std::string>();
  }

  [[nodiscard]] std::optional<std::string> text(const std::string& name) const {
    return has(name) ? std::optional(request.options.at(name).at(0)) : std::nullopt;
  }

  [[nodiscard]] std::optional<int> count(const std::string& name, int least, int most) const {
    if (!has(name)) return std::nullopt;
    return api::read_count(*text(name), field(name), least, most);
  }

  [[nodiscard]] std::optional<int> step(const std::string& name) const {
    return has(name) ? std::optional(api::read_step(*text(name), field(name))) : std::nullopt;
  }

  [[nodiscard]] std::set<int> picked_steps() const {
    std::set<int> steps;
    for (const std::string& item : all("at")) steps.insert(api::read_step(item, field("at")));
    return steps;
  }

  [[nodiscard]] int digits(int otherwise = 12) const {
    return count("digits", 0, limits::decimals).value_or(otherwise);
  }

  [[nodiscard]] Arithmetic arithmetic() const {
    if (has("exact") && has("enclose")) {
      throw InputError(field("exact") + " and " + field("enclose") + " exclude each other");
    }
    if (has("exact")) return Arithmetic::exact;
    return has("enclose") ? Arithmetic::enclosed : Arithmetic::automatic;
  }

  [[nodiscard]] Notify notify() const {
    return [&warnings = answer.warnings](const std::string& note) { warnings.push_back(note); };
  }

  [[nodiscard]] MethodSpec spec(std::size_t place = 0) const {
    MethodSpec made = api::method_spec(request.methods.at(place).fields);
    made.max_memory = control.memory_budget;
    return made;
  }

  /// What its files had to say was said when the scheme was made.
  [[nodiscard]] Scheme scheme(std::size_t place = 0) const {
    Supplied supplied = request.methods.at(place).supplied;
    MethodSpec given = spec(place);
    const Scheme loaded = request.operation == "theta" ? api::load_theta_scheme(given, &supplied)
                                                       : api::load_scheme(given, &supplied);
    std::vector<std::string> uses = all("claim");
    if (has("measure")) uses.push_back(*text("measure"));
    given.notify = notify();
    if (!supplied.unrolled) api::warn_of_unused(given, loaded, uses);
    return loaded;
  }

  /// For a report that is a few keys of JSON.
  void answer_with(const std::function<void(JsonWriter&)>& write_keys) const {
    std::ostringstream json_text;
    JsonWriter json(json_text);
    write_keys(json);
    json.end();
    answer.write = [written = json_text.str()](std::ostream& out, const std::string& /*format*/) {
      out << written;
    };
  }
};

inline void write_texts(JsonWriter& json, const char* key, const std::vector<std::string>& texts) {
  json.key(key).begin_array();
  for (const std::string& text : texts) json.text(text);
  json.end();
}

}  // namespace fixbound::python
