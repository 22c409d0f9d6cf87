#include "engines/logarithms/logarithm_sum.hpp"

#include <algorithm>
#include <string>

#include "algebraic_numbers/real_factors.hpp"
#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/linear_system.hpp"
#include "cre/univariate.hpp"
#include "method/allowances.hpp"

namespace antideriv {
namespace {

constexpr std::size_t largest_radical_form = 2500;
/// Arctangents of polynomials are continuous, and so worth this many times the size of one arctangent of a quotient.
constexpr std::size_t price_of_continuity = 3;

/// The sum of residue(θ) * log(argument(θ)) over the roots θ of `roots`.
/// The argument's coefficients are polynomials in the kernel.
struct Logarithms {
    Polynomial roots;
    Polynomial residue;
    Polynomial argument;
};

/// Whether every kernel of p occurs in a polynomial that is known to have constant coefficients.
bool has_constant_coefficients(const Polynomial& p, const Polynomial& constants) {
    const std::vector<Fraction>& known = constants.coefficients();
    return std::all_of(p.coefficients().begin(), p.coefficients().end(), [&](const Fraction& c) {
        if (c.is_number()) return true;
        for (int k = 0; k < static_cast<int>(c.ring()->kernels().size()); ++k) {
            const auto has_kernel = [k](const Fraction& other) { return other.depends_on(k); };
            if (has_kernel(c) && std::none_of(known.begin(), known.end(), has_kernel)) return false;
        }
        return true;
    });
}

/// The logarithm of `f`, less a constant that only scales it by a number.
Expr log_of(const Fraction& f) {
    const Fraction reduced = rationalized(f);
    return log((reduced / reduced.number()).to_expr());
}

/// Rioboo: quotients z such that atan(a/(s b)) and the sum of atan(z/s) differ by a locally constant term.
/// Each z is a polynomial. `square` is s^2.
std::vector<Polynomial> polynomial_tangents(Polynomial a, Polynomial b, const Fraction& square) {
    std::vector<Polynomial> tangents;
    for (;;) {
        // a/(s b) and -s b/a have the same arctangent, up to a constant.
        if (a.degree() < b.degree()) a = -square * std::exchange(b, a);
        const auto [quotient, remainder] = divide(a, b);
        if (remainder.is_zero()) {
            tangents.push_back(quotient);
            return tangents;
        }
        const auto d = inverse_modulo(b, a);
        if (!d) {
            const Polynomial common = gcd(a, b);
            a = a / common;
            b = b / common;
            continue;
        }
        const Polynomial c = (b * *d - 1) / a;  // b d - a c = 1
        tangents.push_back(rationalized(a * *d + square * b * c));
        a = rationalized(*d);
        b = rationalized(c);
    }
}

/// atan(a/(s b)), up to a locally constant term.
Expr arctangents(Ring& ring, int kernel, const Fraction& a, const Fraction& b, const Fraction& s) {
    const auto arctangent = [&](const Fraction& z) { return atan(rationalized(z / s).to_expr()); };
    const Polynomial top = polynomial_in(a, kernel);
    const Polynomial bottom = polynomial_in(b, kernel);
    const Fraction scale = rationalized(bottom.leading().inverse());
    if (bottom.degree() == 0) return arctangent(a * scale);
    const Expr single = atan(rationalized(a * scale / s).to_expr() / rationalized(b * scale).to_expr());
    Expr continuous = 0;
    for (const Polynomial& z : polynomial_tangents(top, bottom, ring.reduced(s * s))) {
        continuous += arctangent(z(ring.generator(kernel)));
    }
    return continuous.size() <= price_of_continuity * single.size() ? continuous : single;
}

/// The two terms for the roots θ = m ± δ of a quadratic. With residue c ± d δ and argument a ± b δ they are
/// c log(a^2 - b^2 δ^2) + 2 d δ atanh(a/(b δ)).
Expr conjugate_pair(Ring& ring, int kernel, const Logarithms& logs, const Polynomial& quadratic) {
    const Fraction middle = -quadratic[1] / 2;
    const Fraction square = rationalized(middle * middle - quadratic[0]);
    const Polynomial residue = logs.residue % quadratic;
    const Polynomial argument = logs.argument % quadratic;
    const Fraction a = rationalized(argument(middle));
    const Fraction b = rationalized(argument[1]);
    const Expr logarithm = rationalized(residue(middle)).to_expr() * log_of(a * a - b * b * square);
    if (b.is_zero()) return logarithm;

    const bool is_complex = seems_negative(square);
    const Fraction root = some_root(ring, is_complex ? -square : square, 2);
    const Expr coefficient = rationalized(2 * residue[1] * root).to_expr();
    if (is_complex) return logarithm + distribute(coefficient, arctangents(ring, kernel, a, b, root));
    const Fraction scale = rationalized(polynomial_in(b, kernel).leading().inverse());
    const Expr quotient = rationalized(a * scale / root).to_expr() / rationalized(b * scale).to_expr();
    return logarithm + coefficient * atanh(quotient);
}

MaybeExpr in_radicals(Ring& ring, int kernel, const Logarithms& logs) {
    if (logs.roots.degree() == 2) return conjugate_pair(ring, kernel, logs, logs.roots.monic());
    const auto factors = real_factors(ring, logs.roots);
    if (!factors) return std::nullopt;
    Expr total = 0;
    for (const Polynomial& factor : *factors) {
        total += factor.degree() == 2
                     ? conjugate_pair(ring, kernel, logs, factor)
                     : rationalized(logs.residue(-factor[0])).to_expr() * log_of(logs.argument(-factor[0]));
    }
    return total.size() <= largest_radical_form ? MaybeExpr(total) : std::nullopt;
}

Expr as_rootsum(Ring& ring, const Logarithms& logs) {
    const Fraction root = ring(root_variable(list(ring.kernels())));
    const Fraction polynomial = logs.roots(root).numerator();
    return call(Fn::rootsum, {(polynomial / polynomial.number()).to_expanded_expr(), root.to_expr(),
                              logs.residue(root).to_expr() * log_of(logs.argument(root))});
}

}  // namespace

// It is the relation t^k = sum of c_ij residue^i t^j modulo p, with j < k.
Polynomial shared_argument(const Fraction& t, const Polynomial& p, const Polynomial& residue, long residue_count) {
    const long n = p.degree();
    const long k = n / residue_count;
    std::vector<FractionRow> rows(n);
    const auto append = [&](const Polynomial& column) {
        for (long i = 0; i < n; ++i) rows[i].push_back(column[i]);
    };
    Polynomial power = 1;
    for (long i = 0; i < residue_count; ++i, power = power * residue % p) {
        for (long j = 0; j < k; ++j) append(power * Polynomial::monomial(1, j) % p);
    }
    append(Polynomial::monomial(1, k));
    const auto solution = solve_linear_system(std::move(rows), residue_count * k);
    if (!solution) throw Error(Error::Cause::undefined, "the denominator is not irreducible");
    Polynomial argument = t.pow(k);
    for (long i = 0; i < residue_count * k; ++i) {
        argument -= Polynomial::monomial(rationalized(solution->particular[i]) * t.pow(i % k), i / k);
    }
    return argument;
}

Expr logarithm_sum(Ring& ring, int kernel, const Polynomial& irreducible, const Polynomial& residue) {
    const Fraction t = ring.generator(kernel);
    if (residue.degree() <= 0) return residue[0].to_expr() * log_of(irreducible(t));

    const Polynomial theta = Polynomial::monomial(1, 1);
    const Polynomial residues = minimal_polynomial(residue, irreducible);
    const bool poles_name_residues =
        residues.degree() == irreducible.degree() && has_constant_coefficients(irreducible.monic(), residues);
    const Logarithms logs =
        poles_name_residues ? Logarithms{irreducible, residue, t - theta}
                            : Logarithms{residues, theta, shared_argument(t, irreducible, residue, residues.degree())};
    const MaybeExpr radicals = attempt(radical_work, [&] { return in_radicals(ring, kernel, logs); });
    return radicals ? *radicals : as_rootsum(ring, logs);
}

Expr root_variable(const Expr& e) {
    Expr name = symbol("t");
    for (int n = 1; !free_of(e, name); ++n) name = symbol("t" + std::to_string(n));
    return name;
}

}  // namespace antideriv
