#include "input/claims_file.hpp"

#include <filesystem>
#include <map>
#include <memory>

#include "input/method_entry.hpp"
#include "input/method_fields.hpp"
#include "input/spec.hpp"
#include "input/text_input.hpp"
#include "input/toml_document.hpp"
#include "input/unused_names.hpp"
#include "prove/shared_runs.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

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
  const MethodEntry entry(table, "claim", {"id", "claim", "from", "to"});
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
  for_each_entry(root, "claim", [&](const TomlValue& table) {
    claims.push_back(read_claim(table, path, notify, max_memory, methods));
  });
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
