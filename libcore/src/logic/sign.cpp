#include <algorithm>
#include <cmath>

#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "expr/expr_map.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "logic/facts.hpp"
#include "logic/properties.hpp"
#include "numeric/arb.hpp"
#include "numeric/nearest_integer.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

/// How many times a question may be turned into another that is not about a part of it.
constexpr int deepest_detour = 3;
constexpr std::size_t largest_rearranged = 200;
constexpr long rearranging_work = 200'000;

Sign squared(Sign sign) { return sign == Sign::unknown ? sign : (sign * sign) & Sign::nonnegative; }
Sign real_if(bool condition) { return condition ? Sign::real : Sign::unknown; }
bool is_settled(Sign sign) { return sign == Sign::positive || sign == Sign::negative || sign == Sign::zero; }

/// Both claims, which clash only where the expression is defined nowhere.
Sign both(Sign a, Sign b) { return allows(a, b) ? a & b : a; }

/// Whether each term is a constant, or a number times a symbol.
bool is_linear_form(const Expr& e) {
    return std::ranges::all_of(terms_of(e), [](const Expr& term) {
        return is_constant(term) || (unknown_in(term).size() == 1 && unknown_in(term)[0].is_symbol());
    });
}

class Prover {
public:
    explicit Prover(const Context& context) : context_(context) {
        if (const auto* assumptions = Attachments::find<Assumptions>(context)) facts_ = assumptions->facts;
        for (const Fact& fact : facts_) restricted_ |= symbol_mask(fact.value);
    }

    Sign sign(const Expr& e) {
        if (e.is_number()) return sign_of_number(e.number().sign());
        if (e.is_symbol() && is_unrestricted(e)) return Sign::real;
        if (const Sign* found = known_.find(e)) return *found;
        checkpoint();
        Sign result = by_form(e);
        if (!is_settled(result)) result = both(result, by_single_fact(e));
        known_.insert(e, result) = result;  // A question that leads back to itself gets this much.
        if (!is_settled(result) && result != Sign::unknown && detours_ < deepest_detour && !is_constant(e) &&
            !is_infinite(e) && !has_lone_linear_symbol(e)) {
            ++detours_;
            result = both(result, by_inequalities(e));
            if (!is_settled(result)) result = both(result, by_product_fact(e));
            if (!is_settled(result) && e.is_sum() && e.size() <= largest_rearranged &&
                may_rearranging_help(e, result)) {
                const auto found = attempt(rearranging_work, [&] { return std::optional(by_rearranging(e)); });
                result = both(result, found.value_or(Sign::real));
            }
            --detours_;
            *known_.find(e) = result;
        }
        return result;
    }

private:
    bool is_unrestricted(const Expr& e) const { return (symbol_mask(e) & restricted_) == 0; }
    bool is(const Expr& e, Sign claim) { return implies(sign(e), claim); }
    bool within_unit_interval(const Expr& u) {
        return is(1 + negate_terms(u), Sign::nonnegative) && is(1 + u, Sign::nonnegative);
    }

    Sign by_form(const Expr& e) {
        if (e.is_symbol()) return Sign::real;
        if (e.is_atom()) return e == constants::i() ? Sign::unknown : Sign::positive;
        Sign result = e.is_power() ? of_power(e[0], e[1]) : e.is_call() ? of_call(e) : sign(e[0]);
        if (e.is_sum() || e.is_product()) {
            for (const Expr& operand : e.operands().subspan(1)) {
                result = e.is_sum() ? result + sign(operand) : result * sign(operand);
            }
        }
        if (e.is_sum() && is_infinite(e)) return of_infinite_sum(e);
        if (is_settled(result) || !is_constant(e) || contains(e, Fn::user) || has_items(e)) return result;
        const Ball value = evaluate(e);
        if (!value.is_finite() || (result == Sign::unknown && !value.is_real())) return result;
        if (value.is_real() && !value.contains_zero()) return sign_of_number(arb_sgn_nonzero(acb_realref(raw(value))));
        if (const auto numeric = numeric_sign(e)) return sign_of_number(*numeric);
        return is_rationally_zero(e) ? Sign::zero : result & Sign::real;
    }

    Sign of_infinite_sum(const Expr& e) {
        const auto [finite, infinite] = split_terms(e, constants::infinity());
        return without_numeric_factor(infinite) == constants::infinity() && is(finite, Sign::real) ? sign(infinite)
                                                                                                   : Sign::unknown;
    }

    Sign of_power(const Expr& base, const Expr& exponent) {
        Sign result = sign(base);
        const Sign exponent_sign = sign(exponent);
        if (result == Sign::unknown || exponent_sign == Sign::unknown) return Sign::unknown;
        if (exponent_sign == Sign::negative) result = both(result, Sign::nonzero);
        if (implies(result, Sign::nonnegative)) return result;
        if (!is_integer_valued(exponent, context_)) return Sign::unknown;
        if (is_integer_valued(distribute(rational(1, 2), exponent), context_)) return squared(result);
        if (is_integer_valued(distribute(rational(1, 2), exponent + 1), context_)) return result;
        return result | squared(result);
    }

    Sign of_call(const Expr& e) {
        if (e.operands().empty() || has_items(e)) return Sign::unknown;
        if (e.is(Fn::piecewise)) return of_cases(e);
        const Expr& u = e[0];
        const Sign argument = sign(u);
        if (e.is(Fn::abs)) return argument == Sign::unknown ? Sign::nonnegative : squared(argument);
        for (const Expr& operand : e.operands()) {
            if (!is(operand, Sign::real)) return Sign::unknown;
        }
        switch (e.function()) {
            case Fn::unit_step: return Sign::nonnegative;
            case Fn::sin:
            case Fn::csc: return is_within(u, 0, 2) ? Sign::positive : Sign::real;
            case Fn::cos:
            case Fn::sec: return is_within(u, -1, 1) ? Sign::positive : Sign::real;
            case Fn::tan:
            case Fn::cot: return is_within(u, -1, 1) ? argument : Sign::real;
            case Fn::gamma:
            case Fn::factorial: return argument == Sign::positive ? argument : Sign::real;
            case Fn::log: return implies(argument, Sign::nonnegative) ? sign(u - 1) & Sign::real : Sign::unknown;
            case Fn::lambert_w: return implies(argument, Sign::nonnegative) ? argument : Sign::unknown;
            case Fn::asin:
            case Fn::atanh: return within_unit_interval(u) ? argument : Sign::unknown;
            case Fn::acos: return within_unit_interval(u) ? Sign::nonnegative : Sign::unknown;
            case Fn::acosh: return is(u - 1, Sign::nonnegative) ? sign(u - 1) : Sign::unknown;
            default: break;
        }
        switch (function_info(e.function()).traits.real_values) {
            case RealValues::real: return Sign::real;
            case RealValues::positive: return Sign::positive;
            case RealValues::sign_of_argument: return argument;
            case RealValues::real_if_positive: return real_if(is(e.operands().back(), Sign::positive));
            default: return Sign::unknown;
        }
    }

    Sign of_cases(const Expr& e) {
        Sign result{};
        for (const Expr& item : e.operands()) result = result | sign(item[0]);
        return result;
    }

    /// Whether the assumptions put u strictly between two multiples of pi/2.
    bool is_within(const Expr& u, int low, int high) {
        const Expr right_angle = constants::pi() / 2;
        return !facts_.empty() && is(u - low * right_angle, Sign::positive) &&
               is(u - high * right_angle, Sign::negative);
    }

    /// e = k * fact + c for numbers k and c. This alone needs no proof that e is real.
    Sign by_single_fact(const Expr& e) {
        Sign result = Sign::unknown;
        const auto parts_of = [](const Expr& u) {
            const Operands terms = terms_of(u);
            return terms[0].is_number() ? std::pair(terms[0].number(), terms.subspan(1)) : std::pair(Number(), terms);
        };
        const auto [constant, terms] = parts_of(e);
        for (const Fact& fact : facts_) {
            const auto [own_constant, own_terms] = parts_of(fact.value);
            if (own_terms.size() != terms.size()) continue;
            const Number k = numeric_factor(terms[0]) / numeric_factor(own_terms[0]);
            const auto is_multiple = [&](const Expr& a, const Expr& b) {
                return std::ranges::equal(unknown_in(a), unknown_in(b)) && numeric_factor(a) == k * numeric_factor(b);
            };
            if (!std::ranges::equal(terms, own_terms, is_multiple)) continue;
            result = both(result,
                          sign_of_number(k.sign()) * fact.sign + sign_of_number((constant - k * own_constant).sign()));
        }
        return result;
    }

    /// A fact about e * rest, where the rest has a known sign.
    Sign by_product_fact(const Expr& e) {
        Sign result = Sign::real;
        for (const auto& [value, value_sign] : facts_) {
            for (const Expr& factor : factors_of(value)) {
                const auto exponent = factor.exponent().to_int();
                if (factor.base() != e || value == e || !exponent || *exponent % 2 == 0) continue;
                const Sign rest = sign(value / factor);
                if (implies(rest, Sign::nonzero)) result = both(result, value_sign * rest);
            }
        }
        return result;
    }

    Sign by_inequalities(const Expr& e) {
        if (facts_.empty() && !e.is_sum()) return Sign::real;
        if (e.size() > largest_rearranged) return Sign::real;
        std::vector<Fact> facts(facts_.begin(), facts_.end());
        Exprs unknowns;
        const auto add_unknowns = [&](const Expr& combination) {
            for (const Expr& term : terms_of(combination)) {
                const Expr unknown = without_numeric_factor(term);
                if (term.is_number() || unknown.is_symbol() || is_among(unknowns, unknown)) continue;
                unknowns.push_back(unknown);
                add_range(unknown, facts);
            }
        };
        add_unknowns(e);
        for (const Fact& fact : facts_) add_unknowns(fact.value);
        return facts.empty() ? Sign::real : linear_consequence(e, facts);
    }

    /// What the form of u says of its range.
    void add_range(const Expr& u, std::vector<Fact>& facts) {
        const Sign own = sign(u);
        if (own == Sign::unknown) return;
        if (own != Sign::real) facts.push_back({u, own});
        const auto add_bounds = [&](const Expr& low, const Expr& high, Sign gap) {
            facts.push_back({u + negate_terms(low), gap});
            facts.push_back({high - u, gap});
        };
        const Expr& base = u.base();
        const bool natural_power = u.exponent().is_integer() && u.exponent().number().sign() > 0;
        if (is_constant(u)) {
            const Ball value = evaluate(u);
            constexpr double scale = 1 << 20;
            if (!value.is_finite() || value.accurate_bits() < 50 || value.magnitude() > scale) return;
            const Number middle = nearest_integer(value.real() * scale);
            add_bounds((middle - 1) / (1 << 20), (middle + 1) / (1 << 20), Sign::positive);
        } else if (natural_power && base.is_call() && !base.operands().empty() && is(base[0], Sign::real)) {
            if (base.is(Fn::sin) || base.is(Fn::cos) || base.is(Fn::sech)) add_bounds(-1, 1, Sign::nonnegative);
            if (base.is(Fn::tanh) || base.is(Fn::erf)) add_bounds(-1, 1, Sign::positive);
            if (base.is(Fn::cosh)) facts.push_back({u - 1, Sign::nonnegative});
            if (u.is(Fn::abs)) add_bounds(u[0], 2 * u + u[0], Sign::nonnegative);  // u - v, u + v >= 0 for u = |v|
            if (u.is(Fn::atan)) {
                add_bounds(-constants::pi() / 2, constants::pi() / 2, Sign::positive);
                add_range(constants::pi(), facts);
            }
        } else if (u.is_power() && is(base, Sign::positive) && is(u.exponent(), Sign::real)) {
            facts.push_back({u - 1, (sign(base - 1) * sign(u.exponent())) & Sign::real});
        }
    }

    /// Linear facts describe a convex region. There inequalities tell all of a linear form, and what takes both signs
    /// and has no pole has a zero too.
    bool may_rearranging_help(const Expr& e, Sign known) const {
        const auto is_convex = [](const Fact& fact) {
            return fact.sign != Sign::nonzero && is_linear_form(fact.value);
        };
        if (!std::ranges::all_of(facts_, is_convex) || has_flag(e, node_flag::holds_negative_power)) return true;
        if (is_linear_form(e) && !has_flag(e, node_flag::holds_irrational)) return false;
        return known != Sign::real || !takes_both_signs(e, is_unrestricted(e) ? facts_.first(0) : facts_);
    }

    Sign by_rearranging(const Expr& e) {
        Ring ring{e};
        const Expr factored = factored_quotient(ring, ring(e));
        if (factored != e) return sign(factored) & Sign::real;
        return both(by_squares(e), by_discriminant(e));
    }

    /// A term k*a, with a in no other term and in no fact, gives a sum every sign.
    bool has_lone_linear_symbol(const Expr& e) const {
        const Operands terms = terms_of(e);
        return std::ranges::any_of(terms, [&](const Expr& term) {
            const Operands unknown = unknown_in(term);
            if (unknown.size() != 1 || !unknown[0].is_symbol() || !is_unrestricted(term)) return false;
            return std::ranges::count_if(terms, [&](const Expr& u) { return !free_of(u, unknown[0]); }) == 1;
        });
    }

    /// Where r^2 > rest^2, r + rest has the sign of r.
    Sign by_squares(const Expr& e) {
        for (const Expr& term : e.operands()) {
            const Operands factors = factors_of(term);
            const auto is_square_root = [](const Expr& u) { return u.exponent() == rational(1, 2) || u.is(Fn::abs); };
            if (std::none_of(factors.begin(), factors.end(), is_square_root)) continue;
            const Expr rest = e - term;
            if (!is(rest, Sign::real) || !is(term, Sign::real)) continue;
            const Sign excess = sign(multiply_out(term * term - rest * rest));
            if (excess == Sign::positive) return both(sign(term), Sign::nonzero);
            if (excess == Sign::negative) return both(sign(rest), Sign::nonzero);
            if (implies(excess, Sign::nonnegative)) return sign(term) | Sign::zero;
            if (implies(excess, Sign::nonpositive)) return sign(rest) | Sign::zero;
        }
        return Sign::real;
    }

    /// A quadratic in a real power of a symbol, with no real root, has the sign of its leading coefficient.
    Sign by_discriminant(const Expr& e) {
        for (const Expr& x : symbols_of(e)) {
            auto c = polynomial_coefficients(e, x, 4);
            if (c && c->size() == 5 && (*c)[1].is_zero() && (*c)[3].is_zero()) c = Exprs{(*c)[0], (*c)[2], (*c)[4]};
            if (!c || c->size() != 3 || (*c)[1].is_zero() || !is((*c)[1], Sign::real)) continue;
            const Sign leading = sign((*c)[2]);
            if (!is_settled(leading) || leading == Sign::zero) continue;
            const Sign discriminant = sign(multiply_out((*c)[1] * (*c)[1] - 4 * (*c)[0] * (*c)[2]));
            if (discriminant == Sign::negative) return leading;
            if (implies(discriminant, Sign::nonpositive)) return leading | Sign::zero;
        }
        return Sign::real;
    }

    const Context& context_;
    std::span<const Fact> facts_;
    /// The symbols of the facts, as a mask.
    std::uint64_t restricted_ = 0;
    ExprMap<Sign> known_;
    int detours_ = 0;
};

}  // namespace

Sign operator+(Sign a, Sign b) {
    if (a == Sign::unknown || b == Sign::unknown) return Sign::unknown;
    const bool may_cancel = (allows(a, Sign::positive) && allows(b, Sign::negative)) ||
                            (allows(a, Sign::negative) && allows(b, Sign::positive));
    return may_cancel ? Sign::real : ((a | b) & Sign::nonzero) | (a & b);
}

Sign operator*(Sign a, Sign b) {
    if (a == Sign::unknown || b == Sign::unknown) return Sign::unknown;
    Sign result = (a | b) & Sign::zero;
    if (allows(a, Sign::positive)) result = result | b;
    if (allows(a, Sign::negative) && allows(b, Sign::negative)) result = result | Sign::positive;
    if (allows(a, Sign::negative) && allows(b, Sign::positive)) result = result | Sign::negative;
    return result;
}

Sign sign_of(const Expr& e, const Context& context) { return Prover(context).sign(e); }

}  // namespace antideriv
