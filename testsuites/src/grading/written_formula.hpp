#pragma once

#include <string_view>
#include <vector>

#include "antideriv/number.hpp"

namespace antideriv::suites {

/// A formula as it is written, so that its size does not depend on anyone's simplifier. Only this is done to it:
/// sums and products are flattened, their numbers folded, and integer powers taken into products and powers.
struct WrittenFormula {
    enum class Head { number, symbol, sum, product, power, call };

    Head head = Head::number;
    Number value;
    /// Of a symbol or a function; it points into the text. Lists and equations are calls without a name.
    std::string_view name;
    std::vector<WrittenFormula> parts;
};

/// Reads Maxima syntax. Throws an Error if it cannot.
WrittenFormula read_written(std::string_view text);

/// The leaf count of the published comparisons: each head and atom counts one, a fraction or %i three.
long leaf_count(const WrittenFormula& formula);

}  // namespace antideriv::suites
