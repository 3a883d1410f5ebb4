#pragma once

#include "reader.hpp"

namespace fixbound::checker {

struct Model {
  mpq_class lipschitz;
  bool free_start = false;
  bool per_distance = false;
};

inline Model read_model(Reader& reader) {
  const auto words = reader.take("model lipschitz <rho> start <start> per <unit>");
  Model model{reader.rational(words[0]), words[1] == "free", words[2] == "distance"};
  if (model.lipschitz <= 0) reader.malformed("the Lipschitz constant is not positive");
  if (!model.free_start && words[1] != "anchored")
    reader.malformed("unknown start " + quote(words[1]));
  if (!model.per_distance && words[2] != "diameter")
    reader.malformed("unknown unit " + quote(words[2]));
  if (model.free_start && model.per_distance) reader.malformed("no free start exists per distance");
  return model;
}

// The end of a theorem's line.
inline std::string describe(const Model& model) {
  return (model.lipschitz == 1 ? "" : ", lipschitz " + model.lipschitz.get_str()) +
         (model.free_start ? ", free start" : "") + (model.per_distance ? ", per distance" : "");
}

}  // namespace fixbound::checker
