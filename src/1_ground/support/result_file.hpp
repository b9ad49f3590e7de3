#pragma once

#include <functional>
#include <string>
#include <vector>

#include "src/1_ground/support/output.hpp"

namespace dispersal {

// A result whose name we choose, such as a counterexample. It never replaces a different one: it
// takes the first of STEM, STEM.2, STEM.3, ... that is free or holds the same bytes already.
class ResultFile {
 public:
  using Writer = std::function<void(OutputFile&)>;

  ResultFile(std::string stem, std::vector<std::string> endings)
      : wanted_(std::move(stem)), endings_(std::move(endings)) {}

  // Writer k writes the file with ending k. Endings without a writer are only kept free, for files
  // such as pictures that are made later. Creates the folder if need be. A later call replaces the
  // files of an earlier one.
  void save(const std::vector<Writer>& writers);

  // Of the latest save().
  [[nodiscard]] const std::string& stem() const { return stem_; }
  [[nodiscard]] std::string path(std::size_t k = 0) const { return stem_ + endings_.at(k); }

 private:
  bool publish(const std::vector<std::string>& drafts);

  std::string wanted_;
  std::vector<std::string> endings_;
  std::string stem_;
  std::vector<std::string> created_;  // By this object, which alone may replace them.
};

// Throws Error unless files could be saved in this folder, once created. It leaves nothing behind.
void require_writable_folder(const std::string& path);

}  // namespace dispersal
