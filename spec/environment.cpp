#include "environment.hpp"

namespace dispersal {

Environment empty_environment(std::shared_ptr<const Graph> graph, std::vector<Vertex> sources) {
  Environment env{.graph = std::move(graph), .sources = std::move(sources)};
  for (RobotId queue = 0; queue < env.queues(); ++queue) {
    env.entrants.push_back(robot_id(1, queue, env.queues()));
  }
  return env;
}

}  // namespace dispersal
