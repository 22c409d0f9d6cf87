#include "algebra/probe.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "numeric/box.hpp"
#include "support/hash.hpp"

namespace antideriv::odes {
namespace {

constexpr long precision = 120;
constexpr double tolerance = 1e-12;
constexpr int spare_points = 2;
constexpr long work_of_a_probe = 100;

/// One expression, or its derivative, ready to be evaluated at the sample points.
class Probe {
public:
    explicit Probe(const Expr& e, const MaybeExpr& by = std::nullopt)
        : inputs_(sampled_inputs(e)), program_(inputs_, {.snap_to_real_axis = true}) {
        slot_ = by ? program_.add_derivative(e, *by) : program_.add(e);
    }

    const Ball& at(int turn, bool either_sign = false) {
        checkpoint(work_of_a_probe);
        std::vector<Ball> point;
        for (const Expr& input : inputs_) {
            point.emplace_back(either_sign ? signed_sample(input, turn) : sample_magnitude(input, turn), precision);
        }
        program_.run(point, precision);
        return program_[slot_];
    }

    bool vanishes(int points) {
        int refusals = program_.has_branches() ? points : 1;
        for (int turn = 0; turn < points + spare_points && refusals > 0; ++turn) {
            if (const auto quick = is_zero_in_hardware(turn)) {
                if (*quick) return true;
                --refusals;
                continue;
            }
            const Ball& value = at(turn);
            if (!value.is_finite()) continue;
            if (!value.contains_zero()) {
                --refusals;
            } else if (value.magnitude() < tolerance) {
                return true;
            }
        }
        return false;
    }

private:
    /// Empty if the point needs Arb.
    std::optional<bool> is_zero_in_hardware(int turn) {
        std::vector<double> point;
        for (const Expr& input : inputs_) point.push_back(sample_magnitude(input, turn).to_double());
        const auto values = program_.run_in_hardware(point);
        if (values.empty()) return std::nullopt;
        const auto& [real, imaginary] = values[slot_];
        if (!real.contains_zero() || !imaginary.contains_zero()) return false;
        return real.radius + imaginary.radius < tolerance ? std::optional(true) : std::nullopt;
    }

    Exprs inputs_;
    Program program_;
    Program::Slot slot_;
};

bool is_definite_integral(const Expr& e) { return e.is(Fn::integral) && e.operands().size() == 4; }

}  // namespace

Number sample_magnitude(const Expr& e, int turn) {
    constexpr long resolution = 1L << 16;
    constexpr long span = resolution * 19 / 8;
    const std::uint64_t hash = mix(mix(e.hash(), turn + 1), turn + 2) >> 16;
    return {(resolution / 8 + static_cast<long>(hash % span)) | 1, resolution};
}

Number signed_sample(const Expr& e, int turn) {
    const Number magnitude = sample_magnitude(e, turn);
    return ((mix(magnitude.hash(), e.hash()) >> 20) & 1) != 0 ? -magnitude : magnitude;
}

Exprs sampled_inputs(const Expr& e) {
    return collect(e, [](const Expr& part) { return part.is_symbol() || is_definite_integral(part); });
}

bool seems_zero(const Expr& e, int points) { return e.is_atom() ? e.is_zero() : Probe(e).vanishes(points); }

bool seems_free_of(const Expr& e, const Expr& x) {
    if (free_of(e, x)) return true;
    return contains(e, is_definite_integral) ? seems_zero(diff(e, x)) : Probe(e, x).vanishes(1);
}

bool seems_constant(const Expr& e, Operands variables) {
    return std::all_of(variables.begin(), variables.end(), [&](const Expr& x) { return seems_free_of(e, x); });
}

bool seems_defined(const Expr& e) {
    if (e.is_atom()) return true;
    Probe probe(e);
    return probe.at(0).is_finite() || probe.at(1).is_finite();
}

bool seems_real(const Expr& e, bool either_sign) {
    const int points = either_sign ? 24 : 8;
    if (e.is_number() || e.is_symbol()) return true;
    Probe probe(e);
    for (int turn = 0; turn < points; ++turn) {
        const Ball& value = probe.at(turn, either_sign);
        if (value.is_finite() && std::abs(value.imaginary()) < tolerance) return true;
    }
    return false;
}

std::optional<long> seeming_integer(const Expr& e) {
    constexpr double largest = 1e6;
    if (e.is_number()) return e.to_int();
    Probe probe(e);
    const double nearest = std::round(probe.at(0).real());
    for (const int turn : {0, 1}) {
        const Ball& value = probe.at(turn);
        const double distance = std::abs(value.real() - nearest) + std::abs(value.imaginary());
        if (!value.is_finite() || std::abs(nearest) > largest || distance > tolerance) return std::nullopt;
    }
    return static_cast<long>(nearest);
}

}  // namespace antideriv::odes
