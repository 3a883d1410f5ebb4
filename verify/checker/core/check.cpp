#include "check.hpp"

#include <map>

#include "bounds.hpp"
#include "induction.hpp"
#include "sequential.hpp"

namespace fixbound::checker {

std::string check_certificate(std::istream& input) {
  // A kind reads the lines between the model and the end mark, and returns its theorem.
  using Kind = std::string (*)(Reader&, const Model&);
  static const std::map<std::string, Kind> kinds = {
      {"bounds", check_bounds}, {"induction", check_induction}, {"sequential", check_sequential}};

  Reader reader(input);
  const std::string version = reader.take("fixbound-certificate <version>")[0];
  if (version != "1") reader.malformed("unknown version " + quote(version));
  const std::string kind = reader.take("kind <kind>")[0];
  if (!kinds.contains(kind)) reader.malformed("unknown kind " + quote(kind));
  const Model model = read_model(reader);
  const std::string theorem = kinds.at(kind)(reader, model);
  reader.finish();
  return theorem + describe(model);
}

}  // namespace fixbound::checker
