#pragma once

#include "rewriting/table.hpp"

namespace antideriv::mellin {

/// What the table knows of a function, or of a product of two, of the argument z. Its other variables are free of z.
class Row {
public:
    /// The function times the weight has this Mellin transform in s, over z > 0. If the transform is that of a
    /// function that vanishes on one side of z = 1, the row holds on the other side.
    static Row transform(const char* function, const char* weight, const char* formula);
    static Row product(const char* function, const char* second, const char* formula);
    /// The function equals this formula for all z.
    static Row equal(const char* function, const char* formula);
    static Row equal_product(const char* function, const char* second, const char* formula);

    std::string_view name() const { return text_.substr(0, text_.find('(')); }
    std::optional<Bindings> match(const Expr& e, const Expr& x, const Context& context) const;
    std::optional<Bindings> match_second(const Expr& e, const Bindings& first, const Context& context) const;

    Formula function;
    std::optional<Formula> second;
    Formula weight;
    Formula formula;
    bool is_transform;

private:
    Row(const char* function, const char* second, const char* weight, const char* formula, bool is_transform);
    struct Patterns;
    const Patterns& patterns() const;

    std::string_view text_;
    std::string_view second_text_;
    std::shared_ptr<Patterns> patterns_;
};

/// In order of preference. A row that takes in an exponential comes first, as it gives the wider conditions.
std::span<const Row> transform_rows();
/// Functions as sums of others, for when the rows above do not suffice.
std::span<const Row> splitting_rows();

/// The name under which the rows list `e`; "exp" for an exponential.
inline std::string_view row_name(const Expr& e) { return is_exp(e) ? "exp" : e.is_call() ? e.name() : ""; }

}  // namespace antideriv::mellin
