#include <fontconfig/fontconfig.h>

#include <sstream>

#include "src/1_ground/worker/tasks.hpp"

namespace dispersal::worker {

std::string first_without_font(const std::string& code_points) {
  FcCharSet* known = nullptr;  // By any font, since Graphviz falls back on all of them.
  FcResult result{};
  FcFontSort(nullptr, FcPatternCreate(), FcTrue, &known, &result);
  std::istringstream list(code_points);
  for (FcChar32 code = 0; list >> code;) {
    if (FcCharSetHasChar(known, code) == 0) return std::to_string(code);
  }
  return "";
}

}  // namespace dispersal::worker
