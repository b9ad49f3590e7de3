#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

namespace dispersal {

// A set of small numbers, in order. It keeps a bit for each and a count for each 4,096, so that a
// search passes over long stretches.
class RankedSet {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool contains(std::size_t x) const {
    return x / 64 < words_.size() && (words_[x / 64] >> x % 64 & 1U) != 0;
  }

  void set(std::size_t x, bool member) {
    if (contains(x) == member) return;
    if (words_.size() <= x / 64) {
      words_.resize(x / 64 + 1);
      blocks_.resize(x / 64 / 64 + 1);
    }
    words_[x / 64] ^= std::uint64_t{1} << x % 64;
    for (std::size_t* count : {&size_, &blocks_[x / 64 / 64]}) member ? ++*count : --*count;
  }

  // From 0, and for k below size().
  [[nodiscard]] std::size_t nth(std::size_t k) const {
    std::size_t w = 0;
    for (; k >= blocks_[w / 64]; w += 64) k -= blocks_[w / 64];
    const auto members = [&] { return static_cast<std::size_t>(std::popcount(words_[w])); };
    for (; k >= members(); ++w) k -= members();
    std::uint64_t word = words_[w];
    for (; k > 0; --k) word &= word - 1;
    return 64 * w + static_cast<std::size_t>(std::countr_zero(word));
  }

  [[nodiscard]] std::size_t count_below(std::size_t x) const {
    if (x / 64 >= words_.size()) return size_;
    const auto members = [](std::uint64_t word) {
      return static_cast<std::size_t>(std::popcount(word));
    };
    std::size_t count = members(words_[x / 64] & ~(~std::uint64_t{0} << x % 64));
    std::size_t w = 0;
    for (; w + 64 <= x / 64; w += 64) count += blocks_[w / 64];
    for (; w < x / 64; ++w) count += members(words_[w]);
    return count;
  }

  // The lowest member above x.
  [[nodiscard]] std::optional<std::size_t> above(std::size_t x) const {
    std::uint64_t wanted = ~std::uint64_t{1} << x % 64;
    for (std::size_t w = x / 64; w < words_.size(); ++w, wanted = ~std::uint64_t{0}) {
      if (const std::uint64_t word = words_[w] & wanted; word != 0) {
        return 64 * w + static_cast<std::size_t>(std::countr_zero(word));
      }
      if (blocks_[w / 64] == 0) w += 63 - w % 64;
    }
    return std::nullopt;
  }

  // The highest member below x.
  [[nodiscard]] std::optional<std::size_t> below(std::size_t x) const {
    for (std::size_t w = std::min(x / 64 + 1, words_.size()); w-- > 0;) {
      const std::uint64_t unwanted = w == x / 64 ? ~std::uint64_t{0} << x % 64 : 0;
      if (const std::uint64_t word = words_[w] & ~unwanted; word != 0) {
        return 64 * w + 63 - static_cast<std::size_t>(std::countl_zero(word));
      }
      if (blocks_[w / 64] == 0) w -= w % 64;
    }
    return std::nullopt;
  }

 private:
  std::vector<std::uint64_t> words_;
  std::vector<std::size_t> blocks_;
  std::size_t size_ = 0;
};

}  // namespace dispersal
