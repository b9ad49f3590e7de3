#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "src/1_ground/support/descriptor.hpp"

namespace dispersal {

class Compressor;

// Open it before the work, so that a bad path costs nothing. A file appears under its name only
// once it is whole. An open descriptor ("-", /dev/fd/3), a device or a pipe is written directly.
// A name such as run.jsonl.gz asks for compression.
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

  [[nodiscard]] const std::string& name() const { return path_; }
  // Also under a name such as /dev/stdout.
  [[nodiscard]] bool is_standard_output() const { return standard_output_; }
  // Before any compression.
  [[nodiscard]] std::uint64_t bytes() const { return flushed_ + buffer_.size(); }
  // Nothing for a pipe or a device.
  [[nodiscard]] std::optional<std::uint64_t> free_bytes() const;

 private:
  void open_beside_target();
  void write_out(bool last);
  [[noreturn]] void fail_with_errno() const;

  std::string path_;
  std::string target_;
  std::string temporary_;
  std::string buffer_;
  std::uint64_t flushed_ = 0;
  std::unique_ptr<Compressor> compressor_;
  Descriptor fd_;
  bool standard_output_ = false;
};

// write(), but a closed pipe or a limit on the file's size is only an error, whatever the program
// around the library does on SIGPIPE and SIGXFSZ.
ssize_t write_without_signals(int fd, std::string_view bytes);

void write_file(const std::string& path, std::string_view text);
void make_directory(const std::string& path);

// One line on standard error.
void note(std::string_view text);

}  // namespace dispersal
