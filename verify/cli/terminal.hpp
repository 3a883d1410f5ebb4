#pragma once

#include <string>

namespace fixbound {

/// Draws a bar with an estimate on standard error, once a run has taken a second.
void show_progress(double share, const std::string& note);
void clear_progress();

/// "fixbound: message" on standard error.
void tell_user(const std::string& message);

/// Whether standard output is a terminal that wants colour.
bool terminal_has_colour();

}  // namespace fixbound
