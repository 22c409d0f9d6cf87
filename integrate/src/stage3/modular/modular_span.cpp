#include "stage3/modular/modular_span.hpp"

#include <map>

#include "context/budget.hpp"

namespace antideriv {

// An exponent that overflows its bits makes two monomials equal, which is one more homomorphism.
ModularSpan::Key ModularSpan::key_of(std::span<const long> exponents) const {
    const std::size_t bits = 56 / variables_.size();
    Key key = 0;
    for (auto v = variables_.rbegin(); v != variables_.rend(); ++v) {
        key = (key << bits) + (*v < std::ssize(exponents) ? exponents[*v] : 0);
    }
    return key;
}

ModularSpan::Terms ModularSpan::terms_of(const MPoly& p) const {
    checkpoint(2 * p.length());
    std::map<Key, std::uint64_t, std::greater<>> sums;
    for (long i = 0; i < p.length(); ++i) {
        Degrees exponents = p.exponents(i);
        std::uint64_t& value = sums[key_of(exponents)];
        for (const int v : variables_) {
            if (v < std::ssize(exponents)) exponents[v] = 0;
        }
        value = (value + image_.value(p.coefficient(i), exponents)) % image_.prime();
    }
    Terms terms;
    for (const auto& [key, value] : sums) {
        if (value != 0) terms.push_back({key, value});
    }
    return terms;
}

ModularSpan::Terms ModularSpan::plus(std::span<const Term> a, std::uint64_t multiple, Key monomial,
                                     std::span<const Term> b) const {
    checkpoint(1 + (std::ssize(a) + std::ssize(b)) / 16);
    Terms total;
    total.reserve(a.size() + b.size());
    auto left = a.begin();
    for (const Term& right : b) {
        const Key key = right.key + monomial;
        while (left != a.end() && left->key > key) total.push_back(*left++);
        const std::uint64_t own = left != a.end() && left->key == key ? (left++)->value : 0;
        const std::uint64_t value = (own + multiple * right.value) % image_.prime();
        if (value != 0) total.push_back({key, value});
    }
    total.insert(total.end(), left, a.end());
    return total;
}

ModularSpan::Multiples ModularSpan::reduce(Terms& terms) const {
    Multiples multiples;
    while (!terms.empty()) {
        const auto found = row_by_leader_.find(terms[0].key);
        if (found == row_by_leader_.end()) break;
        const auto [row, multiple] = multiples.emplace_back(found->second, image_.prime() - terms[0].value);
        terms = plus(terms, multiple, 0, rows_[row].monic);
    }
    return multiples;
}

void ModularSpan::add(Terms terms) {
    Multiples multiples = reduce(terms);
    const std::uint64_t scale = terms.empty() ? 0 : image_.inverse(terms[0].value);
    if (!terms.empty()) row_by_leader_.emplace(terms[0].key, rows_.size());
    rows_.push_back({plus({}, scale, 0, terms), scale, std::move(multiples)});
}

std::optional<std::vector<std::size_t>> ModularSpan::support(Terms terms) const {
    std::vector<std::uint64_t> weights(rows_.size());
    for (const auto& [row, multiple] : reduce(terms)) weights[row] = multiple;
    if (!terms.empty()) return std::nullopt;
    std::vector<std::size_t> places;
    for (std::size_t place = rows_.size(); place-- > 0;) {
        const std::uint64_t weight = weights[place] * rows_[place].scale % image_.prime();
        if (weight == 0) continue;
        places.insert(places.begin(), place);
        for (const auto& [row, multiple] : rows_[place].multiples) {
            weights[row] = (weights[row] + weight * multiple) % image_.prime();
        }
    }
    return places;
}

}  // namespace antideriv
