#pragma once

#include <map>
#include <string>

#include "expr/tree.hpp"

// Iterated integrals G(a w; t) = the integral of G(w; u)/(u - a) from 0 to t, where each letter a is 0 or a fourth root
// of unity. G(; t) = 1, G(0; t) = log(t), and G(0...0 a; t) = -polylog(n, t/a). At t = 1 they are the Euler sums.
namespace antideriv {

/// The letters '0' to '4' stand for 0, -1, %i, -%i and 1.
using Word = std::string;
constexpr char letter_zero = '0';
constexpr char letter_one = '4';
Expr value_of_letter(char letter);
std::optional<char> letter_of(const Expr& value);

/// G(u) G(v) as a sum of words, with their multiplicities.
std::map<Word, long> shuffle(const Word& u, const Word& v);

/// The longest words that have a value: with real letters only, and with all.
constexpr std::size_t highest_real_weight = 5;
constexpr std::size_t highest_complex_weight = 4;

/// G(w; 1), with log(1 - t) taken for zero there. It is a polynomial in %pi, log(2), Catalan's constant and values of
/// zeta and polylog, found from exact relations.
MaybeExpr euler_sum(const Word& w);

}  // namespace antideriv
