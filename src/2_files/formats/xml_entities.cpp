// The entities that an XML document declares for itself.
#include <algorithm>
#include <map>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

class EntityExpander {
 public:
  explicit EntityExpander(const ReadContext& context)
      : context_(context),
        budget_(std::min(10 * context.text().size() + (1U << 20U), limits::graph_file_bytes)) {}

  // Reads the declarations, and returns the offset of the first element.
  std::size_t read_prolog() {
    const std::string_view text = context_.text();
    std::size_t at = 0;
    while ((at = text.find('<', at)) < text.size() - 1 &&
           (text[at + 1] == '!' || text[at + 1] == '?')) {
      const std::string_view rest = text.substr(at);
      if (rest.starts_with("<!--")) {
        at = text.find("-->", at);
      } else {
        at += rest.starts_with("<!ENTITY") ? declare(rest) : 1;
      }
    }
    return std::min(at, text.size());
  }

  [[nodiscard]] bool empty() const { return values_.empty(); }

  void expand(std::string_view text, std::string& out, std::size_t depth = 0) {
    for (std::size_t done = 0; done < text.size();) {
      const std::size_t mark = std::min(text.find('&', done), text.size());
      out.append(text.substr(done, mark - done));
      if (mark == text.size()) return;
      if (depth == 0) offset_ = static_cast<std::size_t>(&text[mark] - context_.text().data());
      const std::size_t end = std::min(text.find_first_of(";&", mark + 1), text.size());
      const auto found = values_.find(text.substr(mark + 1, end - mark - 1));
      if (found == values_.end() || !text.substr(end).starts_with(';')) {
        out += '&';
        done = mark + 1;
        continue;
      }
      const auto& [name, value] = *found;
      if (!value) {
        fail(context_.at_offset(offset_), "the entity {} is in another file, which is not read",
             excerpt(name));
      }
      if (depth > limits::nesting || value->size() >= budget_) {
        fail(context_.at_offset(offset_), "the entity {} grows larger than the limit",
             excerpt(name));
      }
      budget_ -= value->size() + 1;
      expand(*value, out, depth + 1);
      done = end + 1;
    }
  }

 private:
  // Returns the length that it read.
  std::size_t declare(std::string_view text) {
    const std::size_t open = std::min(text.find_first_of("\"'"), text.size() - 1);
    const std::size_t close = std::min(text.find(text[open], open + 1), text.size());
    const std::string_view head = trim(text.substr(0, open).substr(std::min<std::size_t>(8, open)));
    const std::string_view name = head.substr(0, head.find_first_of(" \t\n"));
    std::string value =
        replace_all(std::string(text.substr(open + 1, close - open - 1)), "\n", " ");
    if (value.find('<') == std::string::npos) {  // It may stand in an attribute.
      value = replace_all(replace_all(value, "\"", "&#34;"), "'", "&#39;");
    }
    values_.emplace(name, name == head ? std::optional(value) : std::nullopt);
    return close;
  }

  const ReadContext& context_;
  std::map<std::string_view, std::optional<std::string>> values_;  // None for an external one.
  std::size_t budget_;
  std::size_t offset_ = 0;
};

}  // namespace

std::optional<std::string> with_entities_expanded(const ReadContext& context) {
  EntityExpander entities(context);
  const std::size_t body = entities.read_prolog();
  if (entities.empty()) return std::nullopt;
  std::string text(context.text().substr(0, body));
  entities.expand(context.text().substr(body), text);
  return text;
}

}  // namespace dispersal
