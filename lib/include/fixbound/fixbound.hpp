#pragma once

#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

/// Exact worst-case bounds for fixed-point iterations in normed spaces.
///
///     const auto scheme = fixbound::Scheme::family("halpern", {.beta = "n/(n+2)"});
///     fixbound::bounds(scheme, 4)[4].residual.exact;  // "71/150"
///     fixbound::certify(fixbound::prove(scheme, "R(n) <= 4/(n+3)"), "rate.cert");
///
/// Numbers and formulas are text, written as for the `fixbound` program, so nothing is rounded on
/// the way in. Later releases may add members at the end of a struct, and values to an enum.
namespace fixbound::v1 {

/// The base of the three errors below. Besides them, a function may throw `std::bad_alloc`, what
/// your own stream throws, and `std::logic_error` for a bug in fixbound.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bad input, input past a limit, or a failed read or write. The message has the place and the
/// cause; it names an argument by the program's flag, such as --beta.
class InputError : public Error {
 public:
  using Error::Error;
};

/// No precision up to the cap settled a sign or made an enclosure narrow enough.
class Undecided : public Error {
 public:
  using Error::Error;
};

/// The work needs more than `Options::max_memory`, or exact numbers of over 10^7 digits.
class OutOfBudget : public Error {
 public:
  using Error::Error;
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

/// An iteration and its model. Immutable, and cheap to copy. A step that is wrong only at some n,
/// such as a negative weight, is refused by the function that reaches it.
class Scheme {  // NOLINT(cppcoreguidelines-special-member-functions): see the copy below
 public:
  /// `name` is halpern, km, th, tkm, kmh, ekm or ishikawa.
  static Scheme family(const std::string& name, const Steps& steps, const Model& model = {},
                       const Definitions& definitions = {});
  /// Assignments that define x[n], as in "x[n] = (y0 + n*T(x[n-1]))/(n+1)".
  static Scheme iteration(const std::string& text, const Model& model = {},
                          const Definitions& definitions = {});
  /// Rows 0, 1, ..., N. Row n has the weights of y0, T x(0), ..., T x(n-1) in x(n).
  static Scheme rows(const std::vector<std::vector<std::string>>& weights, const Model& model = {});
  /// The rows in a file, in any format that the program's --file reads.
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

struct Options {
  /// Decimals, from 0 to 10^4. An enclosure is at most 10^-digits wide before it is rounded.
  int digits = 12;
  /// For `bounds` and `theta`.
  Arithmetic arithmetic = Arithmetic::automatic;
  /// Whether `bounds` gives d(m,n) too.
  bool distances = false;
  /// 0 means every core. No result depends on it.
  int threads = 0;
  /// In bytes.
  std::size_t max_memory = std::size_t{4} << 30U;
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
};

/// Steps 0, ..., horizon. In formulas, `N` is the horizon.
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

enum class Status { holds, fails, undecided };

/// How much was shown: all n; the stated n, in fractions; or the stated n, by intervals.
enum class Evidence { proved, exact, enclosed };

/// The smallest n at which a claim fails, and its two sides there, with as many more decimals as
/// it takes to tell them apart.
struct Counterexample {
  int n = 0;
  Number left{};
  Number right{};
};

struct Verdict {
  Status status = Status::undecided;
  Evidence evidence = Evidence::exact;
  /// For which n and maps, and what was found. For people: the wording may change.
  std::string scope{};
  std::string detail{};
  std::optional<Counterexample> counterexample{};
  /// The text for fixbound-check, if the claim was proved for all n.
  std::optional<std::string> certificate{};
};

/// Decides a comparison of two formulas in n, R(..), r(..), d(..,..) and Theta(..), such as
/// "R(n) <= 4/(n+1)". A claim that is false or out of reach is a verdict, and no error.
[[nodiscard]] Verdict prove(const Scheme& scheme, const std::string& claim, const Range& range = {},
                            const Options& options = {});

/// Writes a certificate of every d(m,n) and R(n) up to the horizon, for fixbound-check. The weights
/// must be rational. A file is written whole or not at all.
void certify(const Scheme& scheme, int horizon, std::ostream& out, const Options& options = {});
void certify(const Scheme& scheme, int horizon, const std::filesystem::path& path,
             const Options& options = {});

/// Writes the certificate of a claim. Throws `InputError` unless it was proved for all n.
void certify(const Verdict& verdict, std::ostream& out);
void certify(const Verdict& verdict, const std::filesystem::path& path);

}  // namespace fixbound::v1

/// Write `fixbound::Scheme`. The inner namespace keeps these names apart from the library's own.
namespace fixbound {
using namespace v1;
}  // namespace fixbound
