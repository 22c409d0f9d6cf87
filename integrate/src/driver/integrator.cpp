#include "method/integrator.hpp"

#include <algorithm>
#include <unordered_map>

#include "antideriv/io.hpp"
#include "check/check.hpp"
#include "context/budget.hpp"
#include "rewriting/blame.hpp"
#include "stage1/user_rules/methods.hpp"
#include "stage3/stage3.hpp"

namespace antideriv {
namespace {

/// Methods nested deeper than this are going round in circles.
constexpr std::size_t max_depth = 24;

constexpr Methods (*families[])() = {
    user_methods,      opening_methods,       table_methods,          rational_methods, piecewise_methods,
    algebraic_methods, trigonometric_methods, transcendental_methods, general_methods,  stage3_methods};

bool can_apply(const Method& method, Features features) {
    return (method.needs == 0 || (features & method.needs) != 0) && (features & ~method.allows) == 0;
}

}  // namespace

struct Integrator::State {
    struct Frame {
        std::string_view method;
        std::string name;
        std::string detail;
    };
    struct Known {
        Expr variable;
        MaybeExpr answer;
    };

    /// Undoes what a method left behind, however it ends.
    class MethodScope {
    public:
        MethodScope(State& state, std::string_view method) : state_(state), first_step_(state.steps.size()) {
            state.stack.push_back({method});
        }
        MethodScope(const MethodScope&) = delete;
        MethodScope& operator=(const MethodScope&) = delete;
        ~MethodScope() {
            state_.stack.pop_back();
            if (!kept_) state_.steps.resize(first_step_);
        }

        std::string name() const {
            const Frame& frame = state_.stack.back();
            return frame.name.empty() ? std::string(frame.method) : frame.name;
        }

        void keep(const Integrand& integrand, const Expr& result) {
            kept_ = true;
            const int depth = static_cast<int>(state_.stack.size()) - 1;
            if (depth == 0 && std::find(state_.used.begin(), state_.used.end(), name()) == state_.used.end()) {
                state_.used.push_back(name());
            }
            if (!state_.options.record_steps) return;
            state_.steps.insert(state_.steps.begin() + static_cast<long>(first_step_),
                                {depth, name(), state_.stack.back().detail, integrand.f, integrand.x, result});
        }

    private:
        State& state_;
        std::size_t first_step_;
        bool kept_ = false;
    };

    MaybeExpr apply(const Method& method, const Integrand& integrand, Integrator& integrator) {
        MethodScope scope(*this, method.name);
        MaybeExpr result = attempt([&] {
            try {
                return method.apply(integrand, integrator);
            } catch (const Error& error) {
                const bool stops_problem = stack.size() == 1 && error.cause() == Error::Cause::limit;
                if (stops_problem || names_a_rule(error)) limit_reached = error.what();
                throw;
            }
        });
        if (!result) return result;
        if (options.check_subproblems &&
            check_antiderivative(*result, integrand.f, integrand.x, context) == Check::none) {
            dropped.push_back(scope.name());
            return std::nullopt;
        }
        scope.keep(integrand, *result);
        return result;
    }

    MaybeExpr by_methods(const Expr& f, const Expr& x, Integrator& integrator) {
        if (const auto found = known.find(f); found != known.end() && found->second.variable == x) {
            return found->second.answer;
        }
        if (stack.size() >= max_depth) {
            if (stack.back().method != user_rule_method) return std::nullopt;
            throw blame_rule({Error::Cause::limit, "the integrals that it leaves nest too deep"}, stack.back().name);
        }
        checkpoint(10);
        known[f] = {x, std::nullopt};  // An integral met again inside itself fails.
        const Integrand integrand{f, x, features_of(f, x)};
        try {
            for (const auto family : families) {
                for (const Method& method : family()) {
                    if (!can_apply(method, integrand.features)) continue;
                    MaybeExpr result = apply(method, integrand, integrator);
                    if (!result) continue;
                    known[f] = {x, result};
                    return result;
                }
            }
        } catch (const Error&) {
            known.erase(f);  // It may yet succeed within another attempt's limit.
            throw;
        }
        return std::nullopt;
    }

    /// Terms that fail alone may succeed together, or only with the rest.
    MaybeExpr by_terms(const Expr& f, const Expr& x, Integrator& integrator) {
        if (stack.empty()) {
            const Integrand whole{f, x, features_of(f, x)};
            for (const Method& method : opening_methods()) {
                if (!can_apply(method, whole.features)) continue;
                if (MaybeExpr result = apply(method, whole, integrator)) return result;
            }
        }
        Exprs done;
        Exprs failed;
        for (const Expr& term : f.operands()) {
            MaybeExpr result = integrator.integrate(term, x);
            (result ? done : failed).push_back(result.value_or(term));
        }
        if (failed.empty()) return sum(done);
        if (const auto rest = failed.size() > 1 ? by_methods(sum(failed), x, integrator) : std::nullopt) {
            return sum(done) + *rest;
        }
        return by_methods(f, x, integrator);
    }

    const Context& context;
    Options options;
    std::vector<Frame> stack;
    std::unordered_map<Expr, Known> known;
    std::vector<Step> steps;
    std::vector<std::string> used;
    std::vector<std::string> dropped;
    std::string limit_reached;
};

Integrator::Integrator(const Context& context, Options options) : state_(new State{context, options}) {}
Integrator::~Integrator() = default;

MaybeExpr Integrator::integrate(const Expr& f, const Expr& x) {
    if (free_of(f, x)) return f * x;
    const auto [constant, g] = split_factors(f, x);
    const MaybeExpr result = g.is_sum() ? state_->by_terms(g, x, *this) : state_->by_methods(g, x, *this);
    if (!result) return std::nullopt;
    return constant * *result;
}

MaybeExpr Integrator::integrate_substituted(const Expr& g, const Expr& t, const Expr& u) {
    const MaybeExpr result = integrate(g, t);
    if (!result) return std::nullopt;
    if (state_->options.record_steps && !state_->stack.empty()) {
        state_->stack.back().detail = to_string(t) + " stands for " + to_string(u);
    }
    return substitute(*result, t, u);
}

const Context& Integrator::context() const { return state_->context; }
int Integrator::depth() const { return static_cast<int>(state_->stack.size()); }

bool Integrator::is_inside(std::string_view method) const {
    const auto& stack = state_->stack;
    return !stack.empty() &&
           std::any_of(stack.begin(), stack.end() - 1, [&](const auto& frame) { return frame.method == method; });
}

void Integrator::name_step(std::string_view name) {
    if (!state_->stack.empty()) state_->stack.back().name = name;
}

std::string Integrator::method() const {
    std::string names;
    for (const std::string& name : state_->used) names += (names.empty() ? "" : "; ") + name;
    return names.empty() ? "constant" : names;
}

std::vector<Step> Integrator::steps() const { return state_->steps; }
const std::vector<std::string>& Integrator::dropped() const { return state_->dropped; }
const std::string& Integrator::limit_reached() const { return state_->limit_reached; }

}  // namespace antideriv
