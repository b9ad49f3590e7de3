#pragma once

#include "src/2_files/formats/reading.hpp"

namespace dispersal {

// The document with the entities of its DOCTYPE written out, which pugixml does not do. Lines keep
// their numbers. Nothing if it declares none.
std::optional<std::string> with_entities_expanded(const Reading& reading);

}  // namespace dispersal
