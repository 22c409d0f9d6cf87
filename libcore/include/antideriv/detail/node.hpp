#pragma once

#include <cstdint>

// The layout behind Expr, visible only so that its accessors can be inlined. Not part of the API.
namespace antideriv::detail {

/// Followed in memory by a Number, a name's characters, or the operands (and then a user function's name).
struct Node {
    mutable std::uint32_t references;  // Zero marks a static node, which is never counted.
    std::uint32_t count;               // Operands, or characters of a name.
    std::uint32_t leaves;
    std::uint8_t kind;
    std::uint8_t function;
    std::uint16_t flags;
    std::uint64_t hash;
    std::uint64_t symbols;  // A bit for each symbol inside; rare names share bits.
};

void destroy(const Node* node) noexcept;

}  // namespace antideriv::detail
