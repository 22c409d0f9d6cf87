#include "systems/linear/flow.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/root_sums.hpp"
#include "algebraic_numbers/real_factors.hpp"
#include "algebraic_numbers/roots.hpp"
#include "cre/compact.hpp"
#include "fields/linear_relations.hpp"
#include "logic/assumptions.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

using Square = std::vector<FractionRow>;
using Polynomials = std::vector<Polynomial>;

struct Resolvent {
    Polynomial determinant;
    std::vector<Polynomials> adjugate;
};

/// Of s - A, by Faddeev and LeVerrier: M_1 = 1, c_k = -tr(A M_k)/k, M_(k+1) = A M_k + c_k.
Resolvent resolvent_of(const Square& a) {
    const std::size_t n = a.size();
    Resolvent found{Polynomial::monomial(1, std::ssize(a)), std::vector<Polynomials>(n, Polynomials(n))};
    Square m(n, FractionRow(n));
    Fraction c = 1;
    for (long k = 1; k <= std::ssize(a); ++k) {
        Square next(n, FractionRow(n));
        Fraction trace;
        for (std::size_t i = 0; i < n; ++i) m[i][i] += c;
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = 0; j < n; ++j) {
                found.adjugate[i][j] += Polynomial::monomial(m[i][j], std::ssize(a) - k);
                for (std::size_t l = 0; l < n && !a[i][j].is_zero(); ++l) next[i][l] += a[i][j] * m[j][l];
            }
            trace += next[i][i];
        }
        c = -trace / k;
        found.determinant += Polynomial::monomial(c, std::ssize(a) - k);
        m = std::move(next);
    }
    return found;
}

long weight_of(const Polynomials& v) {
    long weight = 0;
    for (const Polynomial& entry : v) {
        for (const Fraction& c : entry.coefficients()) weight += c.is_zero() ? 0 : 1 + c.weight();
    }
    return weight;
}

/// A basis of the kernel over the field of a root of p. Each vector has a 1, as early as it can be.
std::vector<Polynomials> kernel_modulo(std::vector<Polynomials> rows, const Polynomial& p) {
    const std::size_t n = rows.size();
    std::vector<std::size_t> pivots;
    std::vector<Polynomials> basis;
    for (std::size_t k = n; k-- > 0;) {
        const auto first = rows.begin() + std::ssize(pivots);
        const auto chosen = std::min_element(first, rows.end(), [&](const Polynomials& a, const Polynomials& b) {
            return std::pair(a[k].is_zero(), weight_of({a[k]})) < std::pair(b[k].is_zero(), weight_of({b[k]}));
        });
        if (chosen == rows.end() || (*chosen)[k].is_zero()) continue;
        std::iter_swap(first, chosen);
        const Polynomial inverse = required(inverse_modulo((*first)[k], p));
        for (Polynomial& entry : *first) entry = entry * inverse % p;
        for (auto row = rows.begin(); row != rows.end(); ++row) {
            const Polynomial multiple = (*row)[k];
            for (std::size_t j = 0; j < n && row != first && !multiple.is_zero(); ++j)
                (*row)[j] = ((*row)[j] - multiple * (*first)[j]) % p;
        }
        pivots.push_back(k);
    }
    for (std::size_t k = 0; k < n; ++k) {
        if (std::ranges::count(pivots, k) != 0) continue;
        Polynomials& v = basis.emplace_back(n);
        v[k] = 1;
        for (std::size_t i = 0; i < pivots.size(); ++i) v[pivots[i]] = -rows[i][k];
    }
    return basis;
}

Polynomials without_denominators(Polynomials v) {
    FractionRow all;
    for (const Polynomial& entry : v) all.insert(all.end(), entry.coefficients().begin(), entry.coefficients().end());
    const Polynomial scale = common_denominator(all);
    for (Polynomial& entry : v) entry *= scale;
    return v;
}

/// The coefficients of e^0, ..., e^(count-1) in f(r + e), modulo p(r), after the first `skipped`.
Polynomials taylor_coefficients(Polynomial f, const Polynomial& p, long skipped, long count) {
    Polynomials found;
    for (long k = 0; k < skipped + count; ++k) {
        if (k >= skipped) found.push_back(f % p);
        f = f.derivative() * Fraction(Number(1, k + 1));
    }
    return found;
}

Expr growth(const Expr& rate, const Expr& t) {
    const Expr rest = without_numeric_factor(t);
    return rest.is(Fn::log) ? pow(rest[0], numeric_factor(t) * rate)
                            : exp(rate.is_number() ? distribute(rate, t) : rate * t);
}

/// The factor free of t that all the entries show.
Expr common_constant(const Exprs& entries, const Expr& t) {
    Exprs moving = symbols_of(t);
    Expr weighted = 0;
    for (const Expr& entry : entries) weighted += entry * moving.emplace_back(dummy_symbol({weighted, t}));
    Expr found = 1;
    const Expr factored = with_common_factor(weighted);
    for (const Expr& factor : factors_of(factored)) {
        if (!depends_on(factor, moving) && !contains(factor, [](const Expr& e) { return e.is_call() || is_exp(e); }))
            found *= factor;
    }
    Number content = 0;
    for (const Expr& entry : entries) {
        const Expr spread = multiply_out(entry / found);
        for (const Expr& term : terms_of(spread)) content = gcd(content, numeric_factor(term));
    }
    if (content.is_integer() && !content.is_zero()) found *= content;
    return looks_negative(found) ? -found : found;
}

void add_to(Exprs& total, const Expr& multiple, const Exprs& more) {
    for (std::size_t i = 0; i < total.size(); ++i) total[i] += multiple * more[i];
}

}  // namespace

Flow::Flow(const Matrix& a, SystemSolver& solver) : solver_(solver) {
    const int kernel = ring_.index_of(root_symbol());
    for (const Exprs& row : a) ring_.look_ahead(list(row));
    for (const Exprs& row : a) {
        FractionRow& entries = a_.emplace_back();
        for (const Expr& entry : row) entries.push_back(ring_(entry));
    }
    Resolvent resolvent = resolvent_of(a_);
    adjugate_ = std::move(resolvent.adjugate);
    characteristic_ = std::move(resolvent.determinant);
    for (const auto& [factor, multiplicity] : characteristic_(ring_.generator(kernel)).factors()) {
        if (factor.depends_on(kernel))
            factors_.push_back({required(Polynomial::from(factor, kernel)).monic(), multiplicity});
    }
}

Flow::Vector Flow::adjugate_times(const Exprs& w) {
    Vector image(w.size());
    for (std::size_t j = 0; j < w.size(); ++j) {
        const Polynomial entry = ring_(w[j]);
        for (std::size_t i = 0; i < w.size(); ++i) image[i] += adjugate_[i][j] * entry;
    }
    return image;
}

Flow::Vector Flow::shifted_times(const Vector& v, const Polynomial& p) const {
    Vector image;
    for (std::size_t i = 0; i < v.size(); ++i) {
        Polynomial entry = v[i] * Polynomial::monomial(-1, 1);
        for (std::size_t j = 0; j < v.size(); ++j) entry += v[j] * a_[i][j];
        image.push_back(entry % p);
    }
    return image;
}

std::vector<Flow::Vector> Flow::generalised_eigenvectors(const PolynomialPower& factor) {
    const Polynomial& p = factor.base;
    const std::size_t n = a_.size();
    std::vector<Vector> columns(n, Vector(n));
    if (factor.exponent == 1 && p.degree() > 2) {
        // Each column of the adjugate is an eigenvector or zero, and takes no division.
        for (std::size_t k = 0; k < n * n; ++k) columns[k / n][k % n] = adjugate_[k % n][k / n] % p;
        std::erase_if(columns, [](const Vector& v) { return weight_of(v) == 0; });
        return {without_denominators(*std::ranges::min_element(columns, {}, weight_of))};
    }
    std::vector<Vector> rows(n, Vector(n));
    for (std::size_t j = 0; j < n; ++j) {
        columns[j][j] = 1;
        for (long k = 0; k < factor.exponent; ++k) columns[j] = shifted_times(columns[j], p);
        for (std::size_t i = 0; i < n; ++i) rows[i][j] = columns[j][i];
    }
    std::vector<Vector> basis = kernel_modulo(rows, p);
    for (Vector& v : basis) v = without_denominators(v);
    return basis;
}

/// The Wronskian is this determinant, times powers of the discriminants of the factors.
void Flow::require_independence(const Square& columns) {
    if (columns.size() == a_.size()) solver_.scalar.require_nonzero(resolvent_of(columns).determinant[0].to_expr());
    for (const auto& [p, multiplicity] : factors_) {
        if (p.degree() < 2) continue;
        const MPoly f = p(ring_.generator(0)).expanded_numerator();
        solver_.scalar.require_nonzero(ring_.to_expr(resultant(f, f.derivative(0), 0)));
    }
}

/// Linear and quadratic factors; none if the roots have no short form.
Polynomials Flow::in_radicals(const Polynomial& p) {
    return p.degree() <= 2 ? Polynomials{p} : real_factors(ring_, p).value_or(Polynomials{});
}

std::vector<std::pair<Exprs, int>> Flow::at_roots(const Mode& mode, const Polynomial& p, const Expr& t) {
    // The roots are mean ± sqrt(square), and an entry is even + odd * (r - mean).
    const Fraction mean = p.degree() == 1 ? -p[0] : -p[1] / 2;
    Exprs even(a_.size());
    Exprs odd(a_.size());
    for (std::size_t k = 0; k < mode.size(); ++k) {
        for (std::size_t i = 0; i < a_.size(); ++i) {
            const Polynomial entry = mode[k][i] % p;
            even[i] += ring_.reduced(entry(mean)).to_expr() * pow(t, static_cast<long>(k));
            odd[i] += ring_.reduced(entry[1]).to_expr() * pow(t, static_cast<long>(k));
        }
    }
    const auto combined = [&](const Expr& factor, const Expr& of_even, const Expr& of_odd) {
        Exprs entries;
        for (std::size_t i = 0; i < a_.size(); ++i) entries.push_back(factor * (even[i] * of_even + odd[i] * of_odd));
        return entries;
    };
    const Expr centre = mean.to_expr();
    if (p.degree() == 1) return {{combined(growth(centre, t), 1, 0), 1}};
    const Expr square = ring_.reduced(mean * mean - p[0]).to_expr();
    const Context& context = solver_.scalar.context();
    if (is_negative(square, context) || (!is_positive(square, context) && seems_negative(square))) {
        const Expr w = any_root_of(-square, 2, Radicands::together);
        const Expr angle = w.is_number() ? distribute(w, t) : w * t;
        return {{combined(growth(centre, t), cos(angle), -w * sin(angle)), 2},
                {combined(growth(centre, t), sin(angle), w * cos(angle)), 0}};
    }
    const Expr w = any_root_of(square, 2, Radicands::together);
    return {{combined(growth(neat(centre + w), t), 1, w), 1}, {combined(growth(neat(centre - w), t), 1, -w), 1}};
}

Exprs Flow::summed_over_roots(const Mode& mode, const Polynomial& p, const Expr& weight, const Expr& t) const {
    Exprs entries;
    for (std::size_t i = 0; i < a_.size(); ++i) {
        Expr entry = 0;
        for (std::size_t k = 0; k < mode.size(); ++k)
            entry += mode[k][i].to_expr(root_symbol()) * pow(t, static_cast<long>(k));
        entries.push_back(entry.is_zero() ? 0 : root_sum(p, weight * entry * growth(root_symbol(), t)));
    }
    return entries;
}

Exprs Flow::general(const Expr& t) {
    const bool has_parameters = ring_.kernels().size() > 1;
    Exprs z(a_.size());
    Square columns;
    for (const PolynomialPower& factor : factors_) {
        const Polynomial& p = factor.base;
        const Polynomials parts = in_radicals(p);
        for (const Vector& v : generalised_eigenvectors(factor)) {
            // exp(A t) v = exp(r t) times the sum of (A - r)^k v t^k / k!.
            Mode mode{v};
            for (long k = 1; k < factor.exponent; ++k) {
                mode.push_back(shifted_times(mode.back(), p));
                for (Polynomial& entry : mode.back()) entry *= Fraction(Number(1, k));
            }
            Expr weight = 0;
            for (long k = 0; k < p.degree(); ++k) {
                FractionRow& column = columns.emplace_back();
                for (const Polynomial& entry : v) column.push_back(entry[k]);
                if (parts.empty()) weight += solver_.new_constant() * pow(root_symbol(), k);
            }
            if (parts.empty()) add_to(z, 1, summed_over_roots(mode, p, weight, t));
            for (const Polynomial& part : parts) {
                for (const auto& real : at_roots(mode, part, t))
                    add_to(z, solver_.new_constant() / common_constant(real.first, t), real.first);
            }
        }
    }
    if (has_parameters) require_independence(columns);
    return z;
}

/// The sum of the residues of exp(s t) adj(s - A) w / det(s - A).
Exprs Flow::advanced(const Exprs& w, const Expr& t) {
    const Vector numerators = adjugate_times(w);
    Exprs z(a_.size());
    for (const auto& [p, m] : factors_) {
        const Polynomials parts = in_radicals(p);
        const Polynomials below = taylor_coefficients(characteristic_, p, m, m);
        // The inverse of the derivative has far longer coefficients than the derivative has.
        const bool keeps_quotient = parts.empty() && m == 1;
        const Polynomial inverse = keeps_quotient ? 1 : required(inverse_modulo(below[0], p));
        Mode mode(m, Vector(a_.size()));
        for (std::size_t i = 0; i < a_.size(); ++i) {
            Polynomials series = taylor_coefficients(numerators[i], p, 0, m);
            for (long k = 0; k < m; ++k) {
                for (long j = 0; j < k; ++j) series[k] -= series[j] * below[k - j];
                series[k] = series[k] * inverse % p;
            }
            Number factorial = 1;
            for (long k = 0; k < m; factorial *= ++k) mode[k][i] = series[m - 1 - k] * Fraction(1 / factorial);
        }
        if (parts.empty())
            add_to(z, 1, summed_over_roots(mode, p, keeps_quotient ? 1 / below[0].to_expr(root_symbol()) : 1, t));
        if (keeps_quotient && ring_.kernels().size() > 1) require_independence({});
        for (const Polynomial& part : parts) {
            for (const auto& [real, weight] : at_roots(mode, part, t)) add_to(z, weight, real);
        }
    }
    return z;
}

/// With adj(s - A) b / det(s - A) as the sum of N(s)/q(s), it is the sum of N(D) u, where q(D) u = f.
std::optional<Exprs> Flow::forced(const Exprs& b, const Expr& f, const Expr& x) {
    const Vector numerators = adjugate_times(b);
    const auto applied = [&](const Polynomial& op, const Exprs& derivatives) {
        Exprs terms;
        for (long k = 0; k <= op.degree(); ++k) terms.push_back(op[k].to_expr() * derivatives[k]);
        return sum(terms);
    };
    Exprs z(a_.size());
    for (const auto& [p, m] : factors_) {
        const Polynomial q = p.pow(m);
        if (std::ranges::all_of(numerators, [&](const Polynomial& entry) { return (entry % q).is_zero(); })) continue;
        Ode ode{0, x, solver_.scalar.fresh("u"), static_cast<int>(q.degree())};
        ode.lhs = applied(q, ode.jet()) - f;
        const Exprs family = solver_.solve(ode, std::nullopt);
        if (family.empty()) return std::nullopt;
        Replacements at_rest;
        for (const Expr& constant : solver_.constants_in(family[0])) {
            if (free_of(f, constant)) at_rest.emplace_back(constant, 0);
        }
        Exprs derivatives{with_root_sums_evaluated(substitute(family[0], at_rest))};
        while (std::ssize(derivatives) < q.degree())
            derivatives.push_back(multiply_out(diff(derivatives.back(), x), x));
        const Polynomial others = factors_.size() == 1 ? 1 : required(inverse_modulo(characteristic_ / q % q, q));
        Exprs response;
        for (std::size_t i = 0; i < z.size(); ++i) {
            const Polynomial op = numerators[i] * others % q;
            z[i] += applied(op, derivatives);
            response.push_back(applied(op, ode.jet()));
        }
        solver_.scalar.note(symbol("response"), list(response));
    }
    return z;
}

}  // namespace antideriv::odes
