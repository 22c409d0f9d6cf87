#include "numeric/roots.hpp"

#include <cmath>

#include "context/budget.hpp"
#include "context/work_product.hpp"
#include "numeric/arb.hpp"

#include ANTIDERIV_ARB_HEADER(acb_poly.h)

namespace antideriv {

// A call into Arb cannot be interrupted, so it is given a few steps at a time.
bool isolate_roots(std::span<Ball> roots, std::span<const Ball> coefficients, long most_steps, long precision) {
    constexpr long highest_quick_degree = 24;
    constexpr long work_per_product = 3;
    const long n = std::ssize(roots);
    const long steps_per_round = n <= highest_quick_degree ? 32 : 8;
    const auto refine = [&](bool resumes, long steps) {
        acb_ptr found = raw(roots[0]);
        return _acb_poly_find_roots(found, raw(coefficients[0]), resumes ? found : nullptr, n + 1, steps, precision) ==
               n;
    };
    for (long step = 0; step < most_steps; step += steps_per_round) {
        checkpoint(work_product(work_per_product, steps_per_round, n, n));
        // Each further step doubles the digits of isolated roots.
        if (refine(step > 0, steps_per_round)) return refine(true, steps_per_round + std::ilogb(precision));
    }
    return false;
}

}  // namespace antideriv
