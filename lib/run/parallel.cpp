#include "run/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <map>

namespace fixbound {

void parallel_for(int count, int threads, const std::function<void(int)>& task) {
  if (count <= 1 || threads == 1) {
    for (int index = 0; index < count; ++index) task(index);
    return;
  }
  const int cores = tbb::info::default_concurrency();
  const int width = threads == 0 ? cores : std::min(threads, cores);
  // Making an arena costs more than a small step does, so each caller keeps its own.
  thread_local std::map<int, tbb::task_arena> arenas;
  arenas.try_emplace(width, width).first->second.execute([&] {
    // Isolation keeps a waiting thread from starting an unrelated task on its own workspace.
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(0, count, task); });
  });
}

}  // namespace fixbound
