#pragma once

#include <cstdint>

namespace antideriv {

/// The work that checkpoint() has counted on this thread. Only differences mean anything.
std::int64_t work_done();

/// Charges at most a little more than so much for its scope. An operation is charged before it starts, so one that a
/// WorkLimit refuses would otherwise use up the limits further out too.
class ChargeCap {
public:
    explicit ChargeCap(long work) : start_(work_done()), work_(work) {}
    ~ChargeCap();
    ChargeCap(const ChargeCap&) = delete;
    ChargeCap& operator=(const ChargeCap&) = delete;

private:
    std::int64_t start_;
    std::int64_t work_;
};

}  // namespace antideriv
