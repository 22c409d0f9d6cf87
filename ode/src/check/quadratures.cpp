#include "check/quadratures.hpp"

#include <algorithm>

namespace antideriv::odes {

Expr with_integrals_as_unknowns(const Expr& e, System& system) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!part.is(Fn::integral) || part.operands().size() != 4) return std::nullopt;
        const auto through = [&](const Expr& limit) {
            Expr rate = diff(limit, system.x);
            for (std::size_t i = 0; i < system.unknowns.size(); ++i)
                rate += diff(limit, system.unknowns[i]) * system.slopes[i];
            return rate.is_zero() ? rate
                                  : rate * with_integrals_as_unknowns(substitute(part[0], part[1], limit), system);
        };
        // The name tells equal integrals from others.
        const Expr name = symbol("%integral" + std::to_string(part.hash()));
        if (std::find(system.unknowns.begin(), system.unknowns.end(), name) != system.unknowns.end()) return name;
        const Expr slope = through(part[3]) - through(part[2]);
        system.unknowns.push_back(name);
        system.slopes.push_back(slope);
        return name;
    });
}

bool is_arbitrary(const Expr& e) {
    return contains(e, [](const Expr& part) {
        return part.is(Fn::user) || (part.is(Fn::integral) && part.operands().size() == 2);
    });
}

}  // namespace antideriv::odes
