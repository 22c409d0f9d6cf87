#pragma once

#include <string>
#include <unordered_map>

#include "definite/quadrature/estimate/estimate.hpp"
#include "numeric/ball.hpp"
#include "real_line/interval.hpp"

namespace antideriv {

struct Confirmation {
    enum class Verdict { refuted, unknown, confirmed };
    Verdict verdict = Verdict::unknown;
    /// How the value was confirmed, if not by rigorous quadrature in each cell.
    std::string note;
};

/// Compares closed forms with quadrature. The regions and the candidates of one problem share many samples, so each is
/// integrated once.
class Confirmer {
public:
    /// At samples of the parameters that the context allows. The limits rise.
    Confirmation operator()(const Definite& integral, const Expr& value, const Context& context);

private:
    /// What is known of an integral with numeric data.
    struct Quadratures {
        std::optional<Ball> enclosure;
        bool defies_enclosure = false;
        std::optional<Estimate> estimate;
        bool is_estimated = false;
    };

    Confirmation::Verdict compare(const Definite& integral, const Ball& claim);
    Confirmation::Verdict by_enclosure(const Definite& integral, const Ball& claim, double size,
                                       Quadratures& known) const;

    std::unordered_map<Expr, Quadratures> known_;
    /// Of the value that is being confirmed.
    bool rests_on_estimate_ = false;
};

inline Confirmation confirm_value(const Definite& integral, const Expr& value, const Context& context) {
    return Confirmer()(integral, value, context);
}

}  // namespace antideriv
