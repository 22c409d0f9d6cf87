// What users taught the context.
#include "stage1/user_rules/methods.hpp"

#include <algorithm>

#include "antideriv/extend.hpp"
#include "context/attachments.hpp"
#include "definitions/gradients.hpp"
#include "method/integrator.hpp"
#include "rewriting/blame.hpp"
#include "rewriting/rule_index.hpp"
#include "stage1/table/lookup.hpp"

namespace antideriv {
namespace {

struct IntegrationRules {
    RuleSet rules;
    /// For each rule, its name for the variable of integration.
    std::vector<std::string> variables;
};

MaybeExpr by_gradients(const Integrand& integrand, Integrator& integrator) {
    const Expr written_out = apply_gradients(integrand.f, integrator.context());
    return written_out == integrand.f ? std::nullopt : integrator.integrate(written_out, integrand.x);
}

/// A rule's result with the integrals that it leaves solved.
MaybeExpr finish(const Expr& result, const Rule& rule, const Integrand& integrand, Integrator& integrator) {
    bool solved = true;
    const Expr answer = map_bottom_up(result, [&](const Expr& part) {
        if (!solved || !part.is(Fn::integral) || part.operands().size() != 2 || part[1] != integrand.x) return part;
        if (split_factors(part[0], integrand.x).dependent == integrand.f)
            throw blame_rule(endless_cycle(), rule.name());
        const MaybeExpr integral = integrator.integrate(part[0], integrand.x);
        solved = integral.has_value();
        return integral.value_or(part);
    });
    return solved ? MaybeExpr(answer) : std::nullopt;
}

MaybeExpr by_rules(const Integrand& integrand, Integrator& integrator) {
    const auto* taught = Attachments::find<IntegrationRules>(integrator.context());
    if (taught == nullptr) return std::nullopt;
    for (const int position : index_of(taught->rules).candidates(integrand.f)) {
        const Rule& rule = taught->rules.rules()[position];
        const MaybeExpr result =
            rule.apply(integrand.f, integrator.context(), {{taught->variables[position], integrand.x}});
        if (!result) continue;
        integrator.name_step(rule.name());
        if (MaybeExpr answer = finish(*result, rule, integrand, integrator)) return answer;
    }
    return std::nullopt;
}

MaybeExpr by_kernels(const Integrand& integrand, Integrator& integrator) {
    const auto* taught = Attachments::find<table::KernelTable>(integrator.context());
    if (taught == nullptr) return std::nullopt;
    const auto found = table::look_up({integrand.f, integrand.x, integrator.context()}, *taught);
    if (!found) return std::nullopt;
    integrator.name_step(found->entry->name);
    return found->antiderivative;
}

constexpr Method methods[] = {
    {"user's definition", feature::arbitrary, feature::any, by_gradients},
    {user_rule_method, 0, feature::any, by_rules},
    {"user's kernel", 0, feature::any, by_kernels},
};

}  // namespace

Methods user_methods() { return methods; }

void add_integration_rule(Context& context, const Rule& rule, std::string variable) {
    IntegrationRules& taught = Attachments::edit<IntegrationRules>(context);
    const std::vector<Rule>& rules = taught.rules.rules();
    const auto earlier =
        std::find_if(rules.begin(), rules.end(), [&](const Rule& r) { return r.name() == rule.name(); });
    if (earlier != rules.end()) {
        taught.variables.erase(taught.variables.begin() + (earlier - rules.begin()));
        taught.rules.remove(rule.name());
    }
    taught.rules.add(rule);
    taught.variables.push_back(std::move(variable));
}

}  // namespace antideriv
