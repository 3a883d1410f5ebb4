#include "input/claims_file.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>

#include "input/method_fields.hpp"
#include "input/spec.hpp"
#include "input/text_input.hpp"
#include "input/toml_document.hpp"
#include "input/unused_names.hpp"
#include "prove/shared_runs.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

/// The keys of one [[claim]], which are its own and the fields of a method.
class ClaimEntry {
 public:
  explicit ClaimEntry(const TomlValue& table) : table_(table) {
    std::vector<std::string> known{"id", "claim", "from", "to"};
    for (const MethodField& known_field : method_fields()) known.push_back(known_field.name);
    for (const TomlValue& member : table.items) {
      if (std::count(known.begin(), known.end(), spelling(member)) == 0) {
        member.refuse("unknown key " + quote(member.key) + did_you_mean(member.key, known));
      }
      if (find(spelling(member)) != &member) member.refuse(quote(member.key) + " is given twice");
    }
  }

  /// A string or a number; for steps, a list too.
  [[nodiscard]] std::optional<std::string> text(const std::string& key,
                                                bool is_steps = false) const {
    const TomlValue* value = find(key);
    if (value == nullptr) return std::nullopt;
    if (value->kind != TomlValue::Kind::array || !is_steps) return scalar(*value, key);
    std::vector<std::string> steps;
    for (const TomlValue& item : value->items) steps.push_back(scalar(item, key));
    // One item would read as a formula, which holds at every step.
    if (steps.size() < 2)
      value->refuse("a list of steps needs two or more; write one step as a formula");
    return join(steps, ",");
  }

  [[nodiscard]] std::string required(const std::string& key) const {
    const std::optional<std::string> value = text(key);
    if (!value || value->empty()) table_.refuse("the claim needs the key " + quote(key));
    return *value;
  }

  [[nodiscard]] std::optional<int> step(const std::string& key) const {
    const std::optional<std::string> value = text(key);
    if (!value) return std::nullopt;
    return with_place(
        [&] { return find(key)->place(); },
        [&] { return static_cast<int>(parse_count(*value, key, 0, limits::horizon)); });
  }

  [[nodiscard]] bool is_on(const std::string& key) const {
    const TomlValue* value = find(key);
    if (value != nullptr && value->kind != TomlValue::Kind::boolean) {
      value->refuse(quote(key) + " takes true or false");
    }
    return value != nullptr && value->text == "true";
  }

  /// "a=1", a list of such texts, or a table {a = 1}.
  [[nodiscard]] std::vector<std::string> texts(const std::string& key) const {
    const TomlValue* value = find(key);
    if (value == nullptr) return {};
    if (value->kind == TomlValue::Kind::text) return {value->text};
    if (value->kind != TomlValue::Kind::array && value->kind != TomlValue::Kind::table) {
      value->refuse(quote(key) + R"( takes a table such as {a = "1/2"})");
    }
    std::vector<std::string> given;
    for (const TomlValue& item : value->items) {
      given.push_back((item.key.empty() ? "" : item.key + "=") + scalar(item, key));
    }
    return given;
  }

  [[nodiscard]] MethodSpec method() const {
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

  [[nodiscard]] const TomlValue* find(const std::string& key) const {
    const auto found =
        std::find_if(table_.items.begin(), table_.items.end(),
                     [&](const TomlValue& member) { return spelling(member) == key; });
    return found == table_.items.end() ? nullptr : &*found;
  }

 private:
  static std::string spelling(const TomlValue& member) {
    std::string key = member.key;
    std::replace(key.begin(), key.end(), '_', '-');
    return key;
  }

  static std::string scalar(const TomlValue& value, const std::string& key) {
    if (value.kind != TomlValue::Kind::text)
      value.refuse(quote(key) + " takes a string or a number");
    return value.text;
  }

  const TomlValue& table_;
};

/// A method is made once, however many claims of a file spell it in the same way.
class MethodStore {
 public:
  RateClaim claim(const MethodSpec& spec, const std::string& text, std::optional<int> from,
                  std::optional<int> to) {
    const std::vector<std::string> key = fields_of(spec);
    auto found = methods_.find(key);
    if (found == methods_.end())
      found =
          methods_.emplace(key, Stored{make_method(spec), std::make_shared<SharedRuns>()}).first;
    RateClaim made(found->second.method, text, from, to);
    made.shared = found->second.runs;
    made.shared->expect_claim();
    return made;
  }

 private:
  struct Stored {
    Method method;
    std::shared_ptr<SharedRuns> runs;
  };

  /// For each field, the number of its texts and then the texts.
  static std::vector<std::string> fields_of(const MethodSpec& spec) {
    std::vector<std::string> key;
    for (const MethodField& known : method_fields()) {
      std::vector<std::string> texts;
      if (const auto* on = std::get_if<MethodField::Switch>(&known.member)) {
        texts.resize(spec.*(*on) ? 1 : 0);
      } else if (const auto* list = std::get_if<MethodField::Texts>(&known.member)) {
        texts = spec.*(*list);
      } else if (const auto& text = spec.*std::get<MethodField::Text>(known.member)) {
        texts.push_back(*text);
      }
      key.push_back(std::to_string(texts.size()));
      key.insert(key.end(), texts.begin(), texts.end());
    }
    return key;
  }

  std::map<std::vector<std::string>, Stored> methods_;
};

FileClaim read_claim(const TomlValue& table, const std::string& path, const Notify& notify,
                     std::size_t max_memory, MethodStore& methods) {
  const ClaimEntry entry(table);
  const std::string id = entry.required("id");
  const std::string text = entry.required("claim");
  MethodSpec spec = entry.method();
  spec.folder = std::filesystem::path(path).parent_path().string();
  spec.notify = notify;
  spec.max_memory = max_memory;
  const std::optional<int> from = entry.step("from");
  const std::optional<int> to = entry.step("to");
  const std::string place = table.place() + ", claim " + quote(id);
  FileClaim read{id, input_name(path) + ": " + place,
                 with_place([&]() -> const std::string& { return place; },
                            [&] { return methods.claim(spec, text, from, to); })};
  if (notify) spec.notify = [&](const std::string& remark) { notify(read.place + ": " + remark); };
  warn_of_unused_names(spec, read.claim.scheme, {text});
  return read;
}

std::vector<FileClaim> read_claims(const TomlValue& root, const std::string& path,
                                   const Notify& notify, std::size_t max_memory) {
  std::vector<FileClaim> claims;
  MethodStore methods;
  std::map<std::string, int> first_lines;
  for (const TomlValue& member : root.items) {
    if (member.key == "version") {
      if (member.text != "1") member.refuse("the version is unknown; this program reads version 1");
      continue;
    }
    if (member.key != "claim") {
      member.refuse("unknown key " + quote(member.key) + "; each claim starts with [[claim]]");
    }
    if (member.kind != TomlValue::Kind::array)
      member.refuse("each claim starts with [[claim]], in double brackets");
    for (const TomlValue& table : member.items) {
      if (table.kind != TomlValue::Kind::table) table.refuse("each claim starts with [[claim]]");
      claims.push_back(read_claim(table, path, notify, max_memory, methods));
      const TomlValue& id = *ClaimEntry(table).find("id");
      if (const auto [first, is_new] = first_lines.emplace(id.text, id.line); !is_new) {
        id.refuse("the id " + quote(id.text) + " is repeated from line " +
                  std::to_string(first->second));
      }
    }
  }
  if (claims.empty()) throw InputError("line 1: there are no claims; each starts with [[claim]]");
  for (FileClaim& entry : claims) {
    if (entry.claim.shared->claims() == 1) entry.claim.shared.reset();
  }
  return claims;
}

}  // namespace

std::vector<FileClaim> read_claims_file(const std::string& path, const Notify& notify,
                                        std::size_t max_memory) {
  const std::string text = read_text(path);
  return with_place([&] { return input_name(path); },
                    [&] { return read_claims(parse_toml(text), path, notify, max_memory); });
}

}  // namespace fixbound
