#include "input/dimacs_file.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>

#include "arith/decimal.hpp"
#include "input/number_cell.hpp"
#include "input/text_lines.hpp"
#include "run/message.hpp"

namespace fixbound {
namespace {

bool is_dimacs_comment(std::string_view line) {
  return line[0] == 'c' || line[0] == '#' || line[0] == '%';
}

class DimacsReader {
 public:
  DimacsReader(std::string_view text, FileReading& reading)
      : lines_(text), reading_(reading), builder_(reading, text.size()) {
    reading.hold(text.size());
    const auto normalize = reading.assumed().find("normalize");
    is_rescaled_ = normalize != reading.assumed().end() && normalize->second == "true";
  }

  NamedProblem read() {
    while (lines_.next()) {
      if (is_dimacs_comment(lines_.line())) continue;
      with_place([this] { return "line " + std::to_string(lines_.number()); },
                 [this] {
                   if (!read_plain_arc(lines_.line())) read_line(lines_.words());
                 });
    }
    if (arcs_read_ != arcs_) {
      throw InputError("the line 'p' announces " + std::to_string(arcs_) + " arcs, and there are " +
                       std::to_string(arcs_read_) +
                       (arcs_read_ < arcs_ ? "; is the file cut?" : ""));
    }
    return assemble();
  }

 private:
  /// A node without mass has no side until an arc gives it one.
  enum class Side { none, supply, demand };

  struct Place {
    /// Negative for a demand.
    Rational mass;
    Side side = Side::none;
    bool is_listed = false;
    /// Their sinks are nodes.
    RouteList routes{};
    /// The absolute value of the mass, rounded up; or else the largest word.
    std::uint64_t most_flow = 0;
  };

  static long whole(std::string_view word, const char* what, long least, long most) {
    const std::optional<long> value = whole_cell(word);
    if (value && *value >= least && *value <= most) return *value;
    throw InputError(std::string(what) + " " + quote(word) + " is not a whole number from " +
                     std::to_string(least) + " to " + std::to_string(most));
  }

  static void require_form(const Cells& words, std::string_view form) {
    if (std::ssize(words) != 1 + std::count(form.begin(), form.end(), ' '))
      throw InputError("the line must be " + quote(form));
  }

  [[nodiscard]] std::size_t node(std::string_view word) const {
    return static_cast<std::size_t>(whole(word, "the node", 1, std::ssize(places_)) - 1);
  }

  Rational number(std::string_view word, std::string_view what) {
    if (word.find(',') != std::string_view::npos)
      throw InputError(quote(word) + " has a comma, and numbers in DIMACS have none");
    return builder_.number(word, what);
  }

  void read_line(const Cells& words) {
    if (words[0] == "p") return read_sizes(words);
    if (places_.empty()) throw InputError("a line such as 'p min NODES ARCS' must come first");
    if (words[0] == "n") return read_node(words);
    if (words[0] == "a") return read_arc(words);
    throw InputError("a line of DIMACS starts with c, p, n or a, not " + quote(words[0]));
  }

  void read_sizes(const Cells& words) {
    if (!places_.empty()) throw InputError("a second problem begins here; a file holds one");
    require_form(words, "p min NODES ARCS");
    is_assignment_ = words[1] == "asn";
    if (!is_assignment_ && words[1] != "min") {
      throw InputError("the kind " + quote(words[1]) +
                       " is no transport problem; 'min' and 'asn' are");
    }
    const auto nodes =
        static_cast<std::size_t>(whole(words[2], "the count of nodes", 1, limits::horizon));
    arcs_ = whole(words[3], "the count of arcs", 0, limits::file_bytes);
    // With the digits of its mass, and its name.
    reading_.hold(3 * nodes * sizeof(Place));
    // In an assignment, each node that is not listed takes one unit.
    places_.assign(nodes, is_assignment_ ? Place{-1, Side::demand} : Place{});
  }

  void read_node(const Cells& words) {
    require_form(words, is_assignment_ ? "n NODE" : "n NODE SUPPLY");
    if (arcs_read_ > 0) throw InputError("the nodes must come before the arcs");
    Place& place = places_[node(words[1])];
    if (std::exchange(place.is_listed, true))
      throw InputError("node " + std::string(words[1]) + " is listed twice");
    place.mass = is_assignment_ ? 1 : number(words[2], "a supply");
    reading_.hold(place.mass);
    const Integer most = ceil(abs(place.mass));
    place.most_flow = most.fits_long() ? most.to_long() : std::numeric_limits<std::uint64_t>::max();
    if (place.mass.sign() != 0) place.side = place.mass.sign() > 0 ? Side::supply : Side::demand;
  }

  void take_side(std::size_t index, Side side) {
    Place& place = places_[index];
    if (place.side == Side::none) place.side = side;
    if (place.side == side) return;
    throw InputError("the network is not bipartite: this arc " +
                     std::string(side == Side::supply ? "leaves" : "enters") + " node " +
                     std::to_string(index + 1) + ", which " +
                     (side == Side::supply ? "receives" : "sends") +
                     " flow; in a transport problem, every arc runs from a supply to a demand");
  }

  /// An arc carries at most the smaller of the masses at its ends.
  void require_idle_bounds(const Cells& words, const Place& from, const Place& to) {
    const auto arc = [&] {
      return "the arc " + std::string(words[1]) + " -> " + std::string(words[2]);
    };
    if (words[3] != "0" && number(words[3], "a lower bound").sign() != 0) {
      throw InputError(arc() + " has the lower bound " + quote(words[3]) +
                       ", and routes have no bounds here");
    }
    if (words[4] == "-1" || forbids_route(words[4])) return;  // how files say "no limit"
    const Rational capacity = number(words[4], "a capacity");
    const Rational most = std::min(from.mass, -to.mass);
    // Rescaled masses have no common unit with a capacity, so it must exceed both.
    const Rational needed = is_rescaled_ ? std::max(from.mass, -to.mass) : most;
    if (capacity >= needed) return;
    throw InputError("the capacity " + describe(capacity) + " of " + arc() +
                     " could bind, since it is below " + describe(needed) +
                     ", and routes have no bounds here");
  }

  void read_arc(const Cells& words) {
    require_form(words, is_assignment_ ? "a FROM TO COST" : "a FROM TO LOWER CAPACITY COST");
    reading_.advance(static_cast<std::size_t>(arcs_read_++), static_cast<std::size_t>(arcs_));
    const std::size_t from = node(words[1]);
    const std::size_t to = node(words[2]);
    take_side(from, Side::supply);
    take_side(to, Side::demand);
    if (!is_assignment_) require_idle_bounds(words, places_[from], places_[to]);
    if (words.back().find(',') != std::string_view::npos) number(words.back(), "a cost");
    add_arc(from, to, words.back());
  }

  void add_arc(std::size_t from, std::size_t to, std::string_view cost) {
    reading_.hold(2 * sizeof(Route));  // a vector doubles as it grows
    builder_.add_route(places_[from].routes, to, cost);
  }

  /// Takes a whole number and the blanks after it; nothing for any other start, or a long number.
  [[gnu::always_inline]] static std::optional<long> take_whole(std::string_view& rest) {
    constexpr std::size_t most_digits = 18;
    const std::size_t start = rest.starts_with('-') ? 1 : 0;
    const std::size_t limit = std::min(rest.size(), start + most_digits);
    std::size_t length = start;
    long value = 0;
    for (; length < limit && rest[length] >= '0' && rest[length] <= '9'; ++length) {
      value = 10 * value + (rest[length] - '0');
    }
    std::size_t end = length;
    while (end < rest.size() && (rest[end] == ' ' || rest[end] == '\t')) ++end;
    if (length == start || end == length) return std::nullopt;
    rest.remove_prefix(end);
    return start == 0 ? value : -value;
  }

  /// The usual arc, in machine words. False, with nothing done, if the line needs a closer look.
  bool read_plain_arc(std::string_view rest) {
    if (!rest.starts_with("a ")) return false;
    rest.remove_prefix(std::min(rest.find_first_not_of(' ', 1), rest.size()));
    const long from = take_whole(rest).value_or(0) - 1;
    const long to = take_whole(rest).value_or(0) - 1;
    if (std::min(from, to) < 0 || std::max(from, to) >= std::ssize(places_)) return false;
    const Place& source = places_[from];
    const Place& sink = places_[to];
    if (source.side != Side::supply || sink.side != Side::demand) return false;
    if (!is_assignment_) {
      if (take_whole(rest) != 0) return false;
      const long capacity = take_whole(rest).value_or(-2);
      const std::uint64_t needed = is_rescaled_ ? std::max(source.most_flow, sink.most_flow)
                                                : std::min(source.most_flow, sink.most_flow);
      if (capacity != -1 && std::cmp_less(capacity, needed)) return false;
    }
    if (rest.empty() || PlainScanner::scan(rest).length != rest.size()) return false;
    reading_.advance(static_cast<std::size_t>(arcs_read_++), static_cast<std::size_t>(arcs_));
    add_arc(from, to, rest);
    return true;
  }

  /// By rising sink. Of parallel arcs without bounds, only the cheapest matters.
  RouteList cheapest_routes(const RouteList& arcs, const std::vector<int>& sink_of) {
    const CostUnits& units = builder_.problem().numbers.units;
    std::vector<Route> sorted;
    sorted.reserve(arcs.size());
    arcs.for_each([&](const Route& arc) {
      sorted.push_back({arc.multiple, arc.unit, sink_of[arc.sink]});
    });
    const auto comes_first = [&](const Route& a, const Route& b) {
      return a.sink != b.sink ? a.sink < b.sink : units.cost(a) < units.cost(b);
    };
    if (!std::is_sorted(sorted.begin(), sorted.end(), comes_first))
      std::sort(sorted.begin(), sorted.end(), comes_first);
    RouteList routes;
    routes.reserve(sorted.size() + 1);
    int before = -1;
    for (const Route& route : sorted) {
      if (route.sink != std::exchange(before, route.sink)) routes.push_back(route);
    }
    return routes;
  }

  NamedProblem assemble() {
    NamedProblem& problem = builder_.problem();
    std::vector<int> sink_of(places_.size());
    for (std::size_t index = 0; index < places_.size(); ++index) {
      if (places_[index].side != Side::demand) continue;
      sink_of[index] = static_cast<int>(problem.demand_names.size());
      problem.demand_names.push_back(std::to_string(index + 1));
      problem.numbers.demands.push_back(-places_[index].mass);
    }
    for (std::size_t index = 0; index < places_.size(); ++index) {
      Place& place = places_[index];
      if (place.side != Side::supply) continue;
      throw_if_interrupted();
      problem.supply_names.push_back(std::to_string(index + 1));
      problem.numbers.supplies.push_back(place.mass);
      problem.numbers.routes.push_back(cheapest_routes(std::exchange(place.routes, {}), sink_of));
    }
    if (problem.supply_names.empty()) throw InputError("no node has a supply");
    if (problem.demand_names.empty()) throw InputError("no node has a demand");
    return std::move(problem);
  }

  TextLines lines_;
  FileReading& reading_;
  ProblemBuilder builder_;
  std::vector<Place> places_;
  bool is_assignment_ = false;
  bool is_rescaled_ = false;
  long arcs_ = 0;
  long arcs_read_ = 0;
};

}  // namespace

bool looks_like_dimacs(std::string_view text) {
  for (TextLines lines(text); lines.next();) {
    const std::string_view line = lines.line();
    if (is_dimacs_comment(line)) continue;
    if (line.size() < 2 || (line[1] != ' ' && line[1] != '\t')) return false;
    const Cells words = lines.words();
    if (line[0] == 'p') return words.size() <= 4 && cell_kind(words[1]) == CellKind::word;
    return line[0] == 'n' && words.size() == 3 && whole_cell(words[1]);
  }
  return false;
}

NamedProblem read_dimacs(std::string_view text, FileReading& reading) {
  return DimacsReader(text, reading).read();
}

}  // namespace fixbound
