#include "core/figure_data.hpp"

#include <fmt/format.h>

#include "core/call.hpp"

namespace fixbound::python {
namespace {

void write_axis_data(JsonWriter& json, const char* key, const plot::Axis& axis) {
  json.key(key).begin_object().key("label").text(axis.label);
  json.key("logarithmic").boolean(axis.logarithmic).end();
}

}  // namespace

void write_figure_data(std::ostream& out, const plot::Figure& figure) {
  JsonWriter json(out);
  write_texts(json, "heading", figure.heading);
  write_axis_data(json, "x", figure.x);
  write_axis_data(json, "y", figure.y);
  json.key("series").begin_array();
  for (const plot::Series& series : figure.series) {
    json.begin_object().key("name").text(series.name);
    json.key("line").integer(static_cast<int>(series.line));
    json.key("mark").integer(static_cast<int>(series.mark));
    json.key("data").begin_array();
    for (const plot::Datum& datum : series.data) {
      if (datum.after_gap) json.text("nan nan");
      json.text(fmt::format("{} {}", datum.at.x, datum.at.y));
    }
    json.end().end();
  }
  json.end().end();
}

}  // namespace fixbound::python
