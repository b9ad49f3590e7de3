#include "src/1_ground/support/line_reader.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "src/1_ground/support/compression.hpp"
#include "src/1_ground/support/decoder.hpp"
#include "src/1_ground/support/descriptor.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/limits.hpp"

namespace dispersal {
namespace {

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : path; }

ByteSource open_bytes(const std::string& path) {
  const int opened = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                 : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (opened < 0) fail(Where{path}, "cannot read: {}", std::strerror(errno));
  return [file = std::make_shared<Descriptor>(opened),
          name = display_name(path)](std::span<char> buffer) {
    while (true) {
      throw_if_interrupted();
      const ssize_t got = read(file->get(), buffer.data(), buffer.size());
      if (got >= 0) return static_cast<std::size_t>(got);
      if (errno != EINTR) fail(Where{name}, "cannot read: {}", std::strerror(errno));
    }
  };
}

}  // namespace

ByteSource bytes_of(std::string text) {
  return [text = std::move(text), done = std::size_t{0}](std::span<char> buffer) mutable {
    const std::size_t got = text.copy(buffer.data(), buffer.size(), done);
    done += got;
    return got;
  };
}

LineReader::LineReader(ByteSource source, std::string name)
    : source_(std::move(source)), name_(std::move(name)), chunk_(std::size_t{1} << 16U) {}

LineReader::LineReader(const std::string& path)
    : LineReader(open_bytes(path), display_name(path)) {}

LineReader::~LineReader() = default;

void LineReader::read_ahead(std::size_t least) {
  while (!finished_ && ahead_ < least) {
    const std::size_t got = source_(std::span(chunk_).subspan(ahead_));
    finished_ = got == 0;
    ahead_ += got;
  }
}

std::string_view LineReader::start(std::size_t least) {
  constexpr std::size_t magic_bytes = 4;  // Enough to tell the compression and the encoding.
  if (!std::exchange(started_, true)) {
    read_ahead(magic_bytes);
    packed_ = starts_packed({chunk_.data(), ahead_});
    if (packed_) {
      source_ = unpacked(
          [first = bytes_of({chunk_.data(), ahead_}), others = source_](std::span<char> buffer) {
            const std::size_t got = first(buffer);
            return got > 0 ? got : others(buffer);
          },
          name_, notes_);
      ahead_ = 0;
      finished_ = false;
      read_ahead(magic_bytes);
    }
    wide_ = Decoder::for_start({chunk_.data(), ahead_});
  }
  read_ahead(least);
  return {chunk_.data(), ahead_};
}

std::string_view LineReader::read_chunk() {
  const std::size_t got = start(1).size();
  ahead_ = 0;
  if (!wide_) return {chunk_.data(), got};
  if (!wide_->decode({chunk_.data(), got}, decoded_) || (finished_ && wide_->inside_character())) {
    fail(Where{name_}, "it starts as {} but is broken after line {}; save it again as UTF-8",
         wide_->name(), line_);
  }
  return decoded_;
}

// Turns CRLF and bare CR into LF on the way.
void LineReader::append(std::string_view text) {
  if (buffer_.size() < end_ + text.size() + padding) buffer_.resize(end_ + text.size() + padding);
  plain_ = plain_ && is_ascii(text) && text.find('\0') == std::string_view::npos;
  if (!after_cr_ && text.find('\r') == std::string_view::npos) {
    end_ += text.copy(&buffer_[end_], text.size());
    return;
  }
  for (const char c : text) {
    if (c != '\n' || !after_cr_) buffer_[end_++] = c == '\r' ? '\n' : c;
    after_cr_ = c == '\r';
  }
}

bool LineReader::fill() {
  if (finished_ && ahead_ == 0) return false;
  if (begin_ > 0) std::memmove(buffer_.data(), &buffer_[begin_], end_ - begin_);
  end_ -= begin_;
  begin_ = 0;
  append(read_chunk());
  return true;
}

std::string_view LineReader::as_utf8(std::string_view line) {
  if (is_ascii(line)) return line;
  const bool valid = is_utf8(line);
  (valid ? utf8_line_ : legacy_line_) = line_;
  // In a file that mixes encodings, one name could be read as two.
  if (utf8_line_ > 0 && legacy_line_ > 0) {
    fail(Where{name_, legacy_line_}, "not UTF-8, though line {} is; save the whole file as UTF-8",
         utf8_line_);
  }
  if (valid) return line.substr(line.starts_with("\ufeff") ? 3 : 0);
  if (!legacy_) {
    legacy_ = std::make_unique<Decoder>("WINDOWS-1252");
    notes_.push_back(where().text() + ": not UTF-8; read as Latin-1 (Windows-1252)");
  }
  if (!legacy_->decode(line, decoded_)) {
    fail(where(), "neither UTF-8 nor {}; save the file as UTF-8",
         legacy_->name() == "WINDOWS-1252" ? "Latin-1" : legacy_->name());
  }
  const std::size_t size = decoded_.size();
  decoded_.append(padding, ' ');
  return std::string_view(decoded_).substr(0, size);
}

std::optional<std::string_view> LineReader::next() {
  if (held_back_) return std::exchange(held_back_, std::nullopt);
  std::size_t length = 0;
  do {
    const std::string_view held(buffer_.data() + begin_, end_ - begin_);
    const std::size_t searched = length;
    length = std::min(held.find('\n', searched), held.size());
    if (!plain_ && held.substr(0, length).find('\0', searched) != std::string_view::npos) {
      fail(Where{name_, line_ + 1}, "a NUL byte: this is not a text file");
    }
    if (length > limits::line_bytes) {
      fail(Where{name_, line_ + 1}, "the line is longer than the limit of {} MiB",
           limits::line_bytes >> 20U);
    }
    unterminated_ = length == held.size();
  } while (unterminated_ && fill());

  std::string_view line(buffer_.data() + begin_, length);
  begin_ += length + (unterminated_ ? 0 : 1);
  if (unterminated_ && line.ends_with('\x1a')) line.remove_suffix(1);  // DOS's end of file.
  if (unterminated_ && line.empty()) return std::nullopt;
  if (++line_ == 1) legacy_ = Decoder::for_declaration(line);
  return plain_ ? line : as_utf8(line);
}

void LineReader::too_large(std::size_t most_bytes) const {
  fail(where(), "the file is larger than the limit of {} MiB{}", most_bytes >> 20U,
       packed_ ? ", once it is unpacked" : "");
}

std::string LineReader::all_bytes(std::size_t most_bytes) {
  std::string bytes(start(1));
  while (const std::size_t got = finished_ ? 0 : source_(chunk_)) {
    if (bytes.size() + got > most_bytes) too_large(most_bytes);
    bytes.append(chunk_.data(), got);
  }
  return bytes;
}

std::string LineReader::rest(std::size_t most_bytes) {
  std::string text;
  while (const auto line = next()) {
    if (text.size() + line->size() > most_bytes) too_large(most_bytes);
    text.append(*line).push_back('\n');
    // Plain lines need no look one by one, which for millions of short ones would take seconds.
    const std::string_view held(buffer_.data() + begin_, end_ - begin_);
    if (!plain_ || text.size() + held.size() > most_bytes) continue;
    const std::string_view whole = held.substr(0, held.rfind('\n') + 1);
    text.append(whole);
    line_ += std::ranges::count(whole, '\n');
    begin_ += whole.size();
  }
  return text;
}

}  // namespace dispersal
