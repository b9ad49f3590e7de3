#pragma once

#include <iterator>
#include <memory>

#include "properties/claim.hpp"
#include "trace.hpp"

namespace dispersal {

// The events of a trace, each with the states on both sides of it. The states in a Transition last
// until its iterator moves on. Reaching an illegal event throws Error.
class Transitions {
 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Transition;
    using reference = Transition;
    using pointer = void;
    using difference_type = std::ptrdiff_t;

    Transition operator*() const {
      return {trace_->header.setting, before_, trace_->events[place_], after_};
    }
    Iterator& operator++();
    void operator++(int) { ++*this; }
    bool operator==(const Iterator& other) const { return place_ == other.place_; }

   private:
    friend class Transitions;
    void play();

    std::shared_ptr<const Trace> trace_;
    std::size_t place_ = 0;
    Coupling before_;
    Coupling after_;
  };

  explicit Transitions(Trace trace);

  [[nodiscard]] Iterator begin() const;
  [[nodiscard]] Iterator end() const;
  [[nodiscard]] std::size_t size() const { return trace_->events.size(); }

 private:
  std::shared_ptr<const Trace> trace_;
};

inline Transitions transitions(Trace trace) { return Transitions(std::move(trace)); }

}  // namespace dispersal
