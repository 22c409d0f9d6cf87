#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "antideriv/expr.hpp"

namespace antideriv {

/// A list of borrowed expressions that needs no allocation while it is short.
class Scratch {
public:
    Scratch() = default;
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    void push(const Expr& e) {
        if (size_ == capacity_) grow();
        data_[size_++] = &e;
    }
    std::size_t size() const { return size_; }
    const Expr& operator[](std::size_t index) const { return *data_[index]; }
    std::span<const Expr*> items() { return {data_, size_}; }

    /// Insertion is quickest for the short and nearly sorted lists that arithmetic gives.
    template <class Less>
    void sort(Less less) {
        if (size_ > inline_capacity) return std::stable_sort(data_, data_ + size_, less);
        for (std::size_t i = 1; i < size_; ++i) {
            for (std::size_t j = i; j > 0 && less(data_[j], data_[j - 1]); --j) std::swap(data_[j], data_[j - 1]);
        }
    }

private:
    static constexpr std::size_t inline_capacity = 16;

    void grow() {
        capacity_ *= 2;
        std::vector<const Expr*> larger(capacity_);
        std::copy_n(data_, size_, larger.data());
        heap_ = std::move(larger);
        data_ = heap_.data();
    }

    const Expr* inline_[inline_capacity];
    std::vector<const Expr*> heap_;
    const Expr** data_ = inline_;
    std::size_t size_ = 0;
    std::size_t capacity_ = inline_capacity;
};

/// The operands by value, for the rare paths.
inline std::vector<Expr> copies(std::span<const Expr* const> operands) {
    std::vector<Expr> values;
    for (const Expr* operand : operands) values.push_back(*operand);
    return values;
}

}  // namespace antideriv
