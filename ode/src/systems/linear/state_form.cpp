// Luenberger's shuffle algorithm: eliminate derivatives, and use each algebraic equation that appears to remove a
// state.
#include "systems/linear/state_form.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "check/quadratures.hpp"
#include "cre/ring.hpp"

namespace antideriv::odes {
namespace {

/// slopes . z' + levels . z + rest
struct LinearForm {
    Exprs slopes;
    Exprs levels;
    Expr rest = 0;

    explicit LinearForm(std::size_t size) : slopes(size), levels(size) {}

    void add(const Expr& multiple, const LinearForm& other) {
        if (multiple.is_zero()) return;
        const auto add_to = [&](Expr& entry, const Expr& more) {
            if (more.is_zero()) return;
            entry = entry + multiple * more;
            if (!entry.is_atom()) entry = seems_zero(entry) ? 0 : rational_form(entry);
        };
        for (std::size_t k = 0; k < slopes.size(); ++k) {
            add_to(slopes[k], other.slopes[k]);
            add_to(levels[k], other.levels[k]);
        }
        rest += distribute(multiple, other.rest);
    }

    LinearForm over(const Expr& divisor) const {
        LinearForm quotient(slopes.size());
        quotient.add(1 / divisor, *this);
        return quotient;
    }
};

/// The place of the simplest entry that is not zero, the last if they tie.
std::optional<std::size_t> pivot_among(const Exprs& entries) {
    const auto cost = [](const Expr& e) { return e.is_number() ? 0 : e.size(); };
    std::optional<std::size_t> best;
    for (std::size_t k = 0; k < entries.size(); ++k) {
        if (!entries[k].is_zero() && (!best || cost(entries[k]) <= cost(entries[*best]))) best = k;
    }
    return best;
}

class Shuffle {
public:
    Shuffle(const OdeSystem& system, Solver& solver) : x_(system.x), solver_(solver), states_(system.states()) {
        differentiated_ = states_.size();
        for (const Expr& y : system.unknowns) add_new(states_, y);
        is_gone_.resize(states_.size());
        for (const Expr& e : system.equations) rows_.push_back(form_of(e));
        for (const Expr& y : system.unknowns) outputs_.push_back(form_of(y));
        for (std::size_t k = 0; k + 1 < states_.size(); ++k) {
            if (states_[k + 1] != derivative_symbol(states_[k], 1)) continue;
            LinearForm& link = rows_.emplace_back(states_.size());
            link.slopes[k] = 1;
            link.levels[k + 1] = -1;
        }
    }

    std::optional<StateForm> result() {
        for (;;) {
            const std::vector<std::size_t> columns = eliminate_slopes();
            if (columns.size() < rows_.size()) {
                const LinearForm constraint = rows_.back();
                rows_.pop_back();
                if (!use(constraint)) return std::nullopt;
            } else if (const auto open = open_state(columns)) {
                LinearForm choice(states_.size());
                choice.levels[*open] = 1;
                choice.rest = -user_call(solver_.fresh("F").name(), Exprs{x_});
                use(choice);
            } else {
                solver_.require_nonzero(split_factors(rational_form(pivots_), x_).free);
                return written_out(columns);
            }
        }
    }

private:
    LinearForm form_of(const Expr& e) const {
        LinearForm form(states_.size());
        Replacements at_rest;
        const auto coefficient = [&](const Expr& u) {
            at_rest.emplace_back(u, 0);
            const Expr c = diff(e, u);
            return c.is_atom() || !seems_zero(c) ? c : 0;
        };
        for (std::size_t k = 0; k < states_.size(); ++k) {
            form.levels[k] = coefficient(states_[k]);
            const Expr next = derivative_symbol(states_[k], 1);
            if (!is_among(states_, next)) form.slopes[k] = coefficient(next);
        }
        form.rest = substitute(e, at_rest);
        return form;
    }

    /// Gauss-Jordan. Gives the column of each leading row's pivot; the other rows are left without slopes.
    std::vector<std::size_t> eliminate_slopes() {
        std::vector<std::size_t> columns;
        for (std::size_t k = 0; k < states_.size(); ++k) {
            const std::size_t done = columns.size();
            Exprs below;
            for (std::size_t i = done; i < rows_.size(); ++i) below.push_back(rows_[i].slopes[k]);
            const auto chosen = pivot_among(below);
            if (!chosen) continue;
            std::swap(rows_[done], rows_[done + *chosen]);
            pivots_ *= below[*chosen];
            if (!below[*chosen].is_one()) rows_[done] = rows_[done].over(below[*chosen]);
            for (std::size_t i = 0; i < rows_.size(); ++i) {
                if (i != done) rows_[i].add(-rows_[i].slopes[k], rows_[done]);
            }
            columns.push_back(k);
        }
        return columns;
    }

    /// Removes a state by an equation without slopes. False if that cannot hold.
    bool use(const LinearForm& constraint) {
        // An unknown that is not differentiated goes first, since that takes no derivative of the forcing.
        Exprs algebraic = constraint.levels;
        std::fill_n(algebraic.begin(), differentiated_, 0);
        auto k = pivot_among(algebraic);
        if (!k) k = pivot_among(constraint.levels);
        if (!k) {
            if (seems_zero(constraint.rest)) return true;
            solver_.offer_nothing();
            const Expr rest = neat(constraint.rest);
            const bool may_hold = is_arbitrary(rest) ||
                                  std::ranges::any_of(symbols_of(rest), [&](const Expr& name) { return name != x_; });
            solver_.explain(
                "the equations imply " + to_string(equation(rest, 0)) +
                (may_hold ? ", and contradict each other unless that holds" : ", so they contradict each other"));
            return false;
        }
        pivots_ *= constraint.levels[*k];
        const LinearForm level = constraint.over(constraint.levels[*k]);
        LinearForm slope(states_.size());
        slope.slopes = level.levels;
        for (std::size_t j = 0; j < states_.size(); ++j) slope.levels[j] = diff(level.levels[j], x_);
        slope.rest = diff(level.rest, x_);
        for (std::vector<LinearForm>* forms : {&rows_, &outputs_}) {
            for (LinearForm& form : *forms) {
                form.add(-form.slopes[*k], slope);
                form.add(-form.levels[*k], level);
            }
        }
        is_gone_[*k] = true;
        return true;
    }

    std::optional<std::size_t> open_state(const std::vector<std::size_t>& columns) const {
        for (std::size_t k = 0; k < states_.size(); ++k) {
            if (!is_gone_[k] && std::ranges::count(columns, k) == 0) return k;
        }
        return std::nullopt;
    }

    StateForm written_out(const std::vector<std::size_t>& columns) const {
        const auto kept = [&](const Exprs& entries) {
            Exprs left;
            for (const std::size_t k : columns) left.push_back(entries[k]);
            return left;
        };
        StateForm form{kept(states_), {}, {}, {}, {}};
        for (const LinearForm& row : rows_) {
            for (Expr& entry : form.a.emplace_back(kept(row.levels))) entry = negate_terms(entry);
            form.g.push_back(negate_terms(row.rest));
        }
        for (const LinearForm& output : outputs_) {
            form.c.push_back(kept(output.levels));
            form.h.push_back(output.rest);
        }
        return form;
    }

    Expr x_;
    Solver& solver_;
    /// The states of the system, and after them the unknowns that are not differentiated.
    Exprs states_;
    std::size_t differentiated_;
    std::vector<bool> is_gone_;
    std::vector<LinearForm> rows_;
    std::vector<LinearForm> outputs_;
    /// The product of all that was divided by.
    Expr pivots_ = 1;
};

}  // namespace

Expr dot(Operands a, Operands b) {
    Exprs terms;
    for (std::size_t k = 0; k < a.size(); ++k) terms.push_back(a[k] * b[k]);
    return sum(terms);
}

Exprs operator*(const Matrix& a, const Exprs& v) {
    Exprs image;
    for (const Exprs& row : a) image.push_back(dot(row, v));
    return image;
}

Motion StateForm::unknowns(const Exprs& z) const {
    Motion values = c * z;
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += h[i];
    return values;
}

std::optional<StateForm> state_form(const OdeSystem& system, Solver& solver) {
    return Shuffle(system, solver).result();
}

}  // namespace antideriv::odes
