#include "src/3_runs/fast/event_line.hpp"

#include <charconv>

#include "src/1_ground/support/limits.hpp"

namespace dispersal {
namespace {

class Cursor {
 public:
  explicit Cursor(std::string_view text) : text_(text) {}

  [[gnu::always_inline]] bool skip(std::string_view word) {
    if (!text_.starts_with(word)) return false;
    text_.remove_prefix(word.size());
    return true;
  }

  // Nine digits at most, so it cannot overflow.
  bool whole(std::uint32_t& value) {
    const std::size_t count = digits_from(0, 10);
    if (!is_json_integer(count) || count > 9) return false;
    value = 0;
    for (const char c : text_.substr(0, count)) {
      value = 10 * value + static_cast<std::uint32_t>(c - '0');
    }
    text_.remove_prefix(count);
    return true;
  }

  // from_chars also takes "01", ".5" and "1.", which JSON does not.
  bool real(double& value) {
    const std::size_t count = digits_from(0, 16);
    if (!is_json_integer(count) || count > 15 || count == text_.size() ||
        (text_[count] == '.' && digits_from(count + 1, 1) == 0)) {
      return false;
    }
    const auto [end, error] = std::from_chars(text_.data(), text_.data() + text_.size(), value);
    text_.remove_prefix(static_cast<std::size_t>(end - text_.data()));
    return error == std::errc();
  }

  [[nodiscard]] bool closes() const { return text_ == "}"; }

 private:
  [[nodiscard]] std::size_t digits_from(std::size_t start, std::size_t most) const {
    std::size_t k = start;
    while (k < text_.size() && k < start + most && text_[k] >= '0' && text_[k] <= '9') ++k;
    return k - start;
  }
  [[nodiscard]] bool is_json_integer(std::size_t digits) const {
    return digits == 1 || (digits > 1 && text_[0] != '0');
  }

  std::string_view text_;
};

}  // namespace

std::optional<Event> read_event_line(std::string_view line, RobotId queues) {
  Cursor at(line);
  Event event;
  std::uint32_t index = 0;
  std::uint32_t queue = 0;
  if (!at.skip(R"({"t":)") || !at.real(event.time) || !at.skip(R"(,"robot":)") ||
      !at.whole(index) || !at.skip(R"(,"act":")") || index == 0 ||
      std::uint64_t{index} * queues > limits::robot_index) {
    return std::nullopt;
  }
  if (at.skip("stay\"")) {
    event.act = Act::stay;
  } else if (at.skip("move\"")) {
    event.act = Act::move;
  } else if (at.skip("settle\"")) {
    event.act = Act::settle;
  } else if (at.skip("crash\"")) {
    event.act = Act::crash;
  } else {
    return std::nullopt;
  }
  if ((at.skip(R"(,"to":)") && !at.whole(event.to.emplace())) ||
      (at.skip(R"(,"source":)") && !at.whole(queue)) || queue >= queues || !at.closes()) {
    return std::nullopt;
  }
  event.robot = robot_id(index, queue, queues);
  return event;
}

}  // namespace dispersal
