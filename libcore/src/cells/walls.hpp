#pragma once

#include "antideriv/context.hpp"
#include "cre/ring.hpp"

namespace antideriv::cells {

/// Polynomials among whose zeros are all the walls between cells, and the switches for which there are none.
class Walls {
public:
    /// The symbols become the ring's first kernels. Any other kernel is a real constant.
    Walls(Operands symbols, const Context& context);

    void add(const Expr& u);
    /// Adds leading coefficients, discriminants and resultants, symbol by symbol. Then the number and the order of
    /// the real roots in one symbol stay the same over each cell of the later ones.
    void project();

    Ring ring;
    /// The irreducible polynomials, by the first symbol that they hold.
    std::vector<std::vector<MPoly>> polynomials;
    Exprs opaque;
    bool is_complete = true;

private:
    void decompose(const Expr& u);
    bool add_by_cases(const Expr& u);
    void add_complex(const Expr& u);
    void add_irreducible(const Expr& u);
    bool add_by_inverting(const Expr& u, const Expr& kernel);
    void add_opaque(const Expr& u);
    void add_polynomial(const MPoly& polynomial);
    void add_factor(const MPoly& factor);

    const Context& context_;
    Exprs seen_;
};

}  // namespace antideriv::cells
