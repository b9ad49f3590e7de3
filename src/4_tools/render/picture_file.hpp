#pragma once

#include "src/1_ground/support/output.hpp"
#include "src/4_tools/render/picture.hpp"

namespace dispersal {

// As the extension says: .dot, .gv, .svg, .png, .pdf or .html. Without one, standard output or a
// descriptor such as /dev/fd/3 takes DOT.
class PictureFile {
 public:
  explicit PictureFile(const std::string& name);
  void save(const AnnotatedTrace& run, const View& view = {});
  [[nodiscard]] const OutputFile& file() const { return file_; }
  [[nodiscard]] bool is_page() const { return format_ == "html"; }

 private:
  [[nodiscard]] std::string drawn(const Scene& scene) const;

  std::string format_;
  OutputFile file_;
};

}  // namespace dispersal
