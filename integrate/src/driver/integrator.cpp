#include "method/integrator.hpp"

#include <algorithm>

#include "antideriv/io.hpp"
#include "check/check.hpp"
#include "context/budget.hpp"
#include "driver/schedule.hpp"
#include "expr/expr_map.hpp"
#include "rewriting/blame.hpp"
#include "shapes/parts.hpp"

namespace antideriv {

struct Integrator::State {
    struct Frame {
        std::string name;
        /// What the new variables stand for, and which of them have not yet been given names of their own.
        Exprs definitions;
        Replacements unnamed;
    };
    struct Known {
        Expr variable;
        MaybeExpr answer;
    };

    /// Undoes what a method left behind, however it ends.
    class MethodScope {
    public:
        MethodScope(State& state, const Method& method) : state_(state), first_step_(state.steps.size()) {
            state.methods.push_back(&method);
            state.stack.emplace_back();
        }
        MethodScope(const MethodScope&) = delete;
        MethodScope& operator=(const MethodScope&) = delete;
        ~MethodScope() {
            state_.methods.pop_back();
            state_.stack.pop_back();
            if (!kept_) state_.steps.resize(first_step_);
        }

        std::string_view name() const {
            const Frame& frame = state_.stack.back();
            return frame.name.empty() ? state_.methods.back()->name : frame.name;
        }

        void keep(const Integrand& integrand, const Expr& result) {
            kept_ = true;
            const int depth = static_cast<int>(state_.stack.size()) - 1;
            if (depth == 0 && std::find(state_.used.begin(), state_.used.end(), name()) == state_.used.end()) {
                state_.used.emplace_back(name());
            }
            if (!state_.options.record_steps) return;
            state_.define(state_.stack.back().unnamed, first_step_);
            state_.steps.insert(
                state_.steps.begin() + static_cast<long>(first_step_),
                {depth, std::string(name()), "", integrand.f, integrand.x, result, state_.stack.back().definitions});
        }

    private:
        State& state_;
        std::size_t first_step_;
        bool kept_ = false;
    };

    /// Methods reuse their symbols, and often x itself. So in the steps from `first` on, each gets a name of its own.
    void define(const Replacements& meanings, std::size_t first) {
        Exprs& definitions = stack.back().definitions;
        Replacements names;
        for (const auto& [variable, meaning] : meanings) {
            const auto is_same = [&, value = meaning](const Expr& definition) { return definition[1] == value; };
            const auto is_shown = [&, t = variable](const Step& step) {
                return step.variable == t || !free_of(step.problem, t);
            };
            if (meaning.is_number()) {
                names.emplace_back(variable, meaning);
            } else if (const auto same = std::ranges::find_if(definitions, is_same); same != definitions.end()) {
                names.emplace_back(variable, (*same)[0]);
            } else if (std::any_of(steps.begin() + static_cast<long>(first), steps.end(), is_shown)) {
                names.emplace_back(variable, symbol("%u0" + std::to_string(++new_variables)));
                definitions.push_back(equation(names.back().second, meaning));
            }
        }
        for (Step& step : std::span(steps).subspan(first)) {
            for (Expr* formula : {&step.problem, &step.variable, &step.result}) *formula = substitute(*formula, names);
            for (Expr& choice : step.choices) choice = substitute(choice, names);
        }
    }

    MaybeExpr apply(const Method& method, Situation& situation, Integrator& integrator) {
        if (!attempt([&] { return is_worth_trying(method, situation); })) return std::nullopt;
        const Integrand& integrand = situation.integrand;
        const long work = method.allowance != nullptr ? method.allowance(situation) : 0;
        MethodScope scope(*this, method);
        const auto run = [&] { return method.apply(integrand, integrator); };
        MaybeExpr result = attempt([&] {
            try {
                return method.allowance != nullptr ? attempt(work, run) : run();
            } catch (const Error& error) {
                const bool stops_problem = stack.size() == 1 && error.cause() == Error::Cause::limit;
                if (stops_problem || is_rule_error(error)) limit_reached = error.what();
                throw;
            }
        });
        if (!result) return result;
        if (options.check_subproblems &&
            check_antiderivative(*result, integrand.f, integrand.x, context) == Check::none) {
            dropped.emplace_back(scope.name());
            return std::nullopt;
        }
        scope.keep(integrand, *result);
        return result;
    }

    MaybeExpr by_first(Methods group, Situation& situation, Integrator& integrator) {
        for (const Method& method : group) {
            if (!method.fits(situation.integrand.features)) continue;
            if (MaybeExpr result = apply(method, situation, integrator)) return result;
        }
        return std::nullopt;
    }

    MaybeExpr by_methods(const Expr& f, const Expr& x, Integrator& integrator) {
        if (const Known* found = known.find(f); found != nullptr && found->variable == x) return found->answer;
        if (integrator.depth() >= max_depth) return std::nullopt;
        checkpoint(10);
        known.insert(f, {}) = {x, std::nullopt};  // An integral met again inside itself fails.
        Situation situation{{f, x, features_of(f, x)}, methods};
        try {
            for (const Methods group : schedule()) {
                MaybeExpr result = by_first(group, situation, integrator);
                if (!result) continue;
                *known.find(f) = {x, result};
                return result;
            }
        } catch (const Error&) {
            *known.find(f) = {};  // It may yet succeed within another attempt's limit.
            throw;
        }
        return std::nullopt;
    }

    /// Terms that fail alone may succeed together, or only with the rest.
    MaybeExpr by_terms(const Expr& f, const Expr& x, Integrator& integrator) {
        if (stack.empty()) {
            Situation whole{{f, x, features_of(f, x)}, methods};
            if (MaybeExpr result = by_first(opening_methods(), whole, integrator)) return result;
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
    /// The methods in progress, and what they have said of their steps.
    std::vector<const Method*> methods;
    std::vector<Frame> stack;
    ExprMap<Known> known;
    std::vector<Step> steps;
    int new_variables = 0;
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
    const std::size_t first_step = state_->steps.size();
    const MaybeExpr result = integrate(g, t);
    if (!result) return std::nullopt;
    if (state_->options.record_steps && !state_->stack.empty()) state_->define({{t, u}}, first_step);
    return substitute(*result, t, u);
}

void Integrator::note_substitution(const Expr& t, const Expr& u) {
    if (!state_->options.record_steps || state_->stack.empty()) return;
    state_->stack.back().unnamed.emplace_back(t, u);
}

MaybeExpr Integrator::integrate_in_lower_class(const Expr& f, const Expr& x) {
    const auto lowering = state_->methods.empty() ? nullptr : state_->methods.back()->lowering;
    return lowering != nullptr ? lowering(f, x, *this) : std::nullopt;
}

const Context& Integrator::context() const { return state_->context; }
int Integrator::depth() const { return static_cast<int>(state_->stack.size()); }

void Integrator::name_step(std::string_view name) {
    if (!state_->stack.empty()) state_->stack.back().name = name;
}

std::string Integrator::method() const {
    if (state_->used.size() == 1) return state_->used[0];
    std::string names;
    for (const std::string& name : state_->used) names += (names.empty() ? "" : "; ") + name;
    return names.empty() ? "constant" : names;
}

std::vector<Step> Integrator::steps() const {
    std::vector<Step> steps = state_->steps;
    for (Step& step : steps) {
        for (const Expr& choice : step.choices)
            step.detail +=
                (step.detail.empty() ? "" : ", ") + to_string(choice[0]) + " stands for " + to_string(choice[1]);
    }
    return steps;
}

const std::vector<std::string>& Integrator::dropped() const { return state_->dropped; }
const std::string& Integrator::limit_reached() const { return state_->limit_reached; }

MaybeExpr integrate_each_term(const Expr& f, const Expr& x, Integrator& integrator) {
    Exprs integrals;
    const Expr flat = times_each_term(1, f, x);
    for (const Expr& term : terms_of(flat)) {
        const MaybeExpr integral = integrator.integrate(term, x);
        if (!integral) return std::nullopt;
        integrals.push_back(*integral);
    }
    return sum(integrals);
}

}  // namespace antideriv
