#include "src/4_tools/render/picture_file.hpp"

#include <algorithm>
#include <filesystem>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/4_tools/render/fonts.hpp"
#include "src/4_tools/render/graphviz.hpp"
#include "src/4_tools/render/ordinary_graph.hpp"
#include "src/4_tools/render/page.hpp"

namespace dispersal {
namespace {

std::string format_of(const std::string& path) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  const bool stream = path == "-" || (extension.empty() && path.starts_with("/dev/"));
  if (stream || extension == ".gv") return "dot";
  constexpr std::array known{".dot", ".svg", ".png", ".pdf", ".html"};
  if (std::find(known.begin(), known.end(), extension) == known.end()) {
    fail(Where{path}, "the name must end in {}", join({known.begin(), known.end()}, ", "));
  }
  return extension.substr(1);
}

}  // namespace

PictureFile::PictureFile(const std::string& name) : format_(format_of(name)), file_(name) {}

std::string PictureFile::drawn(const Scene& scene) const {
  // The other formats leave the fonts to the program that shows them.
  const std::string lost =
      format_ == "png" || format_ == "pdf" ? character_without_font(scene) : "";
  if (!lost.empty()) {
    note("note: no font here has the character " + excerpt(lost) +
         ", so the picture shows a box for it. Install a font that has it, or draw an .svg");
  }
  return draw_scene(scene, {format_}).front();
}

void PictureFile::save(const AnnotatedTrace& run, const View& view) {
  if (view.at && *view.at > run.events()) {
    fail("there is no event {}: the trace has {}", *view.at, counted(run.events(), "legal event"));
  }
  if (view.parts.contains(Part::graph)) {
    file_.write(ordinary_graph(run, view, format_));
  } else {
    file_.write(is_page() ? page_of(run, view) : drawn(picture_of(run, view)));
  }
  file_.commit();
}

}  // namespace dispersal
