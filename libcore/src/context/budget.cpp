#include "context/budget.hpp"

#include <algorithm>
#include <cstdint>
#include <ctime>
#include <limits>
#include <utility>

#include "context/flint_failures.hpp"
#include "context/own_allowance.hpp"
#include "context/stack.hpp"
#include "context/unmetered.hpp"
#include "context/work_done.hpp"
#include "support/flint.hpp"

namespace antideriv {
namespace {

/// The clock is read once in this much work.
constexpr long work_between_polls = 2000;

/// The budget of the call that this thread is running. Scopes restore it, so no state outlives a call.
struct Meter {
    const Context* context = nullptr;
    double deadline = std::numeric_limits<double>::infinity();
    std::int64_t work = 0;
    std::int64_t limit = INT64_MAX;
    std::int64_t next_poll = 0;
    StackReserve stack;
};
constinit thread_local Meter meter;

double now() {
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

/// No attempt recovers from this, or the result would depend on the size of the stack.
struct StackSpent : Error {
    StackSpent() : Error(Cause::limit, "the recursion passes the limit of the thread's stack") {}
};

/// Lives from a thread's first checkpoint to its end.
struct ComputingThread {
    ComputingThread() {
        catch_flint_failures();
        meter.stack = stack_reserve_of_this_thread();
    }
    /// FLINT's caches belong to a thread, and leak unless they are released.
    ~ComputingThread() { flint_cleanup(); }
};

[[gnu::noinline]] void poll() {
    static thread_local const ComputingThread thread;
    if (meter.stack.holds(__builtin_frame_address(0))) {
        meter.stack = stack_reserve_of_this_thread();  // The main thread's limit may have been raised.
        if (meter.stack.holds(__builtin_frame_address(0))) throw StackSpent();
    }
    if (meter.context != nullptr) {
        if (meter.context->cancelled()) throw Error(Error::Cause::cancelled, "cancelled");
        if (now() > meter.deadline) throw Error(Error::Cause::timeout, "the time limit was reached");
    }
    if (meter.work > meter.limit) throw Error(Error::Cause::limit, "the limit of work for one method was reached");
    meter.next_poll = std::min(meter.work + work_between_polls, meter.limit);
}

}  // namespace

BudgetScope::BudgetScope(const Context& context) : outer_context_(meter.context), outer_deadline_(meter.deadline) {
    meter.context = &context;
    meter.deadline = std::min(meter.deadline, now() + context.timeout());
    meter.next_poll = meter.work;
}

BudgetScope::~BudgetScope() {
    meter.context = outer_context_;
    meter.deadline = outer_deadline_;
}

bool is_computing() { return meter.context != nullptr; }

std::int64_t work_done() { return meter.work; }

ChargeCap::~ChargeCap() {
    if (meter.work - start_ > work_) meter.work = start_ + work_ + 1;
}

void checkpoint(long work) {
    meter.work += work;
    if (meter.work > meter.next_poll || meter.stack.holds(__builtin_frame_address(0))) poll();
}

WorkLimit::WorkLimit(long work) : outer_limit_(meter.limit) {
    if (work != std::numeric_limits<long>::max() && work < meter.limit - meter.work) meter.limit = meter.work + work;
    meter.next_poll = std::min(meter.next_poll, meter.limit);
}

WorkLimit::~WorkLimit() { meter.limit = outer_limit_; }

Unmetered::Unmetered() : work_(meter.work), next_poll_(std::exchange(meter.next_poll, INT64_MAX)) {}

Unmetered::~Unmetered() {
    meter.work = work_;
    meter.next_poll = next_poll_;
}

OwnAllowance::OwnAllowance() : work_(meter.work), limit_(std::exchange(meter.limit, INT64_MAX)) {}

OwnAllowance::~OwnAllowance() {
    meter.work = meter.next_poll = work_;
    meter.limit = limit_;
}

void rethrow_unless_recoverable(const Error& error) {
    const bool out_of_time = error.cause() == Error::Cause::timeout || error.cause() == Error::Cause::cancelled;
    // A limit that is still in force belongs to an attempt further out.
    if (out_of_time || meter.work > meter.limit || dynamic_cast<const StackSpent*>(&error) != nullptr) throw;
}

}  // namespace antideriv
