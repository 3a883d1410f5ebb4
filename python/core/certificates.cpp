#include "core/certificates.hpp"

#include <array>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <utility>

#include "api/certify.hpp"
#include "checker/core/check.hpp"
#include "run/message.hpp"

namespace fixbound::python {
namespace {

/// Holds a text that can outgrow the run's own tables, and so counts against the budget too.
class BudgetedText : public std::stringbuf {
 public:
  explicit BudgetedText(const Control& control) : control_(control) {}

 protected:
  int_type overflow(int_type letter) override {
    // The buffer is about to double, and is held twice while it moves.
    control_.require_memory(3 * static_cast<std::size_t>(pptr() - pbase()));
    return std::stringbuf::overflow(letter);
  }

 private:
  const Control& control_;
};

/// The checker knows nothing of runs, so it is stopped by the end of its input.
class StoppableInput : public std::streambuf {
 public:
  explicit StoppableInput(std::streambuf& source) : source_(source) {}

 protected:
  int_type underflow() override {
    if (interrupt_requested()) return traits_type::eof();
    const std::streamsize count = source_.sgetn(block_.data(), std::ssize(block_));
    setg(block_.data(), block_.data(), block_.data() + count);
    return count == 0 ? traits_type::eof() : traits_type::to_int_type(block_[0]);
  }

 private:
  std::streambuf& source_;
  std::array<char, 4096> block_{};
};

checker::Finding checked(const Call& call) {
  const auto effort =
      call.has("unlimited") ? checker::Effort::kUnlimited : checker::Effort::kLimited;
  std::stringbuf text(call.text("text").value_or(""));
  std::filebuf file;
  if (const auto path = call.text("file")) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(*path, ignored) ||
        file.open(*path, std::ios::in | std::ios::binary) == nullptr) {
      return checker::check_file(*path, effort);
    }
  }
  StoppableInput input(file.is_open() ? static_cast<std::streambuf&>(file) : text);
  std::istream stream(&input);
  return checker::check_stream(stream, effort);
}

}  // namespace

void make_certificate(const Call& call) {
  api::CertifyRequest request{call.scheme(), call.step("n"), call.text("measure")};
  if (call.has("upper")) {
    constexpr int short_digits = 6;
    request.upper_digits = call.digits(short_digits);
  } else if (call.has("digits")) {
    throw InputError(field("digits") + " is for " + field("upper").text +
                     "; without that, the certificate has the exact value");
  }
  const Writer write = [&](std::ostream& out) { api::certify(request, out, call.control); };
  if (const auto path = call.text("output")) return write_whole(*path, write);
  BudgetedText text(call.control);
  std::ostream stream(&text);
  stream.exceptions(std::ios::badbit);
  write(stream);
  call.answer.certificate = [made = std::move(text).str()](std::ostream& out) { out << made; };
}

void check_certificate(const Call& call) {
  using Outcome = checker::Finding::Status;
  const checker::Finding finding = checked(call);
  throw_if_interrupted();
  const std::string place = call.has("file") ? abridge(*call.text("file"), 200) + ": " : "";
  if (finding.status != Outcome::kValid && finding.status != Outcome::kWrong) {
    throw InputError(place + finding.message);
  }
  call.answer_with([&](JsonWriter& json) {
    if (finding.status == Outcome::kWrong) {
      json.key("fault").text(place + finding.message);
    } else {
      write_texts(json.key("theorem").text(finding.theorem), "statement", finding.assumed);
    }
  });
}

}  // namespace fixbound::python
