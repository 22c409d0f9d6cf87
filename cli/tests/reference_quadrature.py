"""A quadrature that shares nothing with the product, for the tests of definite integrals."""
import math


def tanh_sinh(f, low, high, step=1 / 12, reach=4, margin=0):
    """The integral over a piece that may be singular at its ends, and may have one infinite end."""
    total = 0
    for k in range(-round(reach / step), round(reach / step) + 1):
        ratio = math.exp(math.pi * math.sinh(k * step))
        weight = step * math.pi * math.cosh(k * step) * ratio
        if math.isinf(low) or math.isinf(high):
            u = high - ratio if math.isinf(low) else low + ratio
        else:
            u = low + (high - low) * ratio / (1 + ratio)
            weight *= (high - low) / (1 + ratio) ** 2
        if low + margin < u < high - margin:
            try:
                total += weight * f(u)
            except (ArithmeticError, ValueError):  # Rounding has put u on a singular end, or far out in a tail.
                pass
    return total
