#include "src/1_ground/support/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"

namespace dispersal {

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  struct stat existing {};
  const bool exists = stat(path_.c_str(), &existing) == 0;
  if (path_ == "-" || path_ == "/dev/stdout") {
    path_ = "standard output";
    fd_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  } else if (exists && !S_ISREG(existing.st_mode)) {
    fd_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    // A link keeps pointing where it did.
    target_ = exists ? std::filesystem::canonical(path_).string() : path_;
    for (int attempt = 0; fd_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
      temporary_ = fmt::format("{}.{}-{}.part", target_, getpid(), attempt);
      fd_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (fd_ >= 0 && exists) fchmod(fd_, existing.st_mode & 0777U);
  }
  if (fd_ < 0) fail_with_errno();
}

OutputFile::~OutputFile() {
  close(fd_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::fail_with_errno() const {
  fail(Where{path_}, "cannot write: {}", std::strerror(errno));
}

void OutputFile::write(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= std::size_t{1} << 16U) flush();
}

void OutputFile::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = ::write(fd_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail_with_errno();
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
    if (!rest.empty()) throw_if_interrupted();
  }
  buffer_.clear();
}

void OutputFile::commit() {
  flush();
  if (temporary_.empty()) return;
  if (fsync(fd_) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) fail_with_errno();
  temporary_.clear();
}

std::optional<std::uint64_t> OutputFile::free_bytes() const {
  struct stat file {};
  struct statvfs disk {};
  if (fstat(fd_, &file) != 0 || !S_ISREG(file.st_mode) || fstatvfs(fd_, &disk) != 0) {
    return std::nullopt;
  }
  return disk.f_bavail * disk.f_frsize;
}

void write_file(const std::string& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

void make_directory(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) fail(Where{path}, "cannot create the folder: {}", error.message());
}

void note(std::string_view text) {
  // On a terminal, a progress line may be in the way.
  const std::string line =
      fmt::format("{}{}\n", isatty(STDERR_FILENO) != 0 ? "\r\x1b[K" : "", text);
  std::fputs(line.c_str(), stderr);
}

}  // namespace dispersal
