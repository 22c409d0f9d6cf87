#include <algorithm>

#include "antideriv/algebra.hpp"
#include "definite/mellin/algebra/gammas.hpp"
#include "definite/mellin/hypergeometric/identities.hpp"
#include "expr/function_info.hpp"

namespace antideriv::mellin {
namespace {

constexpr int most_contiguous_steps = 14;

/// Pairs the slots of an identity with the given parameters, in every order. A slot with an unknown gives its value.
class Pairing {
public:
    Pairing(const Formula& formula, Parameters slots, const Parameters& given, const Context& context)
        : slots_(std::move(slots)), context_(context) {
        Fit start{formula, {}, given, given};
        extend(start, {});
    }

    std::optional<Fit> best;

private:
    using Filled = std::array<std::size_t, places.size()>;

    static Exprs unknowns(const Expr& slot, const Bindings& values) {
        Exprs found = symbols_of(slot);
        std::erase_if(found, [&](const Expr& v) { return values.find(v.name()) != nullptr; });
        return found;
    }

    void extend(const Fit& fit, Filled filled) {
        if (fit.steps > (best ? best->steps - 1 : most_contiguous_steps)) return;
        std::optional<Place> next;
        const auto count = [&](Place place) { return unknowns(slots_[place][filled[place]], fit.values).size(); };
        for (const Place place : places) {
            if (filled[place] < slots_[place].size() && (!next || count(place) < count(*next))) next = place;
        }
        if (!next) {
            best = fit;
            return;
        }
        const std::size_t i = filled[*next]++;
        for (std::size_t j = i; j < fit.to[*next].size(); ++j) {
            Fit longer = fit;
            std::swap(longer.to[*next][i], longer.to[*next][j]);
            if (pair(longer, *next, i)) extend(longer, filled);
        }
    }

    bool pair(Fit& fit, Place place, std::size_t i) const {
        const Expr& slot = slots_[place][i];
        const Expr& given = fit.to[place][i];
        for (const Expr& v : unknowns(slot, fit.values)) {
            fit.values.set(v.name(), 0);
            const Expr value = multiply_out((given - fit.values.fill(slot)) / diff(slot, v));
            if (v.name() == "k" && !is_whole(value, context_)) return false;
            fit.values.set(v.name(), value);
        }
        const auto steps = multiply_out(given - fit.values.fill(slot)).to_int();
        if (!steps || std::abs(*steps) > most_contiguous_steps) return false;
        fit.from[place][i] = given - *steps;
        fit.steps += std::abs(*steps);
        return true;
    }

    Parameters slots_;
    const Context& context_;
};

FunctionClass highest_class(const Expr& e) {
    auto highest = FunctionClass::elementary;
    for (const Expr& u : collect(e, [](const Expr& part) { return part.is_call(); })) {
        if (!u.is(Fn::gamma)) highest = std::max(highest, function_info(u.function()).function_class);
    }
    return highest;
}

}  // namespace

Identity::Identity(const char* parameters, const char* value, const char* opposite) : parameters(parameters) {
    if (value != nullptr) this->value.emplace(value);
    if (opposite != nullptr) this->opposite.emplace(opposite);
}

Parameters Identity::slots() const {
    const Expr& lists = parameters.form();
    const auto items = [&](std::size_t i) { return Exprs(lists[i].operands().begin(), lists[i].operands().end()); };
    if (lists.operands().size() == 2) return {Exprs{}, items(0), Exprs{}, items(1)};
    return {items(0), items(1), items(2), items(3)};
}

std::optional<Formula> Identity::formula(int sign) const {
    if (sign > 0) return value;
    return opposite || !value || !free_of(value->form(), symbol("r")) ? opposite : value;
}

Expr Fit::value(int sign) const {
    Bindings all = values;
    all.set("r", root_variable());
    all.set("z", sign * pow(root_variable(), 2));
    Exprs factors;
    for (const Expr& factor : factors_of(formula.form())) {
        const bool is_reciprocal_gamma = factor.base().is(Fn::gamma) && factor.exponent() == -1;
        factors.push_back(is_reciprocal_gamma ? gamma_ratio({}, Exprs{all.fill(factor.base()[0])}) : all.fill(factor));
    }
    // Orders and exponents are multiplied out, so that equal ones look alike.
    return map_bottom_up(product(factors), [](const Expr& e) {
        const auto expanded = [](const Expr& u) { return free_of(u, root_variable()) ? multiply_out(u) : u; };
        return e.is_call() ? map_operands(e, expanded) : e.is_power() ? pow(e.base(), expanded(e.exponent())) : e;
    });
}

std::vector<Fit> fits(std::span<const Identity> table, const Parameters& given, int sign, const Context& context) {
    std::vector<Fit> found;
    for (const Identity& identity : table) {
        Parameters slots = identity.slots();
        if (!std::ranges::all_of(places, [&](Place place) { return slots[place].size() == given[place].size(); }))
            continue;
        const auto formula = identity.formula(sign);
        if (!formula) continue;
        for (const Place place : places) {
            if (given[left].empty()) break;
            for (Expr& slot : slots[place]) slot += place == left || place == under_left ? symbol("h") : -symbol("h");
        }
        if (const auto fit = Pairing(*formula, slots, given, context).best) found.push_back(*fit);
    }
    std::ranges::stable_sort(found, {}, [](const Fit& fit) {
        return std::tuple(highest_class(fit.formula.form()), fit.values.entries().size(), fit.steps);
    });
    return found;
}

}  // namespace antideriv::mellin
