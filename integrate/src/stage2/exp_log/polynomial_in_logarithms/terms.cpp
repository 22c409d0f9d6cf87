#include "stage2/exp_log/polynomial_in_logarithms/terms.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "shapes/shapes.hpp"

namespace antideriv::transcendental {
namespace {

constexpr int largest_power = 1000;

/// The factors a + b*%i multiplied out, so that (2 + %i)^2 * (3 - 4*%i) is 25.
Fraction with_one_complex_number(const Fraction& f) {
    if (f.is_number()) return f;
    Ring& ring = *f.ring();
    const int unit = ring.index_of(constants::i());
    Fraction number = 1;
    for (const auto& [factor, exponent] : f.factors()) {
        if (exponent > 0 && is_numeric(polynomial_in(factor, unit))) number *= factor.pow(exponent);
    }
    return f.factored() / number * ring.reduced(Fraction(ring, number.expanded_numerator()));
}

}  // namespace

bool Term::has_primitives() const {
    return std::any_of(powers.begin(), powers.end(), [](int power) { return power != 0; });
}

Fraction simplified(const Fraction& f) {
    if (f.is_number()) return f;
    Fraction reduced = f.ring()->reduced(f);
    const Exprs& kernels = f.ring()->kernels();
    if (std::find(kernels.begin(), kernels.end(), constants::i()) == kernels.end()) return reduced;
    Fraction real_below = rationalized(reduced, [](const Expr& root) { return root == constants::i(); });
    return with_one_complex_number(real_below.factored().weight() <= reduced.factored().weight() ? real_below
                                                                                                 : reduced);
}

void add_to(Terms& terms, const Term& term) {
    const auto like = std::find_if(terms.begin(), terms.end(), [&](const Term& other) {
        return other.powers == term.powers && other.radical == term.radical;
    });
    if (like == terms.end()) {
        if (!term.coefficient.is_zero()) terms.push_back(term);
        return;
    }
    like->coefficient += term.coefficient;
    if (like->coefficient.is_zero()) terms.erase(like);
}

TermAlgebra::TermAlgebra(const Problem& source) : problem(source), variable(ring.index_of(source.t)) {
    for (const Primitive& p : problem.primitives) {
        auto derivative = terms(p.derivative);
        if (!derivative || derivative->empty()) return;
        const auto is_too_heavy = [&](const Term& term) { return weight(term) >= p.weight; };
        if (std::any_of(derivative->begin(), derivative->end(), is_too_heavy)) return;
        derivatives_.push_back(*std::move(derivative));
    }
}

Expr TermAlgebra::first_spelling(const Expr& radicand) {
    for (const auto& [written, value] : radicands_) {
        if (written == radicand) return written;
    }
    const Fraction value = ring(radicand);
    for (const auto& [written, other] : radicands_) {
        if (other == value) return written;
    }
    return radicands_.emplace_back(radicand, value).first;
}

Term TermAlgebra::term_of(const Expr& product_of_powers) {
    Term term{std::vector<int>(problem.primitives.size()), 1, 1};
    for (const Expr& factor : factors_of(product_of_powers)) {
        if (is_rational_in(factor, problem.t)) {
            term.coefficient *= ring(factor);
            continue;
        }
        const Expr& first = terms_of(factor.exponent())[0];
        const bool splits = first.is_number() && is_rational_in(factor.base(), problem.t);
        const Number whole = splits ? first.number().floor() : 0;
        const Expr base = splits && factor.base().is_sum() ? first_spelling(factor.base()) : factor.base();
        if (!whole.is_zero()) term.coefficient *= ring(pow(base, whole));
        term.radical *= pow(base, factor.exponent() - whole);
    }
    return term;
}

Term TermAlgebra::times(const Term& a, const Term& b) {
    Term result = term_of(a.radical * b.radical);
    result.coefficient = ring.reduced(result.coefficient * a.coefficient * b.coefficient);
    for (std::size_t i = 0; i < result.powers.size(); ++i) result.powers[i] = a.powers[i] + b.powers[i];
    return result;
}

Terms TermAlgebra::times(const Terms& a, const Terms& b) {
    Terms result;
    for (const Term& left : a) {
        for (const Term& right : b) add_to(result, times(left, right));
    }
    return result;
}

/// Of one term, or of two by the conjugate.
std::optional<Terms> TermAlgebra::reciprocal(const Terms& terms) {
    if (terms.empty() || terms.size() > 2 || std::ranges::any_of(terms, &Term::has_primitives)) return std::nullopt;
    Terms conjugate{term_of(1)};
    if (terms.size() == 2) conjugate = {terms[0], {terms[1].powers, terms[1].radical, -terms[1].coefficient}};
    const Terms norm = times(terms, conjugate);
    if (norm.size() != 1) return std::nullopt;
    Term inverse = term_of(1 / norm[0].radical);
    inverse.coefficient /= norm[0].coefficient;
    return times(conjugate, Terms{inverse});
}

std::optional<Terms> TermAlgebra::terms(const Expr& e) {
    const auto occurs = [&](const Primitive& p) { return !free_of(e, p.symbol); };
    const auto primitive = std::find_if(problem.primitives.begin(), problem.primitives.end(), occurs);
    const bool has_primitives = primitive != problem.primitives.end();
    Terms result;
    if (!has_primitives && is_rational_in(e, problem.t)) {
        add_to(result, term_of(e));
        return result;
    }
    if (e.is_symbol()) {
        result = {term_of(1)};
        result[0].powers[primitive - problem.primitives.begin()] = 1;
        return result;
    }
    if (e.is_sum() || e.is_product()) {
        if (e.is_product()) result = {term_of(1)};
        for (const Expr& operand : e.operands()) {
            const auto part = terms(operand);
            if (!part) return std::nullopt;
            if (e.is_product()) {
                result = times(result, *part);
            } else {
                for (const Term& term : *part) add_to(result, term);
            }
        }
        return result;
    }
    if (!e.is_power()) return std::nullopt;
    if (!e.exponent().is_integer()) {
        if (has_primitives || !free_of(e.exponent(), problem.t)) return std::nullopt;
        if (!is_rational_in(log_derivative(e, problem.t), problem.t)) return std::nullopt;
        return Terms{term_of(e)};
    }
    const int n = e.exponent().to_int().value_or(INT32_MAX);
    auto base = std::abs(n) <= largest_power ? terms(e.base()) : std::nullopt;
    if (base && n < 0) base = reciprocal(*base);
    if (!base) return std::nullopt;
    result = *base;
    for (int k = 1; k < std::abs(n); ++k) result = times(result, *base);
    return result;
}

std::optional<Term> TermAlgebra::single_term(const Expr& e) {
    const auto all = terms(e);
    if (!all || all->size() != 1 || all->front().has_primitives()) return std::nullopt;
    return all->front();
}

std::optional<Term> TermAlgebra::locally_constant_ratio(const Term& a, const Term& b) {
    Term ratio = term_of(a.radical / b.radical);
    const Hyperexponential& h = hyperexponential(ratio.radical);
    if (!h.is_rational()) return std::nullopt;
    ratio.coefficient = ring.reduced(ratio.coefficient * a.coefficient / b.coefficient);
    const Fraction varying = ratio.coefficient / h.unit();
    if (!varying.depends_on(variable)) return ratio;
    // Factors that are equal through %i or a root do not cancel by themselves.
    const auto is_root = [](const Expr& kernel) { return kernel.is_power() || kernel == constants::i(); };
    const bool may_hide = std::any_of(ring.kernels().begin(), ring.kernels().end(), is_root);
    if (!may_hide) return std::nullopt;
    const Polynomial numerator = polynomial_in(varying.numerator(), variable);
    const Polynomial denominator = polynomial_in(varying.denominator(), variable);
    if (numerator.degree() != denominator.degree()) return std::nullopt;
    if (numerator * denominator.leading() != denominator * numerator.leading()) return std::nullopt;
    ratio.coefficient = h.unit() * numerator.leading() / denominator.leading();
    return ratio;
}

int TermAlgebra::weight(const Term& term) const {
    int total = 0;
    for (std::size_t i = 0; i < term.powers.size(); ++i) total += term.powers[i] * problem.primitives[i].weight;
    return total;
}

const Hyperexponential& TermAlgebra::hyperexponential(const Expr& radical) {
    if (const auto known = hyperexponentials_.find(radical); known != hyperexponentials_.end()) return known->second;
    const Fraction rate = ring(log_derivative(radical, problem.t));
    return hyperexponentials_.try_emplace(radical, ring, variable, rate).first->second;
}

Expr TermAlgebra::to_expr(const Term& term) const {
    Exprs factors{term.coefficient.to_expr(), term.radical};
    for (std::size_t i = 0; i < term.powers.size(); ++i) {
        factors.push_back(pow(problem.primitives[i].symbol, term.powers[i]));
    }
    return product(factors);
}

}  // namespace antideriv::transcendental
