#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"
#include "numeric/ball.hpp"

namespace antideriv {

/// Fixed real points at which answers are tested: x from small to huge and every symbol of both signs,
/// as far as the context's assumptions allow.
class Samples {
public:
    /// The number of points. The first two suffice for an identity without branches.
    static constexpr int count = 14;
    /// From here on x is so large that many functions overflow.
    static constexpr int first_extreme = 12;

    /// `symbols` starts with the variable.
    Samples(const Exprs& symbols, const Context& context) : symbols_(symbols), context_(context) {}

    /// Empty if no point was found that meets the assumptions.
    std::optional<std::vector<double>> values(int index) const;
    std::optional<std::vector<Ball>> operator[](int index) const;

private:
    const Exprs& symbols_;
    const Context& context_;
};

}  // namespace antideriv
