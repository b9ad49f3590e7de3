#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace dispersal {

// Short byte strings, stored back to back in blocks that never move.
class Records {
 public:
  static constexpr std::size_t block_bytes = std::size_t{1} << 16U;

  // Returns its address.
  std::uint64_t add(std::string_view record) {
    const auto size = static_cast<std::uint16_t>(record.size());
    if (blocks_.empty() || blocks_.back().size() + sizeof size + size > block_bytes) {
      blocks_.emplace_back().reserve(block_bytes);
    }
    std::string& block = blocks_.back();
    const std::uint64_t address = (blocks_.size() - 1) * block_bytes + block.size();
    block.append(reinterpret_cast<const char*>(&size), sizeof size).append(record);
    return address;
  }

  [[nodiscard]] std::string_view at(std::uint64_t address) const {
    const char* start = blocks_[address / block_bytes].data() + address % block_bytes;
    std::uint16_t size = 0;
    std::memcpy(&size, start, sizeof size);
    return {start + sizeof size, size};
  }

  // Calls visit(record, address) for those of one block, in order.
  template <class Visit>
  void for_each_in(std::size_t block, Visit visit) const {
    for (std::size_t offset = 0; offset < blocks_[block].size();) {
      const std::string_view record = at(block * block_bytes + offset);
      visit(record, block * block_bytes + offset);
      offset += sizeof(std::uint16_t) + record.size();
    }
  }

  [[nodiscard]] std::size_t blocks() const { return blocks_.size(); }
  [[nodiscard]] std::size_t bytes() const { return blocks_.size() * block_bytes; }

 private:
  std::vector<std::string> blocks_;
};

// A hash set of whole keys: two states are never confused, as they can be in a set of hashes.
class StateSet {
 public:
  [[nodiscard]] bool contains(std::string_view key) const {
    return slots_[find(key, hash(key))] != 0;
  }

  // False if it was there.
  bool insert(std::string_view key) {
    const std::uint64_t code = hash(key);
    std::uint64_t& slot = slots_[find(key, code)];
    if (slot != 0) return false;
    slot = (code & ~address_mask) | (keys_.add(key) + 1);
    if (++size_ * 4 > slots_.size() * 3) grow();
    return true;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  // With room for the table's next doubling, if that is near.
  [[nodiscard]] std::size_t bytes() const {
    return keys_.bytes() +
           slots_.size() * sizeof(std::uint64_t) * (size_ * 3 > slots_.size() * 2 ? 2 : 1);
  }

 private:
  // A slot holds the top of the hash, and the key's address plus 1.
  static constexpr std::uint64_t address_mask = (std::uint64_t{1} << 40U) - 1;

  static std::uint64_t hash(std::string_view key) { return std::hash<std::string_view>()(key); }

  [[nodiscard]] std::size_t find(std::string_view key, std::uint64_t code) const {
    for (std::size_t k = code;; ++k) {
      const std::uint64_t slot = slots_[k &= slots_.size() - 1];
      if (slot == 0 ||
          ((slot ^ code) <= address_mask && keys_.at((slot & address_mask) - 1) == key)) {
        return k;
      }
    }
  }

  void grow() {
    const std::size_t doubled = 2 * slots_.size();
    slots_ = std::vector<std::uint64_t>();  // Freed first: the keys are enough to rebuild it.
    slots_.resize(doubled);
    for (std::size_t block = 0; block < keys_.blocks(); ++block) {
      keys_.for_each_in(block, [&](std::string_view key, std::uint64_t address) {
        const std::uint64_t code = hash(key);
        slots_[find(key, code)] = (code & ~address_mask) | (address + 1);
      });
    }
  }

  Records keys_;
  std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(1024);
  std::size_t size_ = 0;
};

}  // namespace dispersal
