#include "definite/method/short_values.hpp"

#include "expr/function_info.hpp"
#include "series/constants.hpp"

namespace antideriv {

bool is_roundabout(const Expr& e, const Expr& f) {
    const auto is_heavy = [&](const Expr& u) {
        return (is_in(u, Family::polylogarithm, Family::incomplete_elliptic, Family::hypergeometric) ||
                u.is(Fn::rootsum)) &&
               !contains(f, u.function());
    };
    return (looks_complex(e) && !looks_complex(f)) || contains(e, is_heavy);
}

bool is_short(const Expr& value, const Definite& integral) {
    constexpr std::size_t spare_leaves = 16;
    const auto& [f, x, low, high] = integral;
    return value.size() <= spare_leaves + f.size() + low.size() + high.size() && !is_roundabout(value, f);
}

}  // namespace antideriv
