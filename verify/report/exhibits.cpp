#include "report/exhibits.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

#include "arith/decimal.hpp"
#include "plot/sequence.hpp"
#include "run/error.hpp"
#include "run/message.hpp"
#include "run/parallel.hpp"

namespace fixbound::report {
namespace {

/// Small letters, digits and hyphens, since some systems take A and a for one name.
std::string unique_stem(const std::string& id, std::set<std::string>& taken) {
  constexpr std::size_t longest = 60;
  std::string stem;
  for (const char letter : id.substr(0, longest)) {
    if (letter >= 'A' && letter <= 'Z') {
      stem += static_cast<char>(letter - 'A' + 'a');
    } else if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
      stem += letter;
    } else if (!stem.empty() && !stem.ends_with('-')) {
      stem += '-';
    }
  }
  if (stem.ends_with('-')) stem.pop_back();
  if (stem.empty()) stem = "claim";
  std::string unique = stem;
  for (int count = 2; !taken.insert(unique).second; ++count) {
    unique = stem + "-" + std::to_string(count);
  }
  return unique;
}

/// False if the value is off the scale of a float.
bool add_side(plot::Series& series, int n, const Real& value) {
  constexpr int digits = 12;
  const double height = value.upper().to_double();
  const double size = std::abs(height);
  if (!value.is_zero() && !(size > 1e-100 && size < 1e100)) return false;
  series.data.push_back({{static_cast<double>(n), height},
                         {height, decimal_lower(value, digits), decimal_upper(value, digits)}});
  return true;
}

/// A side of a claim, unlike a residual, may be 0 or less.
plot::Axis sides_axis(const std::vector<plot::Series>& series, bool is_long) {
  double least = 1;
  double most = 0;
  for (const plot::Series& side : series) {
    for (const plot::Datum& datum : side.data) {
      least = std::min(least, datum.at.y);
      most = std::max(most, datum.at.y);
    }
  }
  if (least > 0) return plot::value_axis("value", series, is_long);
  return plot::linear_axis("value", least, most > least ? most : 1);
}

std::optional<plot::Figure> sides_figure(const Exhibit& exhibit) {
  constexpr std::size_t most_marks = 60;
  constexpr int long_run = 200;
  const api::ClaimSides& sides = exhibit.dossier->sides;
  const std::optional<Violation>& failure = exhibit.verdict->finding.counterexample;
  plot::Series left{"left side", "left side", plot::palette::blue, plot::Line::solid,
                    sides.steps.size() <= most_marks ? plot::Mark::dot : plot::Mark::none};
  plot::Series right{"right side", "right side", plot::palette::black, plot::Line::dashed};
  plot::Series mark{"first failure", "left side", plot::palette::vermilion, plot::Line::none,
                    plot::Mark::square};
  for (const Violation& step : sides.steps) {
    if (!add_side(right, step.n, step.right)) break;
    if (!add_side(left, step.n, step.left)) {
      right.data.pop_back();
      break;
    }
    if (failure && failure->n == step.n) add_side(mark, step.n, step.left);
  }
  if (left.data.size() < 2) return std::nullopt;
  const double first = left.data.front().at.x;
  const double last = left.data.back().at.x;
  const bool is_long = first >= 1 && last > long_run * first;
  plot::Figure figure;
  figure.name = exhibit.figure_stem();
  figure.title = "The two sides of " + exhibit.verdict->statement;
  figure.caption = "For " + exhibit.dossier->proof.scheme +
                   (sides.parameters.empty() ? "" : ", at " + sides.parameters) + ", " +
                   exhibit.dossier->proof.model.describe() + ".";
  figure.series = {left, right};
  if (!mark.data.empty()) figure.series.push_back(mark);
  figure.x = plot::step_axis("step n", first, last, is_long);
  figure.y = sides_axis(figure.series, is_long);
  return figure;
}

std::optional<CheckedCertificate> checked_certificate(const api::Dossier& dossier) {
  std::ostringstream text;
  if (dossier.proof.certificate) {
    dossier.proof.certificate(text);
  } else if (dossier.values) {
    text << dossier.values->text;
  } else {
    return std::nullopt;
  }
  try {
    const CheckResult result = check(text.str());
    if (!result.theorem) {
      throw std::logic_error("the checker rejects a certificate of the claim " +
                             quote(dossier.proof.claim) + ": " + result.fault.value_or(""));
    }
    return CheckedCertificate{text.str(), *result.theorem, true};
  } catch (const InputError& refusal) {
    return CheckedCertificate{text.str(), refusal.what(), false};
  }
}

}  // namespace

std::vector<Exhibit> exhibits_of(const api::ClaimsReport& report, const Control& control) {
  std::vector<Exhibit> exhibits;
  std::set<std::string> stems;
  for (std::size_t i = 0; i < report.dossiers.size(); ++i) {
    const CheckedClaim& verdict = report.verified.verdicts[i];
    exhibits.push_back({&verdict, &report.dossiers[i], unique_stem(verdict.id, stems)});
  }
  parallel_for(static_cast<int>(exhibits.size()), control.threads, [&](int index) {
    throw_if_interrupted();
    Exhibit& exhibit = exhibits[index];
    exhibit.figure = sides_figure(exhibit);
    exhibit.certificate = checked_certificate(*exhibit.dossier);
  });
  return exhibits;
}

}  // namespace fixbound::report
