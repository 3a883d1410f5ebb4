#pragma once

#include <fixbound/fixbound.hpp>
#include <string>

#include "input/model_spec.hpp"
#include "input/supplied.hpp"
#include "method/method.hpp"

namespace fixbound {

/// Parses the formulas and reads the files. Throws `InputError` with the field, place and cause.
Method make_method(const MethodSpec& spec, Supplied* supplied = nullptr);

/// Shorthands in the paper's model.
Method halpern(const std::string& beta);
Method km(const std::string& alpha);

}  // namespace fixbound
