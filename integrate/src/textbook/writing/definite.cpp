// A definite integral is cut until each piece has at most one end at which something is undefined or infinite.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "check/check.hpp"
#include "context/budget.hpp"
#include "logic/assumptions.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "steps/limit_call.hpp"
#include "textbook/algebra/signs.hpp"
#include "textbook/writing/limits.hpp"
#include "textbook/writing/writing.hpp"

namespace antideriv::textbook {
namespace {

constexpr int most_cuts = 6;

/// Between two breaks, what stands in bars has the sign that it has in the middle.
Expr without_bars(const Expr& f, const Definite& piece) {
    if (!piece.is_numeric() || infinite_sign(piece.low) != 0 || infinite_sign(piece.high) != 0) return f;
    return map_bottom_up(f, [&](const Expr& part) {
        if (!part.is(Fn::abs)) return part;
        const auto sign = numeric_sign(substitute(part[0], piece.x, (piece.low + piece.high) / 2));
        return sign ? distribute(*sign, part[0]) : part;
    });
}

class DefiniteWriter {
public:
    DefiniteWriter(const Definite& integral, const Context& context)
        : problem_(integral_of(integral)),
          wide_(context),
          context_(context),
          search_(problem_, wide_),
          sheet_(problem_) {}

    std::vector<Step> write(const Definite& integral, const Result& result) {
        if (!grant(result.conditions)) return {};
        const MaybeExpr value = oriented(integral);
        if (diverges_ != (result.status == Status::divergent) || (!diverges_ && !value)) return {};
        if (result.answer && !conclude(*result.answer, integral.x)) return {};
        sheet_.state_conditions(0, granted_);
        sheet_.state_conditions(sheet_.steps().size() - 1, granted_);
        give_letters(sheet_.steps(), problem_);
        return sheet_.steps();
    }

private:
    bool grant(Operands conditions) {
        const std::optional<Context> narrowed = under(context_, conditions);
        if (!narrowed) return false;
        for (const Expr& condition : conditions) {
            if (decide(condition, context_) != true) add_new(granted_, condition);
        }
        context_ = *narrowed;
        return true;
    }

    bool conclude(const Expr& answer, const Expr& x) {
        const Expr value = refine(answer, context_);
        if (contains(sheet_.line(), Fn::integral)) return false;
        if (value == sheet_.line()) return true;
        // Two constants are equal if one is the slope of the other times x.
        const Expr y = dummy_symbol({problem_});
        if (zero_test(sheet_.line() - value, context_) != ZeroTest::zero &&
            check_antiderivative(sheet_.line() * y, value, y, context_) == Check::none) {
            return false;
        }
        sheet_.write({0, "simplification", "collect the terms", problem_, x, value}, value);
        return true;
    }

    /// Gives the step at the position its result, once that is known.
    MaybeExpr with_result(std::size_t position, MaybeExpr value) {
        if (value) sheet_.steps()[position].result = *value;
        return value;
    }

    /// Starts a step whose result is not known yet.
    std::size_t rewrite(const Definite& integral, int depth, const char* method, const char* detail, const Expr& form,
                        Exprs choices = {}) {
        const Expr open = integral_of(integral);
        return sheet_.write({depth, method, detail, open, integral.x, open, std::move(choices)}, open, form);
    }

    MaybeExpr oriented(const Definite& integral) {
        const auto& [f, x, low, high] = integral;
        const std::optional<int> order = compare_points(low, high, context_);
        if (order == 0) return std::nullopt;
        if (order == 1) {
            const Definite reversed{f, x, high, low};
            const std::size_t position =
                rewrite(integral, 0, "reversing the limits", "that changes the sign", -integral_of(reversed));
            const MaybeExpr value = cut_at_breaks(reversed, 1);
            return with_result(position, value ? MaybeExpr(negate_terms(*value)) : std::nullopt);
        }
        if (!order && find_breaks(f, x, context_).size() > 0 && !grant(Exprs{call(Fn::less, {low, high})}))
            return std::nullopt;
        return cut_at_breaks(integral, 0);
    }

    Placement breaks_of(const Expr& e, const Definite& integral) const {
        return place_breaks(find_breaks(e, integral.x, context_), integral.low, integral.high, context_, most_cuts);
    }

    MaybeExpr cut(const Definite& integral, Exprs points, int depth, const char* detail,
                  FunctionRef<MaybeExpr(const Definite&)> write_piece) {
        if (points.size() > most_cuts) return std::nullopt;
        points.insert(points.begin(), integral.low);
        points.push_back(integral.high);
        std::vector<Definite> pieces;
        Expr form;
        for (std::size_t k = 1; k < points.size(); ++k)
            form += integral_of(pieces.emplace_back(Definite{integral.f, integral.x, points[k - 1], points[k]}));
        const std::size_t position = rewrite(integral, depth, "splitting the interval", detail, form);
        Expr total;
        for (const Definite& piece : pieces) {
            const MaybeExpr value = write_piece(piece);
            if (!value) return std::nullopt;
            total += *value;
        }
        return with_result(position, total);
    }

    MaybeExpr cut_at_breaks(const Definite& integral, int depth) {
        Placement placement = breaks_of(integral.f, integral);
        if (!placement.is_complete()) {
            for (const Expr& parameter : symbols_of(problem_)) grant(Exprs{call(Fn::greater, {parameter, 0})});
            placement = breaks_of(integral.f, integral);
        }
        if (!placement.is_complete()) return std::nullopt;
        if (placement.inside.empty()) return without_breaks(integral, depth);
        return cut(integral, placement.inside, depth, "cut it where the integrand is undefined or changes its formula",
                   [&](const Definite& piece) { return without_breaks(piece, depth + 1); });
    }

    MaybeExpr without_breaks(const Definite& integral, int depth) {
        const bool is_oriented = compare_points(integral.low, integral.high, context_).has_value();
        const Context inside = is_oriented ? inside_of(integral, context_) : context_;
        const Expr g = without_bars(refine(integral.f, inside), integral);
        if (contains(integral.f, is_defined_by_cases) && g != integral.f) {
            const Definite plain{g, integral.x, integral.low, integral.high};
            const std::size_t position =
                rewrite(integral, depth, "cases", "use the formula that holds on this interval", integral_of(plain));
            return with_result(position, without_breaks(plain, depth + 1));
        }
        const std::optional<Derived> derived = search_.derive(integral.f, integral.x, inside);
        if (!derived) return std::nullopt;
        for (const Expr& condition : derived->conditions) {
            if (free_of(condition, integral.x) ? !grant(Exprs{condition}) : decide(condition, inside) != true)
                return std::nullopt;
        }
        Exprs points = breaks_of(derived->value, integral).inside;
        std::erase_if(points, [&](const Expr& point) { return is_regular_at(*derived, point, context_); });
        if (points.empty()) return by_ends(integral, *derived, depth);
        return cut(integral, points, depth, "cut it where the substitution to come is undefined",
                   [&](const Definite& piece) { return by_ends(piece, *derived, depth + 1); });
    }

    MaybeExpr by_ends(const Definite& integral, const Derived& derived, int depth) {
        const auto& [f, x, low, high] = integral;
        const bool is_open_below = !is_regular_at(derived, low, context_);
        const bool is_open_above = !is_regular_at(derived, high, context_);
        if (!is_open_below && !is_open_above)
            return write_between(sheet_, derived, low, high, name_.name(), context_, depth);
        if (is_open_below != is_open_above)
            return by_limit(integral, derived, is_open_above ? Side::left : Side::right, depth);
        const bool is_finite_below = infinite_sign(low) == 0;
        const bool is_finite_above = infinite_sign(high) == 0;
        const Expr middle = is_finite_below   ? (is_finite_above ? (low + high) / 2 : low + 1)
                            : is_finite_above ? high - 1
                                              : 0;
        if (!is_regular_at(derived, middle, context_)) return std::nullopt;
        return cut(integral, {middle}, depth, "each end needs a limit of its own",
                   [&](const Definite& piece) { return by_ends(piece, derived, depth + 1); });
    }

    /// The upper end is approached from the left, and the lower from the right.
    MaybeExpr by_limit(const Definite& integral, const Derived& derived, Side side, int depth) {
        const bool is_upper = side == Side::left;
        const Expr end = is_upper ? integral.high : integral.low;
        const Expr b = placeholder(is_upper ? Role::upper_limit : Role::lower_limit);
        const Definite proper{integral.f, integral.x, is_upper ? integral.low : b, is_upper ? b : integral.high};
        const bool is_defined = infinite_sign(end) == 0 && attempt([&] {
                                    return !contains(substitute(integral.f, integral.x, end),
                                                     [](const Expr& e) { return e.is_power() && e.base().is_zero(); });
                                });
        const char* detail = infinite_sign(end) != 0 ? "the interval is infinite, so take a limit"
                             : is_defined            ? "the steps to come are undefined at this end, so approach it"
                                                     : "the integrand is undefined at this end, so take a limit";
        const std::size_t position = rewrite(integral, depth, is_defined ? "limit at an end" : "improper integral",
                                             detail, limit_call(integral_of(proper), b, end, side));
        const Context near = inside_of({integral.f, b, integral.low, integral.high}, context_);
        write_between(sheet_, derived, proper.low, proper.high, name_.name(), near, depth + 1);

        const Expr open = collect(sheet_.line(), is_limit_call).at(0);
        const Limit found = limit(open[0], b, end, side, context_);
        Step step{depth, "limit", "take the limit", integral_of(integral), integral.x, found.value};
        if (found.is_finite()) {
            sheet_.write(step, open, found.value);
            return with_result(position, found.value);
        }
        diverges_ = found.diverges();
        const auto sign =
            found.outcome == Limit::Outcome::infinite ? eventual_sign(open[0], b, end, side, context_) : std::nullopt;
        step.detail = sign ? "the limit is infinite, so the integral diverges"
                           : "there is no finite limit, so the integral diverges";
        step.result = sign ? *sign * constants::infinity() : open;
        const bool is_alone = sign && sheet_.line() == open;
        if (sign && !is_alone) step.choices = {equation(open, step.result)};
        sheet_.write(step, is_alone ? step.result : sheet_.line());
        with_result(position, step.result);
        return std::nullopt;
    }

    Expr problem_;
    Context wide_;
    Context context_;
    Search search_;
    Sheet sheet_;
    Expr name_ = unused_letter("F Phi", problem_);
    Exprs granted_;
    bool diverges_ = false;
};

}  // namespace

std::vector<Step> definite_steps(const Definite& integral, const Result& result, const Context& context) {
    return DefiniteWriter(integral, context).write(integral, result);
}

}  // namespace antideriv::textbook
