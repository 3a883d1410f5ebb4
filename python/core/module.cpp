// The one file that knows Python. Only texts cross it, and fixbound/_core.pyi declares its names.

#include <gmp.h>
#include <nanobind/nanobind.h>

#include <cstring>
#include <memory>
#include <sstream>
#include <string>
#include <utility>

#include "core/job.hpp"
#include "core/operations.hpp"

namespace fixbound::python {
namespace {

namespace nb = nanobind;

/// A path need not be UTF-8, and Python holds its other bytes as lone surrogates.
std::string from_python(nb::handle text) {
  PyObject* encoded = PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape");
  if (encoded == nullptr) throw nb::python_error();
  const auto bytes = nb::steal<nb::bytes>(encoded);
  return {bytes.c_str(), bytes.size()};
}

nb::object to_python(const std::string& text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal(decoded);
}

api::FieldValues fields_from_python(nb::handle fields) {
  api::FieldValues values;
  for (const auto entry : nb::cast<nb::dict>(fields)) {
    std::vector<std::string>& texts = values[from_python(entry.first)];
    for (const nb::handle text : entry.second) texts.push_back(from_python(text));
  }
  return values;
}

GivenMethod method_from_python(nb::handle method) {
  GivenMethod given{fields_from_python(method.attr("fields")), {}};
  for (const auto entry : nb::cast<nb::dict>(method.attr("files"))) {
    given.supplied.files[from_python(entry.first)] = from_python(entry.second);
  }
  if (const nb::object loop = method.attr("unrolled"); !loop.is_none()) {
    given.supplied.unrolled = {from_python(loop[0]), nb::cast<int>(loop[1])};
  }
  return given;
}

/// A job, and where it leaves its work. That may be read once the job is finished.
struct Task {
  std::shared_ptr<Answer> answer = std::make_shared<Answer>();
  std::shared_ptr<std::string> text = std::make_shared<std::string>();
  std::shared_ptr<Job> job{};
};

Task start_operation(nb::handle operation, nb::handle options, nb::handle methods) {
  Request request{from_python(operation), fields_from_python(options), {}};
  for (const nb::handle method : methods) request.methods.push_back(method_from_python(method));
  std::vector<std::string> destinations = request.destinations();
  Task task;
  task.job =
      std::make_shared<Job>([request = std::move(request), answer = task.answer](
                                Control control) { perform(request, std::move(control), *answer); },
                            std::move(destinations));
  return task;
}

Task start_writing(const Task& done, nb::handle form, nb::handle name) {
  Task task{done.answer};
  task.job =
      std::make_shared<Job>([answer = task.answer, text = task.text, form = from_python(form),
                             name = from_python(name)](const Control& /*control*/) {
        std::ostringstream out;
        out.exceptions(std::ios::badbit);
        write_form(out, *answer, form, name);
        *text = std::move(out).str();
      });
  return task;
}

Task start_saving(nb::handle path, nb::handle content) {
  Task task;
  task.job = std::make_shared<Job>(
      [path = from_python(path), content = from_python(content)](const Control& /*control*/) {
        write_whole(path, [&](std::ostream& out) { out << content; });
      });
  return task;
}

/// Python's own conversion to and from base 10 is quadratic, and refuses 4,300 digits.
nb::object change_base(nb::handle digits, int from, int to) {
  const std::string given = from_python(digits);
  std::string written(given.size() * 5 / 4 + 3, '\0');  // a digit of base 16 is 1.21 of base 10
  mpz_t number;
  const bool is_number = mpz_init_set_str(number, given.c_str(), from) == 0;
  if (is_number) mpz_get_str(written.data(), to, number);
  mpz_clear(number);
  if (!is_number) throw nb::value_error("not a whole number");
  written.resize(std::strlen(written.c_str()));
  return to_python(written);
}

void define_task(nb::module_& module) {
  nb::class_<Task>(module, "Task")
      .def("fileno", [](const Task& task) { return task.job->descriptor(); })
      .def("stop", [](const Task& task) { task.job->stop(); })
      .def("is_starved", [](const Task& task) { return task.job->is_starved(); })
      .def("progress",
           [](const Task& task) {
             const auto progress = task.job->progress();
             return nb::make_tuple(progress.first, to_python(progress.second));
           })
      .def("finish",
           [](const Task& task) {
             const Failure failure = task.job->finish();
             return nb::make_tuple(to_python(failure.kind), to_python(failure.message),
                                   to_python(failure.field));
           })
      .def("has_report", [](const Task& task) { return static_cast<bool>(task.answer->write); })
      .def("has_certificate",
           [](const Task& task) { return static_cast<bool>(task.answer->certificate); })
      .def("text", [](const Task& task) { return to_python(*task.text); })
      .def("warnings",
           [](const Task& task) {
             nb::list texts;
             for (const std::string& text : task.answer->warnings) texts.append(to_python(text));
             return texts;
           })
      .def("files",
           [](const Task& task) {
             nb::dict texts;
             for (const auto& file : task.answer->supplied.files)
               texts[to_python(file.first)] = to_python(file.second);
             return texts;
           })
      .def("write", start_writing);
}

}  // namespace
}  // namespace fixbound::python

// NOLINTNEXTLINE: nanobind's macro
NB_MODULE(_core, module) {
  namespace binding = fixbound::python;
  // A result may well live until the interpreter ends.
  nanobind::set_leak_warnings(false);
  binding::guard_allocations();
  binding::define_task(module);
  module.attr("version") = FIXBOUND_VERSION;
  module.def("start", binding::start_operation);
  module.def("save", binding::start_saving);
  module.def("change_base", binding::change_base);
  module.def("exit_without_destructors", binding::exit_without_destructors);
}
