#include "antideriv/result.hpp"

namespace antideriv {

const char* to_string(Status status) {
    switch (status) {
        case Status::solved: return "solved";
        case Status::nonelementary: return "nonelementary";
        case Status::divergent: return "divergent";
        case Status::unsolved: return "unsolved";
        case Status::timeout: return "timeout";
        case Status::limit: return "limit";
        case Status::error: break;
    }
    return "error";
}

const char* to_string(Check check) {
    return check == Check::exact ? "exact" : check == Check::numeric ? "numeric" : "none";
}

}  // namespace antideriv
