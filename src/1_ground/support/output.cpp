#include "src/1_ground/support/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "src/1_ground/support/compression.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

namespace fs = std::filesystem;

struct Destination {
  fs::path path{};  // It need not exist.
  std::optional<int> descriptor{};
};

// One link at a time, to stop at /proc/self/fd/N: that stands for an open file, not for its name.
Destination follow_links(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links; ++links) {
    const auto number = parse_whole(path.filename().string());
    const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
    if (number && *number <= INT_MAX && fs::equivalent(folder, "/proc/self/fd", error)) {
      return {path, static_cast<int>(*number)};
    }
    const fs::path next = fs::read_symlink(path, error);
    if (error) break;
    path = folder / next;
  }
  return {path};
}

// Whether `fd` is open on this file. Never for a device such as /dev/null, which outputs may share.
bool is_open_as(const struct stat& file, int fd) {
  struct stat opened {};
  return !S_ISCHR(file.st_mode) && fstat(fd, &opened) == 0 && opened.st_dev == file.st_dev &&
         opened.st_ino == file.st_ino;
}

// A copy of the descriptor, which shares its offset and its mode of appending.
int copy_for_writing(int fd) {
  if ((fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY) return fcntl(fd, F_DUPFD_CLOEXEC, 3);
  errno = EBADF;
  return -1;
}

// Both signals go to the thread that wrote, so it can hold them back and discard them.
class WriteSignalsHeld {
 public:
  WriteSignalsHeld() {
    sigemptyset(&held_);
    for (const int signal : {SIGPIPE, SIGXFSZ}) sigaddset(&held_, signal);
    pthread_sigmask(SIG_BLOCK, &held_, &earlier_);
  }
  WriteSignalsHeld(const WriteSignalsHeld&) = delete;
  WriteSignalsHeld& operator=(const WriteSignalsHeld&) = delete;
  ~WriteSignalsHeld() { pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }

  // After a write that fell short.
  void discard() const {
    const int error = errno;
    const timespec no_wait{};
    sigtimedwait(&held_, nullptr, &no_wait);
    errno = error;
  }

 private:
  sigset_t held_{};
  sigset_t earlier_{};
};

}  // namespace

ssize_t write_without_signals(int fd, std::string_view bytes) {
  const WriteSignalsHeld signals;
  const ssize_t written = ::write(fd, bytes.data(), bytes.size());
  if (written < std::ssize(bytes)) signals.discard();
  return written;
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (path_.empty()) fail("the name of an output file is empty");
  compressor_ = Compressor::for_name(path_);
  auto [target, descriptor] = path_ == "-" ? Destination{{}, STDOUT_FILENO} : follow_links(path_);
  struct stat existing {};
  const bool exists = path_ != "-" && stat(path_.c_str(), &existing) == 0;
  if (!descriptor && !exists && errno != ENOENT) fail_with_errno();
  if (exists && descriptor != STDERR_FILENO && is_open_as(existing, STDOUT_FILENO)) {
    descriptor = STDOUT_FILENO;
  } else if (exists && is_open_as(existing, STDERR_FILENO)) {
    descriptor = STDERR_FILENO;
  }
  standard_output_ = descriptor == STDOUT_FILENO;
  if (standard_output_) path_ = "standard output";

  if (descriptor) {
    fd_.reset(copy_for_writing(*descriptor));
  } else if (exists && !S_ISREG(existing.st_mode)) {
    fd_.reset(open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  } else {
    target_ = target.string();
    open_beside_target();
    if (fd_.get() >= 0 && exists) fchmod(fd_.get(), existing.st_mode & 0777U);
  }
  if (fd_.get() < 0) fail_with_errno();
}

void OutputFile::open_beside_target() {
  const std::size_t name = target_.rfind('/') + 1;
  const std::string start = target_.substr(0, name + NAME_MAX - 30);  // Room for the ending.
  for (int attempt = 0; fd_.get() < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
    temporary_ = fmt::format("{}.{}-{}.part", start, getpid(), attempt);
    fd_.reset(open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  }
}

OutputFile::~OutputFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::fail_with_errno() const {
  fail(Where{path_}, "cannot write: {}", std::strerror(errno));
}

void OutputFile::write(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= std::size_t{1} << 16U) flush();
}

void OutputFile::flush() { write_out(false); }

void OutputFile::write_out(bool last) {
  const std::string packed = compressor_ ? compressor_->pack(buffer_, last) : "";
  for (std::string_view rest = compressor_ ? packed : buffer_; !rest.empty();) {
    const ssize_t written = write_without_signals(fd_.get(), rest);
    if (written < 0 && errno != EINTR) fail_with_errno();
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
    if (!rest.empty()) throw_if_interrupted();
  }
  flushed_ += buffer_.size();
  buffer_.clear();
}

void OutputFile::commit() {
  write_out(true);
  if (temporary_.empty()) return;
  if (fsync(fd_.get()) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) fail_with_errno();
  temporary_.clear();
}

std::optional<std::uint64_t> OutputFile::free_bytes() const {
  struct stat file {};
  struct statvfs disk {};
  if (fstat(fd_.get(), &file) != 0 || !S_ISREG(file.st_mode) || fstatvfs(fd_.get(), &disk) != 0) {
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
  const WriteSignalsHeld signals;
  if (std::fputs(line.c_str(), stderr) == EOF) signals.discard();
}

}  // namespace dispersal
