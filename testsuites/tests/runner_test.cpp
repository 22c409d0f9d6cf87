// The supervisor under injected faults, the in-process pipeline, and threads that share a context.
#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstring>
#include <thread>

#include "runner/limits.hpp"
#include "runner/solver.hpp"
#include "runner/supervisor.hpp"
#include "suites/suite.hpp"

namespace antideriv::suites {
namespace {

constexpr long problem_count = 300;

/// Runs `problem_count` problems, with `fault` called before each, and expects a record of each in order.
std::vector<Record> run_with(const std::function<void(long line)>& fault, const BatchOptions& options,
                             const Context& context) {
    long read = 0;
    const auto source = [&]() -> std::optional<Problem> {
        if (read == problem_count) return std::nullopt;
        return Problem{.line = ++read, .text = "x + x", .reference = "x^2"};
    };
    const auto solver = [&](const Problem& problem) {
        fault(problem.line);
        return Record{.line = problem.line, .status = Status::solved};
    };
    std::vector<Record> records;
    const auto sink = [&](const Record& record) {
        records.push_back(record);
        EXPECT_EQ(record.line, static_cast<long>(records.size()));
    };
    solve_all(source, solver, sink, context, options);
    EXPECT_EQ(records.size(), problem_count);
    return records;
}

Context with_timeout(double seconds) {
    Context context;
    context.set_timeout(seconds);
    return context;
}

std::vector<Record> failures(const std::function<void(long line)>& fault, double timeout = 300, long megabytes = 2048) {
    auto records = run_with(fault, {.jobs = 3, .isolate = true, .megabytes = megabytes}, with_timeout(timeout));
    std::erase_if(records, [](const Record& record) { return record.status == Status::solved; });
    return records;
}

/// A counter that the worker processes share with the test.
std::atomic<long>& shared_counter() {
    void* memory = mmap(nullptr, sizeof(long), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return *new (memory) std::atomic<long>(0);
}

[[noreturn]] void hang() {
    for (;;) pause();
}

TEST(Supervisor, BlamesOnlyTheProblemsThatCrash) {
    const auto failed = failures([](long line) {
        if (line == 1) std::raise(SIGSEGV);
        if (line == 2) std::raise(SIGFPE);
        if (line == 150) std::abort();
        if (line == problem_count) _exit(3);
    });
    const std::pair<long, std::string> expected[] = {
        {1, strsignal(SIGSEGV)}, {2, strsignal(SIGFPE)}, {150, strsignal(SIGABRT)}, {problem_count, "exit status 3"}};
    ASSERT_EQ(failed.size(), std::size(expected));
    for (std::size_t i = 0; i < failed.size(); ++i) {
        EXPECT_EQ(failed[i].line, expected[i].first);
        EXPECT_EQ(failed[i].status, Status::error);
        EXPECT_EQ(failed[i].message, "the worker process died: " + expected[i].second);
        EXPECT_EQ(failed[i].grade, "F");
    }
}

TEST(Supervisor, BlamesNoProblemForACrashThatDoesNotRecur) {
    auto& attempts = shared_counter();
    const auto failed = failures([&](long line) {
        if (line == 100 && ++attempts == 1) std::raise(SIGKILL);
    });
    EXPECT_TRUE(failed.empty());
    EXPECT_EQ(attempts, 2);
}

TEST(Supervisor, StopsAProblemThatIgnoresItsDeadline) {
    const auto failed = failures([](long line) { line == 7 ? hang() : void(); }, 2);
    ASSERT_EQ(failed.size(), 1U);
    EXPECT_EQ(failed[0].line, 7);
    EXPECT_EQ(failed[0].status, Status::timeout);
    EXPECT_GE(failed[0].seconds, 2);
}

TEST(Supervisor, StopsAProblemAtTheMemoryLimit) {
    const long held = resident_megabytes(getpid());
    if (held == 0) GTEST_SKIP() << "this system does not tell how much memory a process holds";
    const long megabytes = held + 100;
    const auto hoard = [&](long line) {
        if (line != 200) return;
        const std::size_t bytes = 2 * megabytes << 20;
        std::memset(mmap(nullptr, bytes, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 1, bytes);
        hang();
    };
    const auto failed = failures(hoard, 300, megabytes);
    ASSERT_EQ(failed.size(), 1U);
    EXPECT_EQ(failed[0].line, 200);
    EXPECT_EQ(failed[0].status, Status::limit);
    EXPECT_EQ(failed[0].message, memory_message(megabytes));
}

TEST(Supervisor, OtherThreadsGoOnPastASlowProblem) {
    auto& started = shared_counter();
    const auto wait_for_all = [&](long line) {
        ++started;
        while (line == 1 && started < problem_count) usleep(1000);
    };
    EXPECT_TRUE(failures(wait_for_all, 60).empty());
}

TEST(Supervisor, ACancelRequestEndsAStuckRun) {
    const Context context = with_timeout(300);
    long read = 0;
    const auto source = [&] { return Problem{.line = ++read}; };
    const auto solver = [](const Problem& problem) { return problem.line == 1 ? Record() : (hang(), Record()); };
    EXPECT_THROW(solve_all(source, solver, [&](const Record&) { context.cancel(); }, context, {.isolate = true}),
                 Error);
}

/// TBB's threads stay for the life of a process, and a fork must not follow them. So these run in a child.
void in_child_process(void (*test)()) {
    EXPECT_EXIT((test(), _exit(testing::Test::HasFailure() ? 1 : 0)), testing::ExitedWithCode(0), "");
}

TEST(Pipeline, KeepsTheOrderOfTheInput) {
    in_child_process([] { run_with([](long line) { usleep(line % 7 == 0 ? 500 : 0); }, {.jobs = 2}, {}); });
}

TEST(Pipeline, GivesNoRecordAfterACancelRequest) {
    in_child_process([] {
        const Context context;
        long records = 0;
        const auto cancel = [&](const Record&) { ++records, context.cancel(); };
        EXPECT_THROW(run_batch({"testsuites/data/stage1.txt"}, cancel, context), Error);
        EXPECT_EQ(records, 1);
    });
}

/// This is the test for ThreadSanitizer: it cannot see the synchronisation inside a TBB that was built without it.
TEST(Threads, ShareAContextAndAgreeInAnyOrder) {
    Context context = with_timeout(600);
    context.assume(parse("a > 0"));
    std::vector<Problem> problems;
    Suite suite({"testsuites/data"}, {.shards = 3});
    while (auto problem = suite.next()) problems.push_back(std::move(*problem));
    ASSERT_GT(problems.size(), 60U);

    const auto solve = [&](bool backwards, std::vector<std::string>& lines) {
        for (std::size_t i = 0; i < problems.size(); ++i) {
            const std::size_t at = backwards ? problems.size() - 1 - i : i;
            Record record = solve_problem(problems[at], context);
            record.seconds = 0;
            lines[at] = to_json(record);
        }
    };
    std::vector<std::string> forwards(problems.size());
    std::vector<std::string> backwards(problems.size());
    std::thread other([&] { solve(true, backwards); });
    solve(false, forwards);
    other.join();
    for (std::size_t i = 0; i < problems.size(); ++i) EXPECT_EQ(forwards[i], backwards[i]);
}

}  // namespace
}  // namespace antideriv::suites
