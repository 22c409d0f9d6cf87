// The path of one definite integral: the comparison test, an antiderivative, the signs of parameters, quadrature.
#include <fmt/core.h>

#include <algorithm>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "context/guarded.hpp"
#include "cre/ring.hpp"
#include "definite/evaluation.hpp"
#include "definite/quadrature.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "presentation/presentation.hpp"
#include "presentation/values.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

constexpr int most_digits = 10'000;
constexpr int most_sign_cases = 3;
constexpr long work_per_sign_case = 4'000'000;
/// With numeric data, the search for an antiderivative leaves the rest of the time to quadrature.
constexpr double share_of_time_for_antiderivative = 0.6;

void append_new(Exprs& items, const Exprs& more) {
    for (const Expr& item : more) {
        if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
    }
}

class DefiniteProblem {
public:
    explicit DefiniteProblem(const IntegrateOptions& options) : options_(options) {}

    Result solve(const Definite& integral, const Context& context) {
        const Evaluation found = by_sign_cases(integral, context, most_sign_cases);
        result_.status = found.status;
        if (found.status == Status::solved) {
            accept(simplest_value(found.value, context), integral, context);
        } else if (found.status == Status::divergent || !integral.is_numeric() || !by_quadrature(integral, context)) {
            result_ = {.status = found.status, .message = found.message, .dropped = result_.dropped};
            if (found.status == Status::unsolved && timed_out_) result_.status = Status::timeout;
        }
        return result_;
    }

private:
    void accept(const Expr& value, const Definite& integral, const Context& context) {
        result_.answer = value;
        result_.check = Check::numeric;
        append_new(result_.conditions,
                   excluded_values(value, list(Exprs{integral.f, integral.low, integral.high}), integral.x, context));
        if (integral.is_numeric()) result_.decimal = decimal_value(value, options_.digits);
        if (options_.steps) {
            result_.steps.push_back({0, "limits of the antiderivative", "", unevaluated(integral), integral.x, value});
        }
    }

    static Expr unevaluated(const Definite& integral) {
        return call(Fn::integral, {integral.f, integral.x, integral.low, integral.high});
    }

    /// Where the sign of an expression in the parameters matters, both cases are solved and joined.
    Evaluation by_sign_cases(const Definite& integral, const Context& context, int cases_left) {
        Evaluation found = oriented(integral, context);
        if (found.status != Status::unsolved || is_constant(found.undecided)) return found;
        const Expr u = decisive_factor(found.undecided, context);
        if (!is_real(u, context) || apparent_sign(u, context)) return found;
        found.message += fmt::format("; assume a sign for {}", to_string(u));
        if (cases_left == 0) return found;

        const auto in_case = [&](Fn relation) {
            Context narrower = context;
            narrower.assume(call(relation, {u, 0}));
            const std::size_t steps = result_.steps.size();
            Evaluation part = attempt(work_per_sign_case, [&] {
                                  return std::optional(by_sign_cases(integral, narrower, cases_left - 1));
                              }).value_or(Evaluation{});
            part.value = simplest_value(part.value, narrower);
            result_.steps.resize(steps);
            return part;
        };
        const Evaluation above = in_case(Fn::greater);
        const Evaluation below = in_case(Fn::less);
        if (above.status == Status::divergent && below.status == Status::divergent) return above;
        if (above.status == Status::solved && below.status == Status::solved) {
            return {Status::solved, join_cases(u, above.value, below.value)};
        }
        for (const auto& [part, mark] : {std::pair(&above, '>'), std::pair(&below, '<')}) {
            if (part->status != Status::solved) continue;
            found.message +=
                fmt::format(" (if {} {} 0, the integral is {})", to_string(u), mark, to_string(part->value));
        }
        return found;
    }

    /// What decides whether a part of `e` is real, or else the first factor whose sign is unknown.
    static Expr decisive_factor(const Expr& e, const Context& context) {
        for (const Expr& part : collect(e, [&](const Expr& u) { return !u.is_atom() && !is_real(u, context); })) {
            const bool is_angle = part.is(Fn::asin) || part.is(Fn::acos);
            if (!is_angle && !part.is_power() && !part.is(Fn::log)) continue;
            const Expr margin = is_angle ? rational_form(pow(part[0], 2) - 1) : part[0];
            if (!apparent_sign(margin, context)) return decisive_factor(margin, context);
        }
        for (const Expr& factor : factors_of(e)) {
            if (apparent_sign(factor, context)) continue;
            const Expr& u = factor.exponent().is_number() ? factor.base() : factor;
            if (u.is_product()) return decisive_factor(u, context);
            return looks_negative(u) ? negate_terms(u) : u;
        }
        return e;
    }

    Evaluation oriented(const Definite& integral, const Context& context) {
        const std::optional<int> order = compare_points(integral.low, integral.high, context);
        if (order == 0) return {Status::solved, 0};
        if (order == 1) {
            Evaluation reversed = oriented({integral.f, integral.x, integral.high, integral.low}, context);
            reversed.value = negate_terms(reversed.value);
            return reversed;
        }
        if (Evaluation test = test_divergence(integral, context); test.status == Status::divergent) return test;
        if (integral.is_numeric() && contains(integral.f, is_defined_by_cases)) {
            if (Evaluation total = by_pieces(integral, context); total.status != Status::unsolved) return total;
        }
        return by_antiderivative(integral, context);
    }

    /// Between its breaks, an integrand with abs, floor and the like is one without them.
    Evaluation by_pieces(const Definite& integral, const Context& context) {
        const Expr& x = integral.x;
        const Breaks breaks = find_breaks(list(collect(integral.f, is_defined_by_cases)), x, context);
        const Placement placement = place_breaks(breaks, integral.low, integral.high, context);
        if (!breaks.unlocated.empty() || !placement.doubtful.empty()) return {};
        const Exprs points = subdivision(integral, placement);
        Exprs values;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Expr &low = points[i - 1], &high = points[i];
            const Expr inside = infinite_sign(low) != 0    ? high - 1
                                : infinite_sign(high) != 0 ? low + 1
                                                           : (4 * low + 3 * high) / 7;
            const Evaluation piece = by_antiderivative({case_at(integral.f, x, inside), x, low, high}, context);
            if (piece.status != Status::solved) return piece;
            values.push_back(piece.value);
        }
        return {Status::solved, sum(values)};
    }

    Evaluation by_antiderivative(const Definite& integral, const Context& context) {
        const Result indefinite = antiderivative(integral, context);
        if (!indefinite.answer) return {Status::unsolved, 0, "no antiderivative was found: " + indefinite.message};
        result_.method = indefinite.method;
        append_new(result_.conditions, indefinite.conditions);
        return evaluate_by_antiderivative(integral, *indefinite.answer, context);
    }

    Result antiderivative(const Definite& integral, const Context& context) {
        const bool is_numeric = integral.is_numeric();
        for (const auto& [f, known] : antiderivatives_) {
            if (is_numeric && f == integral.f) return known;
        }
        Context hurried = context;
        if (is_numeric) hurried.set_timeout(share_of_time_for_antiderivative * context.timeout());
        Result found = integrate(integral.f, integral.x, hurried, {.steps = options_.steps});
        timed_out_ = timed_out_ || found.status == Status::timeout;
        if (context.cancelled()) throw Error(Error::Cause::cancelled, found.message);
        result_.dropped += found.dropped;
        result_.steps.insert(result_.steps.end(), found.steps.begin(), found.steps.end());
        return antiderivatives_.emplace_back(integral.f, std::move(found)).second;
    }

    bool by_quadrature(const Definite& integral, const Context& context) {
        const bool is_reversed = compare_points(integral.low, integral.high, context) == 1;
        const Definite rising = is_reversed ? Definite{-integral.f, integral.x, integral.high, integral.low} : integral;
        const Placement placement =
            place_breaks(find_breaks(rising.f, rising.x, context), rising.low, rising.high, context);
        const Ball area =
            improper_quadrature(rising.f, rising.x, subdivision(rising, placement), bits_for_digits(options_.digits));
        if (!area.is_finite()) return false;
        result_ = {.status = Status::solved,
                   .answer = unevaluated(integral),
                   .check = Check::numeric,
                   .method = "numeric quadrature",
                   .decimal = enclosure_text(area, options_.digits),
                   .dropped = result_.dropped};
        return true;
    }

    const IntegrateOptions& options_;
    Result result_;
    std::vector<std::pair<Expr, Result>> antiderivatives_;
    bool timed_out_ = false;
};

void require_real_limit(const Expr& end, const Context& context) {
    if (infinite_sign(end) != 0) return;
    const bool is_complex =
        is_constant(end) && !contains(end, Fn::user) ? !apparent_sign(end, context) : looks_complex(end);
    if (is_complex || is_relation(end) || end.is(Fn::list) || !free_of(end, constants::infinity())) {
        throw Error(Error::Cause::input, "a limit of integration must be real, inf or -inf, not " + to_string(end));
    }
}

}  // namespace

Result integrate(const Expr& f, const Expr& x, const Expr& low, const Expr& high, const Context& context,
                 const IntegrateOptions& options) {
    if (!x.is_symbol()) throw Error(Error::Cause::input, "the variable of integration must be a symbol");
    if (is_relation(f) || f.is(Fn::list)) throw Error(Error::Cause::input, "the integrand is a list or a relation");
    if (!free_of(f, constants::infinity())) throw Error(Error::Cause::input, "the integrand holds inf");
    if (options.digits < 1 || options.digits > most_digits) {
        throw Error(Error::Cause::input, fmt::format("the number of digits must be from 1 to {}", most_digits));
    }
    require_real_limit(low, context);
    require_real_limit(high, context);
    return guarded(context, [&] {
        // A limit, or an assumption, may use the variable's name for something else.
        const Expr outside = list(Exprs{low, high, list(assumed_relations(context))});
        const Expr t =
            free_of(outside, x) ? x : with_readable_names(list(Exprs{dummy_symbol({f, outside}), f, outside}))[0];
        const auto known = [&](const Expr& e) { return with_assumed_values(e, context); };
        return DefiniteProblem(options).solve({known(substitute(f, x, t)), t, known(low), known(high)}, context);
    });
}

}  // namespace antideriv
