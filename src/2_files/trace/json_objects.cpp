#include "src/2_files/trace/json_objects.hpp"

#include <utility>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {

std::optional<std::string_view> JsonObjectSplitter::left() {
  while (true) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t[],"), rest_.size()));
    if (!trim(rest_.substr(0, 8)).empty() && !rest_.starts_with('#') && !rest_.starts_with("//")) {
      return rest_;
    }
    const auto line = input_.next();
    rest_ = line.value_or("");
    if (!line) return std::nullopt;
  }
}

// Takes what the line has of the object, and says whether that ends it.
bool JsonObjectSplitter::scan() {
  std::size_t k = 0;
  bool ends = false;
  for (; k < rest_.size() && !ends; ++k) {
    const char c = rest_[k];
    if (c == '"') {
      for (++k; k < rest_.size() && rest_[k] != '"'; ++k) k += rest_[k] == '\\' ? 1U : 0U;
    } else if (c == '{' || c == '[') {
      // Otherwise one lost bracket would swallow the rest, and the trace would seem cut short.
      if (open_.ends_with('{') && previous_ != ':') {
        fail(input_.where(), "an object starts before {} has ended",
             excerpt(object_ += rest_.substr(0, k)));
      }
      open_ += c;
    } else if (c == '}' || c == ']') {
      open_.pop_back();
      ends = open_.empty();
    }
    if (c != ' ' && c != '\t') previous_ = c;
  }
  object_.append(rest_.substr(0, k));
  rest_.remove_prefix(std::min(k, rest_.size()));
  return ends;
}

std::optional<std::string_view> JsonObjectSplitter::next() {
  if (!left()) return std::nullopt;
  object_.clear();
  open_.clear();
  if (!rest_.starts_with('{')) object_ = std::exchange(rest_, "");
  for (bool whole = !object_.empty(); !whole && !scan();) {
    const auto line = input_.next();
    whole = !line;
    rest_ = trim(line.value_or(""));
    object_ += ' ';
    if (object_.size() + rest_.size() > limits::line_bytes) {
      fail(input_.where(), "the object is longer than the limit of {} MiB",
           limits::line_bytes >> 20U);
    }
  }
  const std::size_t size = object_.size();
  object_.append(LineReader::padding, ' ');
  return std::string_view(object_).substr(0, size);
}

}  // namespace dispersal
