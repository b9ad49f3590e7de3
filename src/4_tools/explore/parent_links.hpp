#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <vector>

namespace dispersal {

// A state, and which of its successors was taken.
struct Link {
  std::uint32_t state = 0;
  std::uint16_t choice = 0;
};

// How each state but number 0 was first reached. Breadth first, the parents come in ascending
// order, so two bits a state say who they are.
class ParentLinks {
 public:
  // For the next state.
  void add(Link link) {
    for (; parent_ < link.state; ++parent_) births_.push_back(false);
    births_.push_back(true);
    choices_.push_back(link.choice);
  }

  // The choices that lead from state 0 to this link's successor.
  [[nodiscard]] std::vector<std::uint16_t> choices_to(Link last) const {
    std::vector<std::uint16_t> choices{last.choice};
    std::size_t child = choices_.size();
    std::size_t parent = parent_;
    for (std::size_t wanted = last.state; wanted != 0;) {
      if (!births_[child + parent - 1]) {
        --parent;
      } else if (child-- == wanted) {
        choices.push_back(choices_[child]);
        wanted = parent;
      }
    }
    std::reverse(choices.begin(), choices.end());
    return choices;
  }

  [[nodiscard]] std::size_t bytes() const { return 2 * choices_.size() + births_.capacity() / 8; }

 private:
  std::deque<std::uint16_t> choices_;
  std::vector<bool> births_;  // True for a state, and false for going on to the next parent.
  std::uint32_t parent_ = 0;
};

}  // namespace dispersal
