#include "src/1_ground/support/result_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <memory>
#include <utility>

#include "src/1_ground/support/error.hpp"

namespace dispersal {
namespace {

bool name_is_taken(const std::filesystem::path& path) {
  std::error_code ignored;
  return exists(symlink_status(path, ignored));
}

bool same_bytes(const std::string& path, const std::string& other) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(other, ignored)) return false;
  std::ifstream first(path, std::ios::binary);
  std::ifstream second(other, std::ios::binary);
  using Bytes = std::istreambuf_iterator<char>;
  return first && second && std::equal(Bytes(first), Bytes(), Bytes(second), Bytes());
}

// Atomic, since other processes may share the folder. NFS lacks renameat2(), and FAT lacks link().
bool move_unless_taken(const std::string& from, const std::string& to) {
  if (renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0) return true;
  if (errno != EEXIST && link(from.c_str(), to.c_str()) == 0) return true;
  if (errno != EEXIST) fail(Where{to}, "cannot write: {}", std::strerror(errno));
  return false;
}

}  // namespace

bool ResultFile::publish(const std::vector<std::string>& drafts) {
  const auto taken = [&](const std::string& ending) { return name_is_taken(stem_ + ending); };
  const bool own = !created_.empty() && created_.front() == path();
  const bool fresh =
      !own && std::ranges::none_of(endings_, taken) && move_unless_taken(drafts.front(), path());
  std::vector<std::string> created;
  for (std::size_t k = 0; k < drafts.size(); ++k) {
    if (own || fresh) {
      if (own || k > 0) std::filesystem::rename(drafts[k], path(k));
      created.push_back(path(k));
    } else if (!same_bytes(drafts[k], path(k))) {
      return false;
    }
  }
  for (const std::string& earlier : std::exchange(created_, created)) {
    if (!own) unlink(earlier.c_str());
  }
  return true;
}

void ResultFile::save(const std::vector<Writer>& writers) {
  const std::filesystem::path folder = std::filesystem::path(wanted_).parent_path();
  if (!folder.empty()) make_directory(folder.string());
  std::string placeholder = wanted_ + ".XXXXXX.part";  // Reserves a name for the drafts.
  const int made = mkostemps(placeholder.data(), static_cast<int>(std::strlen(".part")), O_CLOEXEC);
  if (made < 0) fail(Where{wanted_ + endings_.front()}, "cannot write: {}", std::strerror(errno));
  close(made);
  std::vector<std::string> drafts;
  const std::shared_ptr<void> remover(nullptr, [&](void* /*unused*/) {
    unlink(placeholder.c_str());
    for (const std::string& draft : drafts) unlink(draft.c_str());
  });
  for (const Writer& write : writers) {
    OutputFile file(drafts.emplace_back(fmt::format("{}.{}.part", placeholder, drafts.size())));
    write(file);
    file.commit();
  }
  stem_ = wanted_;
  for (int number = 2; !publish(drafts); ++number) stem_ = fmt::format("{}.{}", wanted_, number);
}

void require_writable_folder(const std::string& path) {
  std::filesystem::path nearest = std::filesystem::absolute(path);
  while (!name_is_taken(nearest) && nearest.has_relative_path()) nearest = nearest.parent_path();
  std::string probe = (nearest / ".dispersal.XXXXXX").string();
  if (mkdtemp(probe.data()) == nullptr) {
    fail(Where{path}, "cannot write in this folder: {}", std::strerror(errno));
  }
  rmdir(probe.c_str());
}

}  // namespace dispersal
