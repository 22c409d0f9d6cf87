#pragma once

// The parts of a Fraction. They never change, so copies share them. One thread uses a Ring, so counts are not atomic.
#include <algorithm>

#include "cre/mpoly.hpp"

namespace antideriv {

/// A counted pointer to a Block, which has the members `references` and destroy().
template <class Block>
class Counted {
public:
    Counted() = default;
    explicit Counted(Block* block) : block_(block) {}
    Counted(const Counted& other) : block_(other.block_) {
        if (block_ != nullptr) ++block_->references;
    }
    Counted(Counted&& other) noexcept : block_(std::exchange(other.block_, nullptr)) {}
    Counted& operator=(Counted other) noexcept {
        std::swap(block_, other.block_);
        return *this;
    }
    ~Counted() {
        if (block_ != nullptr && --block_->references == 0) block_->destroy();
    }

    const Block* get() const { return block_; }

private:
    Block* block_ = nullptr;
};

/// A polynomial of more than one term, or nothing.
class Cofactor {
public:
    Cofactor() = default;
    explicit Cofactor(MPoly polynomial);

    explicit operator bool() const { return block_.get() != nullptr; }
    const MPoly& operator*() const { return block_.get()->polynomial; }
    const MPoly* operator->() const { return &**this; }
    friend bool operator==(const Cofactor& a, const Cofactor& b) {
        return a.block_.get() == b.block_.get() || (a && b && *a == *b);
    }

private:
    struct Block {
        long references;
        MPoly polynomial;
        void destroy() noexcept;
    };
    Counted<Block> block_;
};

/// A power of one of a Ring's irreducible factors.
struct FactorPower {
    int factor;
    int exponent;
    bool operator==(const FactorPower&) const = default;
};

/// Powers of distinct factors, sorted by factor. No exponent is zero.
class FactorPowers {
public:
    using Draft = SmallVector<FactorPower, 24>;

    FactorPowers() = default;
    explicit FactorPowers(std::span<const FactorPower> powers);
    FactorPowers(int factor, long exponent);

    bool empty() const { return block_.get() == nullptr; }
    std::size_t size() const { return empty() ? 0 : block_.get()->size; }
    const FactorPower* begin() const {
        return empty() ? nullptr : reinterpret_cast<const FactorPower*>(block_.get() + 1);
    }
    const FactorPower* end() const { return begin() + size(); }
    /// Zero if the factor is absent.
    long exponent_of(int factor) const;

    /// This times other^n.
    FactorPowers times(const FactorPowers& other, long n = 1) const;
    /// The powers whose exponents have this sign, with positive exponents.
    FactorPowers with_sign(int sign) const;

    friend bool operator==(const FactorPowers& a, const FactorPowers& b) {
        return a.block_.get() == b.block_.get() || std::equal(a.begin(), a.end(), b.begin(), b.end());
    }

private:
    /// The powers follow it in memory.
    struct Block {
        unsigned references;
        unsigned size;
        void destroy() noexcept;
    };
    Counted<Block> block_;
};

}  // namespace antideriv
