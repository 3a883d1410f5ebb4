#include "cli/arguments.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "paper/catalogue.hpp"
#include "present/verdict.hpp"
#include "report/folder.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

Exit run_report(const Arguments& arguments) {
  const std::string folder = arguments.text("-o").value_or("");
  if (folder.empty() || folder == "-")
    throw InputError("report needs -o DIR, the folder for its files");
  const report::FolderReport written = report::write_folder(
      {folder, FIXBOUND_VERSION, arguments.text("FILE"), tell_user}, arguments.control());
  clear_progress();
  const std::string page = written.page.string();
  const std::vector<CheckedClaim>& verdicts = written.verified.verdicts;
  print(summarize(verdicts, paper::commentary_on(verdicts), "\n") + "\nOpen " +
        abridge(page, page.size()) + "\n");
  return exit_for(written.verified.status);
}

}  // namespace

Command report_command() {
  return {"report",
          "Write verdicts, proofs and figures as one web page: on your claims, or on the paper.",
          {"fixbound report -o report", "fixbound report claims.toml -o referee"},
          {{"FILE", "", "a claims file, or - (default: the claims of the paper)"},
           {"-o", "DIR", "the folder for index.html, and the figures, proofs and certificates",
            Flag::Count::once, "--output"}},
          run_report};
}

}  // namespace fixbound
