#pragma once

#include <functional>

#include "src/2_files/formats/map.hpp"

namespace dispersal {

// From 0 to 1.
struct Pixel {
  double shade = 0;                 // The mean of red, green and blue.
  std::optional<double> opacity{};  // If the image has that channel.
};

// Of a PNG, or of any of the six Netpbm formats.
FreeCells free_pixels(std::string_view bytes, Where where,
                      const std::function<bool(const Pixel&)>& is_free);

}  // namespace dispersal
