#include "present/witness_report.hpp"

#include <fmt/format.h>

#include <ostream>

#include "arith/decimal.hpp"
#include "present/bound_report.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

std::string witness_summary(const WitnessReport& report) {
  const int horizon = report.witness.horizon();
  const std::size_t dimension = report.witness.anchor.size();
  return fmt::format("These points of {} attain R({}) = {}, the largest |x({}) - T x({})| {}. ",
                     report.model.per_distance() ? "l-infinity" : "the unit cube in l-infinity",
                     horizon, short_fraction(report.residual), horizon, horizon,
                     report.model.describe()) +
         (report.reduced_from
              ? fmt::format("{} of {} coordinates remain.", dimension, *report.reduced_from)
              : fmt::format(
                    "With {} coordinates they attain every earlier R(n) and every d(m,n) too.",
                    dimension));
}

void write_witness_text(std::ostream& out, const WitnessReport& report) {
  const Witness& witness = report.witness;
  out << "Worst-case map of " << report.scheme << '\n' << wrap(witness_summary(report)) << '\n';
  out << "The coordinates, named by the bound that each was made for:\n"
      << wrap(join(witness.coordinates, ", "), 2) << '\n';
  const auto write_point = [&](const std::string& name, const Point& point) {
    std::vector<std::string> values;
    for (const Rational& value : point) values.push_back(short_fraction(value));
    out << fmt::format("  {:<8}= ({})\n", name, join(values, ", "));
  };
  if (witness.fixed_point) write_point("x*", *witness.fixed_point);
  write_point("y0", witness.anchor);
  for (int n = 0; n <= witness.horizon(); ++n) {
    write_point(fmt::format("x({})", n), witness.iterates[n]);
    write_point(fmt::format("T x({})", n), witness.images[n]);
  }
}

void write_witness_json(std::ostream& out, const WitnessReport& report) {
  const Witness& witness = report.witness;
  JsonWriter json(out);
  write_subject(json, report.scheme, report.model);
  json.key("residual").rational(report.residual);
  json.key("dimension").integer(static_cast<long>(witness.anchor.size()));
  if (report.reduced_from)
    json.key("reduced_from").integer(static_cast<long>(*report.reduced_from));
  json.key("coordinates").begin_array();
  for (const std::string& name : witness.coordinates) json.text(name);
  json.end().key("anchor").rationals(witness.anchor);
  if (witness.fixed_point) json.key("fixed_point").rationals(*witness.fixed_point);
  json.key("iterates").begin_array();
  for (const Point& point : witness.iterates) json.rationals(point);
  json.end().key("images").begin_array();
  for (const Point& point : witness.images) json.rationals(point);
  json.end().end();
}

/// Python refuses to read a decimal integer of over 4,300 digits, and takes any hexadecimal one.
std::string python_number(const Rational& value) {
  constexpr long longest_decimal_bits = 2000;
  if (value.bits() <= longest_decimal_bits) return value.str();
  const auto hexadecimal = [](const Integer& whole) {
    std::string digits(mpz_sizeinbase(whole.get(), 16), '\0');
    mpz_get_str(digits.data(), 16, abs(whole).get());
    return (whole.sign() < 0 ? "-0x" : "0x") + digits;
  };
  return hexadecimal(value.numerator()) + "/" + hexadecimal(value.denominator());
}

std::string python_point(const Point& point) {
  std::vector<std::string> values;
  for (const Rational& value : point) values.push_back(python_number(value));
  return "_point(\"" + join(values, " ") + "\")";
}

void write_python_points(std::ostream& out, const std::string& name,
                         const std::vector<Point>& points) {
  out << name << " = (\n";
  for (const Point& point : points) out << "    " << python_point(point) << ",\n";
  out << ")\n";
}

/// Users' text goes into comments only, as printable ASCII, and below the first two lines, where
/// a comment could set the file's encoding.
std::string python_comment(std::string text) {
  for (char& byte : text) {
    if (byte < ' ' || byte > '~') byte = '?';
  }
  std::string lines = wrap(text, 2);
  for (std::size_t at = 0; at < lines.size(); at = lines.find('\n', at) + 1) lines[at] = '#';
  return lines;
}

constexpr std::string_view python_head =
    R"python("""A worst-case map, written by fixbound. It needs only the standard library.

    x = X0
    x = tuple((a + b) / 2 for a, b in zip(x, T(x)))   # one step of your own iteration
    print(distance(x, T(x)))
"""

from fractions import Fraction

)python";

constexpr std::string_view python_readers = R"python(

def _number(text):
    return Fraction(*(int(part, 0) for part in text.split("/")))


def _point(text):
    return tuple(_number(word) for word in text.split())


)python";

constexpr std::string_view python_map = R"python(

def distance(x, y):
    """The l-infinity distance."""
    if len(x) != DIMENSION or len(y) != DIMENSION:
        raise ValueError(f"a point has {DIMENSION} coordinates")
    return max(abs(Fraction(a) - Fraction(b)) for a, b in zip(x, y))


def T(x):
    """In each coordinate, the least of image + LIPSCHITZ * distance over the known points."""
    reach = [(image, LIPSCHITZ * distance(x, point)) for point, image in _KNOWN]
    least = (min(image[k] + gap for image, gap in reach) for k in range(DIMENSION))
)python";

void write_witness_python(std::ostream& out, const WitnessReport& report) {
  const Witness& witness = report.witness;
  out << python_head
      << python_comment("The scheme is " + report.scheme + ". " + witness_summary(report))
      << python_readers << "HORIZON = " << witness.horizon()
      << "\nDIMENSION = " << witness.anchor.size() << "\nLIPSCHITZ = _number(\""
      << python_number(report.model.lipschitz) << "\")\nRESIDUAL = _number(\""
      << python_number(report.residual) << "\")\nY0 = " << python_point(witness.anchor) << '\n';
  write_python_points(out, "ITERATES", witness.iterates);
  write_python_points(out, "IMAGES", witness.images);
  out << "X0 = ITERATES[0]\n_KNOWN = list(zip(ITERATES, IMAGES))\n";
  if (witness.fixed_point) {
    out << "FIXED_POINT = " << python_point(*witness.fixed_point)
        << "\n_KNOWN.append((FIXED_POINT, FIXED_POINT))\n";
  }
  out << python_map
      << (witness.fixed_point
              ? "    return tuple(least)\n"
              : "    return tuple(min(max(value, Fraction(0)), Fraction(1)) for value in least)\n");
}

}  // namespace

void write_witness_report(std::ostream& out, const WitnessReport& report,
                          const std::string& format) {
  if (format == "json") {
    write_witness_json(out, report);
  } else if (format == "python") {
    write_witness_python(out, report);
  } else {
    write_witness_text(out, report);
  }
}

}  // namespace fixbound
