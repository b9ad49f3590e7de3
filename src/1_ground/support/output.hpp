#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace dispersal {

// A file that appears under its name only once it is whole. "-" is standard output, and a device
// or pipe is written directly.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  // Hands what was written to the reader of a pipe.
  void flush();
  void commit();

  // Nothing for a pipe or a device.
  [[nodiscard]] std::optional<std::uint64_t> free_bytes() const;

 private:
  [[noreturn]] void fail_with_errno() const;

  std::string path_;
  std::string target_;
  std::string temporary_;
  std::string buffer_;
  int fd_ = -1;
};

void write_file(const std::string& path, std::string_view text);
void make_directory(const std::string& path);

// One line on standard error.
void note(std::string_view text);

}  // namespace dispersal
