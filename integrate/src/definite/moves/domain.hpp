#pragma once

#include "definite/method/evaluation.hpp"
#include "numeric/ball.hpp"

namespace antideriv {

/// The open interval of an integral, on which identities are guessed at two points and then proved.
class Domain {
public:
    Domain(const Definite& integral, const Context& context);

    const Context& inside() const { return inside_; }
    /// The two points, which have no special place.
    const Expr& point(int index) const { return points_[index]; }

    /// At a sample of the parameters. If there is none, the values are not finite.
    std::vector<Ball> values(Operands formulas, const Expr& point) const;
    bool may_vanish(const Expr& e) const;
    bool vanishes(const Expr& e) const;

    /// A short form that equals `e` on the interval.
    Expr plain(const Expr& e) const;
    /// The logarithms among its kernels, as sums over the factors whose signs are known.
    Expr with_split_logarithms(const Expr& e) const;
    /// The product with its polynomial factors made positive, and joined where that is shorter: (1-x)*(1+x) is 1-x^2.
    Expr regrouped(const Expr& e) const;

private:
    Expr with_plain_operands(const Expr& e) const;

    Definite integral_;
    Expr x_;
    Context context_;
    Context inside_;
    std::vector<Replacements> samples_;
    Exprs points_;
};

inline bool is_half_line(const Definite& integral) {
    return integral.low.is_zero() && infinite_sign(integral.high) > 0;
}
inline bool is_whole_line(const Definite& integral) {
    return infinite_sign(integral.low) < 0 && infinite_sign(integral.high) > 0;
}
inline bool is_bounded(const Definite& integral) {
    return infinite_sign(integral.low) == 0 && infinite_sign(integral.high) == 0;
}

/// How hard an integrand looks: its distinct calls and roots, with higher functions counted twice, and then its size.
std::pair<std::size_t, std::size_t> difficulty_of(const Expr& f, const Expr& x);

/// The greatest k of which the slopes of all the arguments are integer multiples. Empty unless they are linear.
MaybeExpr common_slope(Operands arguments, const Expr& x);

/// The outcome of a move whose value is offset + factor * further. `detail` is for the steps.
Evaluation from_further(const Evaluation& further, const Expr& factor = 1, const Expr& offset = 0,
                        std::string detail = "");
std::string mapping_text(const Expr& x, const Expr& image);

/// Keeps the first sign that any of several tries has asked for.
inline void keep_request(Evaluation& kept, const Evaluation& other) {
    if (is_constant(kept.undecided)) kept.undecided = other.undecided;
}

}  // namespace antideriv
