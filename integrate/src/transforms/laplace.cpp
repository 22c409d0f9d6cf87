// The Laplace transform: operational rules (Doetsch, Introduction to the Theory and Application of the Laplace
// Transformation), and the definite integral for what they leave.
#include <algorithm>
#include <map>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "definite/check/confirm.hpp"
#include "definite/distributions/impulses.hpp"
#include "definite/regions/pieces.hpp"
#include "logic/cases.hpp"
#include "presentation/presentation.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"
#include "transforms/exponential_polynomials.hpp"
#include "transforms/names.hpp"
#include "transforms/terms.hpp"
#include "transforms/transforms.hpp"

namespace antideriv {
namespace {

/// The degree of the polynomials that may multiply a periodic function.
constexpr int most_differences = 4;

/// Each function gives the transform at p, which is s plus a constant.
class Laplace {
public:
    Laplace(const Expr& t, const Expr& s, Derivation& derivation) : t_(t), s_(s), derivation_(derivation) {}

    /// Whether the value owes something to rules, and not all to checked integrals.
    bool has_used_rules = false;

    MaybeExpr of(const Expr& f, const Expr& p) {
        if (f.is_zero()) return 0;
        if (contains(f, [&](const Expr& e) { return is_switch(e); })) return with_switches(f, p);
        const Expr expanded = multiply_out(f, t_);
        if (const MaybeExpr quick = exponential_polynomial(expanded, p)) return quick;
        Expr quick;
        Expr unknown;
        Expr rest;
        for (const Expr& term : terms_of(expanded)) {
            const bool is_quick = laplace_of_exponential_polynomial(term, t_, p, context()).has_value();
            (is_quick ? quick : holds_unknown(term, t_) ? unknown : rest) += term;
        }
        if (rest == expanded) return by_integral(f, p);
        if (quick == expanded)
            return derivation_.fail("the assumptions leave no " + to_string(s_) + " for which each term converges");
        const MaybeExpr first = of(quick, p);
        const MaybeExpr second = first ? with_unknowns(unknown, p) : first;
        const MaybeExpr third = second ? of(rest, p) : second;
        return first && second && third ? MaybeExpr(*first + *second + *third) : std::nullopt;
    }

    /// As in the tables, a step or an impulse at t = a has a > 0, and one at t = -a too.
    void take_delays_as_written(const Expr& f) {
        for (const Expr& part :
             collect(f, [&](const Expr& e) { return is_in(e, Family::sign, Family::relation, Family::impulse); })) {
            const auto line = as_linear(is_relation(part) ? part[0] - part[1] : part[0], t_);
            if (!line) continue;
            const Expr delay = line->constant / line->slope;
            if (!is_real(delay, context()) || apparent_sign(delay, context())) continue;
            derivation_.require(call(looks_negative(delay) ? Fn::less : Fn::greater, {delay, 0}));
        }
    }

private:
    const Context& context() const { return derivation_.context(); }
    /// A wave under a root or an inverse function has corners too.
    bool is_switch(const Expr& e) const {
        const auto is_wave = [&](const Expr& u) { return is_in(u, Family::circular) && as_linear(u[0], t_); };
        return !free_of(e, t_) && (is_defined_by_cases(e) || (has_branch_cut(e) && contains(e, is_wave)));
    }
    Definite integral_of(const Expr& f, const Expr& p, const Expr& low = 0,
                         const Expr& high = constants::infinity()) const {
        return {f * exp(distribute(-t_, p)), t_, low, high};
    }
    void credit_rule(std::string_view name) {
        derivation_.credit(name);
        has_used_rules = true;
    }

    MaybeExpr exponential_polynomial(const Expr& f, const Expr& p) {
        const auto image = laplace_of_exponential_polynomial(f, t_, p, context());
        if (!image || !derivation_.require(image->condition)) return std::nullopt;
        credit_rule("exponential polynomial");
        return image->value;
    }

    /// Of several cases, the one for large s: only that one is analytic in a half-plane.
    MaybeExpr on_half_plane(const Expr& value) {
        const auto is_in_s = [&](const Expr& e) { return is_in(e, Family::sign, Family::relation) && !free_of(e, s_); };
        for (const Expr& part : collect(value, is_in_s)) {
            const Expr u = is_relation(part) ? part[0] - part[1] : part[0];
            const int sign = eventual_sign(u, s_, constants::infinity(), Side::left, context()).value_or(0);
            if (sign != 0) derivation_.require(call(sign > 0 ? Fn::greater : Fn::less, {u, 0}));
        }
        return contains(value, is_in_s) ? refine(value, context()) : value;
    }

    MaybeExpr by_integral(const Expr& f, const Expr& p) {
        const auto whole = [&]() -> MaybeExpr {
            const MaybeExpr value = derivation_.integral(integral_of(f, p));
            return value ? on_half_plane(*value) : value;
        };
        if (MaybeExpr value = derivation_.hastily(whole)) return value;
        const Result failure = derivation_.failure();
        const Expr expanded = multiply_out(f, t_);
        MaybeExpr value;
        // The left half-plane may have taken all the work.
        if (failure.status == Status::limit) {
            value = derivation_.tentatively([&] {
                return derivation_.require(call(Fn::greater, {s_, 0})) ? whole() : std::nullopt;
            });
        }
        if (!value && failure.status != Status::divergent && expanded.is_sum()) {
            value =
                derivation_.tentatively([&] { return termwise(expanded, [&](const Expr& g) { return of(g, p); }); });
        }
        return value ? value : derivation_.take(failure);
    }

    MaybeExpr with_switches(const Expr& f, const Expr& p) {
        for (const Expr& factor : factors_of(f)) {
            const auto line = is_exp(factor) ? as_linear(factor.exponent(), t_) : std::nullopt;
            if (line && is_real(line->slope, context()))
                return of(exp(line->constant) * (f / factor), p + negate_terms(line->slope));
        }
        const auto [pieces, undecided] = pieces_of({f, t_, 0, constants::infinity()}, context());
        const bool is_split = is_constant(undecided) && (pieces.size() != 1 || pieces[0].f != f);
        if (MaybeExpr value = derivation_.tentatively(
                [&, &parts = pieces] { return is_split ? by_pieces(parts, p) : periodic(f, p); }))
            return value;
        const Expr expanded = multiply_out(f, t_);
        if (expanded.is_sum()) {
            if (MaybeExpr value = derivation_.tentatively(
                    [&] { return termwise(expanded, [&](const Expr& g) { return of(g, p); }); }))
                return value;
        }
        return by_integral(f, p);
    }

    /// What starts at t = a is exp(-a p) times the transform of g(t + a). Over a finite piece, the formula for an
    /// exponential polynomial holds for all p.
    MaybeExpr by_pieces(const std::vector<Definite>& pieces, const Expr& p) {
        std::map<Expr, Expr, ExprLess> by_delay;
        Exprs finite_parts;
        for (const Definite& piece : pieces) {
            const bool is_last = infinite_sign(piece.high) != 0;
            const auto from = [&](const Expr& a) {
                return laplace_of_exponential_polynomial(shifted(piece.f, t_, a), t_, p, context());
            };
            const auto start = is_last ? std::nullopt : from(piece.low);
            const auto end = start ? from(piece.high) : std::nullopt;
            if (start && end) {
                by_delay[piece.low] += start->value;
                by_delay[piece.high] -= end->value;
                finite_parts.push_back(start->value);
                continue;
            }
            const MaybeExpr value = is_last ? of(shifted(piece.f, t_, piece.low), p)
                                            : derivation_.integral(integral_of(piece.f, p, piece.low, piece.high));
            if (!value) return std::nullopt;
            by_delay[is_last ? piece.low : 0] += *value;
        }
        Expr total;
        for (const auto& [delay, image] : by_delay) total += exp(-delay * p) * smaller(image, compact(expand(image)));
        credit_rule("shifts");
        derivation_.require(all_of(excluded_values(list(finite_parts), 1, t_, context())));
        return total;
    }

    /// If f(t + T) = c f(t) + g(t), then F (1 - c exp(-p T)) is the integral over one period plus exp(-p T) G.
    MaybeExpr periodic(const Expr& f, const Expr& p) {
        if (differences_ == most_differences) return std::nullopt;
        const Expr now = shifted(shifted(f, t_, 1), t_, -1);
        const auto is_new = [&](const Expr& e) { return !is_rational_node(e) && !free_of(e, t_) && free_of(now, e); };
        for (const Lattice& lattice : find_breaks(f, t_, context()).lattices) {
            for (const Expr& share : {rational(1, 2), Expr(1), Expr(2), Expr(4)}) {
                const Expr period = (looks_negative(lattice.period) ? -share : share) * lattice.period;
                const Expr next = shifted(f, t_, period);
                const Expr ratio = rational_form(next / now);
                if (free_of(ratio, t_)) return over_periods(f, p, period, ratio, 0);
                if (!contains(next, is_new)) return over_periods(f, p, period, 1, expand(next - now));
            }
        }
        return std::nullopt;
    }

    MaybeExpr over_periods(const Expr& f, const Expr& p, const Expr& period, const Expr& ratio, const Expr& rest) {
        const Expr decay = rectangular(p).real - refine(log(abs(ratio)), context()) / period;

        if (!derivation_.require(all_of(Exprs{call(Fn::greater, {period, 0}), call(Fn::greater, {decay, 0})})))
            return std::nullopt;
        credit_rule("periodic function");
        const MaybeExpr first = derivation_.integral(integral_of(f, p, 0, period));
        Laplace lower = *this;
        ++lower.differences_;
        const MaybeExpr later = first ? lower.of(rest, p) : first;
        if (!first || !later) return std::nullopt;
        const Expr delay = exp(-period * p);
        return compact((*first + delay * *later) / (1 - ratio * delay));
    }

    /// t^n exp(a t) g(t) goes to (-d/dp)^n G(p - a).
    MaybeExpr with_unknowns(const Expr& f, const Expr& p) {
        Expr total;
        for (const Modulated& term : modulated_terms(f, t_)) {
            const std::optional<int> n = term.natural_power();
            const Expr q = p + negate_terms(term.rate);
            const MaybeExpr image = !n                           ? std::nullopt
                                    : term.rest.is(Fn::integral) ? of_integral(term.rest, q)
                                                                 : of_unknown(term.rest, q);
            if (!n || !image) return derivation_.fail("no rule applies to " + to_string(term.whole(t_)));
            total += distribute(term.coefficient * pow(-1, *n), diff(*image, s_, *n));
        }
        if (!f.is_zero()) derivation_.credit("operational rules");
        return total;
    }

    /// g'(t) goes to p G(p) - g(0), and g(b t) to G(p/b)/b.
    MaybeExpr of_unknown(const Expr& f, const Expr& p) {
        const std::optional<Unknown> g = as_unknown(f, t_);
        const auto line = g ? as_linear(g->argument(), t_) : std::nullopt;
        if (!g || !line || !derivation_.require(call(Fn::greater, {line->slope, 0}))) return std::nullopt;
        const Expr q = p / line->slope;
        const Expr plain = g->at(t_ + line->constant);
        const bool is_inverse = is_unevaluated_transform(plain, Transform::inverse_laplace) && plain[2] == t_;
        Expr image =
            is_inverse ? substitute(plain[0], plain[1], q) : unevaluated_transform(Transform::laplace, plain, t_, q);
        for (int k = 0; k < g->order; ++k) image = distribute(q, image) - g->at(line->constant, k);
        return distribute(1 / line->slope, image);
    }

    /// A convolution goes to the product of the transforms.
    MaybeExpr of_integral(const Expr& f, const Expr& p) {
        const bool is_causal = binds_variable(f) && f[2].is_zero() && f[3] == t_;
        const auto pairs = is_causal ? convolved_pairs(f, t_) : std::nullopt;
        if (!pairs) {
            const MaybeExpr value = binds_variable(f) ? derivation_.integral({f[0], f[1], f[2], f[3]}) : std::nullopt;
            return value && !contains(*value, Fn::integral) ? of(*value, p) : std::nullopt;
        }
        derivation_.credit("convolution");
        Expr total;
        for (const auto& [g, h] : *pairs) {
            const MaybeExpr first = of(g, p);
            const MaybeExpr second = first ? of(h, p) : first;
            if (!first || !second) return std::nullopt;
            total += *first * *second;
        }
        return total;
    }

    const Expr& t_;
    const Expr& s_;
    Derivation& derivation_;
    int differences_ = 0;
};

}  // namespace

MaybeExpr laplace_transform(const Expr& f, const Expr& t, const Expr& s, Derivation& derivation) {
    const std::optional<Impulsive> parts = split_impulses(f, t);
    if (!parts) return derivation.fail("a power or a function of an impulse has no transform");
    const auto integral_of = [&](const Expr& g) { return Definite{g * exp(-s * t), t, 0, constants::infinity()}; };
    Laplace laplace(t, s, derivation);
    laplace.take_delays_as_written(f);
    const MaybeExpr image = laplace.of(parts->ordinary, s);
    if (!image) return image;

    if (contains(f, Fn::user) || contains(f, Fn::integral)) {
        derivation.rely_on_rules();
    } else if (laplace.has_used_rules) {
        const Confirmation check = confirm_value(integral_of(parts->ordinary), *image, derivation.context());
        if (check.verdict == Confirmation::Verdict::refuted)
            return derivation.fail("a transform was found, but failed its check");
        check.verdict == Confirmation::Verdict::confirmed ? derivation.rely_on_numbers() : derivation.rely_on_rules();
    }
    if (parts->impulses.is_zero()) return image;
    const MaybeExpr weight = derivation.take(sift(integral_of(parts->impulses), AtEnds::whole, derivation.context()));
    return weight ? MaybeExpr(*image + *weight) : weight;
}

}  // namespace antideriv
