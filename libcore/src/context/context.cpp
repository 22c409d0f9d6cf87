#include "antideriv/context.hpp"

#include <atomic>

namespace antideriv {

struct Context::CancelFlag {
    std::atomic<bool> raised{false};
};

Context::Context() : cancel_(std::make_shared<CancelFlag>()) {}

void Context::cancel() const noexcept { cancel_->raised = true; }
void Context::clear_cancel() const noexcept { cancel_->raised = false; }
bool Context::cancelled() const noexcept { return cancel_->raised.load(std::memory_order_relaxed); }

}  // namespace antideriv
