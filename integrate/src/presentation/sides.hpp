#pragma once

#include <deque>

#include "real_line/approach.hpp"

namespace antideriv {

/// An integrand and its antiderivative in x alone, compared numerically on the two sides of a point.
class Sides {
public:
    enum class Seen { complex_integrand, irregular_integrand, no_jump, jump };

    Sides(const Expr& antiderivative, const Expr& f, const Expr& x);

    Seen look_at(const Expr& place);
    /// Whether Appell's function is singular there. It then has no known expansion, and is slow to fail.
    bool is_out_of_reach(const Expr& place);

private:
    /// The change of the antiderivative, and its own size.
    struct Step {
        Ball jump;
        double value;
    };

    /// How many bits it takes to tell the arguments of higher functions from their singular values.
    long bits_lost(const Expr& place);
    Step step_across(const Ball& left, const Ball& right, long precision);
    /// The verdict from further off and with fewer bits, if that is clear.
    std::optional<bool> jumps_roughly(const Expr& place);

    RealFunction curve_;
    RealFunction slope_;
    /// What vanishes where a higher function is singular.
    std::deque<RealFunction> margins_;
    bool has_appell_;
    bool has_gauss_;
    /// The work of evaluation beyond what Program counts, relative to the square of the precision.
    long price_ = 0;
};

}  // namespace antideriv
