#include "cre/ring.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/degrees.hpp"
#include "cre/monomial_sum.hpp"
#include "expr/node.hpp"

namespace antideriv {
namespace {

long to_degree(const Number& integer) {
    const auto degree = integer.to_int();
    if (!degree) refuse_degree();
    return *degree;
}

/// Calls visit(b, unit, multiple) for factors b^(unit * multiple) whose product is base^exponent.
void split_power(const Expr& base, const Expr& exponent,
                 FunctionRef<void(const Expr&, const Expr&, const Number&)> visit) {
    if (base.is_product() && numeric_factor(base).abs() != 1) {
        split_power(numeric_factor(base).abs(), exponent, visit);
        return split_power(base / numeric_factor(base).abs(), exponent, visit);
    }
    const Expr expanded = multiply_out(exponent);
    for (const Expr& term : terms_of(expanded)) {
        const Expr unit = without_numeric_factor(term);
        const Number& multiple = numeric_factor(term);
        if (!base.is_number() || base.number().sign() <= 0) {
            visit(base, unit, multiple);
            continue;
        }
        for (const auto& [prime, n] : small_factors(base.number().numerator())) visit(prime, unit, multiple * n);
        for (const auto& [prime, n] : small_factors(base.number().denominator())) visit(prime, unit, -multiple * n);
    }
}

/// Whether `e` is a kernel as it stands, and has no relation.
bool is_plain_kernel(const Expr& e) {
    return e.is_call() || (e.is_atom() && !e.is_number() && !has_flag(e, node_flag::holds_complex_unit));
}

/// Empty unless the terms are a few monomials in plain kernels.
std::optional<Fraction> sum_of_monomials(Ring& ring, Operands terms) {
    if (std::ssize(terms) > packed::Draft::most_terms) return std::nullopt;
    MonomialSum total;
    for (const Expr& term : terms) {
        packed::Term monomial = 0;
        for (const Expr& factor : factors_of(term)) {
            if (factor.is_number()) continue;
            const auto exponent = factor.exponent().to_int();
            if (!exponent || !is_plain_kernel(factor.base())) return std::nullopt;
            const int kernel = ring.index_of(factor.base());
            if (!packed::fits(kernel, *exponent)) return std::nullopt;
            monomial += packed::power(kernel, *exponent);
        }
        total.add(numeric_factor(term), monomial);
    }
    return total.in(ring);
}

/// Whether `e` is a number times integer powers of plain kernels. Distinct such monomials are independent.
bool is_plain_monomial(const Expr& e) {
    return std::ranges::all_of(factors_of(e), [](const Expr& factor) {
        return factor.is_number() || (is_plain_kernel(factor.base()) && factor.exponent().to_int());
    });
}

/// Whether `e` is a product of integer powers of sums of plain monomials.
bool is_plain_product(const Expr& e) {
    return std::ranges::all_of(factors_of(e), [](const Expr& factor) {
        return factor.exponent().to_int() && std::ranges::all_of(terms_of(factor.base()), is_plain_monomial);
    });
}

}  // namespace

Ring::Ring() {
    constexpr std::size_t usual_kernels = 8;
    kernels_.reserve(usual_kernels);
    factors_.reserve(2 * usual_kernels);
}

Ring::~Ring() = default;

Ring::Ring(std::initializer_list<Expr> coming) : Ring() {
    for (const Expr& e : coming) look_ahead(e);
}

void Ring::look_ahead(const Expr& e) {
    if (!has_flag(e, node_flag::holds_radical | node_flag::holds_general_power)) return;
    if (e.is_sum() || e.is_product()) {
        for (const Expr& operand : e.operands()) look_ahead(operand);
    }
    if (!e.is_power()) return;
    look_ahead(e.base());
    if (e.exponent().is_integer()) return;
    split_power(e.base(), e.exponent(), [&](const Expr& base, const Expr& unit, const Number& multiple) {
        PowerFamily& family = families_[family_of(base, unit)];
        if (family.kernel < 0) family.denominator = lcm(family.denominator, multiple.denominator());
    });
}

Fraction Ring::operator()(const Expr& e) {
    switch (e.kind()) {
        case Kind::number: return e.number();
        case Kind::sum: return convert_sum(e.operands());
        case Kind::power: return convert_power(e.base(), e.exponent());
        case Kind::product: {
            Fraction result = (*this)(e[0]);
            for (const Expr& factor : e.operands().subspan(1)) result *= (*this)(factor);
            return result;
        }
        default: return e == constants::i() ? family_power(-1, 1, Number(1, 2)) : generator(index_of(e));
    }
}

Fraction Ring::convert_sum(Operands terms) {
    if (terms.size() == 1) return (*this)(terms[0]);
    if (auto total = sum_of_monomials(*this, terms)) return *std::move(total);
    const Fraction first_half = convert_sum(terms.first(terms.size() / 2));
    return first_half + convert_sum(terms.subspan(terms.size() / 2));
}

Fraction Ring::convert_power(const Expr& base, const Expr& exponent) {
    if (exponent.is_integer()) return (*this)(base).pow(to_degree(exponent.number()));
    Fraction result = 1;
    split_power(base, exponent, [&](const Expr& part, const Expr& unit, const Number& multiple) {
        result *= family_power(part, unit, multiple);
    });
    return result;
}

std::size_t Ring::family_of(const Expr& base, const Expr& unit) {
    for (std::size_t i = 0; i < families_.size(); ++i) {
        if (families_[i].base == base && families_[i].unit == unit) return i;
    }
    families_.push_back({base, unit, 1, -1});
    return families_.size() - 1;
}

Fraction Ring::family_power(const Expr& base, const Expr& unit, const Number& multiple) {
    if (unit.is_one() && !multiple.floor().is_zero()) {
        const Fraction whole = (*this)(base).pow(to_degree(multiple.floor()));
        return whole * family_power(base, unit, multiple - multiple.floor());
    }
    if (multiple.is_zero()) return 1;
    const std::size_t index = family_of(base, unit);
    const PowerFamily known = families_[index];
    const Number denominator = lcm(known.denominator, multiple.denominator());
    if (known.kernel < 0 || denominator != known.denominator) {
        const Expr root = pow(base, unit / denominator);
        // A power that the simplifier rewrites, such as exp(log(u)/2), is taken in its rewritten form.
        if (root != constants::i() && root.base() != base) return (*this)(root).pow(to_degree(multiple * denominator));
        std::optional<Relation> relation;
        if (known.kernel >= 0) {
            relation = {0, to_degree(denominator / known.denominator), generator(known.kernel)};
        } else if (unit.is_one()) {
            relation = {0, to_degree(denominator), (*this)(base)};
        }
        families_[index].denominator = denominator;
        families_[index].kernel = index_of(root);
        if (relation) {
            relation->kernel = families_[index].kernel;
            relations_.push_back(*std::move(relation));
        }
    }
    return generator(families_[index].kernel).pow(to_degree(multiple * denominator));
}

int Ring::index_of(const Expr& kernel) {
    const auto found = std::find(kernels_.begin(), kernels_.end(), kernel);
    const int index = static_cast<int>(found - kernels_.begin());
    if (found != kernels_.end()) return index;
    // The factor of a kernel is known by its index, and needs no polynomial.
    const int factor = static_cast<int>(factors_.size());
    Degrees degrees(index + 1);
    degrees[index] = 1;
    factors_.emplace_back(new Factor{{}, degrees, index, kernel, {factor, 1}});
    kernels_.push_back(kernel);
    kernel_factors_.push_back(factor);
    return index;
}

Fraction Ring::generator(int kernel) { return {this, 1, {}, entry(kernel_factors_[kernel]).first_power}; }

Expr Ring::to_expr(const MPoly& polynomial) const {
    Exprs terms;
    Exprs factors;
    terms.reserve(polynomial.length());
    factors.reserve(kernels_.size() + 1);
    for (long i = 0; i < polynomial.length(); ++i) {
        factors.clear();
        if (const Number c = polynomial.coefficient(i); !c.is_one()) factors.emplace_back(c);
        const auto exponents = polynomial.exponents(i);
        for (std::size_t v = 0; v < exponents.size(); ++v) {
            if (exponents[v] != 0) factors.push_back(pow(kernels_[v], exponents[v]));
        }
        terms.push_back(product(factors));
    }
    return sum(terms);
}

/// Empty if no relation applies. Later kernels may be roots of earlier ones, so they go first.
std::optional<Fraction> Ring::apply_relations(const MPoly& polynomial) {
    for (std::size_t i = relations_.size(); i-- > 0;) {
        if (polynomial.degree(relations_[i].kernel) < relations_[i].degree) continue;
        const auto [kernel, degree, value] = relations_[i];
        Fraction result;
        for (auto& [exponent, coefficient] : polynomial.coefficients(kernel)) {
            const Fraction root = generator(kernel).pow(exponent % degree);
            result += reduced(Fraction(*this, std::move(coefficient)) * value.pow(exponent / degree)) * root;
        }
        return result;
    }
    return std::nullopt;
}

Fraction Ring::reduced(const Fraction& f) {
    if (relations_.empty() || f.is_number()) return f;
    Fraction result = f;
    if (const auto cofactor = f.cofactor_ ? apply_relations(*f.cofactor_) : std::nullopt) {
        result.cofactor_ = {};
        result *= *cofactor;
    }
    for (std::size_t i = relations_.size(); i-- > 0;) {
        const long turns = result.powers_.exponent_of(kernel_factors_[relations_[i].kernel]) / relations_[i].degree;
        if (turns == 0) continue;
        const auto [kernel, degree, value] = relations_[i];
        result = result * generator(kernel).pow(-turns * degree) * value.pow(turns);
    }
    return result;
}

Expr rational_form(const Expr& e) {
    if (e.is_atom() || is_plain_monomial(e)) return e;
    Ring ring{e};
    return ring(e).to_expr();
}

bool is_rationally_zero(const Expr& e) {
    if (e.is_atom() || is_plain_product(e)) return e.is_zero();
    Ring ring{e};
    return ring.reduced(ring(e)).is_zero();
}

}  // namespace antideriv
