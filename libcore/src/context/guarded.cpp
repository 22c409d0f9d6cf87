#include "context/guarded.hpp"

#include <new>

#include "context/budget.hpp"

namespace antideriv {
namespace {

Status status_for(Error::Cause cause) {
    if (cause == Error::Cause::timeout) return Status::timeout;
    return cause == Error::Cause::limit || cause == Error::Cause::cancelled ? Status::limit : Status::error;
}

}  // namespace

Result guarded(const Context& context, FunctionRef<Result()> solve) {
    const BudgetScope budget(context);
    try {
        return solve();
    } catch (const Error& error) {
        return {.status = status_for(error.cause()), .message = error.what()};
    } catch (const std::bad_alloc&) {
        return {.status = Status::limit, .message = "the memory limit was reached"};
    }
}

}  // namespace antideriv
