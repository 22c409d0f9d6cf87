#include "textbook/rules/move.hpp"

#include "antideriv/algebra.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "textbook/algebra/signs.hpp"

namespace antideriv::textbook {
namespace {

/// The triangle gives the functions of t, so those of 2*t and t/2 are written in them.
Expr in_single_angle(const Expr& e, const Expr& t, Exprs& used) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!circular_family.holds(part) || free_of(part, t) || part[0] == t) return std::nullopt;
        const Expr single = part == tan(t / 2) ? sin(t) / (1 + cos(t)) : trigexpand(part);
        add_new(used, equation(part, single));
        return single;
    });
}

}  // namespace

Expr changed_back(const Expr& e, const Change& change, const Context& context, Exprs& used) {
    const Expr& t = change.variable;
    Exprs terms;
    for (const Expr& term : terms_of(e)) {
        if (free_of(term, t)) {
            terms.push_back(term);
            continue;
        }
        const Expr prepared = change.triangle.empty() ? term : in_single_angle(term, t, used);
        const Expr restored = replace(prepared, [&](const Expr& part) -> MaybeExpr {
            const Expr value = part == t                        ? change.meaning
                               : part.is_call() && part[0] == t ? substitute(part, change.triangle)
                                                                : part;
            if (value == part) return std::nullopt;
            add_new(used, equation(part, with_known_signs(value, context)));
            return value;
        });
        terms.push_back(with_known_signs(with_neat_arguments(restored), context));
    }
    return sum(terms);
}

}  // namespace antideriv::textbook
