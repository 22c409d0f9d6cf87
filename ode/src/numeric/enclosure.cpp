// Lohner's method. A box that is carried along widens at each step, since the flow turns it. So the solution is held as
// centre + frame * spread: steps follow the centre, the Jacobian of the flow moves the rest, and the frame turns with
// it.
#include "numeric/enclosure.hpp"

#include <algorithm>

#include "numeric/arb.hpp"
#include "numeric/bounded_steps.hpp"
#include ANTIDERIV_ARB_HEADER(acb_mat.h)

namespace antideriv::odes {
namespace {

/// A step may add an error of so many units in the last place, as a power of two.
constexpr long slack_bits = 16;
/// The right bits that the Jacobian needs; and that the values need beside the largest so far, to be of any use.
constexpr long least_bits = 8;

class BallMatrix {
public:
    /// The identity, or zeros if it is not square.
    BallMatrix(long rows, long columns) {
        acb_mat_init(&entries_, rows, columns);
        if (rows == columns) acb_mat_one(&entries_);
    }
    BallMatrix(const BallMatrix& other) : BallMatrix(other.entries_.r, other.entries_.c) {
        acb_mat_set(&entries_, &other.entries_);
    }
    BallMatrix& operator=(BallMatrix other) {
        acb_mat_swap(&entries_, &other.entries_);
        return *this;
    }
    ~BallMatrix() { acb_mat_clear(&entries_); }

    acb_ptr operator()(long row, long column) const { return acb_mat_entry(&entries_, row, column); }
    BallMatrix times(const BallMatrix& other, long precision) const {
        BallMatrix product(entries_.r, other.entries_.c);
        acb_mat_mul(&product.entries_, &entries_, &other.entries_, precision);
        return product;
    }
    bool invert(long precision) { return acb_mat_inv(&entries_, &entries_, precision) != 0; }

private:
    acb_mat_struct entries_{};
};

/// The system with V' = J V, where J is the Jacobian of the slopes. V follows the unknowns, row by row.
System with_variations(const System& system) {
    const std::size_t n = system.unknowns.size();
    System all = system;
    for (std::size_t k = 0; k < n * n; ++k) all.unknowns.push_back(symbol("%v" + std::to_string(k)));
    for (std::size_t k = 0; k < n * n; ++k) {
        Exprs terms;
        for (std::size_t j = 0; j < n; ++j)
            terms.push_back(diff(system.slopes[k / n], system.unknowns[j]) * all.unknowns[n + j * n + k % n]);
        all.slopes.push_back(sum(terms));
    }
    return all;
}

class Stepper {
public:
    Stepper(const System& system, Ball x, const Balls& values, long precision)
        : n_(std::ssize(values)),
          precision_(precision),
          fine_(system, static_cast<int>(precision / 3), precision),
          coarse_(with_variations(system), static_cast<int>(precision / 8), precision),
          x_(std::move(x)),
          frame_(n_, n_),
          spread_(n_, 1) {
        restart_from(values);
    }

    std::optional<Balls> advance(const Ball& target) {
        // The lengths of steps are powers of two, but for the last.
        long length = log_bound(difference(target, x_, precision_));
        const long shortest = length + 2 * slack_bits - precision_;
        long crossing = shortest;
        for (long peak = largest(box_, log_bound);; ++length) {
            const Ball left = difference(target, x_, precision_);
            const auto is_last = [&] { return length >= log_bound(left) - 1; };
            const auto step = [&] {
                Ball h(left.real() < 0 ? -1.0 : 1.0);
                acb_mul_2exp_si(raw(h), raw(h), length);
                return is_last() ? left : h;
            };
            const bool is_smooth = start();
            length = std::min({length, log_bound(left) - 1, is_smooth ? fine_.promising_length(tolerance()) : length});
            while (is_smooth && length >= shortest && !smooth_step(step())) --length;
            if (is_smooth && length >= shortest) {
                crossing = shortest;
            } else {
                // Rough steps double until the whole box is past the change of case.
                length = crossing++;
                const auto values = fine_.rough_step(x_, box_, step());
                if (!values || crossing > shortest + precision_ / 2) return std::nullopt;
                restart_from(*values);
            }
            if (is_last()) return box_;
            acb_add(raw(x_), raw(x_), raw(step()), precision_);
            peak = std::max(peak, largest(box_, log_bound));
            if (crossing == shortest && largest(box_, log_radius) > std::max(peak - least_bits, -precision_ / 2))
                return std::nullopt;
        }
    }

private:
    void restart_from(const Balls& values) {
        centre_ = box_ = values;
        frame_ = BallMatrix(n_, n_);
        for (long i = 0; i < n_; ++i) {
            acb_get_mid(raw(centre_[i]), raw(values[i]));
            acb_sub(spread_(i, 0), raw(values[i]), raw(centre_[i]), precision_);
        }
    }

    bool start() {
        Balls varied = box_;
        for (long k = 0; k < n_ * n_; ++k) varied.emplace_back(k / n_ == k % n_ ? 1.0 : 0.0);
        return coarse_.start(x_, varied) && fine_.start(x_, centre_);
    }

    /// log2 of the error that a step may add. Values that are still zero have no scale of their own.
    long tolerance() const {
        const long size = largest(centre_, log_bound);
        const bool is_at_zero = std::ranges::all_of(box_, &Ball::contains_zero);
        return (is_at_zero ? std::max(size, -slack_bits) : size) + slack_bits - precision_;
    }

    /// Gram and Schmidt's, on the midpoints of the columns, that which carries the widest spread first.
    BallMatrix frame_along(const BallMatrix& moved) const {
        std::vector<std::pair<long, long>> widths;
        for (long j = 0; j < n_; ++j) {
            Balls column(n_);
            for (long i = 0; i < n_; ++i) acb_mul(raw(column[i]), moved(i, j), spread_(j, 0), precision_);
            widths.emplace_back(-largest(column, log_bound), j);
        }
        std::ranges::sort(widths);
        BallMatrix frame(n_, n_);
        const auto inner_product = [&](long a, long b) {
            Ball total;
            Ball mirror;
            for (long i = 0; i < n_; ++i) {
                acb_conj(raw(mirror), frame(i, a));
                acb_addmul(raw(total), raw(mirror), frame(i, b), precision_);
            }
            return total;
        };
        for (long j = 0; j < n_; ++j) {
            for (long i = 0; i < n_; ++i) acb_get_mid(frame(i, j), moved(i, widths[j].second));
            for (long k = 0; k < j; ++k) {
                const Ball share = inner_product(k, j);
                for (long i = 0; i < n_; ++i) acb_submul(frame(i, j), raw(share), frame(i, k), precision_);
            }
            Ball norm = inner_product(j, j);
            acb_sqrt(raw(norm), raw(norm), precision_);
            for (long i = 0; i < n_; ++i) {
                acb_div(frame(i, j), frame(i, j), raw(norm), precision_);
                acb_get_mid(frame(i, j), frame(i, j));
            }
        }
        return frame;
    }

    /// By the mean value theorem, the new set lies in image + V frame spread, where V encloses the Jacobian on the box.
    bool smooth_step(const Ball& h) {
        const auto varied = coarse_.step(h, std::max(largest(box_, log_bound), 0L) - least_bits);
        const auto image = varied ? fine_.step(h, tolerance()) : std::nullopt;
        if (!varied || !image) return false;
        BallMatrix jacobian(n_, n_);
        for (long k = 0; k < n_ * n_; ++k) acb_set(jacobian(k / n_, k % n_), raw((*varied)[n_ + k]));
        const BallMatrix moved = jacobian.times(frame_, precision_);
        BallMatrix frame = frame_along(moved);
        BallMatrix inverse = frame;
        if (!inverse.invert(precision_)) inverse = frame = BallMatrix(n_, n_);
        const BallMatrix carried = inverse.times(moved, precision_).times(spread_, precision_);
        restart_from(*image);
        spread_ = inverse.times(spread_, precision_);
        for (long i = 0; i < n_; ++i) acb_add(spread_(i, 0), spread_(i, 0), carried(i, 0), precision_);
        frame_ = frame;
        const BallMatrix offset = frame_.times(spread_, precision_);
        for (long i = 0; i < n_; ++i) {
            // The theorem needs the centre in the box.
            acb_add(raw(box_[i]), raw(centre_[i]), offset(i, 0), precision_);
            acb_union(raw(box_[i]), raw(box_[i]), raw(centre_[i]), precision_);
        }
        return true;
    }

    long n_;
    long precision_;
    BoundedSteps fine_;
    BoundedSteps coarse_;
    Ball x_;
    Balls centre_;
    BallMatrix frame_;
    BallMatrix spread_;
    /// It holds centre + frame * spread.
    Balls box_;
};

}  // namespace

std::optional<Balls> enclose(const System& system, const Expr& start, Operands initial, const Expr& target,
                             long precision) {
    Balls values;
    for (const Expr& value : initial) values.push_back(evaluate(value, {}, precision));
    if (!std::ranges::all_of(values, &Ball::is_finite)) return std::nullopt;
    if (start == target) return values;
    return Stepper(system, evaluate(start, {}, precision), values, precision).advance(evaluate(target, {}, precision));
}

}  // namespace antideriv::odes
