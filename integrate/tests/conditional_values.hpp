// Tables of results that are judged at one point of their symbols.
#pragma once

#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "antideriv/result.hpp"
#include "logic/conditions.hpp"
#include "series/constants.hpp"

namespace antideriv::expect {

inline Context patient_context(const char* assumptions = "[]") {
    Context context;
    context.set_timeout(600);
    context.assume(parse(assumptions));
    return context;
}

/// At `point`, a list such as [a = 2], the conditions hold and the answer equals the expected formula.
inline void value_at(const Result& result, const char* expected, const char* point) {
    if (!result.answer) {
        ADD_FAILURE() << result.message;
        return;
    }
    Replacements values;
    const Expr equations = parse(point);
    for (const Expr& item : equations.operands()) values.emplace_back(item[0], item[1]);
    EXPECT_EQ(decide(substitute(all_of(result.conditions), values), {}), true) << all_of(result.conditions);
    const Expr error = expand(substitute(*result.answer, values) - substitute(parse(expected), values));
    EXPECT_TRUE(error.is_zero() || seems_zero(error, {})) << *result.answer;
    EXPECT_EQ(result.dropped, 0);
}

}  // namespace antideriv::expect
