#include "context/budget.hpp"

#include <algorithm>
#include <climits>
#include <ctime>
#include <limits>
#include <utility>

#include "context/unmetered.hpp"
#include "support/flint.hpp"

namespace antideriv {
namespace {

/// The clock is read once in this much work.
constexpr long work_between_polls = 2000;

/// The budget of the call that this thread is running. Scopes restore it, so no state outlives a call.
struct Meter {
    const Context* context = nullptr;
    double deadline = std::numeric_limits<double>::infinity();
    long work = 0;
    long limit = LONG_MAX;
    long next_poll = 0;
};
constinit thread_local Meter meter;

double now() {
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

/// FLINT's caches belong to a thread, and leak unless they are released before it ends.
struct FlintCaches {
    ~FlintCaches() { flint_cleanup(); }
};

void poll() {
    static thread_local const FlintCaches caches;  // Every thread that computes comes here at its first checkpoint.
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

void checkpoint(long work) {
    meter.work += work;
    if (meter.work > meter.next_poll) poll();
}

WorkLimit::WorkLimit(long work) : outer_limit_(meter.limit) {
    if (work < meter.limit - meter.work) meter.limit = meter.work + work;
    meter.next_poll = std::min(meter.next_poll, meter.limit);
}

WorkLimit::~WorkLimit() { meter.limit = outer_limit_; }

Unmetered::Unmetered() : work_(meter.work), next_poll_(std::exchange(meter.next_poll, LONG_MAX)) {}

Unmetered::~Unmetered() {
    meter.work = work_;
    meter.next_poll = next_poll_;
}

void rethrow_unless_recoverable(const Error& error) {
    const bool out_of_time = error.cause() == Error::Cause::timeout || error.cause() == Error::Cause::cancelled;
    // A limit that is still in force belongs to an attempt further out.
    if (out_of_time || meter.work > meter.limit) throw;
}

}  // namespace antideriv
