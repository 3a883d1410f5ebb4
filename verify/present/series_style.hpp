#pragma once

#include <array>
#include <string>

#include "plot/figure.hpp"

namespace fixbound {

/// The look of one curve among several. Colours and dashes have periods without a common factor,
/// so 21 curves differ in those alone.
inline plot::Series styled_series(std::size_t index, std::string name, std::string quantity,
                                  bool with_marks) {
  using plot::Line;
  using plot::Mark;
  namespace palette = plot::palette;
  constexpr std::array colours{palette::blue,   palette::vermilion, palette::green, palette::purple,
                               palette::orange, palette::sky,       palette::black};
  constexpr std::array lines{Line::solid, Line::dashed, Line::dotted};
  constexpr std::array marks{Mark::dot, Mark::square, Mark::triangle, Mark::ring};
  return {std::move(name), std::move(quantity), colours.at(index % colours.size()),
          lines.at(index % lines.size()), with_marks ? marks.at(index % marks.size()) : Mark::none};
}

}  // namespace fixbound
