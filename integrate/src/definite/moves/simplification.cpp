// Identities that hold between the limits, and that an antiderivative may not use.
#include "cre/ring.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "expr/cost.hpp"
#include "rewriting/table.hpp"

namespace antideriv {
namespace {

Expr with_waves_factored(const Expr& f, const Expr& x) {
    static const RuleSet rules =
        rule_table({{"u v", when::depends_on("x")}}, {
                                                         {"sin(u) + sin(v)", "2*sin((u + v)/2)*cos((u - v)/2)"},
                                                         {"sin(u) - sin(v)", "2*cos((u + v)/2)*sin((u - v)/2)"},
                                                         {"cos(u) + cos(v)", "2*cos((u + v)/2)*cos((u - v)/2)"},
                                                         {"cos(u) - cos(v)", "-2*sin((u + v)/2)*sin((u - v)/2)"},
                                                     });
    return map_bottom_up(f, [&](const Expr& e) {
        const bool is_pair = e.is_sum() && e.operands().size() == 2 && (contains(e, Fn::sin) || contains(e, Fn::cos));
        return is_pair ? apply_first(rules, e, {{"x", x}}).value_or(e) : e;
    });
}

}  // namespace

Evaluation by_simplification(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    // The other moves leave their integrands plain.
    if (solver.depth() > 1) return {};
    const Domain domain(integral, context);
    const Expr factored = with_waves_factored(f, x);
    const Expr g = factored == f ? domain.plain(f) : smaller(domain.plain(f), domain.plain(factored));
    if (difficulty_of(g, x).first >= difficulty_of(f, x).first) return {};
    return from_further(solver.evaluate({g, x, low, high}, context));
}

}  // namespace antideriv
