#include "text/printing/caveats.hpp"

#include "antideriv/io.hpp"

namespace antideriv {

std::vector<std::string> caveats_of(const Result& result) {
    std::vector<std::string> caveats;
    std::string conditions;
    for (const Expr& condition : result.conditions)
        conditions += (conditions.empty() ? "" : ", ") + to_string(condition);
    if (!conditions.empty()) caveats.push_back("provided that " + conditions);
    if (result.interval) {
        const Expr& ends = *result.interval;
        if (ends[0] != -constants::infinity() || ends[1] != constants::infinity()) {
            caveats.push_back("on the interval (" + to_string(ends[0]) + ", " + to_string(ends[1]) + ")");
        }
    }
    caveats.insert(caveats.end(), result.notes.begin(), result.notes.end());
    return caveats;
}

}  // namespace antideriv
