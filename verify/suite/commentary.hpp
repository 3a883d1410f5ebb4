#pragma once

#include <span>
#include <string_view>

#include "api/suite.hpp"

namespace fixbound {

/// How one statement of a source was understood, where it has more than one reading.
struct Reading {
  std::string_view topic;
  std::string_view text;
};

/// What a catalogue of claims has to say around their verdicts. Its texts are plain, and static.
struct Commentary {
  /// The verdicts are on the whole catalogue and on nothing else, so they make a page of their own.
  bool covers_catalogue = false;
  std::string_view title;
  std::string_view citation;
  std::string_view edition;
  std::string_view evidence_words;
  std::string_view notation;
  /// What the errata leave intact. It is shown only if no claim fails or is undecided.
  std::string_view results_that_stand;
  std::string_view about_readings;
  std::span<const Reading> readings;
  std::string_view about_out_of_reach;
  std::span<const char* const> out_of_reach;
  /// Picks out the catalogue's claims that its source does not make. They are shown and counted
  /// apart, under `beyond_heading`.
  bool (*is_beyond)(const CheckedClaim&) = nullptr;
  std::string_view beyond_heading;
  std::string_view about_beyond;
};

}  // namespace fixbound
