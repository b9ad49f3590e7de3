#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/1_ground/support/error.hpp"

namespace dispersal {

// Fills a buffer and says how many bytes it got, 0 at the end.
using ByteSource = std::function<std::size_t(std::span<char>)>;

ByteSource bytes_of(std::string text);

class Decoder;

// The one place where text comes in. Whatever the compression, encoding and line ends, out come
// UTF-8 lines.
class LineReader {
 public:
  // This many readable bytes follow every line, which simdjson needs.
  static constexpr std::size_t padding = 64;

  LineReader(ByteSource source, std::string name);
  explicit LineReader(const std::string& path);  // "-" is standard input.
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader();

  // Peeks at the first unpacked bytes: `least` or more, unless the input is shorter. Call it
  // before next().
  std::string_view start(std::size_t least);
  // For a binary file, in place of next().
  std::string all_bytes(std::size_t most_bytes);
  // Valid until the next call.
  std::optional<std::string_view> next();
  // The next call gives the same line again.
  void put_back(std::string_view line) { held_back_ = line; }
  // All remaining lines, each ended by '\n'.
  std::string rest(std::size_t most_bytes);

  [[nodiscard]] Where where() const { return {name_, line_}; }
  // Whether the input ended inside the last line returned.
  [[nodiscard]] bool unterminated() const { return unterminated_; }
  // Whether it is UTF-16 or UTF-32. Call start() first.
  [[nodiscard]] bool is_wide() const { return wide_ != nullptr; }
  // What the user should know about how the input was read.
  std::vector<std::string>& notes() { return notes_; }

 private:
  void read_ahead(std::size_t least);
  [[noreturn]] void too_large(std::size_t most_bytes) const;
  bool fill();
  std::string_view read_chunk();
  void append(std::string_view text);
  std::string_view as_utf8(std::string_view line);

  ByteSource source_;
  std::string name_;
  std::unique_ptr<Decoder> wide_;    // For UTF-16 and UTF-32.
  std::unique_ptr<Decoder> legacy_;  // For lines that are not UTF-8.
  std::vector<char> chunk_;
  std::size_t ahead_ = 0;  // Bytes in the chunk that are still to be used.
  std::string decoded_;
  std::string buffer_;
  std::optional<std::string_view> held_back_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::int64_t line_ = 0;
  std::int64_t utf8_line_ = 0;  // The latest with a letter beyond ASCII in each encoding.
  std::int64_t legacy_line_ = 0;
  std::vector<std::string> notes_;
  bool packed_ = false;
  bool started_ = false;
  bool finished_ = false;
  bool after_cr_ = false;
  bool plain_ = true;  // Only ASCII so far, and no NUL.
  bool unterminated_ = false;
};

}  // namespace dispersal
