#include "typeset/symbols.hpp"

#include <algorithm>
#include <vector>

#include "run/error.hpp"

namespace fixbound::typeset {

const Symbol& sign_named(std::string_view name) {
  using Role = Symbol::Role;
  static const std::vector<Symbol> signs{{"+", "+", "+", 1.23, Role::joins},
                                         {"-", "-", "−", 1.23, Role::joins},
                                         {"=", "=", "=", 1.34, Role::joins},
                                         {"!=", "\\ne", "≠", 1.34, Role::joins},
                                         {"<", "<", "&lt;", 1.34, Role::joins},
                                         {">", ">", "&gt;", 1.34, Role::joins},
                                         {"<=", "\\le", "≤", 1.34, Role::joins},
                                         {">=", "\\ge", "≥", 1.34, Role::joins},
                                         {"->", "\\to", "→", 1.56, Role::joins},
                                         {"~", "\\sim", "∼", 1.34, Role::joins},
                                         {"*", "\\cdot", "⋅", 0.73, Role::parts},
                                         {"times", "\\times", "×", 1.23, Role::parts},
                                         {"/", "/", "/", 0.5, Role::parts},
                                         {" ", "\\,", "", 0.17, Role::parts},
                                         {",", ",", ",", 0.45},
                                         {"...", "\\ldots", "…", 1.5},
                                         {"'", "\\prime", "′", 0.3},
                                         {"star", "*", "∗", 0.5},
                                         {"sum", "\\sum", "∑", 1.62},
                                         {"(", "(", "(", 0.39},
                                         {")", ")", ")", 0.39},
                                         {"[", "[", "[", 0.28},
                                         {"]", "]", "]", 0.28},
                                         {"|", "|", "|", 0.28},
                                         {"norm", "\\|", "‖", 0.5},
                                         {"floor", "\\lfloor", "⌊", 0.45},
                                         {"/floor", "\\rfloor", "⌋", 0.45},
                                         {"angle", "\\langle", "⟨", 0.39},
                                         {"/angle", "\\rangle", "⟩", 0.39},
                                         {"ceil", "\\lceil", "⌈", 0.45},
                                         {"/ceil", "\\rceil", "⌉", 0.45}};
  const auto found =
      std::find_if(signs.begin(), signs.end(), [&](const Symbol& one) { return one.name == name; });
  require(found != signs.end(), "each sign is in the table");
  return *found;
}

std::string_view closer_of(std::string_view opener) {
  if (opener == "(") return ")";
  if (opener == "[") return "]";
  if (opener == "angle") return "/angle";
  if (opener == "floor") return "/floor";
  return opener == "ceil" ? "/ceil" : opener;
}

const Symbol* greek_letter(std::string_view name) {
  static const std::vector<Symbol> letters{
      {"alpha", "\\alpha", "α"},     {"beta", "\\beta", "β"},
      {"gamma", "\\gamma", "γ"},     {"delta", "\\delta", "δ"},
      {"epsilon", "\\epsilon", "ϵ"}, {"varepsilon", "\\varepsilon", "ε"},
      {"zeta", "\\zeta", "ζ"},       {"eta", "\\eta", "η"},
      {"theta", "\\theta", "θ"},     {"iota", "\\iota", "ι"},
      {"kappa", "\\kappa", "κ"},     {"lambda", "\\lambda", "λ"},
      {"mu", "\\mu", "μ"},           {"nu", "\\nu", "ν"},
      {"xi", "\\xi", "ξ"},           {"pi", "\\pi", "π"},
      {"rho", "\\rho", "ρ"},         {"sigma", "\\sigma", "σ"},
      {"tau", "\\tau", "τ"},         {"upsilon", "\\upsilon", "υ"},
      {"phi", "\\phi", "ϕ"},         {"varphi", "\\varphi", "φ"},
      {"chi", "\\chi", "χ"},         {"psi", "\\psi", "ψ"},
      {"omega", "\\omega", "ω"},     {"Gamma", "\\Gamma", "Γ"},
      {"Delta", "\\Delta", "Δ"},     {"Theta", "\\Theta", "Θ"},
      {"Lambda", "\\Lambda", "Λ"},   {"Xi", "\\Xi", "Ξ"},
      {"Pi", "\\Pi", "Π"},           {"Sigma", "\\Sigma", "Σ"},
      {"Phi", "\\Phi", "Φ"},         {"Psi", "\\Psi", "Ψ"},
      {"Omega", "\\Omega", "Ω"}};
  const auto found = std::find_if(letters.begin(), letters.end(), [&](const Symbol& one) {
    return one.name == name || one.unicode == name;
  });
  return found == letters.end() ? nullptr : &*found;
}

}  // namespace fixbound::typeset
