#include "src/5_doors/library/saving.hpp"

#include <filesystem>

#include "dispersal/generation.hpp"
#include "src/1_ground/support/result_file.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/validate.hpp"
#include "src/4_tools/render/annotated_trace.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {

std::string save_with_picture(const Trace& trace, const Claims& claims, const std::string& stem,
                              const std::string& caption) {
  // A test runner's working folder is seldom the reader's.
  ResultFile file(std::filesystem::absolute(stem), {".jsonl", ".dot", ".svg", ".graph.dot"});
  file.save({[&](OutputFile& out) { write_trace(trace, out); }});
  SavedFiles saved;
  saved.add("trace", "trace", file.path());
  if (!claims.empty() || !caption.empty()) {
    saved.add_pictures(annotate(trace, claims, caption), file.stem());
  }
  return format_table(saved.rows, "lll");
}

std::string save_failure(const Trace& trace, const std::string& stem, const std::string& caption) {
  try {
    validate(trace);
    return save_with_picture(trace, {}, stem, caption);
  } catch (const std::runtime_error& error) {
    return fmt::format("It is not saved: {}\n", error.what());
  }
}

}  // namespace dispersal
