#include "integrals/integrand.hpp"

#include "antideriv/io.hpp"
#include "sampling/evaluator.hpp"
#include "sampling/parameters.hpp"

namespace antideriv::plot {

Expr drawable(const Expr& e) {
    if (const auto part = part_without_value(e)) {
        throw Error(Error::Cause::input, part->is(Fn::user)
                                             ? "the arbitrary function " + to_string(*part) + " has no values"
                                             : "the integrand holds an integral, and only single ones are drawn");
    }
    return replace(e, [](const Expr& part) { return part.is(Fn::dirac_delta) ? MaybeExpr(0) : std::nullopt; });
}

Graph part_of(const Expr& e, const Expr& x, bool imaginary) {
    const auto at = [value = Evaluator(e, {x}), imaginary](double t) {
        const std::complex<double> z = value.complex_at(std::span(&t, 1));
        return imaginary && !std::isnan(z.real()) ? z.imag() : z.real();
    };
    return {at, landmarks_of(e, x)};
}

std::string integral_text(const Expr& f, const Expr& x) {
    return "∫ " + (f.is_sum() ? "(" + to_string(f) + ")" : to_string(f)) + " d" + to_string(x);
}

void add_notes(Figure& figure, const Expr& f, const Replacements& values) {
    if (!values.empty()) figure.notes.push_back("Drawn for " + listed(values) + ".");
    if (contains(f, Fn::dirac_delta)) figure.notes.emplace_back("Impulses are not drawn.");
}

}  // namespace antideriv::plot
