#pragma once

#include "src/4_tools/render/picture.hpp"

namespace dispersal {

// One self-contained page that steps through the run.
std::string page_of(const Story& story, const View& view = {});

// The events that a page holds, in order, and a sentence that says which if they are not all.
struct Selection {
  std::vector<Count> events{};
  std::string remark{};
};
// About `most` at most. Of a long run, those that change one of these environments.
Selection select_events(const Story& story, unsigned shown, Count focus, Count most);

}  // namespace dispersal
