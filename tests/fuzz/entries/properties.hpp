#pragma once

#include <functional>

#include "arith/real.hpp"
#include "entries.hpp"
#include "run/error.hpp"

namespace fixbound::fuzz {

/// Lets through every exception but those that the library has for its users.
inline Outcome outcome_of(const std::function<void()>& action) {
  try {
    action();
    return {"accepted"};
  } catch (const InputError& error) {
    return {"refused", error.what()};
  } catch (const Undecided& error) {
    return {"undecided", error.what()};
  } catch (const CutShort& error) {
    return {"undecided", error.what()};
  }
}

/// Two rigorous values of one number must overlap.
inline bool may_be_equal(const Real& a, const Real& b) {
  const Real gap = a - b;
  return gap.lower_sign() <= 0 && gap.upper_sign() >= 0;
}

/// Short enough that intervals take over early, and that rounding the wrong way shows.
constexpr Precision coarse{24, 8};

}  // namespace fixbound::fuzz
