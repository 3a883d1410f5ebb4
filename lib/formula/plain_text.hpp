#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "formula/evaluator.hpp"

namespace fixbound {

/// A formula needs more than a certificate's grammar has.
struct BeyondPlainText : std::exception {};

/// Prints formulas in the grammar of certificates: whole numbers, + - * / ^ and brackets, with no
/// spaces. Parts that do not vary become their values. What the names are is left to a subclass.
class PlainPrinter {
 public:
  /// How tightly a piece of text holds together.
  enum class Binding { sum, product, power, atom };

  struct Piece {
    std::string text;
    Binding binding = Binding::atom;

    [[nodiscard]] std::string as(Binding needed) const {
      return binding < needed ? "(" + text + ")" : text;
    }
  };

  explicit PlainPrinter(Evaluator& constants) : constants_(constants) {}
  PlainPrinter(const PlainPrinter&) = delete;
  PlainPrinter(PlainPrinter&&) = delete;
  PlainPrinter& operator=(const PlainPrinter&) = delete;
  PlainPrinter& operator=(PlainPrinter&&) = delete;
  virtual ~PlainPrinter() = default;

  /// Throws `BeyondPlainText`.
  Piece print(const Expression& node);

 protected:
  /// Whether this node itself keeps a formula from having one value.
  [[nodiscard]] virtual bool is_varying(const Expression& node) const = 0;
  /// Whether this name, element or call, which varies, is always a whole number.
  virtual bool is_whole_leaf(const Expression& node) = 0;
  /// Whether the grammar has exponents that are not whole.
  [[nodiscard]] virtual bool takes_any_exponent() const { return false; }
  /// A name, element or call that varies.
  virtual Piece print_leaf(const Expression& node) = 0;

  [[nodiscard]] bool varies(const Expression& node) const;
  /// Whether the value is an integer for every n, by its form.
  bool is_whole(const Expression& node);

 private:
  Piece print_varying(const Expression& node);
  Rational value_of(const Expression& node);
  Piece chain(const Expression& node, Binding binding, const char* plain, const char* inverted);

  Evaluator& constants_;
  int depth_ = 0;
};

/// `formula` in the grammar of version 1, which has `n`, `prev` and the functions in `calls`.
/// Nothing comes back if the formula needs more than that.
std::optional<std::string> plain_text(const Expression& formula, Evaluator& constants,
                                      const std::vector<std::string>& calls = {});

}  // namespace fixbound
