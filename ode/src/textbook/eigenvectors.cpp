// Linear systems with a constant matrix.
#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "support/format.hpp"
#include "support/required.hpp"
#include "systems/linear/state_form.hpp"
#include "textbook/linear_equations.hpp"

namespace antideriv::odes {
namespace {

Exprs mapped(Exprs entries, FunctionRef<Expr(const Expr&)> f) {
    for (Expr& entry : entries) entry = f(entry);
    return entries;
}

Expr with_rational_denominator(const Expr& e) {
    const Expr plain = multiply_out(rationalize(e));
    return is_constant(e) ? plain : neat(plain);
}

/// left[i] = right[i], without those that say nothing or say it twice.
Expr distinct_equations(const Exprs& left, const Exprs& right) {
    Exprs equations;
    for (std::size_t i = 0; i < left.size(); ++i) {
        if (left[i] != right[i]) add_new(equations, equation(left[i], right[i]));
    }
    return equations.empty() ? equation(0, 0) : one_or_list(equations);
}

/// The multiple whose numbers are coprime integers, unless it has radicals.
Exprs in_whole_numbers(const Exprs& v) {
    if (contains(list(v), [](const Expr& e) { return is_square_root(e); })) return v;
    Number unit = 0;
    for (const Expr& entry : v) {
        for (const Expr& term : terms_of(entry)) unit = gcd(unit, numeric_factor(term));
    }
    return mapped(v, [&](const Expr& e) { return distribute(1 / Expr(unit), e); });
}

class Eigenvectors {
public:
    Eigenvectors(Matrix a, int order, Expr lambda, LinearProblem& problem, Derivation& derivation)
        : a_(std::move(a)),
          order_(order),
          lambda_(std::move(lambda)),
          problem_(problem),
          derivation_(derivation),
          t_(derivation.problem.x) {
        for (std::size_t i = 0; i < a_.size(); ++i)
            entries_.push_back(derivation.solver.fresh(std::string(1, "abcd"[i])));
    }

    /// A - value.
    Matrix shifted(const Expr& value) const {
        Matrix rows = a_;
        for (std::size_t i = 0; i < rows.size(); ++i) rows[i][i] += negate_terms(value);
        return rows;
    }

    /// Adds the solutions of one eigenvalue, or of a complex pair, to the basis.
    bool add(const CharacteristicRoot& root) {
        const Matrix rows = shifted(root.value());
        const Exprs zero(a_.size());
        const auto general = solved(rows, zero);
        if (!general || (order_ == 2 && !root.frequency.is_zero())) return false;
        std::vector<Chain> chains;
        for (const Expr& entry : entries_) {
            if (free_of(list(*general), entry)) continue;
            const auto part = [&](const Expr& e) { return with_rational_denominator(diff(e, entry)); };
            chains.push_back({in_whole_numbers(mapped(*general, part))});
        }
        if (chains.empty()) return false;
        derivation_.add({"eigenvector equations",
                         fmt::format("An eigenvector {} is sent to zero by the matrix minus {} times the identity.{}",
                                     to_string(list(entries_)), to_string(lambda_),
                                     root.frequency.is_zero() ? "" : " One eigenvalue of the pair is enough."),
                         {equation(lambda_, root.value())},
                         distinct_equations(rows * entries_, zero)},
                        list(rows * chains[0][0]));
        for (const Chain& chain : chains) show_solution(chain, rows, root, &chain != chains.data());
        long missing = root.multiplicity - std::ssize(chains);
        for (Chain& chain : chains) {
            for (; missing > 0 && order_ == 1 && lengthen(chain, rows); --missing) show_solution(chain, rows, root);
        }
        return missing == 0;
    }

    const Exprs& solution_names() const { return names_; }

private:
    /// An eigenvector, and vectors that A - lambda sends each to the one before.
    using Chain = std::vector<Exprs>;

    /// The first entries are the free ones.
    std::optional<Exprs> solved(const Matrix& rows, const Exprs& right) const {
        Exprs gaps = rows * entries_;
        for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i] -= right[i];
        auto values = solve_linear(gaps, Exprs(entries_.rbegin(), entries_.rend()), derivation_.solver.context());
        if (values) std::ranges::reverse(*values);
        return values;
    }

    bool lengthen(Chain& chain, const Matrix& rows) {
        const auto general = solved(rows, chain.back());
        if (!general) return false;
        Replacements none;
        for (const Expr& entry : entries_) none.emplace_back(entry, 0);
        const Exprs next =
            mapped(*general, [&](const Expr& e) { return with_rational_denominator(substitute(e, none)); });
        derivation_.add(
            {"generalised eigenvector",
             fmt::format("The eigenvalue has too few eigenvectors. Seek a vector that the same matrix sends to {}.",
                         to_string(list(chain.back()))),
             {},
             distinct_equations(rows * entries_, chain.back())},
            equated(rows * next, chain.back()));
        chain.push_back(next);
        return true;
    }

    /// The sum of t^j/j! times the vectors, from the last.
    Exprs polynomial_of(const Chain& chain) const {
        Exprs values(a_.size());
        Expr weight = 1;
        for (long j = 0; j < std::ssize(chain); weight *= t_ / ++j) {
            for (std::size_t i = 0; i < values.size(); ++i) values[i] += weight * chain[chain.size() - 1 - j][i];
        }
        return values;
    }

    void show_solution(const Chain& chain, const Matrix& rows, const CharacteristicRoot& root,
                       bool is_another = false) {
        const Exprs p = polynomial_of(chain);
        const Expr name = derivation_.solver.fresh("v" + std::to_string(++vectors_));
        Expr amplitude = name;
        Expr weight = t_;
        for (long j = 1; j < std::ssize(chain); weight *= t_ / ++j)
            amplitude += weight * name_of(chain[chain.size() - 1 - j]);
        vector_names_.emplace_back(list(chain.back()), name);

        const Expr growth = exp(root.rate * t_);
        std::vector<Exprs> solutions;
        std::string detail;
        if (order_ == 2) {
            const Exprs waves =
                root.rate.is_zero() ? Exprs{1, t_} : conjugate_pair(1, root.rate, t_, derivation_.solver);
            for (const Expr& wave : waves) solutions.push_back(mapped(p, [&](const Expr& e) { return e * wave; }));
            detail = fmt::format("Multiply it by {}, whose second derivatives are {} times themselves.",
                                 in_words(waves), to_string(lambda_));
        } else if (root.frequency.is_zero()) {
            solutions.push_back(mapped(p, [&](const Expr& e) { return e * growth; }));
            detail = fmt::format("It gives the solution {}.", to_string(amplitude * growth));
        } else {
            const Expr angle = root.frequency * t_;
            const Expr& i = constants::i();
            for (const Expr& turn : {cos(angle) + i * sin(angle), sin(angle) - i * cos(angle)}) {
                solutions.push_back(
                    mapped(p, [&](const Expr& e) { return growth * substitute(multiply_out(e * turn), i, 0); }));
            }
            detail = fmt::format("Take the real and the imaginary part of {}.",
                                 to_string(amplitude * exp(root.value() * t_)));
        }
        Exprs lines;
        Exprs claims{chain.size() == 1 ? list(rows * chain[0]) : equated(rows * chain.back(), chain[chain.size() - 2])};
        for (const Exprs& solution : solutions) {
            problem_.basis.push_back(solution);
            names_.push_back(derivation_.solver.fresh("X" + std::to_string(problem_.basis.size())));
            lines.push_back(equation(names_.back(), list(solution)));
            claims.push_back(list(left_sides_at(solution, problem_, derivation_)));
        }
        derivation_.add({chain.size() == 1 ? "eigenvector" : "further solution",
                         (is_another ? "Choose another vector that obeys the equations, independent of those before. "
                                     : "Choose a vector that obeys the equations. ") +
                             detail,
                         {equation(name, list(chain.back()))},
                         one_or_list(lines)},
                        list(claims));
    }

    Expr name_of(const Exprs& vector) const { return substitute(list(vector), vector_names_); }

    Matrix a_;
    int order_;
    Expr lambda_;
    LinearProblem& problem_;
    Derivation& derivation_;
    Expr t_;
    /// The unknown entries of a vector.
    Exprs entries_;
    Exprs names_;
    Replacements vector_names_;
    int vectors_ = 0;
};

}  // namespace

bool show_eigenvectors(Derivation& derivation) {
    constexpr std::size_t largest = 4;
    const OdeSystem& system = derivation.problem;
    const Exprs& z = system.unknowns;
    const int order = system.order_of(z[0]);
    if (z.size() < 2 || z.size() > largest || order < 1 || order > 2 || !system.is_linear()) return false;
    const auto highest = system.highest_derivatives();
    if (!highest) return false;
    Replacements at_rest;
    for (const Expr& y : z) at_rest.emplace_back(y, 0);
    Matrix a;
    Exprs shown_rows;
    Exprs tops;
    Exprs slopes;
    LinearProblem problem;
    for (const auto& [top, slope] : *highest) {
        Exprs& row = a.emplace_back();
        for (const Expr& y : z) row.push_back(diff(slope, y));
        const Expr forcing = substitute(slope, at_rest);
        if (top != derivative_symbol(z[a.size() - 1], order) || !free_of(list(row), system.x) ||
            !system.unknowns_in(forcing).empty())
            return false;
        shown_rows.push_back(list(row));
        tops.push_back(top);
        slopes.push_back(dot(row, z) + forcing);
        problem.left.push_back(top + negate_terms(dot(row, z)));
        problem.forcing.push_back(forcing);
    }
    Replacements laws;
    for (std::size_t i = 0; i < z.size(); ++i) laws.emplace_back(tops[i], slopes[i]);
    const Expr name = derivation.solver.fresh(problem.is_forced() ? "M" : "A");
    derivation.add({"matrix form",
                    fmt::format("The coefficients of {} make a constant matrix.", in_words(z)),
                    {equation(name, list(shown_rows))},
                    equated(tops, slopes)},
                   substitute(list(system.equations), laws));
    const Exprs names = show_homogeneous_part(problem, derivation);

    const Expr lambda = derivation.solver.fresh("lambda");
    Eigenvectors eigenvectors(a, order, lambda, problem, derivation);
    const Matrix rows = eigenvectors.shifted(lambda);
    const Expr polynomial = multiply_out((z.size() % 2 == 0 ? 1 : -1) * determinant_of(rows));
    // Cayley and Hamilton: the matrix is a root of the polynomial.
    Exprs image(z.size());
    for (int k = static_cast<int>(z.size()); k >= 0; --k) {
        image = a * image;
        for (std::size_t i = 0; i < z.size(); ++i) image[i] += ratcoef(polynomial, lambda, k) * z[i];
    }
    derivation.add({"characteristic equation",
                    fmt::format("For an eigenvalue {0}, the determinant of {1} minus {0} times the identity is zero.",
                                to_string(lambda), to_string(name)),
                    {},
                    equation(polynomial, 0)},
                   list(image));
    for (const CharacteristicRoot& root : show_roots("eigenvalues", polynomial, lambda, derivation)) {
        if (!eigenvectors.add(root)) return false;
    }
    return superpose(problem, names, fmt::format("Add up multiples of {}.", in_words(eigenvectors.solution_names())),
                     derivation);
}

}  // namespace antideriv::odes
