#pragma once

#include <vector>

#include "environment.hpp"

// Algorithm 1 and the entry rule of Section II, for G and the three paths. B is in tasep.hpp.
namespace dispersal {

// Where robot i may go if it is activated now, in ascending order. Empty means that it stays put.
std::vector<Vertex> targets(const Environment& env, RobotId i);

// Robot i reaches one of its targets, and settles there if the vertex is empty.
void move_to(Environment& env, RobotId i, Vertex to);

// Whether an activation that finds no target would turn robot i's vertex slow (Definition III.5).
bool turns_slow(const Environment& env, RobotId i);

// Robot i is activated and has no target.
void stay_put(Environment& env, RobotId i);

// Robot i crashes, wherever it is.
void delete_robot(Environment& env, RobotId i);

}  // namespace dispersal
