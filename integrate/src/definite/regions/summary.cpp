// Joins regions with the same value into cases, and writes short conditions for them.
#include <algorithm>
#include <numeric>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "definite/regions/regions.hpp"
#include "logic/cases.hpp"
#include "method/allowances.hpp"
#include "numeric/program.hpp"
#include "presentation/presentation.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

using Indices = std::vector<std::size_t>;

/// The signs of every threshold in every region. A *box* allows some signs for each threshold.
class SignTable {
public:
    explicit SignTable(const std::vector<Region>& regions) {
        for (const Region& region : regions) {
            for (const Threshold& sign : region.signs) {
                if (std::find(axes_.begin(), axes_.end(), sign.u) == axes_.end()) axes_.push_back(sign.u);
            }
        }
        for (const Region& region : regions) {
            Box& row = rows_.emplace_back();
            for (const Expr& u : axes_) row.push_back(static_cast<unsigned>(sign_in(region, u)));
        }
    }

    /// Those of the wanted regions that are reached by widening the `seeds` among them.
    Indices reached_from(const Indices& seeds, Indices wanted, const Indices& shunned) const {
        const std::vector<Box> boxes = cover(seeds, wanted, shunned);
        std::erase_if(wanted, [&](std::size_t k) {
            return std::none_of(boxes.begin(), boxes.end(), [&](const Box& box) { return meets(rows_[k], box); });
        });
        return wanted;
    }

    /// A condition that holds on the seeds, on as many of the wanted regions as is easy, and on none of the shunned.
    Expr condition(const Indices& seeds, const Indices& wanted, const Indices& shunned) const {
        const std::vector<Box> boxes = cover(seeds, wanted, shunned);
        Exprs shared;
        std::vector<Exprs> own(boxes.size());
        for (std::size_t axis = 0; axis < axes_.size() && !boxes.empty(); ++axis) {
            const bool is_shared =
                std::all_of(boxes.begin(), boxes.end(), [&](const Box& b) { return b[axis] == boxes[0][axis]; });
            for (std::size_t k = 0; k < (is_shared ? 1 : boxes.size()); ++k) {
                if (boxes[k][axis] == anything) continue;
                const Expr relation = condition_of({axes_[axis], static_cast<Sign>(boxes[k][axis])});
                (is_shared ? shared : own[k]).push_back(simplify_condition(relation));
            }
        }
        Exprs alternatives;
        for (const Exprs& relations : own) alternatives.push_back(all_of(relations));
        shared.push_back(any_of(alternatives));
        return all_of(shared);
    }

private:
    using Box = std::vector<unsigned>;
    static constexpr auto anything = static_cast<unsigned>(Sign::unknown);
    static constexpr auto any_real = static_cast<unsigned>(Sign::real);

    static Sign sign_in(const Region& region, const Expr& u) {
        const auto own =
            std::find_if(region.signs.rbegin(), region.signs.rend(), [&](const Threshold& t) { return t.u == u; });
        if (own != region.signs.rend() && own->signs != Sign::nonzero) return own->signs;
        const Sign sign = attempt([&] {
                              return std::optional(sign_of(substitute(u, region.values), region.context));
                          }).value_or(Sign::unknown);
        if (own != region.signs.rend() && !implies(sign, Sign::nonzero)) return Sign::nonzero;
        return sign == Sign::real ? Sign::unknown : sign;
    }

    static bool is_inside(const Box& inner, const Box& outer) {
        return std::equal(inner.begin(), inner.end(), outer.begin(),
                          [](unsigned a, unsigned b) { return (a & ~b) == 0; });
    }
    static bool meets(const Box& a, const Box& b) {
        return std::equal(a.begin(), a.end(), b.begin(), [](unsigned p, unsigned q) { return (p & q) != 0; });
    }

    std::vector<Box> cover(Indices seeds, Indices wanted, const Indices& shunned) const {
        std::vector<Box> boxes;
        while (!seeds.empty()) {
            const Box& box = boxes.emplace_back(widest_box(rows_[seeds[0]], wanted, shunned));
            for (Indices* rest : {&seeds, &wanted})
                std::erase_if(*rest, [&](std::size_t k) { return is_inside(rows_[k], box); });
        }
        return boxes;
    }

    /// Widens the box by what gains most, and then drops the restrictions that it does not need, the longest first.
    Box widest_box(Box box, const Indices& wanted, const Indices& shunned) const {
        const auto with = [&](std::size_t axis, unsigned signs) {
            Box wider = box;
            wider[axis] = (box[axis] | signs) == any_real ? anything : box[axis] | signs;
            return wider;
        };
        const auto is_allowed = [&](const Box& b) {
            return std::none_of(shunned.begin(), shunned.end(), [&](std::size_t k) { return meets(rows_[k], b); });
        };
        const auto gain = [&](const Box& b) {
            return std::count_if(wanted.begin(), wanted.end(), [&](std::size_t k) { return is_inside(rows_[k], b); });
        };
        for (bool has_grown = true; has_grown;) {
            checkpoint(static_cast<long>(rows_.size() * axes_.size()));
            Box best = box;
            const auto consider = [&](const Box& wider) {
                if (gain(wider) > gain(best) && is_allowed(wider)) best = wider;
            };
            for (const std::size_t k : wanted) {
                Box hull = box;
                for (std::size_t axis = 0; axis < axes_.size(); ++axis) hull[axis] = with(axis, rows_[k][axis])[axis];
                consider(hull);
            }
            has_grown = best != box;
            box = best;
        }
        Indices order(axes_.size());
        std::iota(order.rbegin(), order.rend(), 0);
        std::stable_sort(order.begin(), order.end(),
                         [&](std::size_t a, std::size_t b) { return axes_[a].size() > axes_[b].size(); });
        for (const std::size_t axis : order) {
            if (is_allowed(with(axis, anything))) box = with(axis, anything);
        }
        return box;
    }

    Exprs axes_;
    std::vector<Box> rows_;
};

struct Group {
    Expr value;
    Indices members;
};

class Grouper {
public:
    Grouper(const std::vector<Region>& regions, const Expr& x) : regions_(regions), x_(x) {}

    /// Open regions come first, so that a boundary joins one where it can.
    std::vector<Group> groups(Indices rest) const {
        std::stable_partition(rest.begin(), rest.end(), [&](std::size_t k) { return !regions_[k].is_boundary(); });
        std::vector<Group> found;
        while (!rest.empty()) {
            const Region& leader = regions_[rest[0]];
            Group best = group_of(leader.outcome.value, rest);
            for (const auto& [u, sign] : leader.is_boundary() ? std::vector<Threshold>{} : leader.signs) {
                for (const Expr& form : mirrored(best.value, u, sign)) {
                    Group wider = group_of(form, rest);
                    if (open_members(wider) > open_members(best)) best = std::move(wider);
                }
            }
            std::erase_if(rest,
                          [&](std::size_t k) { return std::count(best.members.begin(), best.members.end(), k) > 0; });
            found.push_back(std::move(best));
        }
        return found;
    }

private:
    /// Formulas that equal the value where u has this sign, and may hold for the other sign too.
    static Exprs mirrored(const Expr& value, const Expr& u, Sign sign) {
        constexpr std::size_t largest_signed_value = 12;
        constexpr std::size_t largest_mirrored_value = 100;
        if (value.is_zero() || (sign != Sign::positive && sign != Sign::negative)) return {};
        const int side = sign == Sign::positive ? 1 : -1;

        const bool is_mirrored = u.is_symbol() && !free_of(value, u) && value.size() <= largest_mirrored_value;
        const Expr even = is_mirrored ? refine(substitute(value, u, side * abs(u))) : value;
        const auto odd = [&](const Expr& e) { return with_absolute_values(side * call(Fn::signum, {u}) * e); };
        Exprs forms;
        if (is_mirrored) forms.push_back(even);
        if (value.size() <= largest_signed_value) forms.push_back(odd(value));
        if (is_mirrored && value.size() <= 2 * largest_signed_value) forms.push_back(odd(even));
        return forms;
    }

    long open_members(const Group& group) const {
        return std::count_if(group.members.begin(), group.members.end(),
                             [&](std::size_t k) { return !regions_[k].is_boundary(); });
    }

    /// The value is known to hold in the first of the regions.
    Group group_of(const Expr& value, const Indices& candidates) const {
        Group group{value, {candidates[0]}};
        std::copy_if(candidates.begin() + 1, candidates.end(), std::back_inserter(group.members), [&](std::size_t k) {
            return attempt(work_per_test, [&] { return holds_in(regions_[k], value); });
        });
        return group;
    }

    bool holds_in(const Region& region, const Expr& value) const {
        const Expr& own = region.outcome.value;
        if (value == own) return true;
        const auto is_bad_power_of_zero = [&](const Expr& e) {
            return e.is_power() && !e.exponent().is_number() && substitute(e.base(), region.values).is_zero() &&
                   !is_positive(substitute(e.exponent(), region.values), region.context);
        };
        if (contains(value, is_bad_power_of_zero)) return false;
        const Expr instance =
            map_bottom_up(refine(substitute(value, region.values), region.context), [&](const Expr& e) {
                return e.is_power() && e.base().is_zero() && is_positive(e.exponent(), region.context) ? 0 : e;
            });
        if (!seems_zero(instance - own, region.context)) return false;
        // On a boundary, terms that divide by zero may have cancelled.
        for (const Expr& pole : excluded_values(value, own, x_, Context{})) {
            const Expr divisor = substitute(pole[0], region.values);
            if (divisor.is_zero() || may_vanish(divisor, region.context)) return false;
        }
        const auto is_undefined = [](const Expr& e) {
            return is_constant(e) && !has_items(e) && !evaluate(e, {}, 256).is_finite();
        };
        return excluded_values(instance, own, x_, region.context).empty() && !contains(instance, is_undefined);
    }

    const std::vector<Region>& regions_;
    const Expr& x_;
};

/// Special values first, and last the case whose condition would be longest. A case need only shun the later ones.
Expr value_by_cases(std::vector<Group> groups, const std::vector<Region>& regions, const SignTable& table) {
    const auto members_of = [](auto first, auto last, const Group* except) {
        Indices members;
        for (; first != last; ++first) {
            if (&*first != except) members.insert(members.end(), first->members.begin(), first->members.end());
        }
        return members;
    };
    std::vector<Case> cases;
    while (!groups.empty()) {
        std::vector<std::pair<bool, std::size_t>> ranks;
        Exprs conditions;
        for (const Group& group : groups) {
            conditions.push_back(
                table.condition(group.members, group.members, members_of(groups.begin(), groups.end(), &group)));
            const auto relations = collect(conditions.back(), is_relation).size();
            ranks.emplace_back(!regions[group.members[0]].is_boundary(), relations);
        }
        const auto next = std::min_element(ranks.begin(), ranks.end()) - ranks.begin();
        cases.push_back({groups[next].value, conditions[next]});
        groups.erase(groups.begin() + next);
    }
    return piecewise(cases);
}

}  // namespace

Summary summarise(const std::vector<Region>& regions, const Expr& x) {
    const auto where = [&](FunctionRef<bool(const Region&)> test) {
        Indices found;
        for (std::size_t k = 0; k < regions.size(); ++k) {
            if (test(regions[k])) found.push_back(k);
        }
        return found;
    };
    const auto with = [&](Status status, bool is_so = true) {
        return where([&](const Region& r) { return (r.outcome.status == status) == is_so; });
    };
    const auto open_with = [&](Status status) {
        return where([&](const Region& r) { return r.outcome.status == status && !r.is_boundary(); });
    };
    if (regions.empty()) return {unsure("the integrand is defined for no value of the parameters")};
    if (regions.size() == 1) return {regions[0].outcome};
    const bool has_open_value = !open_with(Status::solved).empty();
    if (const Indices failed = open_with(Status::unsolved); !has_open_value && !failed.empty()) {
        return {regions[failed[0]].outcome};
    }

    const SignTable table(regions);
    const Indices solved = with(Status::solved);
    const Indices divergent = with(Status::divergent);
    const auto divergence = [&](const Indices& seeds) {
        return table.condition(seeds, divergent, with(Status::divergent, false));
    };
    // An integral that converges only where it is zero, as that of a/x does, counts as divergent.
    const Indices seeds =
        has_open_value ? open_with(Status::solved) : where([](const Region& r) { return !r.outcome.value.is_zero(); });
    if (seeds.empty()) {
        if (divergent.empty()) return {unsure("no case was solved")};
        return {regions[divergent[0]].outcome, conjuncts(divergence(divergent))};
    }
    // A boundary that borders on no solved region would only lengthen the answer.
    const Indices others = with(Status::solved, false);
    const Expr value =
        value_by_cases(Grouper(regions, x).groups(table.reached_from(seeds, solved, others)), regions, table);
    const Indices divergent_inside = open_with(Status::divergent);
    return {{Status::solved, value},
            conjuncts(table.condition(seeds, solved, others)),
            divergent.empty() ? std::nullopt
                              : MaybeExpr(divergence(divergent_inside.empty() ? divergent : divergent_inside))};
}

}  // namespace antideriv
