#include "input/methods_file.hpp"

#include <filesystem>

#include "input/method_entry.hpp"
#include "input/spec.hpp"
#include "input/text_input.hpp"
#include "input/unused_names.hpp"
#include "run/message.hpp"

namespace fixbound {

std::vector<FileMethod> read_methods_file(const std::string& path, const Notify& notify,
                                          std::size_t max_memory,
                                          const std::optional<std::string>& measure) {
  std::vector<FileMethod> methods;
  const auto read = [&](const TomlValue& table) {
    const MethodEntry entry(table, "method", {"id", "from", "to"});
    const std::string id = entry.required("id");
    const std::optional<int> from = entry.step("from");
    const std::optional<int> to = entry.step("to");
    if (from && to && *to < *from) entry.find("to")->refuse("'to' is before 'from'");
    MethodSpec spec = entry.method();
    spec.folder = std::filesystem::path(path).parent_path().string();
    spec.max_memory = max_memory;
    const std::string line = table.place() + ", method " + quote(id);
    const std::string place = input_name(path) + ": " + line;
    if (notify) spec.notify = [&](const std::string& remark) { notify(place + ": " + remark); };
    const Method method = with_place([&]() -> const std::string& { return line; },
                                     [&] {
                                       Method made = make_method(spec);
                                       made.parameters().require_values();
                                       return made;
                                     });
    warn_of_unused_names(spec, method,
                         measure ? std::vector{*measure} : std::vector<std::string>());
    methods.push_back({id, place, method, from, to});
  };
  const std::string text = read_text(path);
  with_place([&] { return input_name(path); },
             [&] { for_each_entry(parse_toml(text), "method", read); });
  return methods;
}

}  // namespace fixbound
