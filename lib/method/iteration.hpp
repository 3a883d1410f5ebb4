#pragma once

#include <string>

#include "method/method.hpp"
#include "method/program_reader.hpp"

namespace fixbound {

/// A scheme from assignments such as "b = n/(n+2); x[n] = (1-b)*y0 + b*T(x[n-1])".
Method written_iteration(const std::string& text, const Hypotheses& model = {},
                         const Parameters& parameters = {}, const ReadingOptions& options = {});

/// The same, where the text overrides its rules at each of `steps` passes, and so ends after them.
Method unrolled_iteration(const std::string& text, int steps, std::string description,
                          const Hypotheses& model, const Parameters& parameters);

/// The same method, run as its program. Only that run knows errors, other maps and measures.
Method as_written(const Method& scheme);

/// The same method, which also reports the worst case of `measure`, a difference of its points at
/// n.
Method with_measure(const Method& scheme, const std::string& measure);
/// The same for a vector that is in the program's form already.
Method with_read_measure(const Method& scheme, const Expression& vector);

/// "x[-1] = y0" and "T(x[-1]) = y0", for each default that the first passes take.
std::vector<std::string> defaults_taken(const Method& scheme, int horizon);

}  // namespace fixbound
