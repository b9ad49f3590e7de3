#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace dispersal {

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");  // GCC deletes the calls of a function that does nothing else.
}

// Short byte strings, stored back to back in blocks that never move.
class KeyStore {
 public:
  static constexpr std::size_t block_bytes = std::size_t{1} << 16U;

  // Returns its address.
  std::uint64_t add(std::string_view record) {
    if (blocks_.empty() || blocks_.back().size() + 2 + record.size() > block_bytes) {
      blocks_.emplace_back().reserve(block_bytes);
    }
    std::string& block = blocks_.back();
    const std::uint64_t address = (blocks_.size() - 1) * block_bytes + block.size();
    // Its length comes first, and takes a second byte from 128 on.
    if (record.size() >= 128) block += static_cast<char>(128 + record.size() / 256);
    block += static_cast<char>(record.size());
    block += record;
    return address;
  }

  [[nodiscard]] const char* start(std::uint64_t address) const {
    return blocks_[address / block_bytes].data() + address % block_bytes;
  }
  static std::string_view read(const char* start) {
    const std::size_t first = static_cast<unsigned char>(*start);
    if (first < 128) return {start + 1, first};
    return {start + 2, (first - 128) * 256 + static_cast<unsigned char>(start[1])};
  }
  [[nodiscard]] std::string_view at(std::uint64_t address) const { return read(start(address)); }

  // Calls visit(record, address) for those of one block, in order.
  template <class Visit>
  void for_each_in(std::size_t block, Visit visit) const {
    for (std::size_t offset = 0; offset < blocks_[block].size();) {
      const std::string_view record = at(block * block_bytes + offset);
      visit(record, block * block_bytes + offset);
      offset = static_cast<std::size_t>(record.data() - blocks_[block].data()) + record.size();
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
  // A key's hash only says where to look.
  struct Key {
    std::string_view bytes;
    std::uint64_t hash = std::hash<std::string_view>()(bytes);
  };

  // False if it was there.
  bool insert(Key key) {
    Slot& slot = slots_[find(key)];
    if (!slot.empty()) return false;
    slot = {key.hash, keys_.add(key.bytes)};
    if (++size_ * 4 > slots_.size() * 3) grow();
    return true;
  }

  // Before the insertion of these items, each with a `hash`, so that their waits for memory
  // overlap.
  template <class Items>
  void fetch(const Items& items) const {
    for (const auto& item : items) prefetch(&slots_[item.hash & mask_]);
  }

  // Erases the items whose bytes are in the set. Rarely it misses one, behind a slot with its tag.
  template <class Item, class Bytes>
  void erase_known(std::vector<Item>& items, Bytes bytes_of) const {
    fetch(items);
    std::vector<const char*> records(items.size());
    for (std::size_t k = 0; k < items.size(); ++k) {
      const Slot& slot = slots_[next_like(items[k].hash, items[k].hash)];
      records[k] = slot.empty() ? nullptr : keys_.start(slot.address());
      prefetch(records[k]);
    }
    std::size_t kept = 0;
    for (std::size_t k = 0; k < items.size(); ++k) {
      const bool known = records[k] != nullptr && KeyStore::read(records[k]) == bytes_of(items[k]);
      items[kept] = items[k];
      kept += known ? 0 : 1;
    }
    items.resize(kept);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  // With room for the table's next doubling, if that is near.
  [[nodiscard]] std::size_t bytes() const {
    return keys_.bytes() + slots_.size() * sizeof(Slot) * (size_ * 3 > slots_.size() * 2 ? 2 : 1);
  }

 private:
  // Six bytes: a key's address, and a tag from its hash that is never 0.
  class Slot {
   public:
    Slot() = default;
    Slot(std::uint64_t hash, std::uint64_t address)
        : low_(static_cast<std::uint16_t>(address)),
          middle_(static_cast<std::uint16_t>(address >> 16U)),
          high_(static_cast<std::uint8_t>(address >> 32U)),
          tag_(tag_of(hash)) {}

    [[nodiscard]] bool empty() const { return tag_ == 0; }
    [[nodiscard]] bool like(std::uint64_t hash) const { return tag_ == tag_of(hash); }
    [[nodiscard]] std::uint64_t address() const {
      return std::uint64_t{high_} << 32U | std::uint64_t{middle_} << 16U | low_;
    }

   private:
    static std::uint8_t tag_of(std::uint64_t hash) {
      return std::max<std::uint8_t>(static_cast<std::uint8_t>(hash >> 56U), 1);
    }

    std::uint16_t low_ = 0;
    std::uint16_t middle_ = 0;
    std::uint8_t high_ = 0;
    std::uint8_t tag_ = 0;
  };

  // From k on, the first slot that is empty or has this hash's tag.
  [[nodiscard]] std::size_t next_like(std::uint64_t hash, std::size_t k) const {
    while (!slots_[k &= mask_].empty() && !slots_[k].like(hash)) ++k;
    return k;
  }

  [[nodiscard]] std::size_t find(Key key) const {
    for (std::size_t k = key.hash;; ++k) {
      const Slot& slot = slots_[k = next_like(key.hash, k)];
      if (slot.empty() || keys_.at(slot.address()) == key.bytes) return k;
    }
  }

  void grow() {
    slots_ = std::vector<Slot>();  // Freed first: the keys are enough to rebuild it.
    mask_ = 2 * mask_ + 1;
    slots_.reserve(mask_ + 1);
    prefer_huge_pages();
    slots_.resize(mask_ + 1);
    struct Stored {
      std::uint64_t hash, address;
    };
    std::vector<Stored> stored;
    for (std::size_t block = 0; block < keys_.blocks(); ++block) {
      stored.clear();
      keys_.for_each_in(block, [&](std::string_view bytes, std::uint64_t address) {
        stored.push_back({Key{bytes}.hash, address});
      });
      fetch(stored);
      for (const auto [hash, address] : stored) {
        std::size_t k = hash;
        while (!slots_[k &= mask_].empty()) ++k;
        slots_[k] = {hash, address};
      }
    }
  }

  // With small pages, finding a slot's page takes longer than reading it.
  void prefer_huge_pages() {
    constexpr std::size_t page = std::size_t{1} << 21U;
    void* start = slots_.data();
    std::size_t bytes = slots_.capacity() * sizeof(Slot);
    if (std::align(page, page, start, bytes) != nullptr) madvise(start, bytes, MADV_HUGEPAGE);
  }

  KeyStore keys_;
  std::size_t mask_ = 1023;
  std::vector<Slot> slots_ = std::vector<Slot>(mask_ + 1);
  std::size_t size_ = 0;
};

}  // namespace dispersal
