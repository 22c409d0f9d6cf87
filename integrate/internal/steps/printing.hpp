#pragma once

#include "antideriv/result.hpp"
#include "text/printing/layout.hpp"

// The steps of integrals and of differential equations, for people to read.
namespace antideriv {

/// The steps with one readable name for each variable that a method introduced.
std::vector<Step> readable_steps(std::vector<Step> steps);

/// A derivation is numbered, and the engines' steps are indented by depth. In LaTeX, an align* environment.
std::string steps_as_text(const std::vector<Step>& steps, const PrintOptions& options);

/// Prints the formulas of a derivation in the order of handwriting: integrals after the finished terms, the constant
/// of integration last, and a differential after its coefficient. Except in LaTeX, the text reads back as the formula.
class LineWriter {
public:
    LineWriter(const std::vector<Step>& steps, const PrintOptions& options);

    std::string operator()(const Expr& e) const;
    /// The same, with a range written as 0 < t < 1.
    std::string choice(const Expr& e) const;

private:
    bool is_latex() const { return options_.format == Format::latex; }
    bool is_differential(const Expr& e) const;
    bool goes_last(const Expr& factor) const;
    bool is_constant_of_integration(const Expr& term) const;
    std::string in_two_dimensions(const Expr& e) const;
    std::string last_factor(const Expr& e) const;
    std::string unsigned_term(const Expr& term, const Expr& last) const;

    PrintOptions options_;
    Exprs given_;
    Exprs letters_;
};

}  // namespace antideriv
