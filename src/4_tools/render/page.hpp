#pragma once

#include "src/4_tools/render/picture.hpp"

namespace dispersal {

// One self-contained page that steps through the run.
std::string page_of(const AnnotatedTrace& run, const View& view = {});

// The events that a page holds, in order, and a sentence that says which if they are not all.
struct PageEvents {
  std::vector<Count> events{};
  std::string remark{};
};
// Of a long run, those that change one of these environments. If they are more than `most`, those
// around `focus` and a few others.
PageEvents select_events(const AnnotatedTrace& run, unsigned shown, Count focus, Count most);

}  // namespace dispersal
