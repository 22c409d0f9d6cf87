#include <algorithm>
#include <numeric>

#include "algebraic_numbers/real_factors.hpp"
#include "algebraic_numbers/root_kernels.hpp"
#include "fields/linear_relations.hpp"
#include "stage3/curves/logarithms.hpp"

namespace antideriv {
namespace {

constexpr long most_residues = 14;
constexpr long highest_pole_degree = 40;

/// The rows far outnumber the columns. So only those are eliminated that the vector found so far violates.
std::optional<FractionRow> first_null_vector(const std::vector<FractionRow>& rows, std::size_t columns) {
    std::vector<FractionRow> chosen;
    for (;;) {
        const auto solution = solve_linear_system(chosen, columns);
        if (!solution || solution->null_space.empty()) return std::nullopt;
        const FractionRow& vector = solution->null_space[0];
        const std::size_t before = chosen.size();
        for (auto row = rows.begin(); row != rows.end() && chosen.size() < before + columns; ++row) {
            const Fraction value = std::inner_product(vector.begin(), vector.end(), row->begin(), Fraction());
            if (!canonical(value).is_zero()) chosen.push_back(*row);
        }
        if (chosen.size() == before) return vector;
    }
}

/// The polynomials in x and y modulo the curve and a polynomial in x, whose points are the places over its roots.
class Fibres {
public:
    using Element = std::vector<Polynomial>;

    Fibres(const Curve& curve, Polynomial modulus) : curve_(curve), modulus_(std::move(modulus)) {}

    Element one() const {
        Element unit(curve_.degree);
        unit[0] = 1;
        return unit;
    }

    Element product(const Element& a, const Element& b) const {
        const long n = curve_.degree;
        Element c(n);
        for (long i = 0; i < n; ++i) {
            for (long j = 0; j < n; ++j) c[(i + j) % n] += i + j < n ? a[i] * b[j] : a[i] * b[j] * curve_.radicand;
        }
        for (Polynomial& p : c) p = p % modulus_;
        return c;
    }

    /// The first linear relation among at most `limit` elements, which are asked for in order.
    std::optional<FractionRow> first_relation(FunctionRef<Element(long)> element, long limit) const {
        std::vector<FractionRow> rows(curve_.degree * modulus_.degree());
        for (long count = 0; count < limit;) {
            for (const long end = std::min(limit, count + count / 2 + 3); count < end; ++count) {
                const Element e = element(count);
                for (long k = 0; k < std::ssize(rows); ++k) rows[k].push_back(e[k % curve_.degree][k / curve_.degree]);
            }
            if (auto relation = first_null_vector(rows, count)) return relation;
        }
        return std::nullopt;
    }

    /// The polynomial in y of least growth at infinity that vanishes wherever `selector` does not.
    std::optional<Polynomial> least_annihilator(const Element& selector) const {
        const long n = curve_.degree;
        std::vector<std::pair<long, long>> monomials;
        for (long weight = 0; std::ssize(monomials) <= n * modulus_.degree(); ++weight) {
            for (long j = 0; j < n; ++j) {
                const long rest = weight - j * curve_.radicand.degree();
                if (rest >= 0 && rest % n == 0) monomials.emplace_back(rest / n, j);
            }
        }
        const auto multiple = [&](long k) {
            Element monomial(n);
            monomial[monomials[k].second] = Polynomial::monomial(1, monomials[k].first);
            return product(monomial, selector);
        };
        const auto relation = first_relation(multiple, std::ssize(monomials));
        if (!relation) return std::nullopt;
        Polynomial u;
        for (std::size_t k = 0; k < relation->size(); ++k) {
            u += Polynomial::monomial(rationalized((*relation)[k]) * curve_.x().pow(monomials[k].first),
                                      monomials[k].second);
        }
        return u;
    }

private:
    const Curve& curve_;
    Polynomial modulus_;
};

/// u'/u. The inverse of u comes from its characteristic polynomial, by the traces of Faddeev and LeVerrier.
Polynomial logarithmic_derivative(const Curve& curve, const Polynomial& u) {
    const long n = curve.degree;
    const Polynomial relation = Polynomial::monomial(1, n) - curve.radicand(curve.x());
    Polynomial adjugate = 1;
    for (long k = 1; k < n; ++k) {
        const Polynomial product = u * adjugate % relation;
        adjugate = product - product[0] * Number(n, k);
    }
    Components derivative;
    for (long j = 0; j < n; ++j) derivative.push_back(curve.derive(u[j], j));
    const Fraction norm = canonical((u * adjugate % relation)[0]);
    return Polynomial(derivative) * adjugate % relation * rationalized(norm.inverse());
}

/// The roots that lie in the coefficient field or a quadratic extension, without zero and complex conjugates.
FractionRow simple_roots(Ring& ring, const Polynomial& p) {
    FractionRow roots;
    for (const Polynomial& factor : irreducible_factors(ring, p)) {
        for (const Fraction& root : quadratic_roots(ring, factor)) {
            if (!root.is_zero()) roots.push_back(root);
            if (!free_of(root.to_expr(), constants::i())) break;
        }
    }
    return roots;
}

/// Collects logarithms, each with its derivative, and combines them to match the residues.
class IdealSearch {
public:
    IdealSearch(const Curve& curve, const Components& f)
        : curve_(curve), ring_(*curve.ring), f_(f), y_(ring_.index_of(symbol("%y"))) {
        const auto is_present = [](const Fraction& r) { return !r.is_zero(); };
        if (std::count_if(f.begin(), f.end(), is_present) == 1) {
            only_component_ = std::find_if(f.begin(), f.end(), is_present) - f.begin();
        }
    }

    std::optional<LogarithmicPart> run() {
        const Fraction target = polar_parts(Polynomial(f_));
        const Fraction support = target.denominator();
        const Polynomial modulus = polynomial_in(support, curve_.variable);
        if (modulus.degree() < 1 || modulus.degree() > highest_pole_degree) return std::nullopt;
        if (!find_logarithms(modulus)) return std::nullopt;

        FractionRow basis;
        for (const Polynomial& derivative : derivatives_) basis.push_back(polar_parts(derivative));
        const auto multiples = linear_combination(ring_, target, basis, {curve_.variable, y_});
        if (!multiples) return std::nullopt;
        Expr function = 0;
        Polynomial rest(f_);
        for (std::size_t i = 0; i < basis.size(); ++i) {
            function += distribute(rationalized((*multiples)[i]).to_expr(), functions_[i]);
            rest -= derivatives_[i] * (*multiples)[i];
        }
        return LogarithmicPart{function, rest.coefficients()};
    }

private:
    /// Those of the components with y, as one fraction in x and y.
    Fraction polar_parts(const Polynomial& f) const {
        Fraction total;
        for (long j = 1; j <= f.degree(); ++j) {
            total += polar_part(curve_, poles_of(curve_, f[j], j)) * ring_.generator(y_).pow(j);
        }
        return total;
    }

    bool find_logarithms(const Polynomial& modulus) {
        const Fibres fibres(curve_, modulus);
        Fibres::Element residue(curve_.degree);
        for (long j = 0; j < std::ssize(f_); ++j) {
            const Fraction polar = polar_part(curve_, poles_among(poles_of(curve_, f_[j], j), modulus));
            const Fraction numerator = polar * modulus(curve_.x());
            residue[j] = value_modulo(numerator / modulus.derivative()(curve_.x()), curve_.variable, modulus);
        }
        std::vector<Fibres::Element> powers;
        const auto next_power = [&](long k) {
            return powers.emplace_back(k == 0 ? fibres.one() : fibres.product(powers.back(), residue));
        };
        const auto relation = fibres.first_relation(next_power, most_residues);
        if (!relation) return false;
        const Polynomial residues(*relation);
        for (const Fraction& c : simple_roots(ring_, residues)) {
            // Not zero exactly at the places with the residue c.
            const Polynomial others = residues / Polynomial({-c, 1});
            Fibres::Element selector(curve_.degree);
            for (long k = 0; k <= others.degree(); ++k) {
                for (long j = 0; j < curve_.degree; ++j) selector[j] += powers[k][j] * others[k];
            }
            if (const auto u = fibres.least_annihilator(selector)) add_logarithm(*u);
        }
        return true;
    }

    static std::vector<Pole> poles_among(std::vector<Pole> poles, const Polynomial& modulus) {
        std::erase_if(poles, [&](const Pole& pole) { return !(modulus % pole.base).is_zero(); });
        return poles;
    }

    void add_logarithm(const Polynomial& u) {
        const long n = curve_.degree;
        const Expr y = ring_.kernels()[y_];
        const Fraction whole = u(ring_.generator(y_));
        const Expr argument = (whole / whole.number()).numerator().to_expanded_expr();
        Polynomial derivative = logarithmic_derivative(curve_, u);
        Expr function = log(argument);
        if (only_component_) {
            // The sum of z^(-j) log u(z y) over the n-th roots of unity z has only the component j.
            const long j = *only_component_;
            derivative = Polynomial::monomial(derivative[j] * n, j);
            const auto unity = [&](long k) {
                const Expr angle = constants::pi() * rational(2 * k, n);
                return cos(angle) + constants::i() * sin(angle);
            };
            for (long k = 1; k < n; ++k) function += unity(-j * k) * log(substitute(argument, y, unity(k) * y));
        }
        function = substitute(function, y, curve_.y);
        if (free_of(argument, constants::i())) {
            functions_.push_back(real_logarithms(function, curve_.x_symbol()));
            derivatives_.push_back(derivative);
            return;
        }
        const int unit = ring_.index_of(constants::i());
        for (const long part : {0, 1}) {
            Components components;
            for (const Fraction& r : derivative.coefficients())
                components.push_back(polynomial_in(canonical(r), unit)[part]);
            functions_.push_back(real_logarithms(distribute(pow(-constants::i(), part), function), curve_.x_symbol()));
            derivatives_.emplace_back(std::move(components));
        }
    }

    const Curve& curve_;
    Ring& ring_;
    const Components& f_;
    int y_;
    std::optional<long> only_component_;
    Exprs functions_;
    std::vector<Polynomial> derivatives_;
};

}  // namespace

std::optional<LogarithmicPart> logarithms_by_ideals(const Curve& curve, const Components& f) {
    return IdealSearch(curve, f).run();
}

}  // namespace antideriv
