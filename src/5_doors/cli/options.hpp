#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {

// What a command accepts. Only the parser sees CLI11, which is slow to compile.
class Options {
 public:
  // A list takes all the words that follow it, up to the next option.
  enum class Times : std::uint8_t { optional, required, any, list, at_least_once };

  struct Option {
    std::string name;   // "-o,--output", or without dashes for a positional one.
    std::string value;  // "FILE"; empty for a flag.
    std::string help;
    Times times;
    std::function<void(const std::string&)> take;
    std::vector<std::string> words{};  // The values, if they are few.
  };

  void add(std::string name, std::string value, std::string help,
           std::function<void(const std::string&)> take, Times times = Times::optional) {
    list_.push_back({std::move(name), std::move(value), std::move(help), times, std::move(take)});
  }

  void flag(std::string name, bool& target, std::string help) {
    add(std::move(name), "", std::move(help), [&target](const std::string&) { target = true; });
  }

  template <class Target>
  void text(const char* name, const char* value, Target& target, const char* help,
            Times times = Times::optional) {
    add(
        name, value, help, [&target](const std::string& given) { target = given; }, times);
  }

  void texts(std::string name, std::string value, std::vector<std::string>& target,
             std::string help, Times times = Times::any) {
    add(
        std::move(name), std::move(value), std::move(help),
        [&target](const std::string& given) { target.push_back(given); }, times);
  }

  template <class Number, class Target>
  void whole(const std::string& name, Target& target, Number least, Number most, const char* help) {
    add(name, "N", help, [=, &target](const std::string& given) {
      const auto value = parse_whole(given);
      if (!value || *value < static_cast<std::uint64_t>(least) ||
          *value > static_cast<std::uint64_t>(most)) {
        fail("{} takes a whole number from {} to {}, not {}", name, least, most, excerpt(given));
      }
      target = static_cast<Number>(*value);
    });
  }

  void positive(const std::string& name, std::string value, double& target, std::string help) {
    add(name, std::move(value), std::move(help), [name, &target](const std::string& given) {
      target = parse_real(given).value_or(0);
      if (target <= 0 || target > 1e9) {
        fail("{} takes a number above 0, not {}", name, excerpt(given));
      }
    });
  }

  // `take` gets the place of the word in the list.
  void choice(const std::string& name, const std::vector<std::string>& words, std::string help,
              const std::function<void(std::size_t)>& take, Times times = Times::optional) {
    const std::string all = join(words, "|");
    add(
        name, all.size() > 24 ? "NAME" : all,
        all.size() > 24 ? help + ": " + join(words, ", ") : std::move(help),
        [=](const std::string& given) {
          for (std::size_t k = 0; k < words.size(); ++k) {
            if (words[k] == given) return take(k);
          }
          fail("{} takes one of {}, not {}{}", name, join(words, ", "), excerpt(given),
               did_you_mean(given, words));
        },
        times);
    list_.back().words = words;
  }

  template <class Enum, class Words>
  void choice(const std::string& name, std::optional<Enum>& target, const Words& words,
              std::string help) {
    choice(name, {words.begin(), words.end()}, std::move(help),
           [&target](std::size_t k) { target = static_cast<Enum>(k); });
  }

  // For an option of a shared group that works differently in this command.
  void reword(std::string_view name, const std::string& help) {
    for (Option& option : list_) {
      if (option.name == name) option.help = help;
    }
  }

  // Every spelling that starts with a dash.
  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> all{"--help"};
    for (const Option& option : list_) {
      for (const std::string_view name : split(option.name, ',')) {
        if (name.starts_with('-')) all.emplace_back(name);
      }
    }
    return all;
  }

  [[nodiscard]] const std::vector<Option>& list() const { return list_; }

 private:
  std::vector<Option> list_;
};

}  // namespace dispersal
