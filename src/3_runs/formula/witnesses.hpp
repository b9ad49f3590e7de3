#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "spec/environment.hpp"

namespace dispersal {

// The robots, and the vertices and edges of G, that make a claim fail at one event.
struct Witnesses {
  // What the formula calls one: "v", "at(G, i)". The members of a large count have no name.
  using Names = std::vector<std::string>;

  RobotId first = nobody;  // The robot that the explanation is about. It is among `robots`.
  std::map<RobotId, Names> robots{};
  std::map<Vertex, Names> vertices{};
  std::set<Edge> edges{};  // Lower end first.
  bool cut = false;        // Further robots of the queue count too.
  bool timed = false;      // The formula reads the time.

  static Witnesses only(RobotId robot) {
    return robot == nobody ? Witnesses{} : Witnesses{robot, {{robot, {}}}};
  }
};

}  // namespace dispersal
