#pragma once

#include "stage2/trigonometric/charts/differential.hpp"

namespace antideriv::trigonometric {

using Pullbacks = std::vector<std::unique_ptr<Pullback>>;

/// The charts in which an integrand can be written. It must outlive its Pullbacks.
class Atlas {
public:
    /// Null unless f is a PeriodicProduct in the harmonics of one angle.
    static std::unique_ptr<Atlas> of(const Expr& f, const Expr& x);
    Atlas(const Expr& f, Angle angle, PeriodicProduct product);

    /// Those with the simplest closings, the most promising first. Unless `conjugates` is true, a chart that doubles
    /// the poles is used only if there is no other.
    Pullbacks best_charts(bool conjugates);

private:
    std::vector<Chart::Choice> choices();
    std::optional<Chart::Choice> own_sinusoid();
    std::vector<Chart::Choice> by_parity(std::vector<Chart::Choice> choices, bool conjugates) const;
    bool is_ideal(Pullback& pullback) const;
    /// Adds pullbacks, and stops with true at an ideal one.
    bool pull_back(const std::vector<Chart::Choice>& choices, bool conjugates, Pullbacks& pullbacks);

    Ring ring_;
    Expr f_;
    Expr variable_;
    Angle angle_;
    PeriodicProduct product_;
};

Closing hardest_closing(Pullback& pullback);

}  // namespace antideriv::trigonometric
