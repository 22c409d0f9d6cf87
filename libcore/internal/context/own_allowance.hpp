#pragma once

#include <cstdint>

namespace antideriv {

/// Work in this scope is bounded by the limits set within it, and charged to none further out. The deadline still
/// holds. It is for checking a value: an attempt that has found one should not fail because the check is dear.
class OwnAllowance {
public:
    OwnAllowance();
    ~OwnAllowance();
    OwnAllowance(const OwnAllowance&) = delete;
    OwnAllowance& operator=(const OwnAllowance&) = delete;

private:
    std::int64_t work_;
    std::int64_t limit_;
};

}  // namespace antideriv
