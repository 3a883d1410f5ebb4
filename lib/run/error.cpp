#include "run/error.hpp"

namespace fixbound {

void broken_contract(std::string_view function, std::string_view rule) {
  throw std::logic_error(std::string(function) + " requires that " + std::string(rule));
}

}  // namespace fixbound
