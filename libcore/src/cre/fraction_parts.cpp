#include "cre/fraction_parts.hpp"

#include <memory>

#include "antideriv/error.hpp"
#include "cre/degrees.hpp"

namespace antideriv {

void refuse_degree() { throw Error(Error::Cause::limit, "a degree passes the limit of 2^30"); }

Cofactor::Cofactor(MPoly polynomial)
    : block_(polynomial.length() > 1 ? new Block{1, std::move(polynomial)} : nullptr) {}

void Cofactor::Block::destroy() noexcept { delete this; }

FactorPowers::FactorPowers(std::span<const FactorPower> powers) {
    static_assert(sizeof(Block) == sizeof(FactorPower));
    if (powers.empty()) return;
    auto* block =
        new (std::allocator<Block>().allocate(1 + powers.size())) Block{1, static_cast<unsigned>(powers.size())};
    std::uninitialized_copy(powers.begin(), powers.end(), reinterpret_cast<FactorPower*>(block + 1));
    block_ = Counted(block);
}

FactorPowers::FactorPowers(int factor, long exponent)
    : FactorPowers(std::initializer_list<FactorPower>{{factor, checked_exponent(exponent)}}) {}

void FactorPowers::Block::destroy() noexcept { std::allocator<Block>().deallocate(this, 1 + size); }

long FactorPowers::exponent_of(int factor) const {
    for (const FactorPower& power : *this) {
        if (power.factor == factor) return power.exponent;
    }
    return 0;
}

FactorPowers FactorPowers::times(const FactorPowers& other, long n) const {
    if (other.empty()) return *this;
    if (empty() && n == 1) return other;
    const std::int64_t multiple = checked_exponent(n);
    Draft result;
    const FactorPower* left = begin();
    const FactorPower* const last = end();
    for (const auto& [factor, exponent] : other) {
        while (left != last && left->factor < factor) result.push_back(*left++);
        const std::int64_t total =
            exponent * multiple + (left != last && left->factor == factor ? (left++)->exponent : 0);
        if (total != 0) result.push_back({factor, checked_exponent(total)});
    }
    while (left != last) result.push_back(*left++);
    return FactorPowers(result);
}

FactorPowers FactorPowers::with_sign(int sign) const {
    Draft result;
    for (const auto& [factor, exponent] : *this) {
        if (sign * exponent > 0) result.push_back({factor, sign * exponent});
    }
    return sign > 0 && result.size() == size() ? *this : FactorPowers(result);
}

}  // namespace antideriv
