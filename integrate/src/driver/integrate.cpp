// The path of one problem: integrate, tidy, present, check.
#include "antideriv/integrate.hpp"

#include "check/check.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "definite/distributions/impulses.hpp"
#include "definite/multiple/multiple.hpp"
#include "driver/assumed_equations.hpp"
#include "driver/hidden_zeros.hpp"
#include "driver/schedule.hpp"
#include "method/allowances.hpp"
#include "method/integrator.hpp"
#include "presentation/presentation.hpp"
#include "proof/proof.hpp"
#include "stage3/stage3.hpp"
#include "textbook/textbook.hpp"
#include "tidy/tidy.hpp"

namespace antideriv {
namespace {

class Problem {
public:
    Problem(const Expr& f, const Expr& x, const Context& context, Operands zeros, const IntegrateOptions& options)
        : f_(without_hidden_zeros(f, x)), zeros_(zeros), x_(x), context_(context), options_(options) {}

    Result solve() {
        // Should the first answer fail its check, a second pass checks every step and so finds the method at fault.
        for (const bool careful : {false, true}) {
            Integrator integrator(context_, {.record_steps = options_.steps, .check_subproblems = careful});
            const MaybeExpr found = integrator.integrate(f_, x_);
            const HiddenZeros hidden = found ? hidden_zeros_in(*found, f_, x_, zeros_) : HiddenZeros{};
            if (hidden.related && relations_left_-- > 0) {
                f_ = *hidden.related;
                return solve();
            }
            if (hidden.spoil_answer) {
                result_.message = spoilt_answer;
                break;
            }
            result_.dropped += static_cast<int>(integrator.dropped().size());
            if (!integrator.dropped().empty()) {
                result_.message = "the answer from \"" + integrator.dropped().front() + "\" failed its check";
            }
            if (found && accept(*found, integrator)) break;
            if (!found || careful) {
                explain_failure(integrator);
                break;
            }
        }
        return std::move(result_);
    }

private:
    Expr tidy_form(const Expr& found) const {
        return attempt([&] { return MaybeExpr(tidy(found, x_)); }).value_or(found);
    }

    /// The best checked form of an antiderivative of f.
    MaybeExpr finished(const Expr& found, const Expr& tidied, const Expr& f) {
        const Expr presented =
            attempt([&] { return MaybeExpr(present(tidied, f, x_, context_, &continuity_)); }).value_or(tidied);
        const Expr* rejected = nullptr;
        for (const Expr* form : {&presented, &tidied, &found}) {
            if (rejected != nullptr && *form == *rejected) continue;
            result_.check = check_antiderivative(*form, f, x_, context_);
            if (result_.check != Check::none) {
                result_.dropped += rejected != nullptr ? 1 : 0;
                if (rejected != nullptr) continuity_ = {.may_jump = true};
                if (!options_.real) return *form;
                return attempt([&] { return MaybeExpr(real_form(*form, f, x_, context_)); }).value_or(*form);
            }
            rejected = form;
        }
        ++result_.dropped;
        return std::nullopt;
    }

    bool accept(const Expr& found, const Integrator& integrator) {
        const Expr tidied = tidy_form(found);
        const MaybeExpr plainer = plainer_answer(found, tidied, f_, x_, context_);
        result_.answer = plainer ? finished(*plainer, tidy_form(*plainer), f_) : std::nullopt;
        if (plainer && result_.answer) {
            result_.method = "Risch";
            if (options_.steps) result_.steps = {{0, result_.method, "", f_, x_, *plainer}};
        } else {
            result_.answer = finished(found, tidied, f_);
            if (!result_.answer) return false;
            result_.method = integrator.method();
            result_.steps = integrator.steps();
        }
        result_.status = Status::solved;
        result_.conditions = excluded_values(*result_.answer, f_, x_, context_);
        continuity_.report_in(result_);
        return true;
    }

    void explain_failure(Integrator& integrator) {
        if (result_.dropped > 0) {
            if (result_.message.empty()) result_.message = "an answer was found, but failed its check";
        } else if (is_proved_nonelementary(f_, x_, allowance_for_proof(f_))) {
            result_.status = Status::nonelementary;
            result_.message = "Risch's algorithm proves that there is no elementary antiderivative";
        } else if (!integrator.limit_reached().empty()) {
            result_.status = Status::limit;
            result_.message = integrator.limit_reached();
        } else {
            result_.message = "no method applies";
        }
        add_partial_answer(integrator);
    }

    void add_partial_answer(Integrator& integrator) {
        const auto [constant, g] = split_factors(f_, x_);
        if (!g.is_sum()) return;
        Exprs integrals;
        Exprs failed;
        for (const Expr& term : g.operands()) {
            const MaybeExpr integral = integrator.integrate(term, x_);
            (integral ? integrals : failed).push_back(integral.value_or(term));
        }
        if (integrals.empty() || failed.empty()) return;
        const Expr rest = constant * sum(failed);
        const Expr found = constant * sum(integrals);
        if (hidden_zeros_in(found, f_, x_, zeros_).spoil_answer) return;
        if (const auto part = finished(found, tidy_form(found), constant * (g - sum(failed)))) {
            result_.partial = *part + call(Fn::integral, {rest, x_});
            if (result_.status == Status::nonelementary) result_.status = Status::unsolved;
        }
        result_.check = Check::none;
    }

    Expr f_;
    Operands zeros_;
    int relations_left_ = most_relations;
    const Expr& x_;
    const Context& context_;
    const IntegrateOptions& options_;
    Result result_;
    Continuity continuity_;
};

void add_proof(Result& result, const Proof& proof) {
    if (proof.holds) result.check = Check::exact;
    if (result.check != Check::exact) result.notes.push_back("not proved: " + proof.obstacle);
}

}  // namespace

Result integrate(const Expr& f, const Expr& x, const Context& context, const IntegrateOptions& options) {
    if (!x.is_symbol()) throw Error(Error::Cause::input, "the variable of integration must be a symbol");
    if (has_items(f)) throw Error(Error::Cause::input, "the integrand is a list or a relation");
    if (!free_of(f, constants::infinity()) && !contains(f, Fn::integral)) {
        throw Error(Error::Cause::input, "the integrand holds inf");
    }
    return textbook::explained({f, x}, options, context, [&] {
        if (auto nested = contains(f, Fn::integral) ? integrate_nested(f, x, context, options) : std::nullopt)
            return *nested;
        if (contains(f, Fn::dirac_delta)) return integrate_impulses(f, x, context, options);
        Result found = with_equations_used(f, x, context, [&](const Expr& g, const Context& narrowed, Operands zeros) {
            return within_cap_on_exponents(g, [&] { return Problem(g, x, narrowed, zeros, options).solve(); });
        });
        if (options.prove && found.answer)
            add_proof(found, prove_antiderivative(*found.answer, f, x, context, exact_proof_work));
        return found;
    });
}

}  // namespace antideriv
