#pragma once

#include "stage2/trigonometric/angles/angle.hpp"

namespace antideriv::trigonometric {

/// Which of 1, sin(u), cos(u) and sin(u) cos(u), times even functions of both, may occur in a function of the angle.
/// It is read off the written form, so it ignores terms that cancel.
class Parities {
public:
    /// The changes of sign under which a substitution is unchanged.
    enum class Symmetry { of_cosine, of_sine, of_both, all };

    /// `e` is rational in the harmonics of the angle.
    Parities(const Expr& e, const Angle& angle);

    /// Into how many parts, each even or odd under the symmetry, the function splits.
    int parts(Symmetry symmetry) const;

private:
    unsigned classes_;
};

}  // namespace antideriv::trigonometric
