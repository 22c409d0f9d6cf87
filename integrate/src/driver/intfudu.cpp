// Stage 1 on its own.
#include "antideriv/integrate.hpp"
#include "check/check.hpp"
#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "context/guarded.hpp"
#include "cre/kernels.hpp"
#include "definitions/gradients.hpp"
#include "driver/assumed_equations.hpp"
#include "driver/hidden_zeros.hpp"
#include "presentation/presentation.hpp"
#include "stage1/table/lookup.hpp"
#include "tidy/tidy.hpp"

namespace antideriv {
namespace {

class FirstStage {
public:
    FirstStage(const Expr& x, const Context& context, Operands zeros) : x_(x), context_(context), zeros_(zeros) {}

    Result solve(const Expr& f) {
        const MaybeExpr found = integrate(apply_gradients(f, context_));
        if (!found) {
            if (result_.message.empty()) result_.message = "no kernel of the table has a derivative that divides";
            return result_;
        }
        const HiddenZeros hidden = hidden_zeros_in(*found, f, x_, zeros_);
        if (hidden.related && relations_left_-- > 0) return solve(*hidden.related);
        if (hidden.spoil_answer) {
            result_.message = spoilt_answer;
            return result_;
        }
        const Expr answer = tidy(*found, x_);
        result_.check = check_antiderivative(answer, f, x_, context_);
        if (result_.check == Check::none) {
            drop("intfudu");
            return result_;
        }
        result_.status = Status::solved;
        result_.answer = answer;
        result_.method = "intfudu";
        result_.conditions = excluded_values(answer, f, x_, context_);
        return result_;
    }

private:
    MaybeExpr integrate(const Expr& f) {
        if (free_of(f, x_)) return f * x_;
        const auto [constant, g] = split_factors(f, x_);
        MaybeExpr result = g.is_sum() ? by_terms(g) : std::nullopt;
        if (!result) result = by_kernel(g);
        if (!result && !g.is_sum()) {
            const Expr expanded = multiply_out(g, x_);
            if (expanded != g) result = integrate(expanded);
        }
        return result ? MaybeExpr(constant * *result) : std::nullopt;
    }

    MaybeExpr by_terms(const Expr& f) {
        Exprs integrals;
        for (const Expr& term : f.operands()) {
            const MaybeExpr integral = integrate(term);
            if (!integral) return std::nullopt;
            integrals.push_back(*integral);
        }
        return sum(integrals);
    }

    MaybeExpr by_kernel(const Expr& f) {
        const table::DerivativeDivides integrand(f, x_, context_);
        const auto* taught = Attachments::find<table::KernelTable>(context_);
        if (const auto found = taught != nullptr ? table::look_up(integrand, *taught) : std::nullopt) {
            if (check_antiderivative(found->antiderivative, f, x_, context_) != Check::none) {
                return found->antiderivative;
            }
            drop(found->entry->name);
        }
        return attempt([&] { return table::look_up(integrand); });
    }

    void drop(const std::string& name) {
        ++result_.dropped;
        result_.message = "the answer from \"" + name + "\" failed its check";
    }

    const Expr& x_;
    const Context& context_;
    Operands zeros_;
    int relations_left_ = most_relations;
    Result result_;
};

}  // namespace

Result intfudu(const Expr& f, const Expr& x, const Context& context) {
    if (!x.is_symbol()) throw Error(Error::Cause::input, "the variable of integration must be a symbol");
    if (has_items(f)) {
        throw Error(Error::Cause::input, "the integrand is a list or a relation");
    }
    return guarded(context, [&] {
        return with_equations_used(f, x, context, [&](const Expr& g, const Context& narrowed, Operands zeros) {
            return FirstStage(x, narrowed, zeros).solve(without_hidden_zeros(g, x));
        });
    });
}

}  // namespace antideriv
