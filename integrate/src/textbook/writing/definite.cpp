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
#include "textbook/writing/symmetry.hpp"
#include "textbook/writing/writing.hpp"

namespace antideriv::textbook {
namespace {

constexpr int most_cuts = 6;

/// The sign that u has in the middle, and so between two breaks of abs(u).
std::optional<int> sign_in_middle(const Expr& u, const Definite& piece) {
    if (infinite_sign(piece.low) != 0 || infinite_sign(piece.high) != 0) return std::nullopt;
    const Expr value = substitute(u, piece.x, (piece.low + piece.high) / 2);
    return is_constant(value) ? numeric_sign(value) : std::nullopt;
}

Expr without_bars(const Expr& f, const Definite& piece) {
    return map_bottom_up(f, [&](const Expr& part) {
        const auto sign = part.is(Fn::abs) ? sign_in_middle(part[0], piece) : std::nullopt;
        return sign ? distribute(*sign, part[0]) : part;
    });
}

bool is_signum(const Expr& e) { return e.is(Fn::signum); }

class DefiniteWriter {
public:
    DefiniteWriter(const Definite& integral, bool is_principal_value, const Result& result, const Context& context)
        : problem_(integral_of(integral)),
          wide_(context),
          context_(context),
          search_(problem_, wide_),
          sheet_(problem_),
          is_principal_value_(is_principal_value),
          converges_(result.status == Status::solved && !is_principal_value) {}

    /// Takes for granted that the parameters are positive, and then what the antiderivative does.
    void take_usual_signs(const Definite& integral) {
        take_positive_parameters();
        const std::optional<Derived> derived = search_.derive(integral.f, integral.x, context_);
        if (!derived) return;
        for (const Expr& condition : derived->conditions) {
            if (free_of(condition, integral.x)) grant(Exprs{condition});
        }
    }

    std::vector<Step> write(const Definite& integral, const Result& result) {
        if (!grant(result.conditions)) return {};
        const MaybeExpr value = oriented(integral);
        if (diverges_ && is_principal_value_) return {};
        if (diverges_ != (result.status == Status::divergent) || (!diverges_ && !value)) return {};
        if (result.answer && !conclude(*result.answer, integral.x)) return {};
        granted_ = without_implied(granted_, wide_);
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

    void take_positive_parameters() {
        for (const Expr& parameter : symbols_of(problem_)) grant(Exprs{call(Fn::greater, {parameter, 0})});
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
        sheet_.write({0, "simplification", "bring the value to the form of the answer", problem_, x, value}, value);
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
        if (order == 0) {
            return with_result(rewrite(integral, 0, "equal limits", "an integral over a single point is zero", 0),
                               Expr(0));
        }
        if (order == 1) {
            const Definite reversed{f, x, high, low};
            const std::size_t position =
                rewrite(integral, 0, "reversing the limits", "that changes the sign", -integral_of(reversed));
            const MaybeExpr value = cut_at_breaks(reversed, 1);
            return with_result(position, value ? MaybeExpr(negate_terms(*value)) : std::nullopt);
        }
        const Expr rising = low == -high ? call(Fn::greater, {high, 0}) : call(Fn::less, {low, high});
        if (!order && find_breaks(f, x, context_).size() > 0 && !grant(Exprs{rising})) return std::nullopt;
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
            take_positive_parameters();
            placement = breaks_of(integral.f, integral);
        }
        if (!placement.is_complete()) return converges_ ? reflected(integral, depth) : std::nullopt;
        const auto has_value = [&](const Expr& point) { return has_value_at(integral.f, integral.x, point, context_); };
        const bool has_ends = has_value(integral.low) && has_value(integral.high);
        const bool is_proper = has_ends && std::ranges::all_of(placement.inside, has_value);
        if (is_principal_value_ && has_ends && !is_proper && placement.inside.size() == 1)
            return around_pole(integral, placement.inside[0], depth);
        // Two halves may cancel only if they are seen to exist, and doubling is worth a step if it spares a cut.
        if (const auto parity = converges_ ? by_parity(integral, context_) : std::nullopt) {
            if (parity->factor.is_zero() ? is_proper : !has_ends || !placement.inside.empty())
                return by_symmetry(integral, *parity, depth);
        }
        if (placement.inside.empty()) return without_breaks(integral, depth);
        return cut(integral, placement.inside, depth, "cut it where the integrand is undefined or changes its formula",
                   [&](const Definite& piece) { return without_breaks(piece, depth + 1); });
    }

    MaybeExpr by_symmetry(const Definite& integral, const Symmetry& symmetry, int depth) {
        const auto& [detail, factor, rest, choices] = symmetry;
        const std::size_t position = rewrite(integral, depth, "symmetry", detail, factor * integral_of(rest), choices);
        const MaybeExpr value = factor.is_zero() ? MaybeExpr(factor) : cut_at_breaks(rest, depth + 1);
        return with_result(position, value ? MaybeExpr(distribute(factor, *value)) : std::nullopt);
    }

    MaybeExpr reflected(const Definite& integral, int depth) {
        const bool has_ends = has_value_at(integral.f, integral.x, integral.low, context_) &&
                              has_value_at(integral.f, integral.x, integral.high, context_);
        const auto reflection = has_ends ? by_reflection(integral) : std::nullopt;
        return reflection ? by_symmetry(integral, *reflection, depth) : std::nullopt;
    }

    /// A derivation for the whole piece. The limits cannot be carried past a sign that is left open.
    std::optional<Derived> derive_on(const Definite& piece, Context inside) {
        std::optional<Derived> derived = search_.derive(piece.f, piece.x, inside);
        const Exprs signs = derived ? collect(list(auxiliaries_of(*derived)), is_signum) : Exprs{};
        for (const Expr& sign : signs) {
            const Placement zeros = breaks_of(sign, piece);
            const auto value =
                zeros.is_complete() && zeros.inside.empty() ? sign_in_middle(sign[0], piece) : std::nullopt;
            if (!value) return std::nullopt;
            inside = under(inside, Exprs{call(*value > 0 ? Fn::greater : Fn::less, {sign[0], 0})}).value_or(inside);
        }
        if (!signs.empty()) derived = search_.derive(piece.f, piece.x, inside);
        if (!derived || contains(list(auxiliaries_of(*derived)), is_signum)) return std::nullopt;
        for (const Expr& condition : derived->conditions) {
            if (free_of(condition, piece.x) ? !grant(Exprs{condition}) : decide(condition, inside) != true)
                return std::nullopt;
        }
        return derived;
    }

    /// The points inside at which the antiderivative or a new variable has no value.
    Exprs gaps_in(const Derived& derived, const Definite& integral) const {
        Exprs points = breaks_of(list(Exprs{derived.value, list(auxiliaries_of(derived))}), integral).inside;
        std::erase_if(points, [&](const Expr& point) { return is_regular_at(derived, point, context_); });
        return points;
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
        const std::optional<Derived> derived = derive_on(integral, inside);
        if (!derived) return reflected(integral, depth);
        const Exprs points = gaps_in(*derived, integral);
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
        const bool is_defined = has_value_at(integral.f, integral.x, end, context_);
        const char* detail = infinite_sign(end) != 0 ? "the interval is infinite, so take a limit"
                             : is_defined            ? "the steps to come are undefined at this end, so approach it"
                                                     : "the integrand is undefined at this end, so take a limit";
        const std::size_t position = rewrite(integral, depth, is_defined ? "limit at an end" : "improper integral",
                                             detail, limit_call(integral_of(proper), b, end, side));
        const Context near = inside_of({integral.f, b, integral.low, integral.high}, context_);
        write_between(sheet_, derived, proper.low, proper.high, name_.name(), near, depth + 1);
        return take_limit(integral, position, side, depth);
    }

    /// Equal gaps are left on both sides of the pole.
    MaybeExpr around_pole(const Definite& integral, const Expr& pole, int depth) {
        const auto& [f, x, low, high] = integral;
        const std::optional<Derived> derived = derive_on(integral, context_);
        if (!derived || gaps_in(*derived, integral) != Exprs{pole} || !is_regular_at(*derived, low, context_) ||
            !is_regular_at(*derived, high, context_)) {
            return std::nullopt;
        }
        const Expr gap = placeholder(Role::gap);
        const Definite left{f, x, low, pole - gap};
        const Definite right{f, x, pole + gap, high};
        const std::size_t position = rewrite(integral, depth, "principal value",
                                             "leave equal gaps on both sides of the pole, and let them shrink",
                                             limit_call(integral_of(left) + integral_of(right), gap, 0, Side::right));
        const Context near = inside_of({f, gap, 0, pole - low}, inside_of({f, gap, 0, high - pole}, context_));
        for (const Definite& side : {left, right})
            write_between(sheet_, *derived, side.low, side.high, name_.name(), near, depth + 1);
        return take_limit(integral, position, Side::right, depth);
    }

    /// Takes the limit that the step at the position brought in.
    MaybeExpr take_limit(const Definite& integral, std::size_t position, Side side, int depth) {
        const Expr open = collect(sheet_.line(), is_limit_call).at(0);
        const Expr& b = open[1];
        const Expr& end = open[2];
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
    bool is_principal_value_;
    bool converges_;
    Expr name_ = unused_letter("F Phi", problem_);
    Exprs granted_;
    bool diverges_ = false;
};

}  // namespace

std::vector<Step> definite_steps(const Definite& integral, bool is_principal_value, const Result& result,
                                 const Context& context) {
    std::vector<Step> general = DefiniteWriter(integral, is_principal_value, result, context).write(integral, result);
    const auto has_open_sign = [](const Step& step) { return contains(step.state.value_or(0), is_signum); };
    if (integral.is_numeric() || (!general.empty() && std::ranges::none_of(general, has_open_sign))) return general;
    DefiniteWriter writer(integral, is_principal_value, result, context);
    writer.take_usual_signs(integral);
    std::vector<Step> usual = writer.write(integral, result);
    return usual.empty() ? general : usual;
}

}  // namespace antideriv::textbook
