#include "runner/pipeline.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include "runner/limits.hpp"
#include "runner/machine.hpp"

namespace antideriv::suites {
namespace {

/// How far the other threads may run ahead of one slow problem.
constexpr std::size_t most_waiting_records = 1 << 17;

template <class Item>
auto input_stage(const std::function<std::optional<Item>()>& next) {
    return tbb::make_filter<void, Item>(tbb::filter_mode::serial_in_order, [&next](tbb::flow_control& control) {
        auto item = next();
        if (!item) control.stop();
        return item ? std::move(*item) : Item();
    });
}

void run(const tbb::filter<void, void>& stages, std::size_t tokens, int threads) {
    const tbb::global_control stack(tbb::global_control::thread_stack_size, stack_bytes);
    tbb::task_arena(threads).execute([&] { tbb::parallel_pipeline(tokens, stages); });
}

}  // namespace

int thread_count(int jobs) {
    if (jobs > 0) return jobs;
    const int processors = allowed_processors();
    return std::min(processors, processor_quota().value_or(processors));
}

void solve_in_order(const ProblemSource& source, const Solver& solver, const RecordSink& sink, int threads) {
    run(input_stage(source) & tbb::make_filter<Problem, Record>(tbb::filter_mode::parallel, solver) &
            tbb::make_filter<Record, void>(tbb::filter_mode::serial_in_order, sink),
        most_waiting_records, threads_with_room(std::min(threads, allowed_processors())));
}

void work_through(const std::function<std::optional<Job>()>& next,
                  const std::function<void(const Job&, int thread)>& work, int threads) {
    threads = threads_with_room(threads);
    const tbb::global_control parallelism(tbb::global_control::max_allowed_parallelism, threads);
    const auto work_here = [&](const Job& job) { work(job, tbb::this_task_arena::current_thread_index()); };
    run(input_stage(next) & tbb::make_filter<Job, void>(tbb::filter_mode::parallel, work_here), threads, threads);
}

}  // namespace antideriv::suites
