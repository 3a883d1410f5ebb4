#include "scheme/row_file.hpp"

#include "io/json_reader.hpp"
#include "run/error.hpp"

namespace fixbound {

std::vector<DenseRow> parse_rows(std::string_view text) {
  const Json root = parse_json(text);
  const Json& list = root.kind == Json::Kind::array ? root : root.member("rows");
  if (list.array().empty()) throw InputError("there are no rows");
  std::vector<DenseRow> rows;
  if (list.items.front().items.size() > 1) rows.push_back({1});
  for (const Json& item : list.array()) {
    DenseRow row;
    const auto place = [&] {
      return "row " + std::to_string(rows.size()) + ", weight " + std::to_string(row.size());
    };
    with_place(place, [&] {
      for (const Json& weight : item.array()) row.push_back(weight.rational());
    });
    rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace fixbound
