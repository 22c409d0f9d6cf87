#pragma once

#include <cstdint>

namespace antideriv {

/// Work in this scope is charged to no budget, and is never interrupted. It is for filling a static table at its first
/// use: were that counted, a result could depend on which problem came first.
class Unmetered {
public:
    Unmetered();
    ~Unmetered();
    Unmetered(const Unmetered&) = delete;
    Unmetered& operator=(const Unmetered&) = delete;

private:
    std::int64_t work_;
    std::int64_t next_poll_;
};

}  // namespace antideriv
