#pragma once

#include <optional>
#include <string_view>

#include "spec/coupling.hpp"

namespace dispersal {

// A shortcut for a line that is spelled exactly as TraceWriter spells it. For any other, valid or
// not, it gives nothing, and the JSON parser decides.
std::optional<Event> read_event_line(std::string_view line, RobotId queues);

}  // namespace dispersal
