#pragma once

#include "antideriv/functions.hpp"
#include "series/limit.hpp"

// A limit that is yet to be taken, as a step shows it: limit(e, b, inf) or limit(e, a, 0, plus).
namespace antideriv {

inline Expr limit_call(const Expr& e, const Expr& x, const Expr& point, Side side) {
    std::vector<Expr> arguments{e, x, point};
    if (infinite_sign(point) == 0) arguments.push_back(symbol(side == Side::right ? "plus" : "minus"));
    return user_call("limit", arguments);
}

inline bool is_limit_call(const Expr& e) { return e.is(Fn::user) && e.name() == "limit" && e.operands().size() >= 3; }

}  // namespace antideriv
