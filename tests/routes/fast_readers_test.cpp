// The fast paths of the readers, against the general ones that they stand in for.

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "arith/random.hpp"
#include "input/plain_number.hpp"
#include "input/problem_file.hpp"
#include "input/text_table.hpp"
#include "input/written_number.hpp"
#include "run/error.hpp"
#include "run/message.hpp"

namespace fixbound::test {
namespace {

const std::string& any_of(Random& random, const std::vector<std::string>& texts) {
  return texts[random.between(0, static_cast<int>(texts.size()) - 1)];
}

/// Mostly numbers, and some that just fail to be.
std::string number_like(Random& random) {
  static const std::vector<std::string> digits{"0",
                                               "7",
                                               "42",
                                               "125",
                                               "007",
                                               "1234567",
                                               "12345678",
                                               "123456789",
                                               "9999999999999999",
                                               "9223372036854775807",
                                               "9223372036854775808",
                                               "18446744073709551615",
                                               "18446744073709551616",
                                               std::string(95, '3'),
                                               ""};
  static const std::vector<std::string> ends{"",     "",      "",      "",  "e5",
                                             "E-07", "e+310", "e-311", "e", "%"};
  std::string text = (random.between(0, 3) == 0 ? "-" : "") + any_of(random, digits);
  if (random.between(0, 1) == 0)
    text += any_of(random, {".", ".", ",", "/"}) + any_of(random, digits);
  return text + any_of(random, ends);
}

/// All that was read, or else the error.
std::string outcome(const std::string& text) {
  try {
    FileReading reading;
    const RouteProblem problem = parse_transport_problem(text, reading).numbers;
    std::string all = "read";
    for (const RouteList& routes : problem.routes) {
      routes.for_each([&](const Route& route) {
        all += " " + std::to_string(route.sink) + ":" + problem.units.cost(route).str();
      });
      all += ";";
    }
    for (const std::string& warning : reading.warnings()) all += warning;
    return all;
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(FastReaders, APlainNumberHasTheValueOfItsText) {
  Random random(1);
  int read = 0;
  for (int trial = 0; trial < 5000; ++trial) {
    // Near the end of a text, the digits are taken one by one.
    const std::string text =
        number_like(random) + any_of(random, {"", ":", "\xFF\xFF", "]        "});
    const PlainNumber plain = PlainScanner::scan(text, PlainScanner::Marks::point_or_comma);
    if (plain.length == 0 || !plain.fits) continue;
    ++read;
    const std::string cell = text.substr(0, plain.length);
    const Rational value = plain.digits * pow(Rational(10), plain.exponent) /
                           (plain.denominator == 0 ? 1 : plain.denominator);
    ASSERT_EQ(plain.negative ? -value : value, scan_number(cell).value().value()) << text;
  }
  EXPECT_GT(read, 1500);
}

TEST(FastReaders, StreamedJsonIsReadAsTheParserReadsIt) {
  Random random(2);
  int read = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const auto cell = [&]() -> std::string {
      const int kind = random.between(0, 19);
      if (kind == 0) return any_of(random, {"null", "Infinity", "-Inf", "NaN", "[1]", "infinity"});
      if (kind == 1)
        return any_of(random, {R"("M")", R"("1/2+1")", R"("\u0031")", "1,2", "1 2", "\"1"});
      if (kind < 4) return number_like(random);
      return kind < 6 ? '"' + number_like(random) + '"' : std::to_string(random.between(-9, 99));
    };
    const std::string costs = "\"costs\" : [[" + cell() + "," + cell() + "],\n [ " + cell() +
                              " , " + cell() +
                              any_of(random, {"]]", "]]", "]]", "] ]", "],]", "]"});
    const std::string masses =
        any_of(random, {R"("supplies":[1,1],"demands":[1,1])",
                        R"("supplies":[1,1],"demands":[2,0],"a":"\"costs\":")",
                        R"("b":{"costs":[[1,1],[1,1]]},"supplies":[1,1],"demands":[1,1])",
                        R"("supplies":[-1,1],"demands":[1,1])",
                        R"("supplies":[1,1],"demands":[1,1],"costs":[])",
                        R"("supplies":[2],"demands":[1,1])"});
    const std::string members =
        trial % 2 == 0 ? join({costs, masses}, ",") : join({masses, costs}, ",");
    // A comment leaves the whole text to the parser.
    const std::string streamed = outcome("{    \n\"name\":1,\n" + members + "}");
    ASSERT_EQ(streamed, outcome("{/**/\n\"name\":1,\n" + members + "}")) << members;
    read += streamed.starts_with("read") ? 1 : 0;
  }
  EXPECT_GT(read, 300);
}

TEST(FastReaders, PlainLinesAreSplitAsAnyOther) {
  Random random(3);
  for (int trial = 0; trial < 1500; ++trial) {
    const char separator = std::string(", ;\t")[trial % 4];
    std::string line;
    for (int cell = random.between(1, trial % 10 == 0 ? 200 : 6); cell > 0; --cell) {
      line += random.between(0, 30) == 0 ? any_of(random, {"\"a,b\"", "a b", "'7'", "\u00A0", "5 "})
                                         : any_of(random, {"1", "-2.5", "inf", "", " 3", "1/3"});
      line += separator;
    }
    line += any_of(random, {"", "4", " "});
    // No end of a line that ends in a comment is plain.
    const TextTable fast = parse_table(line + "\n", separator);
    const TextTable slow = parse_table(line + " #\n", separator);
    ASSERT_EQ(fast.size(), slow.size()) << line;
    if (fast.size() == 0) continue;
    Cells cells = fast.cells(0);
    // A comment takes the place of an empty last cell.
    if (cells.size() > slow.cells(0).size() && cells.back().empty()) cells.pop_back();
    ASSERT_EQ(cells, slow.cells(0)) << line;
  }
}

TEST(FastReaders, EveryMarkOfATableauIsSurveyed) {
  const auto tableau = [](const std::string& costs) { return outcome(costs + ";3\n1;1;1\n"); };
  EXPECT_EQ(tableau("0,5;1,250;2,500"), "read 0:1/2 1:5/4 2:5/2;");
  EXPECT_EQ(tableau("1.250;2.500;0.125"), "read 0:5/4 1:5/2 2:1/8;");
  EXPECT_EQ(tableau("1.250;2.500;1.250e0"), "read 0:5/4 1:5/2 2:5/4;");
  EXPECT_EQ(tableau("1.250;2.500;1000.125"), "read 0:5/4 1:5/2 2:8001/8;");
  EXPECT_TRUE(tableau("7;1.250;2.500").starts_with("line 1, cell 2: '1.250' may have"));
  EXPECT_TRUE(tableau("0.5;0.25;0,5").starts_with("line 1, cell 3: '0,5' has a comma"));
}

TEST(FastReaders, PlainArcsAreReadAsAnyOther) {
  Random random(4);
  int read = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const std::string arc =
        any_of(random, {"1 3", "1 3", "2  4", "1 4", "3 1", "1 5", "0 3"}) +
        any_of(random, {" 0 ", " 0 ", " 0\t", " -0 ", " 1 ", " "}) +
        any_of(random, {"-1", "2", "3", "9", "2.5", "-2", "inf", "18446744073709551615"}) + " " +
        (trial % 2 == 0 ? "5" : number_like(random));
    const std::string head = "p min 4 2\nn 1 2.5\nn 2 1\nn 3 -3\nn 4 -0.5\na 1 3 0 9 6\n";
    // A tab after the letter leaves the line to the general reader.
    const std::string fast = outcome(join({head, arc}, "a "));
    ASSERT_EQ(fast, outcome(join({head, arc}, "a\t"))) << arc;
    read += fast.starts_with("read") ? 1 : 0;
  }
  EXPECT_GT(read, 200);
}

}  // namespace
}  // namespace fixbound::test
