#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace fixbound {

/// Bad usage or input, or input past a limit. The message names the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The question is well posed and was not settled.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An interval was too wide to decide something. Drivers retry at a higher precision.
class Imprecise : public Undecided {
 public:
  using Undecided::Undecided;
};

/// The run ended between two steps. The steps before are sound.
class CutShort : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class OutOfBudget : public CutShort {
 public:
  using CutShort::CutShort;
};

class Interrupted : public CutShort {
 public:
  Interrupted() : CutShort("interrupted") {}
};

[[noreturn]] void broken_contract(std::string_view function, std::string_view rule);

/// Checks a precondition or a self-check, in every build. A failure is a bug, never bad input.
inline void require(bool holds, std::string_view rule,
                    const char* function = __builtin_FUNCTION()) {
  if (!holds) broken_contract(function, rule);
}

/// Runs `action`; an error about the input that escapes it gets `place()` in front.
template <class Place, class Action>
auto with_place(const Place& place, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(std::string(place()) + ": " + error.what());
  } catch (const Imprecise& error) {
    throw Imprecise(std::string(place()) + ": " + error.what());
  }
}

}  // namespace fixbound
