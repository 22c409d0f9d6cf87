#include "stage3/parallel/modular_span.hpp"

#include <map>

#include "context/budget.hpp"

namespace antideriv {

// An exponent that overflows its bits makes two monomials equal, which is one more homomorphism.
ModularSpan::Key ModularSpan::key_of(std::span<const long> exponents) const {
    const std::size_t bits = 48 / variables_.size();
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
        std::vector<long> exponents = p.exponents(i);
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

ModularSpan::Terms ModularSpan::reduced(Terms terms) const {
    while (!terms.empty()) {
        const auto row = monic_by_leader_.find(terms[0].key);
        if (row == monic_by_leader_.end()) break;
        terms = plus(terms, image_.prime() - terms[0].value, 0, row->second);
    }
    return terms;
}

void ModularSpan::add(Terms terms) {
    const Terms rest = reduced(std::move(terms));
    if (!rest.empty()) monic_by_leader_.emplace(rest[0].key, plus({}, image_.inverse(rest[0].value), 0, rest));
}

}  // namespace antideriv
