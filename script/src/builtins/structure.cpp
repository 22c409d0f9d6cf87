
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "builtins/shared.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "interpreter/builtin.hpp"
#include "interpreter/features.hpp"
#include "support/format.hpp"
#include "text/printing/layout.hpp"
#include "text/reading/names.hpp"

namespace antideriv::script {
namespace {

constexpr int longest_list = 1'000'000;

Expr run_part(Interpreter& /*in*/, Operands a) {
    Expr value = a[0];
    for (const Expr& n : a.subspan(1)) value = part_of(value, require_integer(n, "part"), "part");
    return value;
}

Expr run_rest(Interpreter& /*in*/, Operands a) {
    const Exprs parts = parts_of(a[0], "rest");
    const int n = a.size() > 1 ? require_integer(a[1], "rest") : 1;
    if (std::abs(n) > static_cast<long>(parts.size())) reject("rest: " + value_text(a[0]) + " has too few parts");
    if (!a[0].is(Fn::list) && !a[0].is_sum() && !a[0].is_product()) reject("rest needs a list, a sum or a product");
    return rebuild(a[0], n >= 0 ? Operands(parts).subspan(n) : Operands(parts).first(parts.size() + n));
}

Expr run_append(Interpreter& /*in*/, Operands a) {
    Exprs items;
    for (const Expr& next : a) {
        const Operands more = require_list(next, "append");
        if (items.size() + more.size() > longest_list)
            throw Error(Error::Cause::limit, "a list would pass the limit of 1,000,000 items");
        items.insert(items.end(), more.begin(), more.end());
    }
    return list(items);
}

Expr run_reverse(Interpreter& /*in*/, Operands a) {
    const Operands items = require_list(a[0], "reverse");
    return list(Exprs(items.rbegin(), items.rend()));
}

Expr run_member(Interpreter& /*in*/, Operands a) {
    const Operands items = require_list(a[1], "member");
    return boolean(std::find(items.begin(), items.end(), a[0]) != items.end());
}

Expr run_map(Interpreter& in, Operands a) {
    const std::size_t count = parts_of(a[1], "map").size();
    if (a[1].is(Fn::derivative)) reject("map cannot take a derivative apart");
    Exprs images;
    for (std::size_t k = 0; k < count; ++k) {
        Exprs arguments;
        for (const Expr& whole : a.subspan(1)) {
            if (whole.operands().size() != count) reject("the arguments of map differ in length");
            arguments.push_back(whole[k]);
        }
        images.push_back(in.apply(a[0], arguments));
    }
    return in.build(head_of(a[1]), images);
}

/// The values of a[0] as the name a[1] runs through a list, from 1 to a limit, or between two limits.
Exprs tabulate(Interpreter& in, Operands a, std::string_view function) {
    const Expr& name = require_name(a[1], function);
    const Expr last = in.evaluate(a.back());
    Exprs values;
    if (a.size() == 3 && last.is(Fn::list)) {
        values.assign(last.operands().begin(), last.operands().end());
    } else {
        const long from = a.size() == 4 ? require_integer(in.evaluate(a[2]), function) : 1;
        const long to = require_integer(last, function);
        if (to - from >= longest_list)
            throw Error(Error::Cause::limit, "a list would pass the limit of 1,000,000 items");
        for (long k = from; k <= to; ++k) values.emplace_back(k);
    }
    for (Expr& value : values) value = in.evaluate_with({{name, value}}, a[0]);
    return values;
}

/// The term as a formula in the variable. Throws an input Error if it is seen to be no such thing.
Expr general_term(Interpreter& in, const Expr& code, const Expr& k, const Expr& from) {
    constexpr int compared_terms = 3;
    const auto asks_about_k = [&](const Expr& part) { return is_call_of(part, "if") && !free_of(part[0], k); };
    const auto refuse = [&] { reject("the term of sum tests " + code_text(k) + ", so the limits must be integers"); };
    if (contains(code, asks_about_k)) refuse();
    const Expr term = in.evaluate_with({{k, k}}, code);
    for (int j = 0; j < compared_terms && !has_items(term); ++j) {
        const Expr place = (from.is_integer() ? from : 1) + j;
        const auto differs = [&] {
            const Expr gap = substitute(in.evaluate_with({{k, place}}, code) - term, k, place);
            return zero_test(gap, in.context()) == ZeroTest::nonzero;
        };
        if (attempt(differs)) refuse();
    }
    return term;
}

Expr run_sum(Interpreter& in, Operands a) {
    const Expr& k = require_name(a[1], "sum");
    const Expr to = in.evaluate(a[3]);
    const Expr from = in.evaluate(a[2]);
    if (from.to_int() && to.to_int() && (to - from).number() < longest_list) {
        return in.build("+", tabulate(in, Exprs{a[0], k, from, to}, "sum"));
    }
    const Exprs values{general_term(in, a[0], k, from), k, from, to};
    require_real_symbols("sum", values, in.context());
    return in.resimplify(run_nusum(in, values));
}

/// Whether `e` is an unevaluated sum, limit or residue over k. A series is a function of its variable.
bool is_binding(const Interpreter& in, const Expr& e, const Expr& k) {
    return is_unevaluated_binder(e) && e[1] == k && e.name() != "taylor" &&
           !in.definitions().adopted.contains(e.name());
}

/// The sum, limit or residue over a variable that occurs nowhere in `others`: k1 for k.
Expr with_fresh_variable(const Expr& binder, const Expr& others) {
    Expr fresh = binder[1];
    for (int n = 1; !free_of(others, fresh); ++n) fresh = symbol(fmt::format("{}{}", binder[1].name(), n));
    Exprs operands(binder.operands().begin(), binder.operands().end());
    operands[0] = substitute(binder[0], binder[1], fresh);
    operands[1] = fresh;
    return rebuild(binder, operands);
}

/// A symbol may also be the name of a function.
Expr substituted(Interpreter& in, const Expr& e, const Expr& from, const Expr& to) {
    const auto is_called = [&](const Expr& part) {
        return part.is_call() && is_name(from) && part.name() == from.name();
    };
    if (!complex_symbols(in.context()).empty()) {
        for (const Expr& part : collect(e, [](const Expr& u) { return u.is(Fn::abs) || u.is(Fn::signum); })) {
            require_plain_modulus(substitute(part[0], from, to), in.context());
        }
    }
    const auto captures = [&](const Expr& part) {
        return is_unevaluated_binder(part) && is_binding(in, part, part[1]) && free_of(from, part[1]) &&
               !free_of(to, part[1]) && !free_of(part, from);
    };
    if (contains(e, captures)) {
        const Expr others = list(Exprs{e, from, to});
        const auto renamed = [&](const Expr& part) {
            return captures(part) ? with_fresh_variable(part, others) : part;
        };
        return substituted(in, map_bottom_up(e, renamed), from, to);
    }
    const auto binds_it = [&](const Expr& part) { return is_binding(in, part, from); };
    if (contains(e, binds_it)) {
        Exprs operands(e.operands().begin(), e.operands().end());
        for (Expr& operand : std::span(operands).subspan(binds_it(e) ? 2 : 0))
            operand = substituted(in, operand, from, to);
        return rebuild(e, operands);
    }
    // To put x for f(x) defines f, under an integral sign too.
    if (from.is(Fn::user) && contains(e, binds_variable)) {
        return replace(e, [&](const Expr& part) { return part == from ? MaybeExpr(to) : std::nullopt; });
    }
    if (!contains(e, is_called) || !(is_name(to) || is_call_of(to, "lambda"))) return substitute(e, from, to);
    return map_bottom_up(e, [&](const Expr& part) {
        return is_called(part) ? in.apply(to, part.operands()) : part == from ? to : part;
    });
}

Expr with_equations(Interpreter& in, Expr e, const Expr& equations, std::string_view function) {
    for (const Expr& item : items_of(equations)) {
        if (!item.is(Fn::equal))
            reject(fmt::format("{} needs an equation such as x = 1, not {}", function, value_text(item)));
        e = substituted(in, e, item[0], item[1]);
    }
    return e;
}

Expr run_subst(Interpreter& in, Operands a) {
    return a.size() == 3 ? substituted(in, a[2], a[1], a[0]) : with_equations(in, a[1], a[0], "subst");
}

/// The option of ev with each x: 1 turned into an equation, and its x added to the names that stand for themselves.
/// So is the x of x = 1 while it has a constant value, which nobody means to replace.
Expr ev_option(Interpreter& in, const Expr& code, Replacements& locals) {
    if (is_call_of(code, "[")) {
        Exprs items;
        for (const Expr& item : code.operands()) items.push_back(ev_option(in, item, locals));
        return list(items);
    }
    const bool assigns = is_call_of(code, ":");
    if (is_call_of(code, ":=") || (assigns && !is_name(code[0]))) {
        reject("ev needs an equation such as x = 1, not " + code_text(code));
    }
    const auto holds_constant = [&](const Expr& name) {
        return is_name(name) && !named_constant(name.name(), in.definitions().syntax) && is_constant(in.evaluate(name));
    };
    if (!assigns && !(is_call_of(code, "=") && holds_constant(code[0]))) return in.evaluate(code);
    locals.emplace_back(code[0], code[0]);
    return equation(code[0], in.evaluate(code[1]));
}

Expr run_ev(Interpreter& in, Operands a) {
    Replacements locals;
    Exprs options;
    for (const Expr& code : a.subspan(1)) options.push_back(ev_option(in, code, locals));
    Expr e = in.evaluate_with(locals, a[0]);
    for (const Expr& option : options) {
        e = is_name(option) && find_builtin(option.name()) != nullptr ? in.apply(option, Exprs{e})
                                                                      : with_equations(in, e, option, "ev");
    }
    return in.resimplify(e);
}

Expr run_freeof(Interpreter& in, Operands a) {
    const auto occurs = [&](const Expr& part) {
        if (contains(a.back(), [&](const Expr& u) { return is_binding(in, u, part); })) {
            return substituted(in, a.back(), part, dummy_symbol({a.back()})) != a.back();
        }
        const auto is_called = [&](const Expr& u) { return u.is_call() && u.name() == part.name(); };
        return !free_of(a.back(), part) || (is_name(part) && contains(a.back(), is_called));
    };
    return boolean(std::none_of(a.begin(), a.end() - 1, occurs));
}

bool is_integer_with_parity(const Expr& e, int parity) { return e.is_integer() && ((e + parity) / 2).is_integer(); }

}  // namespace

Exprs parts_of(const Expr& value, std::string_view function) {
    if (value.is_atom())
        reject(fmt::format("{} needs a list or an expression with parts, not {}", function, value_text(value)));
    if (is_call_of(value, "lambda") || is_call_of(value, ":="))
        reject(fmt::format("{} cannot take a function apart", function));
    return value.is_sum() ? written_order(value) : Exprs(value.operands().begin(), value.operands().end());
}

Expr part_of(const Expr& value, long n, std::string_view function) {
    const Exprs parts = parts_of(value, function);
    const long count = static_cast<long>(parts.size());
    if (n == 0) return value.is_call() && !has_items(value) ? symbol(value.name()) : make_string(head_of(value));
    if (std::abs(n) > count) reject(fmt::format("{}: {} has no part {}", function, value_text(value), std::abs(n)));
    return parts[n > 0 ? n - 1 : count + n];
}

std::span<const Builtin> structure_builtins() {
    using In = Interpreter&;
    constexpr Passing as_is = Passing::values;
    static const Builtin table[] = {
        {"subst(new, old, e)", "Replaces a part. Also subst(old = new, e), or with a list of equations, taken in turn.",
         2, 3, run_subst},
        {"ev(e, options...)", "Applies equations such as x = 1 or x: 1, and simplifiers such as ratsimp, in turn.", 1,
         any_number, run_ev, Passing::code},
        {"freeof(parts..., e)", "Whether none of the parts occurs in e.", 2, any_number, run_freeof},
        {"listofvars(e)", "The symbols of e.", 1, 1, [](In, Operands a) { return list(symbols_of(a[0])); }},
        {"lhs(e)", "The left side of a relation, or e.", 1, 1,
         [](In, Operands a) { return is_relation(a[0]) ? a[0][0] : a[0]; }, as_is},
        {"rhs(e)", "The right side of a relation, or 0.", 1, 1,
         [](In, Operands a) { return is_relation(a[0]) ? a[0][1] : 0; }, as_is},
        {"op(e)", "The operator or function at the top of e.", 1, 1,
         [](In, Operands a) { return part_of(a[0], 0, "op"); }, as_is},
        {"args(e)", "The operands of e.", 1, 1, [](In, Operands a) { return list(parts_of(a[0], "args")); }, as_is},
        {"part(e, n...)", "The n-th operand, and so on inwards; part 0 is the operator.", 1, any_number, run_part,
         as_is},
        {"length(e)", "The number of items or operands.", 1, 1,
         [](In, Operands a) { return Expr(static_cast<long>(parts_of(a[0], "length").size())); }},
        {"first(e)", "The first item or operand.", 1, 1, [](In, Operands a) { return part_of(a[0], 1, "first"); },
         as_is},
        {"second(e)", "The second item or operand.", 1, 1, [](In, Operands a) { return part_of(a[0], 2, "second"); },
         as_is},
        {"last(e)", "The last item or operand.", 1, 1, [](In, Operands a) { return part_of(a[0], -1, "last"); }, as_is},
        {"rest(e, n)", "Without the first n items, or the last -n; n is 1 if left out.", 1, 2, run_rest, as_is},
        {"cons(item, list)", "The list with an item in front.", 2, 2,
         [](In in, Operands a) {
             return run_append(in, Exprs{list(a.first(1)), list(require_list(a[1], "cons"))});
         },
         as_is},
        {"append(lists...)", "The lists joined.", 0, any_number, run_append, as_is},
        {"reverse(list)", "The list backwards.", 1, 1, run_reverse, as_is},
        {"member(item, list)", "Whether the list holds the item.", 2, 2, run_member},
        {"map(f, e...)", "Applies f to each item or operand.", 2, any_number, run_map, as_is},
        {"apply(f, list)", "Calls f on the items of a list.", 2, 2,
         [](In in, Operands a) { return in.apply(a[0], require_list(a[1], "apply")); }, as_is},
        {"makelist(e, k, from, to)", "The values of e as k runs between integers, from 1, or through a list.", 3, 4,
         [](In in, Operands a) { return list(tabulate(in, a, "makelist")); }, Passing::code},
        {"sum(e, k, from, to)",
         "The sum of e as k runs between integers; in closed form if they are symbolic or infinite.", 4, 4, run_sum,
         Passing::code},
        {"product(e, k, from, to)", "The product of e as k runs between two integers.", 4, 4,
         [](In in, Operands a) { return in.build("*", tabulate(in, a, "product")); }, Passing::code},
        {"atom(e)", "Whether e is an integer, a name or a string.", 1, 1,
         [](In, Operands a) { return boolean(a[0].is_integer() || (a[0].is_atom() && !a[0].is_number())); }},
        {"symbolp(e)", "Whether e is a name.", 1, 1,
         [](In, Operands a) { return boolean(is_name(a[0]) || a[0].kind() == Kind::constant); }},
        {"listp(e)", "Whether e is a list.", 1, 1, [](In, Operands a) { return boolean(a[0].is(Fn::list)); }},
        {"numberp(e)", "Whether e is a rational number.", 1, 1,
         [](In, Operands a) { return boolean(a[0].is_number()); }},
        {"integerp(e)", "Whether e is an integer.", 1, 1, [](In, Operands a) { return boolean(a[0].is_integer()); }},
        {"evenp(e)", "Whether e is an even integer.", 1, 1,
         [](In, Operands a) { return boolean(is_integer_with_parity(a[0], 0)); }},
        {"oddp(e)", "Whether e is an odd integer.", 1, 1,
         [](In, Operands a) { return boolean(is_integer_with_parity(a[0], 1)); }},
    };
    return table;
}

}  // namespace antideriv::script
