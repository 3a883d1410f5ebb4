#include "report/folder.hpp"

#include <ostream>

#include "io/output.hpp"
#include "io/places.hpp"
#include "paper/catalogue.hpp"
#include "present/prove_report.hpp"
#include "report/claims_page.hpp"
#include "report/page.hpp"
#include "report/paper_figures.hpp"
#include "run/message.hpp"

namespace fixbound::report {
namespace {

/// By name. No writer means that an earlier run's file of that name would now mislead.
using ReportFiles = std::vector<std::pair<std::string, Writer>>;

void make_folder(const std::filesystem::path& folder) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure) {
    throw InputError("cannot make the folder " + abridge(folder.string(), 200) + ": " +
                     failure.message());
  }
}

/// While it lives, notes the files that this thread reads. The front still hears of each.
class InputLog {
 public:
  InputLog() : outer_(current_run()), scope_({outer_.stop, outer_.spelling, note}) {
    current() = this;
  }
  InputLog(const InputLog&) = delete;
  InputLog(InputLog&&) = delete;
  InputLog& operator=(const InputLog&) = delete;
  InputLog& operator=(InputLog&&) = delete;
  ~InputLog() { current() = nullptr; }

  [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

 private:
  static InputLog*& current() {
    thread_local InputLog* log = nullptr;
    return log;
  }

  /// A claims file and all that it names are read before any other thread starts.
  static void note(const std::string& path) {
    InputLog* log = current();
    require(log != nullptr, "the report's inputs are read on its own thread");
    if (log->outer_.before_reading != nullptr) log->outer_.before_reading(path);
    log->paths_.push_back(path == "-" ? "/dev/stdin" : path);
  }

  RunContext outer_;
  RunScope scope_;
  std::vector<std::string> paths_;
};

void add_figure_files(ReportFiles& files, const std::string& stem, const plot::Figure* figure) {
  for (const auto& [ending, write] :
       {std::pair(".svg", &plot::write_svg), std::pair(".csv", &plot::write_csv),
        std::pair(".tex", &plot::write_pgfplots)}) {
    files.emplace_back(stem + ending, nullptr);
    if (figure == nullptr) continue;
    files.back().second = [figure, draw = write](std::ostream& out) { draw(out, *figure); };
  }
}

/// The page comes last, so that a new one never links to a file that is missing.
void write_report_files(const std::filesystem::path& page, ReportFiles files, const Writer& text,
                        const std::vector<std::string>& inputs = {}) {
  throw_if_interrupted();
  files.emplace_back(page.filename(), text);
  for (auto& [path, write] : files) {
    path = page.parent_path() / path;
    for (const std::string& input : inputs) {
      if (!is_same_file(input, path)) continue;
      throw InputError("the report would replace its input " + quote(input) +
                       "; choose another folder");
    }
    if (write) require_writable(path);
  }
  for (const auto& [path, write] : files) {
    if (write) write_whole(path, write);
  }
  for (const auto& [path, write] : files) {
    std::error_code failure;
    if (write || !std::filesystem::is_regular_file(path, failure)) continue;
    if (!std::filesystem::remove(path, failure)) {
      throw InputError("cannot remove the outdated " + quote(path) + ": " + failure.message());
    }
  }
}

api::VerifyReport write_paper_report(const FolderRequest& request,
                                     const std::filesystem::path& page, Control control) {
  api::VerifyReport verified =
      api::verify({.sources = {}, .catalogue = paper::catalogue()}, control);
  if (!verified.complete) throw Interrupted();
  control.progress = nullptr;
  const Contents contents{request.version, verified.verdicts, paper_figures(control),
                          scheme_tables(control)};
  ReportFiles files;
  for (const plot::Figure& figure : contents.figures) add_figure_files(files, figure.name, &figure);
  write_report_files(page, files, [&](std::ostream& out) { write_page(out, contents); });
  return verified;
}

api::VerifyReport write_claims_report(const FolderRequest& request, const std::string& source,
                                      const std::filesystem::path& page, const Control& control) {
  const InputLog inputs;
  const api::ClaimsReport report = api::report({source, request.notify}, control);
  const ClaimsContents contents{
      request.version, source == "-" ? "" : std::filesystem::path(source).filename().string(),
      report.verified.verdicts, exhibits_of(report, control)};
  ReportFiles files;
  for (const Exhibit& exhibit : contents.exhibits) {
    add_figure_files(files, exhibit.figure_stem(), exhibit.figure ? &*exhibit.figure : nullptr);
    const Writer proof = [&exhibit](std::ostream& out) {
      write_prove_report(out, exhibit.dossier->proof, 0, "latex");
    };
    const Writer certificate = [&exhibit](std::ostream& out) {
      out << exhibit.certificate.value().text;
    };
    files.emplace_back(exhibit.proof_file(), exhibit.has_theorem() ? proof : nullptr);
    files.emplace_back(exhibit.certificate_file(), exhibit.certificate ? certificate : nullptr);
  }
  write_report_files(
      page, files, [&](std::ostream& out) { write_claims_page(out, contents); }, inputs.paths());
  return report.verified;
}

}  // namespace

FolderReport write_folder(const FolderRequest& request, const Control& control) {
  make_folder(request.folder);
  const std::filesystem::path page = request.folder / "index.html";
  require_writable(page);
  return {page, request.claims_file
                    ? write_claims_report(request, *request.claims_file, page, control)
                    : write_paper_report(request, page, control)};
}

}  // namespace fixbound::report
