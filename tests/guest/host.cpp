// A program around the library. `host PICTURES CLIENT GRAPH...` reads the graphs, draws so many
// pictures and runs the oracle on `CLIENT serve`, in the current folder. With BUSY set, it has busy
// threads, children and the environment's locale meanwhile. It fails if it is not left as it was.
#include <fcntl.h>
#include <graphviz/cgraph.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <deque>
#include <dispersal/dispersal.hpp>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <thread>

namespace {

// Before main(), and perhaps before the library's own constructors.
const dispersal::Claim early_claim = dispersal::parse_claim("time <= 1000.5");

std::atomic<bool> failed{false};

void require(bool condition, const std::string& otherwise) {
  if (condition) return;
  std::cerr << "host: " + otherwise + "\n";
  failed = true;
}

std::map<std::string, std::string> state_of_process() {
  std::map<std::string, std::string> state;
  sigset_t blocked;
  pthread_sigmask(SIG_BLOCK, nullptr, &blocked);
  for (int signal = 1; signal < NSIG; ++signal) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    state["signal " + std::to_string(signal)] =
        std::to_string(reinterpret_cast<std::uintptr_t>(action.sa_handler)) +
        (sigismember(&blocked, signal) == 1 ? " blocked" : "");
  }
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd")) {
    state["descriptors"] += entry.path().filename().string() + " ";
  }
  for (char** entry = environ; *entry != nullptr; ++entry) state["environment"] += *entry;
  int subreaper = 0;
  prctl(PR_GET_CHILD_SUBREAPER, &subreaper);
  const mode_t mask = umask(0);
  umask(mask);
  state.insert({{"subreaper", std::to_string(subreaper)},
                {"umask", std::to_string(mask)},
                {"folder", std::filesystem::current_path()},
                {"locale", std::setlocale(LC_ALL, nullptr) + std::locale().name()},
                {"thread's locale", uselocale(nullptr) == LC_GLOBAL_LOCALE ? "global" : "its own"},
                {"children", waitpid(-1, nullptr, WNOHANG) < 0 ? "none" : "some"}});
  return state;
}

// Lives until its input ends, which is when this object does.
class OwnChild {
 public:
  OwnChild() {
    std::array<int, 2> ends{};
    require(pipe2(ends.data(), O_CLOEXEC) == 0, "no pipe");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    std::string name = "cat";
    const std::array<char*, 2> words{name.data(), nullptr};
    require(posix_spawnp(&pid_, "cat", &actions, nullptr, words.data(), environ) == 0, "no child");
    posix_spawn_file_actions_destroy(&actions);
    close(ends[0]);
    input_ = ends[1];
  }
  OwnChild(const OwnChild&) = delete;
  OwnChild& operator=(const OwnChild&) = delete;
  ~OwnChild() {
    close(input_);
    int status = 1;
    require(waitpid(pid_, &status, 0) == pid_ && status == 0, "a child was killed or reaped");
  }

 private:
  pid_t pid_ = 0;
  int input_ = -1;
};

std::vector<std::jthread> busy_threads() {
  std::vector<std::jthread> threads;
  threads.emplace_back([](const std::stop_token& stop) {  // It takes the C library's locks.
    while (!stop.stop_requested()) require(*std::strerror(ENOENT) != '\0', "no message");
  });
  threads.emplace_back([](const std::stop_token& stop) {
    while (!stop.stop_requested()) {
      Agraph_t* graph = agmemread("graph { x -- y -- z }");
      require(graph != nullptr && agnnodes(graph) == 3, "its own DOT was misread");
      if (graph != nullptr) agclose(graph);
    }
  });
  threads.emplace_back([](const std::stop_token& stop) {
    for (std::deque<OwnChild> children; !stop.stop_requested(); usleep(20'000)) {
      children.emplace_back();
      if (children.size() > 8) children.pop_front();
    }
  });
  return threads;
}

void run(std::vector<const char*> words, int code = 0) {
  words.insert(words.begin(), "dispersal");
  require(dispersal::command_line(static_cast<int>(words.size()), words.data()) == code,
          std::string(words[1]) + " has the wrong exit code");
}

// Each file of one name must have the same bytes.
void require_same(std::map<std::string, std::string>& seen, const std::string& name) {
  std::ifstream file(name, std::ios::binary);
  const std::string bytes(std::istreambuf_iterator<char>(file), {});
  require(seen.try_emplace(name, bytes).first->second == bytes, name + " has changed");
}

void use_library(std::size_t pictures, const char* client, const std::vector<std::string>& graphs) {
  run({"record", "cycle:4", "-c", "0.5", "--seed", "1", "--events", "changes", "-o", "run.jsonl"});
  const dispersal::Trace trace = dispersal::load_trace("run.jsonl");
  std::map<std::string, std::string> seen;
  for (std::size_t k = 0; k < pictures; ++k) {
    const std::string picture = std::array{"p.svg", "p.png", "p.dot", "p.html"}.at(k % 4);
    dispersal::render(trace, {early_claim}, picture);
    require_same(seen, picture);
    for (std::size_t g = 0; g < graphs.size(); ++g) {
      const std::string name = "graph" + std::to_string(g) + ".jsonl";
      dispersal::save_trace({dispersal::load_graph(graphs[g])}, name);
      require_same(seen, name);
    }
  }
  // Calls that overlap must still put the signals back.
  const std::jthread other([](const std::stop_token& stop) {
    do {
      run({"record", "path:20", "--seed", "1", "-o", "other.jsonl"});
    } while (!stop.stop_requested());
  });
  run({"oracle", "--seed", "1", "--cases", "300", "--max-vertices", "9", "--", client, "serve"});
  // This one leaves an orphan, and does not read its job.
  run({"oracle", "--seed", "1", "--graph", "path:2", "--", "sh", "-c", "setsid sleep 300 & exit 7"},
      1);
  run({"simulate", "path:9", "-c", "0.25", "--seed", "1", "--runs", "1200", "--csv", "runs.csv",
       "--plot", "runs.svg", "--json"});
  run({"bound", "--vertices", "1200", "-c", "0.25"});

  std::array<int, 2> ends{};
  require(pipe2(ends.data(), O_CLOEXEC) == 0, "no pipe");
  close(ends[0]);
  try {
    dispersal::save_trace(trace, "/dev/fd/" + std::to_string(ends[1]));
    require(false, "a closed pipe was written to");
  } catch (const dispersal::Error&) {
    close(ends[1]);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 3) return 2;
  const bool busy = std::getenv("BUSY") != nullptr;
  if (busy) {
    std::locale::global(std::locale(""));
    require(*std::localeconv()->decimal_point == ',', "the locale has no decimal comma");
  }
  const auto before = state_of_process();
  {
    const auto threads = busy ? busy_threads() : std::vector<std::jthread>();
    use_library(std::stoul(argv[1]), argv[2], {argv + 3, argv + argc});
  }
  for (const auto& [part, value] : state_of_process()) {
    require(value == before.at(part), "it is not left as it was: " + part);
  }
  return failed ? 1 : 0;
} catch (const std::exception& error) {
  std::cerr << "host: " << error.what() << '\n';
  return 1;
}
