#pragma once

#include <string>
#include <string_view>

#include "prove/finding.hpp"
#include "typeset/math.hpp"

namespace fixbound {

/// Words and formulas, kept both as plain text and typeset. A formula is given in the grammar of
/// certificates, and may be a chain such as "a = b <= c"; one that does not parse is shown as
/// words.
class Prose {
 public:
  Prose() = default;
  explicit Prose(std::string_view text) { words(text); }

  Prose& words(std::string_view text);
  Prose& math(std::string_view formula);
  /// Typeset on a line of its own, which then holds the punctuation too.
  Prose& display(std::string_view formula, std::string_view punctuation);
  Prose& append(const Prose& other);

  [[nodiscard]] const typeset::Passage& passage() const { return passage_; }
  [[nodiscard]] ProofStep step(const Lemma* basis = nullptr) const {
    return {plain_, basis, passage_};
  }

 private:
  Prose& add_formula(typeset::Passage::Piece::Kind kind, std::string_view formula,
                     std::string_view punctuation);

  std::string plain_;
  typeset::Passage passage_;
};

}  // namespace fixbound
