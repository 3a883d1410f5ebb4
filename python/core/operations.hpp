#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "api/scheme.hpp"
#include "io/output.hpp"
#include "plot/figure.hpp"
#include "run/control.hpp"

/// Python's front of `api`, in plain C++: texts in, and a report that can be written in each
/// format.
namespace fixbound::python {

struct GivenMethod {
  api::FieldValues fields;
  Supplied supplied;
};

struct Request {
  std::string operation;
  /// By the names of the flags. A switch is on if it is there at all.
  api::FieldValues options;
  std::vector<GivenMethod> methods;

  /// The files that it will write.
  [[nodiscard]] std::vector<std::string> destinations() const;
};

/// What an operation leaves, also when it is cut short and throws.
struct Answer {
  /// Empty until there is a report.
  std::function<void(std::ostream&, const std::string& format)> write{};
  std::function<plot::Figure()> figure{};
  Writer certificate{};
  std::vector<std::string> warnings{};
  /// The files that a scheme has read.
  Supplied supplied{};
};

void perform(const Request& request, Control control, Answer& answer);

/// `form` is a format of the report, "certificate", "figure" for the data of its plot as JSON, or
/// "plot" for a picture in the format that `path` ends in.
void write_form(std::ostream& out, const Answer& answer, const std::string& form,
                const std::string& path);

}  // namespace fixbound::python
