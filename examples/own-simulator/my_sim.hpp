#pragma once

// A simulator of the model as docs/oracle.md states it. It takes only types from Dispersal.

#include <algorithm>
#include <dispersal/trace.hpp>
#include <map>
#include <random>
#include <vector>

class MySim {
 public:
  using Act = dispersal::Act;
  using Event = dispersal::Event;
  using Robot = dispersal::RobotId;
  using Vertex = dispersal::Vertex;

  explicit MySim(const dispersal::Setting& setting)
      : graph_(setting.graph),
        source_(setting.sources.front()),
        c_(setting.c.value_or(0)),
        cells_(graph_->size()) {}

  // In ascending order.
  [[nodiscard]] std::vector<Vertex> targets(Robot robot) const {
    if (robot == next_ && !cells_[source_].has_mobile) return {source_};
    const auto found = places_.find(robot);
    if (found == places_.end()) return {};
    std::vector<Vertex> children;
    std::vector<Vertex> empty;
    for (const Vertex u : graph_->neighbours(found->second)) {
      if (!cells_[u].settled) empty.push_back(u);
      if (cells_[u].parent == found->second && !cells_[u].has_mobile) children.push_back(u);
    }
    return children.empty() ? empty : children;
  }

  void apply(const Event& event) {
    if (!event.to) return;
    std::optional<Vertex> from;
    if (event.robot == next_) {
      ++next_;
    } else {
      from = places_.at(event.robot);
      cells_[*from].has_mobile = false;
      places_.erase(event.robot);
    }
    Cell& to = cells_[*event.to];
    if (event.act == Act::crash) {
      ++crashes_;
    } else if (event.act == Act::settle) {
      to = {.settled = true, .parent = from};
      ++settled_;
    } else {
      to.has_mobile = true;
      places_[event.robot] = *event.to;
    }
  }

  // Until the graph is covered. Stays are left out.
  std::vector<Event> run(std::uint64_t seed) {
    std::mt19937_64 random(seed);
    const auto any_of = [&](const auto& items) {
      return items[std::uniform_int_distribution<std::size_t>(0, items.size() - 1)(random)];
    };
    std::vector<Event> events;
    std::vector<Robot> awake{next_};  // The mobile robots, and the next to enter.
    // Far later than any right run ends. With a bug it might never end, and the test would hang.
    const double last_moment = 1000.0 * (graph_->size() + 1);
    for (double time = 0; settled_ < cells_.size() && time < last_moment;) {
      time += std::exponential_distribution<double>(static_cast<double>(awake.size()))(random);
      const Robot robot = any_of(awake);
      const std::vector<Vertex> allowed = targets(robot);
      if (allowed.empty()) continue;
      const Vertex to = any_of(allowed);
      const bool crashes = crashes_ + 1 <= c_ * time / 4;
      const Act act = crashes ? Act::crash : cells_[to].settled ? Act::move : Act::settle;
      if (robot == next_) awake.push_back(robot + 1);
      if (act != Act::move) std::erase(awake, robot);
      apply(events.emplace_back(Event{time, robot, act, to}));
    }
    return events;
  }

 private:
  struct Cell {
    bool settled = false;
    bool has_mobile = false;
    std::optional<Vertex> parent{};
  };

  std::shared_ptr<const dispersal::Graph> graph_;
  Vertex source_;
  double c_;
  std::vector<Cell> cells_;
  std::map<Robot, Vertex> places_;  // Of the mobile robots.
  Robot next_ = 1;                  // To enter.
  std::size_t settled_ = 0;
  unsigned crashes_ = 0;
};
