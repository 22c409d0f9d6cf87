#pragma once

#include <algorithm>
#include <string_view>

namespace antideriv {

// Unlike those of <cctype>, these do not depend on the locale.
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '%'; }
inline bool is_ascii(char c) { return (c & 0x80) == 0; }
inline char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
inline bool is_alphabetic(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }

/// Whether this is the name of a Greek letter, as theta and Omega are.
inline bool is_greek_name(std::string_view name) {
    static constexpr std::string_view names[] = {
        "alpha", "beta", "gamma",   "delta", "epsilon", "zeta",  "eta", "theta",   "iota", "kappa", "lambda", "mu",
        "nu",    "xi",   "omicron", "pi",    "rho",     "sigma", "tau", "upsilon", "phi",  "chi",   "psi",    "omega"};
    return !name.empty() && std::ranges::any_of(names, [&](std::string_view known) {
        return to_lower(name[0]) == known[0] && name.substr(1) == known.substr(1);
    });
}

}  // namespace antideriv
