#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string_view>

namespace dispersal {

// Unlike a char it aliases nothing, so writing one does not make the compiler read the state again.
using Digit = char8_t;

template <class Number>
void put(Digit*& out, Number number) {
  *out++ = static_cast<Digit>(number);
}

// So that a state which outgrows its room ends the search, and is never cut to fit.
inline std::size_t fitting(std::size_t size, std::size_t most = 255) {
  if (size > most) throw std::length_error("a state is too large to explore");
  return size;
}

// A list of small numbers, and its bytes: two numbers in each if all are below 16, and otherwise
// one. Nothing is lost, so different lists have different bytes.
class DigitBuffer {
 public:
  static constexpr std::size_t most = 8000;  // Four environments and B, if their lists fit a byte.

  // Where the list is written and read.
  Digit* begin() { return &digits_[1]; }

  // The bytes of the list that ends here. They last until the next call.
  std::string_view squeeze(Digit* end) {
    const auto size = static_cast<std::size_t>(end - digits_.data());
    const std::size_t half = (size + 1) / 2;
    store(end, 0);
    digits_[0] = static_cast<Digit>(1 + size % 2);
    Word bits = 0;
    for (std::size_t k = 0; k < half; k += sizeof(Word)) {
      const Word low = load(&digits_[k]);
      const Word high = load(&digits_[half + k]);
      store(&pairs_[k], low | high << 4U);
      bits |= low | high;
    }
    if ((bits & ~low_halves) == 0) return {reinterpret_cast<const char*>(pairs_.data()), half};
    digits_[0] = 0;
    return {reinterpret_cast<const char*>(digits_.data()), size};
  }

  // Makes it the list with these bytes, and returns its length.
  std::size_t spread(std::string_view bytes) {
    std::memcpy(bytes[0] == 0 ? digits_.data() : pairs_.data(), bytes.data(), bytes.size());
    if (bytes[0] == 0) return bytes.size() - 1;
    const std::size_t half = bytes.size();
    for (const unsigned part : {0U, 1U}) {
      for (std::size_t k = 0; k < half; k += sizeof(Word)) {
        store(&digits_[part * half + k], load(&pairs_[k]) >> (4 * part) & low_halves);
      }
    }
    return 2 * half - digits_[0];
  }

 private:
  // The second half of the list goes into the high bits of the first, eight numbers at a time.
  using Word = std::uint64_t;
  static constexpr Word low_halves = 0x0f0f0f0f0f0f0f0f;

  static Word load(const Digit* from) {
    Word word = 0;
    std::memcpy(&word, from, sizeof word);
    return word;
  }
  static void store(Digit* to, Word word) { std::memcpy(to, &word, sizeof word); }

  // The first is 0 if each number has a byte, and otherwise tells whether the halves are equal.
  std::array<Digit, most + 2 * sizeof(Word)> digits_{};
  std::array<Digit, most / 2 + 2 * sizeof(Word)> pairs_{};
};

}  // namespace dispersal
