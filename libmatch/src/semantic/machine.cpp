#include <algorithm>

#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "semantic/coefficient.hpp"
#include "semantic/collecting.hpp"
#include "semantic/heads.hpp"
#include "semantic/program.hpp"
#include "semantic/quotient.hpp"
#include "shapes/views.hpp"

namespace antideriv {

using Op = MatchStep::Op;
using Shape = MatchStep::Shape;

/// Runs a match program. It recurses only at the steps that have a choice.
class MatchMachine {
public:
    MatchMachine(const MatchProgram& program, const Bindings& parameters, const Context& context, bool collects)
        : program_(program),
          context_(context),
          registers_(program.registers),
          shares_(collects ? program.registers : 0) {
        bindings_.entries_.reserve(parameters.entries().size() + program.variables.size());
        bindings_.entries_ = parameters.entries();
    }

    std::optional<Bindings> match(const Expr& e) {
        registers_[0] = e;
        if (!run(0)) return std::nullopt;
        return std::move(bindings_);
    }

private:
    static constexpr int no_commitment = INT32_MAX;

    bool run(int at) {
        for (; at < static_cast<int>(program_.instructions.size()); ++at) {
            checkpoint();
            const MatchStep& step = program_.instructions[at];
            if (step.op == Op::find) return find(step, at);
            if (step.op == Op::gather) return gather(step, at);
            if (step.op == Op::commit) {
                if (run(at + 1)) return true;
                committed_ = std::min(committed_, step.in);
                return false;
            }
            if (!execute(step)) return false;
        }
        return true;
    }

    bool execute(const MatchStep& step) {
        const Expr& e = registers_[step.in];
        switch (step.op) {
            case Op::equal: return same_value(e, bindings_.fill(step.form));
            case Op::bind: return bind(step, e);
            case Op::take_out: return store(step, take_out(e, bindings_.fill(step.form), step.kind));
            case Op::coefficient: {
                const auto [value, rest] = coefficient_of(e, bindings_.fill(step.form));
                return store(step, value, rest);
            }
            case Op::arguments:
                if (!has_head(e, step.form)) return false;
                std::copy(e.operands().begin(), e.operands().end(), registers_.begin() + step.out);
                return true;
            case Op::head:
                if (e.is_atom() || e.operands().size() != step.form.operands().size()) return false;
                std::copy(e.operands().begin(), e.operands().end(), registers_.begin() + step.out + 1);
                return store(step, symbol(head_of(e)));
            case Op::view: return take_view(step, e);
            case Op::exponent: return store(step, exponent_for(e, bindings_.fill(step.form)));
            case Op::base: return store(step, base_for(e, bindings_.fill(step.form)));
            default: return store(step, e.base(), e.is_one() ? Expr(0) : e.exponent());
        }
    }

    bool store(const MatchStep& step, const MaybeExpr& value) {
        if (value) registers_[step.out] = *value;
        return value.has_value();
    }
    bool store(const MatchStep& step, const Expr& first, const Expr& second) {
        registers_[step.out] = first;
        registers_[step.out + 1] = second;
        return true;
    }

    bool bind(const MatchStep& step, const Expr& e) {
        const auto& [name, condition] = program_.variables[step.variable];
        if (const Expr* given = bindings_.find(name)) return same_value(e, *given);
        MaybeExpr value = condition.accept(e, bindings_, context_);
        if (!value && step.lenient && e.is_sum() && has_nested_sum(e)) {
            value = condition.accept(rational_form(e), bindings_, context_);
        }
        if (!value && !shares_.empty() && passes_by_parts(step, e)) value = e;
        if (value) bindings_.entries_.push_back({name, std::move(*value)});
        return value.has_value();
    }

    bool passes_by_parts(const MatchStep& step, const Expr& e) const {
        const Condition& condition = program_.variables[step.variable].condition;
        const auto passes = [&](const Expr& part) { return condition.accept(part, bindings_, context_).has_value(); };
        return shares_[step.in] == e.kind() && !condition.is_selector() && std::ranges::all_of(e.operands(), passes);
    }

    bool take_view(const MatchStep& step, const Expr& e) {
        const View& view = *view_of(step.form);
        Exprs inputs;
        for (const Expr& input : step.form.operands().first(view.inputs)) inputs.push_back(bindings_.fill(input));
        const auto parts = view.parts(e, inputs, bindings_["x"]);
        const std::size_t wanted = step.form.operands().size() - view.inputs - 1;
        if (!parts || parts->size() < wanted) return false;
        std::copy_n(parts->begin(), wanted, registers_.begin() + step.out + 1);
        return store(step, e);
    }

    bool has_head(const Expr& e, const Expr& form) const {
        if (e.is_atom() || e.operands().size() != form.operands().size()) return false;
        if (!form.is(Fn::user)) return e.is(form.function());
        const Expr* head = bindings_.find(form.name());
        if (head != nullptr && head->is_symbol()) return head_of(e) == head->name();
        return e.is(Fn::user) && e.name() == form.name();
    }

    /// The n for which e = base^n.
    static MaybeExpr exponent_for(const Expr& e, const Expr& base) {
        if (e.is_power() && same_value(e.base(), base)) return e.exponent();
        if (same_value(e, base)) return 1;
        if (e.is_one() && !base.is_zero()) return 0;
        return std::nullopt;
    }

    /// The b for which e = b^exponent.
    static MaybeExpr base_for(const Expr& e, const Expr& exponent) {
        if (exponent.is_one() || e.is_one()) return e;
        if (e.is_power() && same_value(e.exponent(), exponent)) return e.base();
        if (e.is_zero()) return exponent.is_number() && exponent.number().sign() > 0 ? MaybeExpr(0) : std::nullopt;
        if (exponent != -1) return std::nullopt;
        const auto [numerator, denominator] = split_quotient(e);
        return numerator.is_one() ? MaybeExpr(denominator) : std::nullopt;
    }

    /// The parts of `e` that a find tries, in order.
    Exprs candidates(const MatchStep& step, const Expr& e) const {
        const bool additive = step.kind == Kind::sum;
        Exprs found;
        const auto add = [&](Predicate test) {
            for (const Expr& part : additive ? terms_of(e) : factors_of(e)) {
                if (test(part)) found.push_back(part);
            }
        };
        switch (step.shape) {
            case Shape::call: add([&](const Expr& part) { return has_head(part, step.form); }); break;
            case Shape::any_head: add([](const Expr& part) { return !part.is_atom(); }); break;
            case Shape::fixed_base: {
                const Expr base = bindings_.fill(step.form.base());
                add([&](const Expr& part) { return part.is_power() && same_value(part.base(), base); });
                add([&](const Expr& part) { return part == base; });
                if (additive && base.is_sum()) found.push_back(base);
                if (!additive && step.lenient) found.emplace_back(1);
                break;
            }
            case Shape::denominator:
                if (const Expr denominator = split_quotient(e).denominator; !denominator.is_one()) {
                    found.push_back(1 / denominator);
                }
                [[fallthrough]];
            case Shape::fixed_exponent: {
                const Expr exponent = bindings_.fill(step.form.exponent());
                add([&](const Expr& part) { return !part.is_number() && base_for(part, exponent); });
                const bool divides = exponent.is_integer() && exponent.number().sign() < 0;
                if (step.lenient) found.emplace_back(additive && !divides ? 0 : 1);
                break;
            }
            case Shape::power:
                add([](const Expr& part) { return part.is_power(); });
                if (!additive) add([](const Expr& part) { return !part.is_power() && !part.is_number(); });
                if (!additive && step.lenient) found.emplace_back(1);
                break;
            case Shape::sum:
            case Shape::product: {
                const Kind kind = step.form.kind();
                add([&](const Expr& part) { return part.kind() == kind; });
                add([&](const Expr& part) { return part.kind() != kind; });
                if (step.lenient) found.emplace_back(additive ? 0 : 1);
            }
        }
        return found;
    }

    /// Goes on with this split of the input, and withdraws the values found if that fails.
    bool try_split(const MatchStep& step, int at, const Expr& part, const Expr& rest) {
        const std::size_t known = bindings_.entries_.size();
        store(step, part, rest);
        if (run(at + 1)) return true;
        bindings_.entries_.resize(known);
        return false;
    }

    bool try_part(const MatchStep& step, int at, const Expr& part) {
        const Expr& e = registers_[step.in];
        if (step.kind == Kind::sum) return try_split(step, at, part, e + distribute(-1, part));
        return try_split(step, at, part, part.is_zero() ? Expr(1) : divided_by_factors(e, part));
    }

    /// A pattern's denominator such as c*x + d can be found in a sum only if that is put over one denominator.
    static bool wants_one_denominator(const MatchStep& step, const Expr& e) {
        const auto divides = [](const Expr& term) { return !split_quotient(term).denominator.is_number(); };
        return step.kind == Kind::product && step.form.exponent() == -1 && step.form.base().is_sum() && e.is_sum() &&
               std::any_of(e.operands().begin(), e.operands().end(), divides);
    }

    bool find(const MatchStep& step, int at) {
        if (wants_one_denominator(step, registers_[step.in])) registers_[step.in] = rational_form(registers_[step.in]);
        for (const Expr& part : candidates(step, registers_[step.in])) {
            if (try_part(step, at, part)) return true;
            if (committed_ < at) return false;
            if (std::exchange(committed_, no_commitment) == at) return false;
        }
        return false;
    }

    bool gather(const MatchStep& step, int at) {
        const Expr& e = registers_[step.in];
        const Condition& condition = program_.variables[step.variable].condition;
        if (!shares_.empty()) shares_[step.out] = shares_[step.out + 1] = step.kind;
        if (condition.is_selector()) {
            // The bind that follows selects the same part again.
            const MaybeExpr part = condition.accept(e, bindings_, context_);
            const MaybeExpr rest = part && *part == e ? Expr(step.kind == Kind::sum ? 0 : 1)
                                   : part             ? take_out(e, *part, step.kind)
                                                      : std::nullopt;
            return rest && try_split(step, at, e, *rest);
        }
        const auto [yes, no] = partition_expression(e, step.kind, [&](const Expr& part) {
            return !condition.is_trivial() && condition.accept(part, bindings_, context_);
        });
        return try_split(step, at, yes, no) || (program_.backup && try_every_subset(step, at));
    }

    bool try_every_subset(const MatchStep& step, int at) {
        const Expr& e = registers_[step.in];
        std::vector<bool> taken(e.kind() == step.kind ? e.operands().size() : 1);
        while (true) {
            std::size_t index = 0;
            const auto [yes, no] =
                partition_expression(e, step.kind, [&](const Expr&) -> bool { return taken[index++]; });
            if (try_split(step, at, yes, no)) return true;
            const auto carry = std::find(taken.begin(), taken.end(), false);
            if (carry == taken.end()) return false;
            std::fill(taken.begin(), carry, false);
            *carry = true;
        }
    }

    const MatchProgram& program_;
    const Context& context_;
    Exprs registers_;
    /// When collecting: for a register that holds a variable's share, whether it is of a sum or of a product.
    std::vector<std::optional<Kind>> shares_;
    Bindings bindings_;
    /// While failing: the earliest find whose choice may not be revised.
    int committed_ = no_commitment;
};

std::optional<Bindings> run_match(const MatchProgram& program, const Expr& e, const Bindings& parameters,
                                  const Context& context) {
    try {
        auto found = MatchMachine(program, parameters, context, false).match(e);
        if (found || program.warnings.empty() || parameters.find(collecting_parameter) == nullptr) return found;
        return MatchMachine(program, parameters, context, true).match(e);
    } catch (const Error& error) {
        // With the values found so far the pattern is undefined, as 1/a is for a = 0.
        if (error.cause() == Error::Cause::undefined) return std::nullopt;
        throw;
    }
}

}  // namespace antideriv
