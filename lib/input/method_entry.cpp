#include "input/method_entry.hpp"

#include <algorithm>
#include <map>

#include "formula/evaluator.hpp"
#include "input/method_fields.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::string dashed_key(const TomlValue& member) {
  std::string key = member.key;
  std::replace(key.begin(), key.end(), '_', '-');
  return key;
}

std::string scalar_text(const TomlValue& value, const std::string& key) {
  if (value.kind != TomlValue::Kind::text) value.refuse(quote(key) + " takes a string or a number");
  return value.text;
}

}  // namespace

MethodEntry::MethodEntry(const TomlValue& table, std::string kind,
                         std::vector<std::string> own_keys)
    : table_(table), kind_(std::move(kind)) {
  std::vector<std::string> known = std::move(own_keys);
  for (const MethodField& known_field : method_fields()) known.push_back(known_field.name);
  for (const TomlValue& member : table.items) {
    if (std::count(known.begin(), known.end(), dashed_key(member)) == 0) {
      member.refuse("unknown key " + quote(member.key) + did_you_mean(member.key, known));
    }
    if (find(dashed_key(member)) != &member) member.refuse(quote(member.key) + " is given twice");
  }
}

std::optional<std::string> MethodEntry::text(const std::string& key, bool is_steps) const {
  const TomlValue* value = find(key);
  if (value == nullptr) return std::nullopt;
  if (value->kind != TomlValue::Kind::array || !is_steps) return scalar_text(*value, key);
  std::vector<std::string> steps;
  for (const TomlValue& item : value->items) steps.push_back(scalar_text(item, key));
  // One item would read as a formula, which holds at every step.
  if (steps.size() < 2)
    value->refuse("a list of steps needs two or more; write one step as a formula");
  return join(steps, ",");
}

std::string MethodEntry::required(const std::string& key) const {
  const std::optional<std::string> value = text(key);
  if (!value || value->empty()) table_.refuse("the " + kind_ + " needs the key " + quote(key));
  return *value;
}

std::optional<int> MethodEntry::step(const std::string& key) const {
  const std::optional<std::string> value = text(key);
  if (!value) return std::nullopt;
  return with_place([&] { return find(key)->place(); },
                    [&] { return static_cast<int>(parse_count(*value, key, 0, limits::horizon)); });
}

bool MethodEntry::is_on(const std::string& key) const {
  const TomlValue* value = find(key);
  if (value != nullptr && value->kind != TomlValue::Kind::boolean) {
    value->refuse(quote(key) + " takes true or false");
  }
  return value != nullptr && value->text == "true";
}

std::vector<std::string> MethodEntry::texts(const std::string& key) const {
  const TomlValue* value = find(key);
  if (value == nullptr) return {};
  if (value->kind == TomlValue::Kind::text) return {value->text};
  if (value->kind != TomlValue::Kind::array && value->kind != TomlValue::Kind::table) {
    value->refuse(quote(key) + R"( takes a table such as {a = "1/2"})");
  }
  std::vector<std::string> given;
  for (const TomlValue& item : value->items) {
    given.push_back((item.key.empty() ? "" : item.key + "=") + scalar_text(item, key));
  }
  return given;
}

MethodSpec MethodEntry::method() const {
  MethodSpec spec;
  for (const MethodField& known : method_fields()) {
    if (const auto* on = std::get_if<MethodField::Switch>(&known.member)) {
      spec.*(*on) = is_on(known.name);
    } else if (const auto* list = std::get_if<MethodField::Texts>(&known.member)) {
      spec.*(*list) = texts(known.name);
    } else {
      spec.*std::get<MethodField::Text>(known.member) =
          text(known.name, known.part == MethodField::Part::steps);
    }
  }
  return spec;
}

const TomlValue* MethodEntry::find(const std::string& key) const {
  const auto found =
      std::find_if(table_.items.begin(), table_.items.end(),
                   [&](const TomlValue& member) { return dashed_key(member) == key; });
  return found == table_.items.end() ? nullptr : &*found;
}

void for_each_entry(const TomlValue& root, const std::string& kind,
                    const std::function<void(const TomlValue& table)>& read) {
  const std::string start = "starts with [[" + kind + "]]";
  const std::string rule = "each " + kind + " " + start;
  std::map<std::string, int> first_lines;
  for (const TomlValue& member : root.items) {
    if (member.key == "version") {
      if (member.text != "1") member.refuse("the version is unknown; this program reads version 1");
      continue;
    }
    if (member.key != kind) member.refuse("unknown key " + quote(member.key) + "; " + rule);
    if (member.kind != TomlValue::Kind::array) member.refuse(rule + ", in double brackets");
    for (const TomlValue& table : member.items) {
      if (table.kind != TomlValue::Kind::table) table.refuse(rule);
      read(table);
      const auto id = std::find_if(table.items.begin(), table.items.end(),
                                   [](const TomlValue& item) { return item.key == "id"; });
      require(id != table.items.end(), "the reader requires an id");
      if (const auto [first, is_new] = first_lines.emplace(id->text, id->line); !is_new) {
        id->refuse("the id " + quote(id->text) + " is repeated from line " +
                   std::to_string(first->second));
      }
    }
  }
  if (first_lines.empty()) throw InputError("line 1: there are no " + kind + "s; each " + start);
}

}  // namespace fixbound
