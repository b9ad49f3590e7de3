#pragma once

#include <iconv.h>

#include <memory>
#include <string>
#include <string_view>

namespace dispersal {

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

// Normal form C: one spelling for each accented letter.
std::string composed(const std::string& text);
// Equal for texts that differ only in case or width.
std::string folded(const std::string& text);

// Converts a stream to UTF-8, in pieces that may end inside a character.
class Decoder {
 public:
  explicit Decoder(std::string encoding);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() { iconv_close(converter_); }

  // For a file that starts as UTF-16 or UTF-32; otherwise null.
  static std::unique_ptr<Decoder> for_start(std::string_view start);
  // For the encoding that an XML declaration on this line names. Null for none, or for UTF-8.
  static std::unique_ptr<Decoder> for_declaration(std::string_view line);

  // False if the bytes are not in this encoding.
  bool decode(std::string_view bytes, std::string& utf8);
  [[nodiscard]] bool inside_character() const { return !pending_.empty(); }
  [[nodiscard]] std::string_view name() const { return name_; }

 private:
  std::string name_;
  iconv_t converter_;
  std::string pending_;
};

}  // namespace dispersal
