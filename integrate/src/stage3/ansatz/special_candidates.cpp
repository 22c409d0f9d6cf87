// The special functions that the integrand's exponentials, logarithms and poles suggest. They are guesses, and only
// the equation that is then solved decides.
#include <algorithm>
#include <set>

#include "algebraic_numbers/root_kernels.hpp"
#include "stage3/ansatz/candidates.hpp"

namespace antideriv {
namespace {

using Type = Generator::Type;

constexpr std::size_t most_exponentials = 8;
/// Powers of a logarithm's argument are tried up to this, as in Ei(3 log(x)).
constexpr int highest_log_multiple = 4;
constexpr int highest_polylogarithm = 4;

/// value = exp(exponent), both in the tower.
struct Exponential {
    Fraction exponent;
    Fraction value;
};

Exponential times(const Exponential& a, const Exponential& b, long n) {
    return {a.exponent + b.exponent * n, a.value * b.value.pow(n)};
}

class SpecialCandidates {
public:
    explicit SpecialCandidates(Tower& tower)
        : tower_(tower), ring_(tower.ring()), poles_(tower.poles_of({tower.element()})) {
        for (const Generator& t : tower.generators()) {
            if (t.type == Type::logarithm) logarithms_.push_back({ring_.generator(t.kernel), t.argument});
            if (t.type == Type::exponential) exponentials_.push_back({t.argument, ring_.generator(t.kernel)});
        }
    }

    Candidates find() {
        for (const Exponential& e : products_in_integrand()) {
            add_exponential_integrals(e);
            add_error_functions(e);
            for (const Exponential& logarithm : logarithms_) {
                const int kernel = tower_.kernels()[tower_.level_of(logarithm.exponent)];
                const auto has_logarithm = [&](const Fraction& f) { return f.depends_on(kernel); };
                const bool is_in_pole = std::any_of(poles_.begin(), poles_.end(), has_logarithm);
                for (int n = -highest_log_multiple; n <= highest_log_multiple; ++n) {
                    if (n != 0 && is_in_pole) add_exponential_integrals(times(e, logarithm, n));
                    if (n != 0 && has_logarithm(e.exponent)) add_error_functions(times(e, logarithm, n));
                }
            }
        }
        for (const Exponential& e : logarithms_) add_polylogarithms(e);
        for (const Exponential& e : exponentials_) add_polylogarithms(e);
        add_circular_integrals();
        return std::move(candidates_);
    }

private:
    /// 1, and the products of exponentials that the integrand's terms have.
    std::vector<Exponential> products_in_integrand() const {
        const MPoly numerator = tower_.element().expanded_numerator();
        MPoly denominator = tower_.element().denominator().expanded_numerator();
        const Degrees below = denominator.remove_monomial();
        const auto at = [](const Degrees& exponents, int k) { return k < std::ssize(exponents) ? exponents[k] : 0; };
        std::vector<Exponential> products{{0, 1}};
        std::set<std::vector<long>> seen{std::vector<long>(exponentials_.size())};
        for (long term = 0; term < numerator.length() && products.size() <= most_exponentials; ++term) {
            const Degrees above = numerator.exponents(term);
            std::vector<long> powers;
            for (const Generator& t : tower_.generators()) {
                if (t.type == Type::exponential) powers.push_back(at(above, t.kernel) - at(below, t.kernel));
            }
            if (!seen.insert(powers).second) continue;
            Exponential& e = products.emplace_back(Exponential{0, 1});
            for (std::size_t k = 0; k < powers.size(); ++k) e = times(e, exponentials_[k], powers[k]);
        }
        return products;
    }

    /// The distinct constants among 0, f's value at infinity, and its values at the zeros of the factors.
    FractionRow special_values(const Fraction& f, const FractionRow& factors) const {
        FractionRow values{0};
        const auto add = [&](const Fraction& value) {
            if (std::find(values.begin(), values.end(), value) == values.end()) values.push_back(value);
        };
        for (const Fraction& p : factors) {
            if (const auto value = tower_.value_at(f, 1, p)) add(*value);
        }
        const int kernel = tower_.kernels()[tower_.level_of(f)];
        const Polynomial quotient = polynomial_in(f.numerator(), kernel) / polynomial_in(f.denominator(), kernel);
        if (quotient.degree() == 0 && tower_.is_constant(quotient[0])) add(quotient[0]);
        return values;
    }

    /// Ei(v)' = exp(v) v'/v, for v = exponent - c.
    void add_exponential_integrals(const Exponential& e) {
        if (tower_.is_constant(e.exponent)) return;
        for (const Fraction& c : special_values(e.exponent, poles_)) {
            const Fraction v = e.exponent - c;
            const bool is_logarithm = c.is_zero() && std::any_of(logarithms_.begin(), logarithms_.end(),
                                                                 [&](const Exponential& l) { return l.exponent == v; });
            const Expr function = is_logarithm ? call(Fn::expintegral_li, {e.value.to_expr()})
                                               : exp(c.to_expr()) * call(Fn::expintegral_ei, {v.to_expr()});
            candidates_.push_back({e.value * tower_.derive(v) / v, function});
        }
    }

    /// exponent = c + k s^2, where c is a critical value.
    void add_error_functions(const Exponential& e) {
        if (tower_.is_constant(e.exponent)) return;
        const Fraction slope = e.exponent.derivative(tower_.kernels()[tower_.level_of(e.exponent)]);
        for (const Fraction& c : special_values(e.exponent, tower_.poles_of({slope.inverse()}))) {
            Fraction s = 1;
            for (const auto& [factor, exponent] : (e.exponent - c).factors()) {
                if (!tower_.is_constant(factor)) s *= factor.pow(exponent / 2);
            }
            const Fraction k = (e.exponent - c) / (s * s);
            if (!tower_.is_constant(k)) continue;
            const bool decays = seems_negative(k);
            const Expr root = sqrt((decays ? -k : k).to_expr());
            const Expr function = call(decays ? Fn::erf : Fn::erfi, {root * s.to_expr()});
            candidates_.push_back(
                {e.value * tower_.derive(s), exp(c.to_expr()) * sqrt(constants::pi()) * function / (2 * root)});
        }
    }

    /// With z = exp(w)/c, the integral of w^n z'/(1 - z) is w^n Li_1(z) - n w^(n-1) Li_2(z) + ...
    void add_polylogarithms(const Exponential& e) {
        const Expr w = e.exponent.to_expr();
        for (const Fraction& c : special_values(e.value, poles_)) {
            if (c.is_zero()) continue;
            const Fraction z = e.value / c;
            const Expr argument = z.to_expr();
            const bool is_plain = c.is_one() && w.is_symbol() && tower_.restore(w).is(Fn::log);
            for (int n = 1; n < highest_polylogarithm; ++n) {
                Expr function = -pow(w, n) * log((1 - z).to_expr());
                int multiple = 1;
                for (int k = 1; k <= n; ++k) {
                    multiple *= -(n - k + 1);
                    function += multiple * pow(w, n - k) * call(Fn::polylog, {k + 1, argument});
                }
                if (n == 1 && is_plain) function = call(Fn::polylog, {2, (1 - z).to_expr()});
                candidates_.push_back({e.exponent.pow(n) * tower_.derive(z) / (1 - z), function});
            }
        }
    }

    void add_circular_integrals() {
        for (const Generator& t : tower_.generators()) {
            if (t.type != Type::sine && t.type != Type::cosine) continue;
            const Fn function = t.type == Type::sine ? Fn::expintegral_si : Fn::expintegral_ci;
            candidates_.push_back({ring_.generator(t.kernel) * tower_.derive(t.argument) / t.argument,
                                   call(function, {t.argument.to_expr()})});
        }
    }

    Tower& tower_;
    Ring& ring_;
    FractionRow poles_;
    std::vector<Exponential> logarithms_;
    std::vector<Exponential> exponentials_;
    Candidates candidates_;
};

}  // namespace

Candidates special_candidates(Tower& tower) { return SpecialCandidates(tower).find(); }

}  // namespace antideriv
