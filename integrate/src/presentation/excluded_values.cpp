// The values of the parameters at which a formula is undefined for all x, or on an interval.
#include <algorithm>
#include <map>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "presentation/presentation.hpp"
#include "series/constants.hpp"
#include "simplify/rational/rational.hpp"
#include "support/small_vector.hpp"

namespace antideriv {
namespace {

void add_vanishing_factors(const Expr& u, Exprs& found) {
    if (u.is_product()) {
        for (const Expr& factor : u.operands()) add_vanishing_factors(factor, found);
    } else if (u.is_power()) {
        if (numeric_factor(u.exponent()).sign() > 0) add_vanishing_factors(u.base(), found);
    } else if (u.is(Fn::abs) || u.is(Fn::signum)) {
        add_vanishing_factors(u[0], found);
    } else if (!u.is_number() && !u.is(Fn::gamma)) {
        const Expr zero = u.is(Fn::log) ? u[0] - 1 : u;
        const Expr normal = looks_negative(zero) ? negate_terms(zero) : zero;
        if (!is_among(found, normal)) found.push_back(normal);
    }
}

/// The expressions in the parameters alone at whose zeros a formula blows up.
class Divisors {
public:
    Divisors(const Expr& x, const Context& context) : x_(x), context_(context) {}

    Exprs found;

    /// It takes a parameter, or a step function.
    bool may_have_divisors(const Expr& e) const {
        const auto is_step = [](const Expr& part) { return is_in(part, Family::rounding); };
        return has_parameters(e) || contains(e, node_flag::holds_other_call, is_step);
    }

    void visit(const Expr& e) {
        using namespace node_flag;
        if (!has_flag(e, holds_negative_power | holds_general_power | holds_call) || !may_have_divisors(e)) return;
        if (e.is(Fn::rootsum)) return visit_root_sum(e);
        if (e.is_power() && numeric_factor(e.exponent()).sign() < 0) add(e.base());
        if (e.is_call()) visit_call(e);
        // A case is guarded by its condition.
        if (e.is(Fn::piecewise) && free_of(e, x_)) return;
        for (const Expr& operand : e.operands()) visit(operand);
    }

private:
    bool has_parameters(const Expr& e) const {
        if ((symbol_mask(e) & ~symbol_mask(x_)) != 0) return true;
        if ((symbol_mask(e) & ~unshared_symbol_bits) == 0 && !has_flag(e, node_flag::holds_binder)) return false;
        return contains(e, [&](const Expr& part) { return part.is_symbol() && part != x_; });
    }

    /// A divisor such as floor(x) + 1 vanishes on a whole step.
    bool is_locally_constant(const Expr& e) const {
        if (free_of(e, x_) || is_in(e, Family::rounding)) return true;
        const Operands parts = e.operands();
        return e != x_ &&
               std::all_of(parts.begin(), parts.end(), [&](const Expr& u) { return is_locally_constant(u); });
    }

    /// Whether this is the first sight of `e`.
    bool is_new(const Expr& e) {
        if (is_among(seen_, e)) return false;
        seen_.push_back(e);
        return true;
    }

    void add(const Expr& e) {
        if (e.is_symbol()) return e == x_ ? void() : add_new(found, e);
        if (!may_have_divisors(e) || is_among(added_, e)) return;
        added_.push_back(e);
        for (const Expr& u : vanishing_factors(e)) {
            if (is_locally_constant(u)) {
                if (!is_constant(u) && !is_among(found, u)) found.push_back(u);
            } else if (u.is_sum()) {
                if (is_new(u) && has_parameters(u)) add_sum(u);
            } else if (u.is_call() && function_info(u.function()).symmetry == Symmetry::odd && !has_pole_at_zero(u)) {
                add(u[0]);
            }
        }
    }

    static bool has_pole_at_zero(const Expr& e) {
        return is_in(e, Family::circular, Family::hyperbolic, Family::inverse_circular, Family::inverse_hyperbolic) &&
               (ratio_of(e.function()) == Ratio::cotangent || ratio_of(e.function()) == Ratio::cosecant);
    }

    /// A sum vanishes with the common factor of its coefficients, and p + q sqrt(r) on an interval only where
    /// p^2 - q^2 r does for all x.
    void add_sum(const Expr& u) {
        add_collapsing_terms(u);
        if (const MaybeExpr common = attempt(work_per_divisor, [&] { return MaybeExpr(content(u)); })) add(*common);
        if (!has_flag(u, node_flag::holds_radical)) return;
        const auto has_root = [&](const Expr& term) {
            const Operands factors = factors_of(term);
            return std::any_of(factors.begin(), factors.end(), [&](const Expr& factor) {
                return is_square_root(factor) && factor.base().is_sum() && !free_of(factor, x_);
            });
        };
        const auto root = std::find_if(u.operands().begin(), u.operands().end(), has_root);
        if (root != u.operands().end()) add_difference_of_squares(*root, u - *root, -1);
    }

    /// The common factor of the coefficients of p^2 + sign * q^2.
    void add_difference_of_squares(const Expr& p, const Expr& q, int sign) {
        const MaybeExpr common =
            attempt(work_per_divisor, [&] { return MaybeExpr(content(multiply_out(p * p + sign * q * q))); });
        if (common) add(*common);
        if (sign < 0) add_collapsing_terms(p - q);
        if (sign < 0) add_collapsing_terms(p + q);
    }

    /// A higher root of a binomial loses a term with its coefficient, and may then cancel: (x^3 + a)^(1/3) - x at a =
    /// 0.
    void add_collapsing_terms(const Expr& u) {
        const auto is_higher_root = [&](const Expr& e) {
            return e.is_power() && e.base().is_sum() && e.exponent().is_number() &&
                   e.exponent().number().denominator() > 2 && !free_of(e, x_) && has_parameters(e);
        };
        const auto distributed = [](const Expr& e) {
            if (!e.is_power() || !e.exponent().is_number()) return e;
            Expr power = 1;
            for (const Expr& factor : factors_of(e.base()))
                power *= pow(factor.base(), factor.exponent() * e.exponent());
            return power;
        };
        for (const Expr& root : collect(u, node_flag::holds_radical, is_higher_root)) {
            const auto [free, dependent] = split_terms(root.base(), x_);
            Exprs parts(terms_of(dependent).begin(), terms_of(dependent).end());
            parts.push_back(free);
            for (const Expr& lost : parts) {
                const Expr coefficient = split_factors(lost, x_).free;
                const auto collapses = [&] {
                    const Expr rest = substitute(u, root.base(), root.base() + negate_terms(lost));
                    return multiply_out(map_bottom_up(rest, distributed)).is_zero();
                };
                if (!is_constant(coefficient) && attempt(work_per_divisor, collapses)) add(coefficient);
            }
        }
    }

    /// False proves that no symbol occurs in all the coefficients. Terms that may be alike count as one.
    bool may_have_content(const Expr& e) const {
        struct Coefficient {
            std::uint64_t key;
            std::uint64_t symbols;
        };
        SmallVector<Coefficient, 16> coefficients;
        for (const Expr& term : terms_of(e)) {
            Coefficient own{};
            for (const Expr& factor : factors_of(term)) {
                free_of(factor, x_) ? own.symbols |= symbol_mask(factor) : own.key += factor.hash();
            }
            Coefficient* alike = std::ranges::find(coefficients, own.key, &Coefficient::key);
            alike == coefficients.end() ? coefficients.push_back(own) : void(alike->symbols |= own.symbols);
        }
        std::uint64_t shared = symbol_mask(e);
        for (const Coefficient& c : coefficients) shared &= c.symbols;
        return shared != 0;
    }

    Expr content(const Expr& e) const {
        if (!may_have_content(e)) return 1;
        std::map<Expr, Expr, ExprLess> coefficients;
        for (const Expr& term : terms_of(e)) {
            const auto [coefficient, power] = split_factors(term, x_);
            coefficients[power] += coefficient;
        }
        Expr least = coefficients.begin()->second;
        for (const auto& item : coefficients) least = smaller(least, item.second);
        if (is_constant(least)) return 1;
        Exprs shared = vanishing_factors(least.is_sum() ? factor(least) : least);
        std::erase_if(shared, [&](const Expr& u) {
            return is_constant(u) || std::any_of(coefficients.begin(), coefficients.end(),
                                                 [&](const auto& item) { return !is_multiple(item.second, u); });
        });
        return product(shared);
    }

    static bool is_multiple(const Expr& e, const Expr& u) {
        const auto has_factor = [&](const Expr& term) { return is_among(vanishing_factors(term), u); };
        if (!u.is_sum()) return std::all_of(terms_of(e).begin(), terms_of(e).end(), has_factor);
        return e.is_sum() && is_among(vanishing_factors(factor(e)), u);
    }

    void visit_call(const Expr& e) {
        if (e.operands().empty()) return;
        const Expr& u = e.operands().back();
        switch (e.function()) {
            case Fn::gamma_incomplete: return e[0].is_number() && e[0].number() > 0 ? void() : add(u);
            case Fn::expintegral_e: return e[0].is_number() && e[0].number() > 1 ? void() : add(u);
            case Fn::log:
            case Fn::asech:
            case Fn::acsch:
            case Fn::expintegral_ei:
            case Fn::expintegral_ci:
            case Fn::expintegral_chi:
            case Fn::bessel_y:
            case Fn::bessel_k: return add(u);
            case Fn::expintegral_li:
            case Fn::elliptic_kc: return add(u - 1);
            case Fn::zeta: return free_of(e[0], x_) ? add(e[0] - 1) : void();
            case Fn::atan:
            case Fn::acot: return add_poles_of_tangent(e, 1);
            case Fn::atanh:
            case Fn::acoth: return add_poles_of_tangent(e, -1);
            case Fn::tan:
            case Fn::sec: return free_of(u, x_) ? add(cos(u)) : void();
            case Fn::cot:
            case Fn::csc: return add(free_of(u, x_) ? sin(u) : u);
            case Fn::coth:
            case Fn::csch: return add(u);
            default: return;
        }
    }

    /// Where the argument is plus or minus sqrt(-sign). Such a product of powers of x is constant for no parameters.
    void add_poles_of_tangent(const Expr& e, int sign) {
        using namespace node_flag;
        const auto is_sum_in_x = [&](const Expr& part) { return part.is_sum() && !free_of(part, x_); };
        if (!has_parameters(e) || (!free_of(e, x_) && !contains(e, holds_sum, is_sum_in_x)) || !is_new(e)) return;
        const bool has_root = has_flag(e, holds_radical | holds_general_power | holds_complex_unit);
        if (sign > 0 && (!has_root || (free_of(e, x_) && is_real(e[0], context_)))) return;
        const auto [p, q] = split_quotient(e[0]);
        add_difference_of_squares(p, q, sign);
    }

    /// A root is lost with the leading coefficient, and a summand divides by zero where a resultant vanishes.
    void visit_root_sum(const Expr& e) {
        const Expr &polynomial = e[0], &t = e[1];
        if (symbols_of(e).size() == (free_of(e, x_) ? 0 : 1) || !is_new(e)) return;
        Divisors inner(x_, context_);
        inner.visit(e[2]);
        attempt(work_per_divisor, [&] {
            Ring ring;
            if (const auto p = Polynomial::from(ring, polynomial, t)) add(p->leading().to_expr());
            return true;
        });
        for (const Expr& u : inner.found) {
            if (free_of(u, t)) {
                add(u);
            } else if (is_polynomial_in(u, t)) {
                const MaybeExpr resultant = attempt(
                    work_per_divisor, [&] { return MaybeExpr(factor(polynomial_resultant(polynomial, u, t))); });
                add(resultant.value_or(1));
            }
        }
    }

    const Expr& x_;
    const Context& context_;
    Exprs seen_;
    Exprs added_;
};

}  // namespace

Exprs vanishing_factors(const Expr& u) {
    Exprs found;
    add_vanishing_factors(u, found);
    return found;
}

bool may_vanish(const Expr& u, const Context& context) {
    if (is_constant(u)) return false;
    const Operands terms = terms_of(u);
    const auto may_be_negative = [&](const Expr& term) { return !is_nonnegative(term, context); };
    const bool is_algebraic = !has_flag(u, node_flag::holds_call) && free_of(u, constants::i());
    // A proof that such a sum has no zero is rare, and slow.
    if (assumed_relations(context).empty() && is_algebraic &&
        std::any_of(terms.begin(), terms.end(), may_be_negative)) {
        return true;
    }
    const auto is_nonzero = [&](const Expr& e) { return implies(sign_of(e, context), Sign::nonzero); };
    if (!looks_complex(u)) return !is_nonzero(u);
    const auto [re, im] = rectangular(u);
    return !is_real(re, context) || !is_real(im, context) || !(is_nonzero(re) || is_nonzero(im));
}

Exprs excluded_values(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context) {
    Divisors collected(x, context);
    if (!collected.may_have_divisors(antiderivative)) return {};
    collected.visit(f);
    Exprs& divisors = collected.found;
    const std::size_t of_integrand = divisors.size();
    collected.visit(antiderivative);
    std::sort(divisors.begin() + static_cast<long>(of_integrand), divisors.end(), ExprLess{});

    Exprs conditions;
    for (const Expr& divisor : Operands(divisors).subspan(of_integrand)) {
        if (may_vanish(divisor, context)) conditions.push_back(call(Fn::not_equal, {divisor, 0}));
    }
    return conditions;
}

}  // namespace antideriv
