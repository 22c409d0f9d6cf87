#include "runner/supervisor.hpp"

#include <algorithm>
#include <deque>

#include "runner/limits.hpp"
#include "runner/solver.hpp"
#include "runner/worker.hpp"
#include "suites/suite.hpp"

namespace antideriv {
namespace suites {
namespace {

/// The records that wait behind a slow problem may take this much memory before the other threads are held back.
constexpr std::size_t most_waiting_bytes = 256 << 20;
/// Workers that end in a row with nothing done and no problem to blame, before the run is given up.
constexpr int most_fruitless_workers = 5;

void throw_if_cancelled(const Context& context) {
    if (context.cancelled()) throw Error(Error::Cause::cancelled, "the batch was interrupted");
}

/// Keeps a worker process at the problems. When one fails, it finds the problem at fault and starts another.
class Supervisor {
public:
    Supervisor(const ProblemSource& source, const Solver& solver, const RecordSink& sink, const Context& context,
               const BatchOptions& options)
        : source_(source),
          solver_(solver),
          sink_(sink),
          context_(context),
          threads_(thread_count(options.jobs)),
          megabytes_(options.megabytes) {}

    void run() {
        for (int fruitless = 0; !window_.empty() || read_next();) {
            const long before = settled_;
            const auto fault = run_pool();
            if (!fault) continue;
            for (const auto& [index, seconds] : fault->suspects) {
                if (is_open(index)) run_alone(index);
            }
            fruitless = settled_ == before ? fruitless + 1 : 0;
            if (fruitless == most_fruitless_workers)
                throw Error(Error::Cause::limit, "no worker will run: " + fault->message);
        }
    }

private:
    struct Entry {
        Job job;
        std::unique_ptr<Record> record;
        std::size_t bytes = 0;
    };

    struct Fault {
        Status status;
        std::string message;
        std::vector<Worker::Running> suspects;
    };

    std::optional<Fault> run_pool() {
        Worker worker(solver_, threads_);
        // The limit is for one problem; the other threads get room for ordinary ones.
        const std::int64_t megabytes = megabytes_ + std::int64_t{threads_ - 1} * (megabytes_ / 32);
        for (long next = first_; !window_.empty() || read_next();) {
            next = std::max(next, first_);
            for (; worker.wants_jobs() && (next < end() || read_next()); ++next) {
                if (is_open(next)) worker.submit(entry(next).job);
            }
            if (auto fault = watch(worker, megabytes)) return fault;
        }
        return std::nullopt;
    }

    /// A crash or a want of memory may be any thread's doing, so a problem is blamed only if it fails alone.
    void run_alone(long index) {
        Worker worker(solver_, 1);
        worker.submit(entry(index).job);
        const double start = monotonic_seconds();
        while (is_open(index)) {
            const auto fault = watch(worker, megabytes_);
            if (fault && is_open(index)) abandon(index, *fault, monotonic_seconds() - start);
        }
    }

    /// One round of exchange. If the worker has failed, it is stopped.
    std::optional<Fault> watch(Worker& worker, std::int64_t megabytes) {
        throw_if_cancelled(context_);
        const bool alive = worker.exchange();
        std::optional<Fault> fault = alive ? broken_limit(worker, megabytes) : Fault{Status::error};
        if (fault) {
            const std::string ending = worker.stop();
            if (!alive) fault->message = "the worker process died: " + ending;
            if (fault->status != Status::timeout) fault->suspects = worker.running();
        }
        for (Finished finished; worker.take(finished);) settle(finished.index, std::move(finished.record));
        if (fault && fault->status == Status::timeout) {
            for (const auto& [index, seconds] : fault->suspects) {
                if (is_open(index)) abandon(index, *fault, seconds);
            }
        }
        return fault;
    }

    std::optional<Fault> broken_limit(const Worker& worker, std::int64_t megabytes) {
        const double now = monotonic_seconds();
        if (now < next_look_) return std::nullopt;
        next_look_ = now + 1e-3 * watch_milliseconds;

        auto overdue = worker.running();
        std::erase_if(overdue, [&](const auto& job) { return job.seconds < context_.timeout() + grace_seconds; });
        if (!overdue.empty()) return Fault{Status::timeout, timeout_message(context_.timeout()), overdue};
        if (worker.megabytes() > megabytes) return Fault{Status::limit, memory_message(megabytes_)};
        return std::nullopt;
    }

    void abandon(long index, const Fault& fault, double seconds) {
        const Job& job = entry(index).job;
        Record record = understood_safely(job);
        record.status = fault.status;
        record.message = fault.message;
        record.seconds = seconds;
        grade_record(record, job.problem);
        settle(index, std::move(record));
    }

    /// Parsing may be what failed, so it too is left to a worker, and not waited for long.
    static Record understood_safely(const Job& job) {
        Worker worker(understand_problem, 1);
        worker.submit(job);
        const double deadline = monotonic_seconds() + grace_seconds / 2;
        for (Finished finished; worker.exchange() && monotonic_seconds() < deadline;) {
            if (worker.take(finished)) return std::move(finished.record);
        }
        return unparsed_record(job.problem);
    }

    void settle(long index, Record&& record) {
        if (!is_open(index)) return;
        ++settled_;
        Entry& settled = entry(index);
        settled.job = {};
        weigh(settled, sizeof record + record.problem.size() + record.answer.size() + record.partial.size());
        settled.record = std::make_unique<Record>(std::move(record));
        for (; !window_.empty() && window_.front().record; window_.pop_front(), ++first_) {
            bytes_ -= window_.front().bytes;
            sink_(*window_.front().record);
        }
    }

    bool read_next() {
        if (exhausted_ || bytes_ > most_waiting_bytes) return false;
        auto problem = source_();
        exhausted_ = !problem;
        if (exhausted_) return false;
        const std::size_t bytes = problem->text.size() + problem->reference.size();
        weigh(window_.emplace_back(Entry{{end(), std::move(*problem)}}), bytes);
        return true;
    }

    void weigh(Entry& weighed, std::size_t bytes) {
        bytes_ -= weighed.bytes;
        bytes_ += weighed.bytes = sizeof weighed + bytes;
    }

    long end() const { return first_ + static_cast<long>(window_.size()); }
    Entry& entry(long index) { return window_[index - first_]; }
    bool is_open(long index) { return index >= first_ && index < end() && !entry(index).record; }

    const ProblemSource& source_;
    const Solver& solver_;
    const RecordSink& sink_;
    const Context& context_;
    int threads_;
    long megabytes_;
    /// The problems from the first without a record to the last one read.
    std::deque<Entry> window_;
    long first_ = 0;
    long settled_ = 0;
    std::size_t bytes_ = 0;
    bool exhausted_ = false;
    double next_look_ = 0;
};

}  // namespace

void solve_all(const ProblemSource& source, const Solver& solver, const RecordSink& sink, const Context& context,
               const BatchOptions& options) {
    if (options.isolate) return Supervisor(source, solver, sink, context, options).run();
    // A problem that a cancel request cut short has no true record.
    const auto guarded_sink = [&](const Record& record) {
        throw_if_cancelled(context);
        sink(record);
    };
    solve_in_order(source, solver, guarded_sink, thread_count(options.jobs));
}

}  // namespace suites

void run_batch(const std::vector<std::string>& paths, const std::function<void(const Record&)>& on_record,
               const Context& context, const BatchOptions& options) {
    suites::Suite suite(paths, options);
    suites::solve_all(
        [&] { return suite.next(); },
        [&](const suites::Problem& problem) { return suites::solve_problem(problem, context, options.prove); },
        on_record, context, options);
}

}  // namespace antideriv
