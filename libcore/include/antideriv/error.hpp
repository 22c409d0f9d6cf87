#pragma once

#include <stdexcept>
#include <string>

namespace antideriv {

/// The one exception that the library throws. Failing to find an answer is a status, not an error.
class Error : public std::runtime_error {
public:
    enum class Cause {
        input,      ///< Text that cannot be read, or arguments that make no sense.
        undefined,  ///< Division by zero, 0^0, log(0) and the like.
        limit,      ///< A size, depth or memory limit; the message names it.
        timeout,    ///< The context's time ran out.
        cancelled,  ///< Context::cancel() was called.
    };

    Error(Cause cause, const std::string& message) : std::runtime_error(message), cause_(cause) {}
    Cause cause() const { return cause_; }

private:
    Cause cause_;
};

}  // namespace antideriv
