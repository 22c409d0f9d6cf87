#pragma once

#include <functional>

#include "definite/quadrature/bounds/local_forms.hpp"
#include "definite/quadrature/discs/disc_function.hpp"

namespace antideriv::discs {

/// A function of hypergeometric type with constant parameters, on discs of its last argument. The identities of the
/// registry and of the local forms lead it to convergent series, and to the asymptotic ones of Kummer and Struve.
class SpecialFunction {
public:
    /// Null unless the call is of such a function.
    static std::unique_ptr<SpecialFunction> of(const Expr& call, const Expr& x, int depth);

    /// The narrowest value that any way gives; not finite if none serves.
    Disc operator()(const Disc& u);

private:
    using Evaluator = std::function<Disc(const Disc&)>;
    /// Most ways are never taken, so each is prepared when it first is.
    struct Way {
        bounds::Place place;
        std::function<Evaluator()> prepare;
        Evaluator evaluate = nullptr;
    };

    void add_series(const Expr& call);
    void add_identities(const Expr& call, int depth);
    bool lies_at(const Disc& u, bounds::Place place) const;

    /// Those for a small argument come last.
    std::vector<Way> ways_;
    /// Below this size, the forms for a large argument are of no use.
    double nearest_far_ = 0;
};

}  // namespace antideriv::discs
