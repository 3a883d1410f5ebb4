#pragma once

#include <functional>
#include <string>
#include <vector>

#include "api/suite.hpp"
#include "prove/prove.hpp"

namespace fixbound::api {

/// Told of each claim, by its place in the file, on the thread that decided it.
using OnDecision = std::function<void(std::size_t index, const RateClaim& claim,
                                      const Decision& decision, const Control& control)>;

/// For the operations. Whichever front asks, what is said about a claims file is said in its keys.
std::vector<Check> checks_of_file(const std::string& path, const Notify& notify,
                                  std::size_t max_memory, const OnDecision& on_decision = {});

}  // namespace fixbound::api
