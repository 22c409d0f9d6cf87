#pragma once

#include <optional>

#include "antideriv/batch.hpp"
#include "suites/problem.hpp"

namespace antideriv::suites {

using ProblemSource = std::function<std::optional<Problem>()>;
using Solver = std::function<Record(const Problem&)>;
using RecordSink = std::function<void(const Record&)>;

/// A problem with its place in the run.
struct Job {
    long index = 0;
    Problem problem;
};

/// The number of threads that BatchOptions::jobs stands for.
int thread_count(int jobs);

/// Solves on TBB threads in this process, and gives the records to the sink in input order.
void solve_in_order(const ProblemSource& source, const Solver& solver, const RecordSink& sink, int threads);

/// Hands out jobs to TBB threads, numbered from 0. Since no job waits for another, `next` may block.
void work_through(const std::function<std::optional<Job>()>& next,
                  const std::function<void(const Job&, int thread)>& work, int threads);

}  // namespace antideriv::suites
