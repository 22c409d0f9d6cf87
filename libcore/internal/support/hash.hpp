#pragma once

#include <cstdint>
#include <string_view>

// Hashes depend on structure and names alone, so they are the same in every run.
namespace antideriv {

constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
    const std::uint64_t spread = (seed * 0x9E3779B97F4A7C15ULL + value + 1) * 0xBF58476D1CE4E5B9ULL;
    return spread ^ (spread >> 29);
}

constexpr std::uint64_t hash_of_rational(std::int64_t numerator, std::int64_t denominator) {
    return mix(mix(1, static_cast<std::uint64_t>(numerator)), static_cast<std::uint64_t>(denominator));
}

constexpr std::uint64_t hash_of_name(std::string_view name) {
    std::uint64_t hash = 2;
    for (const char letter : name) hash = mix(hash, static_cast<unsigned char>(letter));
    return hash;
}

}  // namespace antideriv
