#pragma once

// Our types as text for people. The wording may change. dispersal.hpp leaves this out, so that it
// cannot clash with an operator<< of your own.

#include <ostream>
#include <string>

#include "oracle.hpp"
#include "properties/claim.hpp"

namespace dispersal {

std::string to_text(Act act);
std::string to_text(Clock clock);
std::string to_text(Entry entry);
std::string to_text(Variant variant);
std::string to_text(Rule rule);
std::string to_text(Ties ties);
std::string to_text(Until until);
std::string to_text(Phase phase);
std::string to_text(Refusal refusal);
std::string to_text(Verdict verdict);

std::string to_text(const Graph& graph);
std::string to_text(const Setting& setting);
std::string to_text(const Header& header);
std::string to_text(const Job& job);
std::string to_text(const Event& event);
// Of a long run, only the first and the last events.
std::string to_text(const Trace& trace);

std::string to_text(const Robot& robot);
std::string to_text(const Site& site);
std::string to_text(const Census& census);
std::string to_text(const Environment& env);
std::string to_text(const Coupling& state);
std::string to_text(const Transition& transition);

std::string to_text(const Claim& claim);
std::string to_text(const Finding& finding);
std::string to_text(const Violation& violation);
std::string to_text(const Result& result);
std::string to_text(const ReplayResult& result);
std::string to_text(const OracleResult& result);

// Exactly the types above, and none that merely converts to one.
template <class T>
concept HasText = requires {
  static_cast<std::string (*)(T)>(to_text);
}
|| requires { static_cast<std::string (*)(const T&)>(to_text); };

template <HasText T>
std::ostream& operator<<(std::ostream& out, const T& value) {
  return out << to_text(value);
}

}  // namespace dispersal
