#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "logic/facts.hpp"
#include "logic/properties.hpp"
#include "numeric/nearest_integer.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

/// How many times a question may be turned into another that is not about a part of it.
constexpr int deepest_detour = 3;
constexpr std::size_t largest_rearranged = 200;
constexpr long rearranging_work = 200'000;

Sign combine(Sign a, Sign b, Sign (*rule)(int, int)) {
    if (a == Sign::unknown || b == Sign::unknown) return Sign::unknown;
    Sign result{};
    for (int i = -1; i <= 1; ++i) {
        for (int j = -1; j <= 1; ++j) {
            if (allows(a, sign_of_number(i)) && allows(b, sign_of_number(j))) result = result | rule(i, j);
        }
    }
    return result;
}

Sign squared(Sign sign) { return sign == Sign::unknown ? sign : (sign * sign) & Sign::nonnegative; }
Sign real_if(bool condition) { return condition ? Sign::real : Sign::unknown; }
bool is_settled(Sign sign) { return sign == Sign::positive || sign == Sign::negative || sign == Sign::zero; }

/// Both claims, which clash only where the expression is defined nowhere.
Sign both(Sign a, Sign b) { return allows(a, b) ? a & b : a; }

class Prover {
public:
    explicit Prover(const Context& context) : context_(context) {
        if (const auto* assumptions = Attachments::find<Assumptions>(context)) facts_ = assumptions->facts;
    }

    Sign sign(const Expr& e) {
        if (e.is_number()) return sign_of_number(e.number().sign());
        if (e.is_symbol() && facts_.empty()) return Sign::real;
        if (const auto found = known_.find(e); found != known_.end()) return found->second;
        checkpoint();
        Sign result = by_form(e);
        if (!is_settled(result)) result = both(result, by_single_fact(e));
        known_[e] = result;  // A question that leads back to itself gets this much.
        if (!is_settled(result) && result != Sign::unknown && detours_ < deepest_detour && !is_constant(e) &&
            !is_infinite(e)) {
            ++detours_;
            result = both(result, by_inequalities(e));
            if (!is_settled(result)) result = both(result, by_product_fact(e));
            if (!is_settled(result) && e.is_sum() && e.size() <= largest_rearranged) {
                const auto found = attempt(rearranging_work, [&] { return std::optional(by_rearranging(e)); });
                result = both(result, found.value_or(Sign::real));
            }
            --detours_;
        }
        return known_[e] = result;
    }

private:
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
        const Expr& last = terms_of(e).back();
        for (const auto& [value, value_sign] : facts_) {
            const Expr& value_last = terms_of(value).back();
            if (value.is_number() || without_numeric_factor(value_last) != without_numeric_factor(last)) continue;
            const Number k = numeric_factor(last) / numeric_factor(value_last);
            const Expr c = e + distribute(-k, value);
            if (c.is_number()) result = both(result, sign_of_number(k.sign()) * value_sign + sign(c));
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
                if (term.is_number() || std::find(unknowns.begin(), unknowns.end(), unknown) != unknowns.end())
                    continue;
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
        if (u.is_symbol()) return;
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

    Sign by_rearranging(const Expr& e) {
        if (facts_.empty() && has_lone_linear_symbol(e)) return Sign::real;
        Ring ring{e};
        const Expr factored = factored_quotient(ring, ring(e));
        if (factored != e) return sign(factored) & Sign::real;
        return both(by_squares(e), by_discriminant(e));
    }

    /// A term k*a, with a nowhere else, gives the sum every sign.
    static bool has_lone_linear_symbol(const Expr& e) {
        return std::any_of(e.operands().begin(), e.operands().end(), [&](const Expr& term) {
            const Expr unknown = without_numeric_factor(term);
            return unknown.is_symbol() && free_of(e - term, unknown);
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
    std::unordered_map<Expr, Sign> known_;
    int detours_ = 0;
};

}  // namespace

Sign operator+(Sign a, Sign b) {
    return combine(a, b, [](int i, int j) { return i * j < 0 ? Sign::real : sign_of_number(i + j); });
}

Sign operator*(Sign a, Sign b) {
    return combine(a, b, [](int i, int j) { return sign_of_number(i * j); });
}

Sign sign_of(const Expr& e, const Context& context) { return Prover(context).sign(e); }

}  // namespace antideriv
