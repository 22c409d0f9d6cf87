// Shift operators and their inverses, after Roach, "Hypergeometric Function Representations" (1996) and "Meijer G
// Function Representations" (1997). With theta = z d/dz, a G-function satisfies Q(theta) G = +-z P(theta) G. Each
// parameter gives a root of P or Q, and theta - root moves that parameter by one.
#include "definite/mellin/hypergeometric/contiguity.hpp"

#include "cre/polynomial.hpp"
#include "expr/cost.hpp"
#include "expr/pfq.hpp"

namespace antideriv::mellin {
namespace {

bool is_in_q(Place place) { return place == left || place == under_right; }
/// The step that multiplies the transform by a linear factor.
int forward_step(Place place) { return place == left || place == right ? 1 : -1; }
int operator_sign(Place place) { return place == left || place == under_left ? -1 : 1; }

/// A contiguous function, as a polynomial in theta applied to the known one.
class Shifter {
public:
    Shifter(const Parameters& from, int sign) : now_(from), r_(ring_.index_of(root_variable())) {
        const int parity = (from[left].size() + from[under_left].size()) % 2 == 0 ? 1 : -1;
        z_ = Fraction(sign * parity) * ring_.generator(r_).pow(2);
        equation_ = side(true) - Polynomial(z_) * side(false);
    }

    /// Inverse steps go first, since a forward one may lose what they need.
    bool move_to(const Parameters& to) {
        while (now_ != to) {
            if (!step_towards(to, false) && !step_towards(to, true)) return false;
        }
        return true;
    }

    Expr applied_to(const Expr& known) {
        Expr result;
        Expr derivative = known;
        for (long j = 0; j <= current_.degree(); ++j) {
            if (j > 0) derivative = theta(derivative);
            result += current_[j].to_expr() * derivative;
        }
        return smaller(rational_form(result), result);
    }

private:
    Fraction root(Place place, const Expr& parameter) {
        const Fraction u = ring_(parameter);
        return place == left ? u : place == right ? -u : place == under_left ? u - 1 : 1 - u;
    }

    static Polynomial minus(const Fraction& root) { return Polynomial({-root, 1}); }

    Polynomial side(bool q) {
        Polynomial result = 1;
        for (const Place place : places) {
            if (is_in_q(place) != q) continue;
            for (const Expr& parameter : now_[place]) result *= minus(root(place, parameter));
        }
        return result;
    }

    /// The operator, whose coefficients stand on the left of the powers of theta, after the current one.
    Polynomial after_current(const Polynomial& op) {
        Polynomial result;
        Polynomial power = current_;
        for (long j = 0; j <= op.degree(); ++j) {
            if (j > 0) {
                std::vector<Fraction> rates;
                for (const Fraction& c : power.coefficients())
                    rates.push_back(c.derivative(r_) * ring_.generator(r_) / 2);
                power = (Polynomial(rates) + power * minus(0)) % equation_;
            }
            result += Polynomial(op[j]) * power;
        }
        return result;
    }

    bool step_towards(const Parameters& to, bool forward) {
        for (const Place place : places) {
            const int step = forward ? forward_step(place) : -forward_step(place);
            for (std::size_t i = 0; i < to[place].size(); ++i) {
                Expr& parameter = now_[place][i];
                if ((to[place][i] + negate_terms(parameter)).number().sign() != step) continue;
                if (forward) current_ = after_current(minus(root(place, parameter)) * operator_sign(place));
                parameter += step;
                if (forward || undo(place, parameter)) return true;
                parameter -= step;
            }
        }
        return false;
    }

    /// The equation of the new function H is A (theta - root) H + c H = 0, where (theta - root) H is the current one.
    bool undo(Place place, const Expr& parameter) {
        const auto [a, c] = divide(side(true) - Polynomial(z_) * side(false), minus(root(place, parameter)));
        if (c.is_zero()) return false;
        current_ = after_current(a * Polynomial(-operator_sign(place) / c[0]));
        return true;
    }

    Ring ring_;
    Parameters now_;
    int r_;
    Fraction z_;
    Polynomial equation_;
    Polynomial current_ = 1;
};

/// gamma(to)/gamma(from)
Expr gamma_step(const Expr& from, const Expr& to) {
    return rising_factorial(from, (to + negate_terms(from)).to_int().value_or(0));
}

}  // namespace

MaybeExpr contiguous(const Expr& known, const Parameters& from, const Parameters& to, int sign) {
    if (from == to) return known;
    Shifter shifter(from, sign);
    return shifter.move_to(to) ? MaybeExpr(shifter.applied_to(known)) : std::nullopt;
}

MaybeExpr contiguous_series(const Expr& known, const Parameters& from, const Parameters& to, int sign) {
    Expr scale = 1;
    for (std::size_t i = 0; i < to[right].size(); ++i) scale /= gamma_step(from[right][i], to[right][i]);
    for (std::size_t i = 0; i < to[under_right].size(); ++i)
        scale *= gamma_step(from[under_right][i], to[under_right][i]);
    if (scale.is_zero()) return std::nullopt;
    Parameters start = from;
    Parameters end = to;
    start[left] = end[left] = {0};
    return contiguous(scale * known, start, end, -sign);
}

}  // namespace antideriv::mellin
