#pragma once

#include <memory>
#include <typeinfo>
#include <vector>

#include "antideriv/expr.hpp"

namespace antideriv {

/// What a computation may assume and spend: assumptions, rules and a time limit.
/// Many threads may compute with one context as long as none changes it. Copies are cheap.
class Context {
public:
    Context();

    /// Seconds allowed for each call that is given this context. The default is 10.
    void set_timeout(double seconds) { timeout_ = seconds; }
    double timeout() const { return timeout_; }

    /// Stops the calls running with this context or its copies. Safe from any thread or a signal handler.
    void cancel() const noexcept;
    /// Lets calls run again after cancel().
    void clear_cancel() const noexcept;
    bool cancelled() const noexcept;

    /// Takes a condition as true: a relation such as a > 0, integer(n), or several joined by `and` and `or`.
    void assume(const Expr& relation);

private:
    friend struct Attachments;
    struct CancelFlag;
    struct Attachment {
        const std::type_info* type;
        std::shared_ptr<void> value;
    };

    double timeout_ = 10;
    std::shared_ptr<CancelFlag> cancel_;
    std::vector<Attachment> attachments_;
};

}  // namespace antideriv
