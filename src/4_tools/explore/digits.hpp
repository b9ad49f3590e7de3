#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace dispersal {

// Unlike a char it aliases nothing, so writing one does not make the compiler read the state again.
using Digit = char8_t;

template <class Number>
void put(Digit*& out, Number number) {
  *out++ = static_cast<Digit>(number);
}

// A list of small numbers, and its bytes: two numbers in each if all are below 16, and otherwise
// one. Nothing is lost, so different lists have different bytes.
class Digits {
 public:
  static constexpr std::size_t most = 8000;

  // Where the list is written and read.
  Digit* begin() { return &digits_[1]; }

  // The bytes of the list that ends here. They last until the next call.
  std::string_view squeeze(Digit* end) {
    const auto size = static_cast<std::size_t>(end - digits_.data());
    std::fill_n(end, 2 * block, 0);
    digits_[0] = static_cast<Digit>(1 + size % 2);
    std::uint64_t bits = 0;
    for (std::size_t start = 0; 2 * start < size; start += block) {
      for (std::size_t k = start; k < start + block; ++k) {
        pairs_[k] = static_cast<Digit>(digits_[2 * k] | digits_[2 * k + 1] << 4U);
      }
      std::array<std::uint64_t, block / 4> words{};
      std::memcpy(words.data(), &digits_[2 * start], sizeof words);
      for (const std::uint64_t word : words) bits |= word;
    }
    if ((bits & 0xf0f0f0f0f0f0f0f0) == 0) {
      return {reinterpret_cast<const char*>(pairs_.data()), (size + 1) / 2};
    }
    digits_[0] = 0;
    return {reinterpret_cast<const char*>(digits_.data()), size};
  }

  // Makes it the list with these bytes, and returns its length.
  std::size_t spread(std::string_view bytes) {
    if (bytes[0] == 0) {
      std::copy(bytes.begin(), bytes.end(), digits_.begin());
      return bytes.size() - 1;
    }
    std::copy(bytes.begin(), bytes.end(), pairs_.begin());
    for (std::size_t start = 0; start < bytes.size(); start += block) {
      for (std::size_t k = start; k < start + block; ++k) {
        digits_[2 * k] = pairs_[k] & 15U;
        digits_[2 * k + 1] = pairs_[k] >> 4U;
      }
    }
    return 2 * bytes.size() - digits_[0];
  }

 private:
  static constexpr std::size_t block = 16;  // Whole blocks become vector instructions.

  // The first is 0 if each number has a byte, and otherwise tells whether the last byte is full.
  std::array<Digit, most + 4 * block> digits_{};
  std::array<Digit, most / 2 + 2 * block> pairs_{};
};

}  // namespace dispersal
