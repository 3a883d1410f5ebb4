#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/// Exact worst-case bounds for fixed-point iterations in normed spaces.
///
///     const auto scheme = fixbound::Scheme::family("halpern", {.beta = "n/(n+2)"});
///     fixbound::bounds(scheme, 4)[4].residual.exact;  // "71/150"
///     fixbound::certify(fixbound::prove(scheme, "R(n) <= 4/(n+3)"), "rate.cert");
///
/// Numbers and formulas are text, written as for the `fixbound` program, so nothing is rounded on
/// the way in. Later releases may add members at the end of a struct, and values to an enum.
namespace fixbound {
inline namespace v1 {

/// The base of the errors below. Besides them, a function may throw `std::bad_alloc`, what
/// your own stream throws, and `std::logic_error` for a bug in fixbound.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct FieldText;

/// Bad input, input past a limit, or a failed read or write. The message has the place and the
/// cause; it names an argument as this header does, such as 'free_start'.
class InputError : public Error {
 public:
  using Error::Error;
  /// For the library's own use.
  explicit InputError(const FieldText& message);

  /// The first field that the message names, as a claims file would: "free-start". Empty if none.
  [[nodiscard]] const std::string& field() const noexcept { return field_; }

 private:
  std::string field_;
};

/// No precision up to the cap settled a sign or made an enclosure narrow enough.
class Undecided : public Error {
 public:
  using Error::Error;
};

/// The run ended early, through no fault of the input.
class CutShort : public Error {
 public:
  using Error::Error;
};

/// The work needs more than `Options::max_memory`, or exact numbers of over 10^7 digits.
class OutOfBudget : public CutShort {
 public:
  using CutShort::CutShort;
};

/// The run was asked to stop, through `Monitor::stop`.
class Interrupted : public CutShort {
 public:
  Interrupted() : CutShort("interrupted") {}
};

/// What a bound is per unit of: the diameter of the domain, or the distance |x(0) - x*|.
enum class Per { diameter, distance };

/// The maps over which the worst case is taken.
struct Model {
  /// The Lipschitz constant of T, a positive fraction or decimal.
  std::string lipschitz = "1";
  /// x(0) may differ from the anchor y0.
  bool free_start = false;
  Per per = Per::diameter;
};

/// Each is a formula in `n` and `prev` ("n/(n+2)") or a list ("1/2,5/8"), or is left empty if the
/// family does not take it. For halpern, `beta` may be "optimal".
struct Steps {
  std::string alpha{};
  std::string beta{};
};

/// Names for formulas and claims, each as "NAME=VALUE".
using Definitions = std::vector<std::string>;

/// Takes a remark for the user, such as what `normalize` changed.
using Notify = std::function<void(const std::string&)>;

/// All that can be said of a method and its model. The program's flags and the keys of a claims
/// file fill in this very struct, and the members mean what they do: "@FILE" reads steps or an
/// iteration from a file, and the file "-" is standard input.
struct MethodSpec {
  /// Give one of `family`, `file`, `iteration`, `rows` and `h_matrix`.
  std::optional<std::string> family{};
  std::optional<std::string> alpha{};
  std::optional<std::string> beta{};
  std::optional<std::string> file{};
  std::optional<std::string> iteration{};
  std::optional<std::string> lipschitz{};
  /// "diameter" or "distance".
  std::optional<std::string> per{};
  bool free_start = false;
  /// Divide each row of `file` by its sum.
  bool normalize = false;
  /// The field `set`.
  Definitions settings{};
  /// Relative paths start here; empty means the working folder.
  std::string folder{};
  Notify notify{};
  /// As for `Scheme::rows`.
  std::optional<std::vector<std::vector<std::string>>> rows{};
  /// The field `map`: more maps, each as "NAME" or "NAME=LIPSCHITZ".
  std::vector<std::string> maps{};
  /// The field `drift`: each as "NAME=DISTANCE".
  std::vector<std::string> drifts{};
  /// Bounds the error of each evaluation of T, as a formula in the method's counter.
  std::optional<std::string> error{};
  /// Of an `iteration`: the sequence that is reported, and the index of its start.
  std::optional<std::string> iterate{};
  std::optional<std::string> first{};
  /// The field `for`: free parameters, each with its range, as "0 < a <= 1". Only `prove`,
  /// `rate` and `tune` take a scheme that has any.
  std::vector<std::string> ranges{};
  /// A file with the lower triangle h of x(k+1) = x(k) - sum over j <= k of h[k][j] (x(j) - T
  /// x(j)).
  std::optional<std::string> h_matrix{};
  /// The bytes that reading a file may take; past them, `OutOfBudget` is thrown.
  std::size_t max_memory = std::size_t{4} << 30U;
  /// "normed", the default, or "hilbert". There an enclosure may be wider than the digits ask.
  std::optional<std::string> space{};
};

/// An iteration and its model. Immutable, and cheap to copy. A step that is wrong only at some n,
/// such as a negative weight, is refused by the function that reaches it.
class Scheme {  // NOLINT(cppcoreguidelines-special-member-functions): see the copy below
 public:
  /// Reads the files and parses the formulas. The four functions below are short for it.
  static Scheme from(const MethodSpec& spec);
  /// `name` is halpern, km, th, tkm, kmh, ekm or ishikawa.
  static Scheme family(const std::string& name, const Steps& steps, const Model& model = {},
                       const Definitions& definitions = {});
  /// Assignments that define x[n], as in "x[n] = (y0 + n*T(x[n-1]))/(n+1)".
  static Scheme iteration(const std::string& text, const Model& model = {},
                          const Definitions& definitions = {});
  /// Rows 0, 1, ..., N. Row n has the weights of y0, T x(0), ..., T x(n-1) in x(n).
  static Scheme rows(const std::vector<std::vector<std::string>>& weights, const Model& model = {});
  /// The rows in a file, in any format that the program reads.
  static Scheme file(const std::filesystem::path& path, const Model& model = {});

  // With no move of its own, a scheme is never left empty.
  Scheme(const Scheme&) = default;
  Scheme& operator=(const Scheme&) = default;
  ~Scheme() = default;

  /// "km, alpha = 1/2". For people: the wording may change.
  [[nodiscard]] std::string description() const;
  /// The last step of a list or of rows, or nothing if the scheme goes on for ever.
  [[nodiscard]] std::optional<int> last_step() const;

 private:
  friend struct SchemeAccess;
  struct State;
  explicit Scheme(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

enum class Arithmetic {
  /// Exact while the fractions stay short, and enclosed from there on.
  automatic,
  exact,
  enclosed
};

/// Watches and stops the calls whose `Options` point to it, and no others.
struct Monitor {
  /// Once a stop is requested, the call soon throws `Interrupted`. `optimize`, `tune` and `verify`
  /// return what they have instead, if that is anything, and say that it is not complete.
  std::stop_token stop{};
  /// Called now and then, on the calling thread, with an estimate of the share of the work that is
  /// done, and a short note. The share falls if the work starts over at a higher precision.
  std::function<void(double share, const std::string& note)> progress{};
};

struct Options {
  /// Decimals, from 0 to 10^4. An enclosure is at most 10^-digits wide before it is rounded.
  int digits = 12;
  /// For all that gives R(n) or Theta(n). With `exact`, `rows` gives fractions however long.
  Arithmetic arithmetic = Arithmetic::automatic;
  /// Whether `bounds` gives d(m,n) too.
  bool distances = false;
  /// 0 means every core. No result depends on it.
  int threads = 0;
  /// In bytes.
  std::size_t max_memory = std::size_t{4} << 30U;
  /// Must outlive the call.
  const Monitor* monitor = nullptr;
  /// For `bounds`, `compare`, `tune`, `witness` and `certify`: a difference of points at n, such as
  /// "x[n] - x[n-1]", or nothing. The text must outlive the call.
  std::string_view measure{};
  /// For `certify`: prove only upper bounds, rounded up to `digits` decimals, in a short text.
  bool upper = false;
  /// For `prove`: certify a claim on a finite range too, and refuse one that is no upper bound.
  bool certificate = false;
};

/// lower <= the true value <= upper.
struct Number {
  /// In lowest terms, as "17/28" or "1", if it is known.
  std::optional<std::string> exact{};
  /// Decimals, rounded outward.
  std::string lower{};
  std::string upper{};
};

/// The worst case at step n.
struct Bounds {
  int n = 0;
  /// R(n), the largest |x(n) - T x(n)|.
  Number residual{};
  /// r(n), the largest |x(n) - x*|; with `Per::distance` only.
  std::optional<Number> to_fixed_point{};
  /// d(m,n), the largest |x(m) - x(n)|, for m = 0, ..., n-1; with `Options::distances` only.
  std::vector<Number> distances{};
  /// The largest norm of `Options::measure`. It may have none at the start.
  std::optional<Number> measure{};
};

/// Steps 0, ..., horizon, or from `MethodSpec::first` on. In formulas, `N` is the horizon.
[[nodiscard]] std::vector<Bounds> bounds(const Scheme& scheme, int horizon,
                                         const Options& options = {});

/// Theta(0), ..., Theta(horizon): the largest residual over affine maps. It is per unit of
/// |x(0) - x*| whatever `Model::per` says, and has no free start.
[[nodiscard]] std::vector<Number> theta(const Scheme& scheme, int horizon,
                                        const Options& options = {});

struct Range {
  int from = 1;
  /// By default the scheme's last step, or all n if it has none.
  std::optional<int> to{};
};

enum class Status {
  holds,
  fails,
  undecided,
  /// Of the paper's claims only: false as printed, with the counterexample and the repair checked.
  erratum,
  /// Of the paper's claims only: a conjecture that the evidence agrees with.
  supported
};

/// How much was shown, from most to least.
enum class Evidence {
  /// All n, or all parameters.
  proved,
  /// The stated instances, in fractions.
  exact,
  /// The stated instances, by intervals.
  enclosed,
  /// A local search, on which no `Verdict` rests.
  numerical
};

/// The smallest n at which a claim fails, and its two sides there, with as many more decimals as
/// it takes to tell them apart.
struct Counterexample {
  int n = 0;
  Number left{};
  Number right{};
  /// The name and the value, as "1/2", of each free parameter. `n` is the smallest for these.
  std::vector<std::pair<std::string, std::string>> parameters{};
  /// n in decimal. A closed form can refute past the largest int, and `n` is then that int.
  std::string step{};
};

struct Verdict {
  Status status = Status::undecided;
  Evidence evidence = Evidence::exact;
  /// For which n and maps, and what was found. For people: the wording may change.
  std::string scope{};
  std::string detail{};
  std::optional<Counterexample> counterexample{};
  /// The text for fixbound-check, if the claim was proved for all n or `Options::certificate` got
  /// one.
  std::optional<std::string> certificate{};
  /// The published theorems that the proof cites and does not check.
  std::vector<std::string> rests_on{};
  /// Why a claim that holds on its range lacks the certificate that was asked for.
  std::string why_no_certificate{};
};

/// Decides a comparison of two formulas in n, R(..), r(..), d(..,..), norm(..) and Theta(..), such
/// as "R(n) <= 4/(n+1)". A claim that is false or out of reach is a verdict, and no error.
[[nodiscard]] Verdict prove(const Scheme& scheme, const std::string& claim, const Range& range = {},
                            const Options& options = {});

struct Rate {
  /// "geometric", "1/n", "log(n)/n", "1/sqrt(n)", "1/sqrt(log(n))" or "no decay". This and the
  /// claim are empty if the verdict is undecided.
  std::string order{};
  /// As `prove` takes it.
  std::string claim{};
  Verdict verdict{};
  /// Whether it is proved that R(n) over the bound tends to 1. If not, it may or may not.
  bool tight = false;
  /// The true R(n), on the left, beside the bound at a large n.
  std::optional<Counterexample> sample{};
};

/// The best bound on R(n) that can be proved for all n.
[[nodiscard]] Rate rate(const Scheme& scheme, const Options& options = {});

/// Writes a certificate of R(horizon), for fixbound-check. The weights must be rational.
/// A file is written whole or not at all.
void certify(const Scheme& scheme, int horizon, std::ostream& out, const Options& options = {});
void certify(const Scheme& scheme, int horizon, const std::filesystem::path& path,
             const Options& options = {});

/// Writes the certificate of a claim. Throws `InputError` if the verdict has none.
void certify(const Verdict& verdict, std::ostream& out);
void certify(const Verdict& verdict, const std::filesystem::path& path);

/// Rows 0, ..., horizon. Row n has the weights in x(n) of the `nodes` that there are by then.
/// Unless the method has weight on a free x(0), inner points, more maps or errors, those are y0, T
/// x(0),
/// ..., T x(n-1).
[[nodiscard]] std::vector<std::vector<Number>> rows(const Scheme& scheme, int horizon,
                                                    const Options& options = {});

/// y0, a free x(0), an image, or what an inexact evaluation returns.
struct NamedNode {
  std::string name{};
  /// Empty for y0 and x(0).
  std::string map{};
  /// Weights on the nodes before: the point of an image, or the true image of an inexact value.
  std::vector<Number> from{};
  /// How far an inexact value may be from the true image.
  std::optional<Number> error{};
};

/// The columns of `rows`.
[[nodiscard]] std::vector<NamedNode> nodes(const Scheme& scheme, int horizon,
                                           const Options& options = {});

/// Fractions in lowest terms, as "17/28".
using Fractions = std::vector<std::string>;

/// Points of l-infinity on which a map of the model attains the bounds. They have been checked
/// against the rows, the model and the bounds, from their coordinates alone. In Hilbert spaces the
/// points are Euclidean, and attain the lower end of R(N) alone.
struct WorstCase {
  /// `map` sends `from` to `to`; or, if `is_inexact`, `to` is returned for the image `from`.
  struct Evaluation {
    std::string name{};
    std::string map{};
    bool is_inexact = false;
    Fractions from{};
    Fractions to{};
  };

  /// y0.
  Fractions anchor{};
  /// x(0), ..., x(N) and T x(0), ..., T x(N).
  std::vector<Fractions> iterates{};
  std::vector<Fractions> images{};
  /// With `Per::distance` only.
  std::optional<Fractions> fixed_point{};
  /// The bound that each coordinate attains, such as "d(1,3)" or "R(2)".
  std::vector<std::string> coordinates{};
  /// R(N).
  Number residual{};
  /// All that is not T at an iterate.
  std::vector<Evaluation> nodes{};
};

struct WitnessOptions {
  /// Drop coordinates while R(N) stays attained; the other bounds then need not be.
  bool reduce = false;
};

/// The weights must be rational.
[[nodiscard]] WorstCase witness(const Scheme& scheme, int horizon, const WitnessOptions& kind = {},
                                const Options& options = {});

/// A transport problem, in fractions or decimals. `costs` has a row for each supply, and the cost
/// "inf" forbids a route.
struct TransportSpec {
  std::vector<std::string> supplies{};
  std::vector<std::string> demands{};
  std::vector<std::vector<std::string>> costs{};
  /// In place of the three above: a file in any format that the program reads.
  std::optional<std::filesystem::path> file{};
  /// Divide the supplies by their sum, and the demands by theirs.
  bool normalize = false;
  /// The sums may differ: the smaller side is served in full, and the rest stays at no cost.
  bool unbalanced = false;
  Notify notify{};
};

struct TransportResult {
  struct Delivery {
    int from = 0;
    int to = 0;
    std::string mass{};
  };

  Number cost{};
  std::vector<Delivery> plan{};
  /// u and v, with u[i] + v[j] <= costs[i][j] and the value of the plan: no plan costs less.
  Fractions supply_potentials{};
  Fractions demand_potentials{};
  /// What the plan leaves of each supply, or of each demand. Only the larger side of an unbalanced
  /// problem has such a list, and its potentials are at most 0.
  Fractions unused_supplies{};
  Fractions unmet_demands{};
  /// The labels of a tableau or the node numbers of a DIMACS file; otherwise empty.
  std::vector<std::string> supply_names{};
  std::vector<std::string> demand_names{};
};

/// Throws `InputError` if the forbidden routes leave no plan.
[[nodiscard]] TransportResult transport(const TransportSpec& problem, const Options& options = {});

/// What `optimize` looks for.
struct SearchSpec {
  /// "ms" or "s": each row in turn; "mfh" or "fh": all rows for R(N). "m" is for monotone rows.
  std::string problem = "ms";
  /// Search within a family, and not among all rows.
  std::optional<std::string> family{};
  /// Random starts: for each step, or for the whole horizon.
  std::optional<int> starts{};
  int seed = 1;
  /// Rows to go on from, such as those of an earlier search.
  std::vector<Scheme> start{};
  Model model{};
  /// Ask for the proof of optimality: "ms" or "s" among all rows, with `Arithmetic::exact`.
  bool certificate = false;
};

struct SearchResult {
  struct Choice {
    /// R(n) of the rows that were found.
    Number residual{};
    /// `proved` if no rows of the kind searched do better; `numerical` if they come from a local
    /// search or are an optimum's, rounded; nothing if this R(n) is not what was minimised.
    std::optional<Evidence> optimality{};
    /// The true optimum, where it is proved and the rows are rounded.
    std::optional<Number> optimum{};
  };

  /// For n = 0, 1, ...; `Scheme::rows` takes them.
  std::vector<Fractions> rows{};
  std::vector<Choice> steps{};
  /// Within a family: its steps, for n = 1, 2, ..., if it takes them.
  Fractions alpha{};
  Fractions beta{};
  /// False after a stop; the rows are then the best so far.
  bool complete = true;
  std::optional<std::string> certificate{};
};

/// The rows that make R(n) least. `Arithmetic::exact` asks for the true optima.
[[nodiscard]] SearchResult optimize(const SearchSpec& search, int horizon,
                                    const Options& options = {});

struct TuneResult {
  /// The name and the value, as "1/2", of each free parameter. They come from a local search, so
  /// others may be better.
  std::vector<std::pair<std::string, std::string>> parameters{};
  /// The worst case at the horizon, for exactly those values.
  Bounds bounds{};
  /// False after a stop; the parameters are then the best so far.
  bool complete = true;
};

/// Short fractions in the scheme's `MethodSpec::ranges` that make R(horizon) least, or else
/// `Options::measure`. Each range needs both ends.
[[nodiscard]] TuneResult tune(const Scheme& scheme, int horizon, const Options& options = {});

struct NamedScheme {
  std::string id;
  Scheme scheme;
};

struct NamedBounds {
  std::string id{};
  std::vector<Bounds> steps{};
};

/// The `bounds` of several methods, in their order: those given, or those of a methods file.
[[nodiscard]] std::vector<NamedBounds> compare(const std::vector<NamedScheme>& methods, int horizon,
                                               const Options& options = {});
[[nodiscard]] std::vector<NamedBounds> compare_file(const std::filesystem::path& methods_file,
                                                    int horizon, const Options& options = {});

struct ClaimsResult {
  struct Entry {
    std::string id{};
    std::string claim{};
    /// It has no certificate; `prove` gives one.
    Verdict verdict{};
  };

  /// Fails if any claim does, holds if every claim of the file does, and is otherwise undecided.
  Status status = Status::undecided;
  /// In the order of the file.
  std::vector<Entry> claims{};
  /// False after a stop; only the claims that were finished are then listed.
  bool complete = true;
};

/// Decides every claim of a claims file, side by side. Messages name its keys.
[[nodiscard]] ClaimsResult verify(const std::filesystem::path& claims_file,
                                  const Options& options = {});

/// One of the two is set.
struct CheckResult {
  /// What the certificate proves. Compare it with what you meant to prove.
  std::optional<std::string> theorem{};
  /// The line at which it fails to prove what it claims, and why.
  std::optional<std::string> fault{};
};

/// Runs the code of fixbound-check, which shares nothing with the rest, and so cannot be stopped
/// or watched. Throws `InputError` for what is no certificate at all.
[[nodiscard]] CheckResult check(std::istream& certificate);
/// The same, from the text of a certificate.
[[nodiscard]] CheckResult check(const std::string& certificate);

}  // namespace v1
}  // namespace fixbound
