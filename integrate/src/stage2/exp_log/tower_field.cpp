#include "stage2/exp_log/tower_field.hpp"

#include <algorithm>

#include "shapes/shapes.hpp"

namespace antideriv::transcendental {
namespace {

constexpr int largest_power = 1000;

}  // namespace

bool Term::has_primitives() const {
    return std::any_of(powers.begin(), powers.end(), [](int power) { return power != 0; });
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

TowerField::TowerField(const Tower& source) : tower(source), variable(ring.index_of(source.t)) {
    for (const Primitive& p : tower.primitives) {
        auto derivative = terms(p.derivative);
        if (!derivative || derivative->empty()) return;
        const auto is_too_heavy = [&](const Term& term) { return weight(term) >= p.weight; };
        if (std::any_of(derivative->begin(), derivative->end(), is_too_heavy)) return;
        derivatives_.push_back(*std::move(derivative));
    }
}

Expr TowerField::first_spelling(const Expr& radicand) {
    for (const auto& [written, value] : radicands_) {
        if (written == radicand) return written;
    }
    const Fraction value = ring(radicand);
    for (const auto& [written, other] : radicands_) {
        if (other == value) return written;
    }
    return radicands_.emplace_back(radicand, value).first;
}

Term TowerField::term_of(const Expr& product_of_powers) {
    Term term{std::vector<int>(tower.primitives.size()), 1, 1};
    for (const Expr& factor : factors_of(product_of_powers)) {
        if (is_rational_in(factor, tower.t)) {
            term.coefficient *= ring(factor);
            continue;
        }
        const Expr& first = terms_of(factor.exponent())[0];
        const bool splits = first.is_number() && is_rational_in(factor.base(), tower.t);
        const Number whole = splits ? first.number().floor() : 0;
        const Expr base = splits && factor.base().is_sum() ? first_spelling(factor.base()) : factor.base();
        if (!whole.is_zero()) term.coefficient *= ring(pow(base, whole));
        term.radical *= pow(base, factor.exponent() - whole);
    }
    return term;
}

Term TowerField::times(const Term& a, const Term& b) {
    Term result = term_of(a.radical * b.radical);
    result.coefficient = ring.reduced(result.coefficient * a.coefficient * b.coefficient);
    for (std::size_t i = 0; i < result.powers.size(); ++i) result.powers[i] = a.powers[i] + b.powers[i];
    return result;
}

Terms TowerField::times(const Terms& a, const Terms& b) {
    Terms result;
    for (const Term& left : a) {
        for (const Term& right : b) add_to(result, times(left, right));
    }
    return result;
}

/// Of one term, or of two by the conjugate.
std::optional<Terms> TowerField::reciprocal(const Terms& terms) {
    if (std::any_of(terms.begin(), terms.end(), [](const Term& term) { return term.has_primitives(); })) return {};
    if (terms.size() == 1) {
        Term result = term_of(1 / terms[0].radical);
        result.coefficient /= terms[0].coefficient;
        return Terms{result};
    }
    if (terms.size() != 2) return std::nullopt;
    Terms conjugate = terms;
    conjugate[1].coefficient = -conjugate[1].coefficient;
    const Terms norm = times(terms, conjugate);
    if (norm.size() != 1) return std::nullopt;
    return times(conjugate, *reciprocal(norm));
}

std::optional<Terms> TowerField::terms(const Expr& e) {
    const auto occurs = [&](const Primitive& p) { return !free_of(e, p.symbol); };
    const auto primitive = std::find_if(tower.primitives.begin(), tower.primitives.end(), occurs);
    const bool has_primitives = primitive != tower.primitives.end();
    Terms result;
    if (!has_primitives && is_rational_in(e, tower.t)) {
        add_to(result, term_of(e));
        return result;
    }
    if (e.is_symbol()) {
        result = {term_of(1)};
        result[0].powers[primitive - tower.primitives.begin()] = 1;
        return result;
    }
    if (e.is_sum() || e.is_product()) {
        if (e.is_product()) result = {term_of(1)};
        for (const Expr& operand : e.operands()) {
            const auto part = terms(operand);
            if (!part) return std::nullopt;
            if (e.is_product()) result = times(result, *part);
            for (const Term& term : e.is_sum() ? *part : Terms{}) add_to(result, term);
        }
        return result;
    }
    if (!e.is_power()) return std::nullopt;
    if (!e.exponent().is_integer()) {
        if (has_primitives || !free_of(e.exponent(), tower.t)) return std::nullopt;
        if (!is_rational_in(log_derivative(e, tower.t), tower.t)) return std::nullopt;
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

std::optional<Term> TowerField::single_term(const Expr& e) {
    const auto all = terms(e);
    if (!all || all->size() != 1 || all->front().has_primitives()) return std::nullopt;
    return all->front();
}

std::optional<Term> TowerField::locally_constant_ratio(const Term& a, const Term& b) {
    Term ratio = term_of(a.radical / b.radical);
    const Hermite& reduction = hermite(ratio.radical);
    if (!reduction.is_rational()) return std::nullopt;
    ratio.coefficient = ring.reduced(ratio.coefficient * a.coefficient / b.coefficient);
    const Fraction varying = ratio.coefficient / reduction.unit();
    if (!varying.depends_on(variable)) return ratio;
    // Factors that are equal through %i or a root do not cancel by themselves.
    const auto is_root = [](const Expr& kernel) { return kernel.is_power() || kernel == constants::i(); };
    const bool may_hide = std::any_of(ring.kernels().begin(), ring.kernels().end(), is_root);
    if (!may_hide) return std::nullopt;
    const Polynomial numerator = *Polynomial::from(varying.numerator(), variable);
    const Polynomial denominator = *Polynomial::from(varying.denominator(), variable);
    if (numerator.degree() != denominator.degree()) return std::nullopt;
    if (numerator * denominator.leading() != denominator * numerator.leading()) return std::nullopt;
    ratio.coefficient = reduction.unit() * numerator.leading() / denominator.leading();
    return ratio;
}

int TowerField::weight(const Term& term) const {
    int total = 0;
    for (std::size_t i = 0; i < term.powers.size(); ++i) total += term.powers[i] * tower.primitives[i].weight;
    return total;
}

const Hermite& TowerField::hermite(const Expr& radical) {
    for (const auto& [known, reduction] : reductions_) {
        if (known == radical) return reduction;
    }
    return reductions_.emplace_back(radical, Hermite(ring, variable, ring(log_derivative(radical, tower.t)))).second;
}

Expr TowerField::to_expr(const Term& term) const {
    Exprs factors{term.coefficient.to_expr(), term.radical};
    for (std::size_t i = 0; i < term.powers.size(); ++i) {
        factors.push_back(pow(tower.primitives[i].symbol, term.powers[i]));
    }
    return product(factors);
}

}  // namespace antideriv::transcendental
