#include "src/1_ground/support/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

namespace dispersal {

unsigned thread_count(unsigned jobs) {
  if (jobs > 0) return jobs;
  cpu_set_t cores;  // A cluster grants a job fewer cores than the machine has.
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<unsigned>(CPU_COUNT(&cores));
}

void parallel_for(std::uint64_t count, unsigned jobs,
                  const std::function<void(std::uint64_t, unsigned)>& work) {
  std::atomic<std::uint64_t> next{0};
  std::atomic<bool> failed{false};
  std::exception_ptr failure;
  const auto drain = [&](unsigned thread) {
    try {
      for (std::uint64_t item = next++; item < count && !failed; item = next++) work(item, thread);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> threads;
    for (unsigned k = 1; k < std::min<std::uint64_t>(thread_count(jobs), count); ++k) {
      try {
        threads.emplace_back(drain, k);
      } catch (const std::exception&) {
        break;  // The threads that did start do all the work, with the same results.
      }
    }
    drain(0);
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace dispersal
