// Particular solutions that are finite sums of integer powers of x, found term by term from the highest.
#include "algebra/forms.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr int highest_power = 5;

class LaurentSearch {
public:
    LaurentSearch(const Slope& slope, const Context& context)
        : slope_(slope), context_(context), unknown_(dummy_symbol({slope.f})) {}

    /// Lower terms cannot cancel the leading term of the residual, so the coefficient of x^power must.
    void extend(const Expr& known, int power) {
        const Expr& x = slope_.x;
        if (power < -highest_power) {
            if (residual(known).is_zero()) add_new(found_, known);
            return;
        }
        const Polynomial rest = residual(known + unknown_ * pow(x, power));
        if (rest.is_zero()) return;
        for (const Expr& factor : irreducible_factors(rest.leading().to_expr())) {
            for (const Expr& value : isolate(factor, 0, unknown_, context_))
                extend(known + rational_form(value) * pow(x, power), power - 1);
        }
    }

    const Exprs& found() const { return found_; }

private:
    Polynomial residual(const Expr& y) {
        const Expr e = substitute(slope_.m, slope_.y, y) + substitute(slope_.n, slope_.y, y) * diff(y, slope_.x);
        const int kernel = ring_.index_of(slope_.x);
        return Polynomial::from(ring_.reduced(ring_(e)).numerator(), kernel).value_or(Polynomial());
    }

    const Slope& slope_;
    const Context& context_;
    Expr unknown_;
    Ring ring_;
    Exprs found_;
};

}  // namespace

Exprs laurent_solutions(const Slope& slope, const Context& context) {
    if (!is_rational_in(slope.f, slope.x) || !is_rational_in(slope.f, slope.y)) return {};
    const Slope reduced(rational_form(slope.f), slope.x, slope.y);
    LaurentSearch search(reduced, context);
    attempt(guessing_work, [&] { return search.extend(0, highest_power), true; });
    return search.found();
}

}  // namespace antideriv::odes
