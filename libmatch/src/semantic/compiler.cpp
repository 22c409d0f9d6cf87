#include <algorithm>

#include "antideriv/io.hpp"
#include "semantic/program.hpp"
#include "shapes/views.hpp"

namespace antideriv {
namespace {

using Op = MatchStep::Op;
using Shape = MatchStep::Shape;

bool is_named(const Expr& e, std::string_view name) { return (e.is_symbol() || e.is(Fn::user)) && e.name() == name; }

/// Tracks which variables have values at each point, and so which subpatterns are fixed.
class Compiler {
public:
    explicit Compiler(MatchProgram& program) : program_(program), bound_(program.variables.size()) {}

    /// The root is always taken apart, since advice may be given on a form such as cos(%pi), which has another value.
    void compare_root(const Expr& p) {
        if (p.is_call()) return compare_call(p, 0);
        if (p.is_power() && !p.base().is_sum()) return compare_power(p, 0);
        compare(p, 0);
    }

private:
    /// Emits the steps that compare a pattern with a register.
    void compare(const Expr& p, int in) {
        if (is_fixed(p)) {
            emit({Op::equal, in, 0, p}, 0);
        } else if (p.is_symbol()) {
            bind(p, in, false);
        } else if (p.is_sum() || p.is_product()) {
            compare_parts({p.operands().begin(), p.operands().end()}, p.kind(), in);
        } else if (p.is_power()) {
            compare_power(p, in);
        } else {
            compare_call(p, in);
        }
    }

    /// The order in which the parts of a sum or product are treated: the most telling first.
    enum class Rank { fixed, call, fixed_exponent, fixed_base, compound, coefficient, vague, tested, view, untested };

    /// The index of the variable that is this symbol or this call's head, if it has no value yet; else -1.
    int unmatched(const Expr& p) const {
        for (std::size_t i = 0; i < bound_.size(); ++i) {
            if (!bound_[i] && is_named(p, program_.variables[i].name)) return static_cast<int>(i);
        }
        return -1;
    }
    bool is_fixed(const Expr& p) const {
        return !contains(p, [&](const Expr& part) { return unmatched(part) >= 0 || view_of(part) != nullptr; });
    }
    bool is_variable(const Expr& p) const { return p.is_symbol() && unmatched(p) >= 0; }

    int emit(MatchStep instruction, int outputs) {
        instruction.out = program_.registers;
        program_.registers += outputs;
        program_.instructions.push_back(std::move(instruction));
        return program_.instructions.back().out;
    }

    void bind(const Expr& p, int in, bool left_over) {
        const int variable = unmatched(p);
        emit({.op = Op::bind, .in = in, .variable = variable, .lenient = left_over}, 0);
        bound_[variable] = true;
    }

    void compare_view(const Expr& p, const View& view, int in) {
        const Operands parts = p.operands().subspan(view.inputs);
        int out = emit({Op::view, in, 0, p}, static_cast<int>(parts.size()));
        for (const Expr& part : parts) compare(part, out++);
    }

    void compare_call(const Expr& p, int in) {
        if (const View* view = view_of(p)) return compare_view(p, *view, in);
        const int count = static_cast<int>(p.operands().size());
        const bool any_head = unmatched(p) >= 0;
        int first = emit({any_head ? Op::head : Op::arguments, in, 0, p}, count + (any_head ? 1 : 0));
        if (any_head) bind(p, first++, false);

        // Plain arguments go first, so that f(a*x+b, x) knows x when it looks for a and b.
        std::vector<int> compound;
        for (int i = 0; i < count; ++i) {
            if (p[i].is_atom() || is_fixed(p[i])) {
                compare(p[i], first + i);
            } else {
                compound.push_back(i);
            }
        }
        for (const int i : compound) compare(p[i], first + i);
    }

    void compare_power(const Expr& p, int in) {
        if (is_fixed(p.base())) {
            compare(p.exponent(), emit({Op::exponent, in, 0, p.base()}, 1));
        } else if (is_fixed(p.exponent())) {
            compare(p.base(), emit({Op::base, in, 0, p.exponent()}, 1));
        } else {
            const int out = emit({Op::base_exponent, in}, 2);
            compare(p.base(), out);
            compare(p.exponent(), out + 1);
        }
    }

    /// The factors of a term that can be found neither by division nor as a coefficient.
    Exprs landmarks(const Expr& term) const {
        Exprs found;
        for (const Expr& factor : factors_of(term)) {
            if (is_fixed(factor) || factor.is_symbol() || factor.is_sum() || view_of(factor) != nullptr) continue;
            found.push_back(factor);
        }
        return found;
    }

    Partition split_fixed(const Expr& term) const {
        return partition_expression(term, Kind::product, [&](const Expr& factor) { return is_fixed(factor); });
    }

    Rank rank(const Expr& p) const {
        if (is_fixed(p)) return Rank::fixed;
        if (p.is_symbol())
            return program_.variables[unmatched(p)].condition.is_trivial() ? Rank::untested : Rank::tested;
        if (view_of(p) != nullptr) return Rank::view;
        if (p.is_call()) return unmatched(p) >= 0 ? Rank::vague : Rank::call;
        if (p.is_power() && is_fixed(p.base())) return Rank::fixed_base;
        if (p.is_power()) return is_fixed(p.exponent()) ? Rank::fixed_exponent : Rank::vague;
        if (p.is_sum()) return Rank::vague;
        if (!landmarks(p).empty()) return Rank::compound;
        return split_fixed(p).yes.is_number() ? Rank::vague : Rank::coefficient;
    }

    bool goes_before(const Expr& a, const Expr& b) const {
        if (rank(a) != rank(b)) return rank(a) < rank(b);
        if (is_variable(a)) return unmatched(a) < unmatched(b);
        return rank(a) == Rank::coefficient && a.size() > b.size();  // x*y before x
    }

    Shape shape_of(const Expr& p, Kind kind) const {
        if (p.is_sum() || view_of(p) != nullptr) return Shape::sum;
        if (p.is_product()) return Shape::product;
        if (p.is_call()) return unmatched(p) >= 0 ? Shape::any_head : Shape::call;
        if (is_fixed(p.base())) return Shape::fixed_base;
        if (kind == Kind::product && p.exponent() == -1 && is_variable(p.base())) return Shape::denominator;
        return is_fixed(p.exponent()) ? Shape::fixed_exponent : Shape::power;
    }

    /// Emits a search among the parts of `in` for one that `inside` accepts. Returns the register of the others.
    int find(const Expr& p, Kind kind, int in, bool lenient, FunctionRef<void(int)> inside) {
        const int choice = static_cast<int>(program_.instructions.size());
        const int out = emit({Op::find, in, 0, p, kind, -1, shape_of(p, kind), lenient}, 2);
        inside(out);
        if (!program_.backup) emit({Op::commit, choice}, 0);
        return out + 1;
    }

    /// For c*sin(u) in a sum: finds u in some term, after which c is a coefficient like any other.
    void find_landmarks(const Expr& term, int in) {
        find(term, Kind::sum, in, false, [&](int factors) {
            for (const Expr& p : landmarks(term)) {
                if (is_fixed(p)) continue;
                factors = find(p, Kind::product, factors, false, [&](int part) { compare(p, part); });
            }
        });
    }

    int take_coefficient(const Expr& term, int in) {
        const auto [fixed, open] = split_fixed(term);
        const int out = emit({Op::coefficient, in, 0, fixed}, 2);
        if (open.is_symbol()) {
            bind(open, out, true);
        } else {
            compare(open, out);
        }
        return out + 1;
    }

    void warn_if_ambiguous(const Exprs& parts, Kind kind) {
        Exprs variables;
        for (const Expr& p : parts) {
            if (is_variable(p)) variables.push_back(p);
        }
        if (variables.size() < 2) return;
        const Expr last = *std::max_element(variables.begin(), variables.end(),
                                            [&](const Expr& a, const Expr& b) { return goes_before(a, b); });
        program_.warnings.push_back(to_string(kind == Kind::sum ? sum(variables) : product(variables)) +
                                    " is ambiguous: " + to_string(last) + " matches all that is left");
    }

    void compare_parts(Exprs parts, Kind kind, int in) {
        bool warned = false;
        while (!parts.empty()) {
            const auto next = std::min_element(parts.begin(), parts.end(),
                                               [&](const Expr& a, const Expr& b) { return goes_before(a, b); });
            const Expr p = *next;
            const Rank treatment = rank(p);
            if (treatment == Rank::compound) {
                find_landmarks(p, in);
                continue;
            }
            if (is_variable(p) && !std::exchange(warned, true)) warn_if_ambiguous(parts, kind);
            parts.erase(next);

            if (treatment == Rank::coefficient) {
                in = take_coefficient(p, in);
            } else if (parts.empty()) {
                return is_variable(p) ? bind(p, in, true) : compare(p, in);
            } else if (treatment == Rank::fixed) {
                in = emit({Op::take_out, in, 0, p, kind}, 1);
            } else if (is_variable(p)) {
                const int out = emit({Op::gather, in, 0, p, kind, unmatched(p)}, 2);
                bind(p, out, false);
                in = out + 1;
            } else {
                in = find(p, kind, in, true, [&](int part) { compare(p, part); });
            }
        }
        compare(kind == Kind::sum ? 0 : 1, in);
    }

    MatchProgram& program_;
    std::vector<bool> bound_;
};

}  // namespace

MatchProgram compile_pattern(const Expr& form, std::vector<PatternVariable> variables, bool backup) {
    std::erase_if(variables, [&](const PatternVariable& variable) {
        return !contains(form, [&](const Expr& part) { return is_named(part, variable.name); });
    });
    MatchProgram program{.form = form, .variables = std::move(variables), .backup = backup};
    Compiler(program).compare_root(form);
    return program;
}

}  // namespace antideriv
