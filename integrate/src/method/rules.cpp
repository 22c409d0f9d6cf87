#include "method/rules.hpp"

#include "rewriting/blame.hpp"
#include "rewriting/rule_index.hpp"

namespace antideriv {
namespace {

/// A rule's result with the integrals that it leaves solved.
MaybeExpr finish(const Expr& result, const Rule& rule, const Integrand& integrand, Integrator& integrator) {
    bool solved = true;
    const Expr answer = map_bottom_up(result, [&](const Expr& part) {
        if (!solved || !part.is(Fn::integral) || part.operands().size() != 2 || part[1] != integrand.x) return part;
        if (split_factors(part[0], integrand.x).dependent == integrand.f)
            throw blame_rule(endless_cycle(), rule.name());
        const MaybeExpr integral = integrator.integrate(part[0], integrand.x);
        if (!integral && integrator.depth() >= Integrator::max_depth && !rule.name().empty()) {
            throw blame_rule({Error::Cause::limit, "the integrals that it leaves nest too deep"}, rule.name());
        }
        solved = integral.has_value();
        return integral.value_or(part);
    });
    return solved ? MaybeExpr(answer) : std::nullopt;
}

}  // namespace

MaybeExpr integrate_by_rules(const RuleSet& rules, const Integrand& integrand, Integrator& integrator,
                             std::span<const std::string> variables) {
    for (const int position : index_of(rules).candidates(integrand.f)) {
        const Rule& rule = rules.rules()[position];
        const Bindings parameters{{variables.empty() ? "x" : variables[position], integrand.x}};
        const MaybeExpr result = rule.apply(integrand.f, integrator.context(), parameters);
        if (!result) continue;
        integrator.name_step(rule.name());
        if (MaybeExpr answer = finish(*result, rule, integrand, integrator)) return answer;
    }
    return std::nullopt;
}

}  // namespace antideriv
