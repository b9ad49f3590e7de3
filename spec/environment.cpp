#include "environment.hpp"

#include <stdexcept>

namespace dispersal {

void refuse_nobody() { throw std::out_of_range("there is no robot 0"); }

Environment empty_environment(std::shared_ptr<const Graph> graph, std::vector<Vertex> sources) {
  Environment env{.graph = std::move(graph), .sources = std::move(sources)};
  for (RobotId queue = 0; queue < env.queues(); ++queue) {
    env.entrants.push_back(robot_id(1, queue, env.queues()));
  }
  return env;
}

}  // namespace dispersal
