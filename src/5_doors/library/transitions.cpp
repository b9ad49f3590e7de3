#include "dispersal/transitions.hpp"

#include "src/2_files/trace/validate.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {

Transitions::Transitions(Trace trace) : trace_(std::make_shared<const Trace>(std::move(trace))) {
  validate(*trace_);
}

Transitions::Iterator Transitions::begin() const {
  Iterator first;
  first.trace_ = trace_;
  first.before_ = first.after_ = start(trace_->header.setting);
  first.play();
  return first;
}

Transitions::Iterator Transitions::end() const {
  Iterator last;
  last.place_ = size();
  return last;
}

// Each event is played twice, since a copy of the state for each would cost n.
Transitions::Iterator& Transitions::Iterator::operator++() {
  step(before_, trace_->events[place_++]);
  play();
  return *this;
}

void Transitions::Iterator::play() {
  if (place_ == trace_->events.size()) return;
  const Event& event = trace_->events[place_];
  if (const std::optional<Refusal> refused = refusal(trace_->header.setting, before_, event)) {
    fail("event {} of the trace is illegal: {}", place_ + 1,
         describe_refusal(trace_->header, before_, event, *refused));
  }
  step(after_, event);
}

}  // namespace dispersal
