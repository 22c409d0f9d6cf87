// What users taught the context.
#include <algorithm>

#include "antideriv/extend.hpp"
#include "context/attachments.hpp"
#include "definitions/gradients.hpp"
#include "method/rules.hpp"
#include "stage1/stage1.hpp"
#include "stage1/table/lookup.hpp"

namespace antideriv {
namespace {

struct IntegrationRules {
    RuleSet rules;
    /// For each rule, its name for the variable of integration.
    std::vector<std::string> variables;
};

}  // namespace

MaybeExpr by_users_gradients(const Integrand& integrand, Integrator& integrator) {
    const Expr written_out = apply_gradients(integrand.f, integrator.context());
    return written_out == integrand.f ? std::nullopt : integrator.integrate(written_out, integrand.x);
}

MaybeExpr by_users_rules(const Integrand& integrand, Integrator& integrator) {
    const auto* taught = Attachments::find<IntegrationRules>(integrator.context());
    if (taught == nullptr) return std::nullopt;
    return integrate_by_rules(taught->rules, integrand, integrator, taught->variables);
}

MaybeExpr by_users_kernels(const Integrand& integrand, Integrator& integrator) {
    const auto* taught = Attachments::find<table::KernelTable>(integrator.context());
    if (taught == nullptr) return std::nullopt;
    const auto found = table::look_up({integrand.f, integrand.x, integrator.context()}, *taught);
    if (!found) return std::nullopt;
    integrator.name_step(found->entry->name);
    return found->antiderivative;
}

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
