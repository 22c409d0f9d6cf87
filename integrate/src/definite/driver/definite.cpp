// The path of one definite integral: in each region of the parameters and on each piece of the interval, the comparison
// test and then the search among the methods; with numeric data, quadrature in the end.

#include <algorithm>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "definite/convergence/divergence.hpp"
#include "definite/distributions/impulses.hpp"
#include "definite/distributions/principal_value.hpp"
#include "definite/driver/search.hpp"
#include "definite/method/allowances.hpp"
#include "definite/multiple/multiple.hpp"
#include "definite/quadrature/digits.hpp"
#include "definite/regions/pieces.hpp"
#include "definite/regions/regions.hpp"
#include "definite/series/staircase.hpp"
#include "expr/function_info.hpp"
#include "logic/cases.hpp"
#include "numeric/program.hpp"
#include "presentation/values.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"
#include "support/format.hpp"
#include "text/printing/layout.hpp"
#include "textbook/textbook.hpp"

namespace antideriv {
namespace {

constexpr int most_digits = 10'000;
constexpr std::size_t longest_noted_condition = 40;

/// Whether no integral that starts at the lower limit converges. Then nobody means the one that ends there too.
bool is_pole(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const bool has_value =
        attempt([&] { return MaybeExpr(substitute(integral.f, integral.x, integral.low)); }).has_value();
    if (has_value || infinite_sign(low) != 0) return false;
    const Limit residue = limit((x - low) * f, x, low, Side::right, without_provisos(context));
    return residue.outcome == Limit::Outcome::infinite || (residue.is_finite() && !residue.value.is_zero());
}

class DefiniteProblem final : public DefiniteSolver {
public:
    explicit DefiniteProblem(const IntegrateOptions& options)
        : options_(options), search_(*this, result_, options.steps) {}

    Result solve(const Definite& integral, const Context& context) {
        has_extent_ = integral.low != integral.high;
        const auto ordinary = [&](const Definite& part, const Context& region) { return oriented(part, region); };
        const auto engine = [&](const Definite& part, const Context& region) {
            return options_.principal_value ? principal_value(part, region, ordinary) : ordinary(part, region);
        };
        const auto [found, conditions, divergence] = summarise(regions_of(integral, context, engine), integral.x);
        result_.status = found.status;
        if (found.status == Status::solved) {
            accept(found.value, integral);
            if (divergence && divergence->size() <= longest_noted_condition)
                result_.notes.push_back(std::string(divergence_note) + to_string(*divergence));
        } else if (found.status == Status::divergent || !integral.is_numeric() ||
                   !by_quadrature(options_.principal_value ? without_poles(integral, context) : integral)) {
            result_ = {.status = found.status, .message = found.message, .dropped = result_.dropped};
            if (found.status == Status::unsolved && search_.antiderivatives().timed_out())
                result_.status = Status::timeout;
        }
        result_.conditions = conditions;
        result_.dropped += search_.antiderivatives().dropped();
        return result_;
    }

    Evaluation evaluate(const Definite& integral, const Context& context) override {
        return depth() < deepest_subproblem ? oriented(integral, context) : Evaluation{};
    }
    int depth() const override { return search_.depth(); }

private:
    void accept(const Expr& value, const Definite& integral) {
        result_.answer = value;
        result_.check = Check::numeric;
        if (integral.is_numeric()) result_.decimal = decimal_value(value, options_.digits);
        if (options_.steps && (options_.principal_value || !shows(value))) {
            const std::string method = options_.principal_value ? "principal value"
                                       : !result_.steps.empty() ? "in all"
                                       : result_.method.empty() ? "definition of the integral"
                                                                : result_.method;
            result_.steps.push_back({0, method, "", unevaluated(integral), integral.x, value});
        }
    }

    /// Whether a step of the user's own integral has this value.
    bool shows(const Expr& value) const {
        return std::ranges::any_of(result_.steps, [&](const Step& s) { return s.depth == 0 && s.result == value; });
    }

    Evaluation oriented(const Definite& integral, const Context& context) {
        const auto& [f, x, low, high] = integral;
        const Exprs cases = collect(list(Exprs{f, low, high}), [](const Expr& e) { return e.is(Fn::piecewise); });
        for (const Expr& relation : collect(list(cases), is_relation)) {
            if (const auto u = open_switch(relation, x, context)) return unsure("the case that applies is unknown", *u);
        }
        const std::optional<int> order = compare_points(low, high, context);
        if (order == 0 && has_extent_ && is_pole(integral, context)) return unsure("the limits meet at a pole");
        if (order == 0 || f.is_zero()) return {Status::solved, 0};
        if (order == -1) return by_pieces(integral, context);
        if (order == 1) {
            Evaluation reversed = by_pieces({f, x, high, low}, context);
            reversed.value = negate_terms(reversed.value);
            return reversed;
        }
        // A continuous antiderivative serves for either order, but with several corners it is longer than the cases.
        const std::size_t corners =
            collect(f, [&](const Expr& e) { return is_defined_by_cases(e) && !free_of(e, integral.x); }).size();
        if (corners > 1 || !cases.empty()) return unsure("the order of the limits is unknown", high - low);
        Evaluation found = search_.solve_in_either_order(integral, context);
        if (found.status == Status::unsolved && corners > 0) found.undecided = high - low;
        return found;
    }

    /// One divergent piece settles the matter.
    Evaluation by_pieces(const Definite& integral, const Context& context) {
        const Evaluation by_steps = integrate_staircase(integral, context);
        if (!is_constant(by_steps.undecided)) return by_steps;
        if (by_steps.is_solved()) {
            if (result_.method.empty() && depth() == 0) result_.method = "sum over steps";
            return by_steps;
        }
        const auto [pieces, undecided] = pieces_of(integral, context);
        if (!is_constant(undecided)) return unsure("a corner or a jump may lie between the limits", undecided);
        for (const Definite& piece : pieces) {
            const auto test =
                attempt(work_for_divergence, [&] { return std::optional(test_divergence(piece, context)); });
            if (test && test->status == Status::divergent) return *test;
        }
        Exprs values;
        for (const Definite& piece : pieces) {
            const Evaluation found = by_methods(piece, context);
            if (found.status != Status::solved) return found;
            values.push_back(found.value);
        }
        return {Status::solved, sum(values)};
    }

    Evaluation by_methods(const Definite& integral, const Context& context) {
        if (!integral.f.is_number() || infinite_sign(integral.low) != 0 || infinite_sign(integral.high) != 0)
            return search_.solve(integral, context);
        if (result_.method.empty() && depth() == 0) result_.method = "constant";
        return solved(distribute(integral.f, integral.high - integral.low));
    }

    bool by_quadrature(const Definite& integral) {
        std::optional<Result> found = numeric_result(integral, options_.digits);
        if (!found) return false;
        found->dropped = result_.dropped;
        result_ = *std::move(found);
        return true;
    }

    const IntegrateOptions& options_;
    Result result_;
    Search search_;
    /// Whether the user's limits differ as they are written.
    bool has_extent_ = false;
};

Result solve_by_kind(const Definite& integral, const Context& context, const IntegrateOptions& options) {
    if (auto nested = contains(integral.f, Fn::integral) ? integrate_nested(integral, context, options) : std::nullopt)
        return *nested;
    if (contains(integral.f, Fn::dirac_delta)) return integrate_impulses(integral, context, options);
    return DefiniteProblem(options).solve(integral, context);
}

void require_real_limit(const Expr& end, const Context& context) {
    if (infinite_sign(end) != 0) return;
    const bool is_complex =
        is_constant(end) && !contains(end, Fn::user) ? !apparent_sign(end, context) : looks_complex(end);
    if (is_complex || has_items(end) || !free_of(end, constants::infinity())) {
        throw Error(Error::Cause::input, "a limit of integration must be real, inf or -inf, not " + to_string(end));
    }
}

}  // namespace

Result integrate(const Expr& f, const Expr& x, const Expr& low, const Expr& high, const Context& context,
                 const IntegrateOptions& options) {
    if (!x.is_symbol()) throw Error(Error::Cause::input, "the variable of integration must be a symbol");
    if (has_items(f)) throw Error(Error::Cause::input, "the integrand is a list or a relation");
    if (!free_of(f, constants::infinity()) && !contains(f, Fn::integral))
        throw Error(Error::Cause::input, "the integrand holds inf");
    if (options.digits < 1 || options.digits > most_digits) {
        throw Error(Error::Cause::input, fmt::format("the number of digits must be from 1 to {}", most_digits));
    }
    require_real_limit(low, context);
    require_real_limit(high, context);
    return textbook::explained({f, x, low, high}, options, context, [&] {
        // A limit, or an assumption, may use the variable's name for something else.
        const Expr outside = list(Exprs{low, high, list(assumed_conditions(context))});
        const Expr t =
            free_of(outside, x) ? x : with_readable_names(list(Exprs{dummy_symbol({f, outside}), f, outside}))[0];
        const Elimination known = solve_assumed_equations(context);
        const Expr plain = unfolded(f, [](const Expr& e) { return e.is(Fn::sinc); });
        const Definite integral = Definite{substitute(plain, x, t), t, low, high}.with(known.values);
        Result result = solve_by_kind(integral, known.context, options);
        if (result.status == Status::solved || result.status == Status::divergent) {
            result.conditions.insert(result.conditions.end(), known.conditions.begin(), known.conditions.end());
        }
        return result;
    });
}

}  // namespace antideriv
