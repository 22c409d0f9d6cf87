#pragma once

#include "antideriv/context.hpp"

namespace antideriv {

/// Makes the context's timeout and cancel flag govern this thread until the scope ends.
/// Every public entry point opens one. A nested scope never extends the deadline.
class BudgetScope {
public:
    explicit BudgetScope(const Context& context);
    ~BudgetScope();
    BudgetScope(const BudgetScope&) = delete;
    BudgetScope& operator=(const BudgetScope&) = delete;

private:
    const Context* outer_context_;
    double outer_deadline_;
};

/// Counts work, and throws when the time or a WorkLimit is spent. A unit is about a tenth of a microsecond.
/// Building expressions and polynomial arithmetic call it, so only other loops that can grow need to.
void checkpoint(long work = 1);

/// Bounds the work of an attempt that may explode. Unlike a deadline it is deterministic.
class WorkLimit {
public:
    explicit WorkLimit(long work);
    ~WorkLimit();
    WorkLimit(const WorkLimit&) = delete;
    WorkLimit& operator=(const WorkLimit&) = delete;

private:
    std::int64_t outer_limit_;
};

/// Rethrows the current exception unless it only spoils the attempt that raised it:
/// an undefined value or a size or work limit. A timeout or a cancel request is always rethrown.
void rethrow_unless_recoverable(const Error& error);

/// The result of `action`, which returns an optional or a bool; empty if it fails in a recoverable way.
template <class Action>
auto attempt(Action&& action) -> decltype(action()) {
    try {
        return action();
    } catch (const Error& error) {
        rethrow_unless_recoverable(error);
        return {};
    }
}

/// As attempt(), within the given work.
template <class Action>
auto attempt(long work, Action&& action) -> decltype(action()) {
    return attempt([&] {
        const WorkLimit limit(work);
        return action();
    });
}

}  // namespace antideriv
