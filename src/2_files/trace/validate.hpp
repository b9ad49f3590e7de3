#pragma once

#include "dispersal/trace.hpp"
#include "src/1_ground/support/error.hpp"

namespace dispersal {

// Throws Error unless the model has a meaning for this header.
void validate(const Header& header, Where where);

// For a trace that a program built in memory, and so no reader has vetted. Legality is not checked.
void validate(const Trace& trace);
void validate(const std::vector<Event>& events);

}  // namespace dispersal
