"""Elementary functions as branch-free polynomials.

A call into the C library stops a loop from vectorising, and its last digit differs between platforms.
These are Taylor series after an exact range reduction, built from operations that IEEE 754 defines to the
bit. `exp` and `log` are good to a few units in the last place, `sin` and `cos` to 4e-16 for |x| < 1e12.
"""

import math
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from mrfo_core.numerics.jit import inline

_PI_PARTS = (math.pi, 1.2246467991473532e-16, -2.9947698097183397e-33)  # their sum is pi to 160 bits
_LN2_PARTS = (math.log(2), 2.3190468138462996e-17)
_ROUNDER = 1.5 * 2.0**52  # adding it rounds to a whole number, which lands in the low bits
_SQRT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))

_COS = tuple((-1) ** k / math.factorial(2 * k) for k in range(11))
_SIN = tuple((-1) ** k / math.factorial(2 * k + 1) for k in range(1, 11))
_EXP = tuple(1 / math.factorial(k) for k in range(14))
_ATANH = tuple(1 / (2 * k + 1) for k in range(1, 11))


@intrinsic
def fma(typing_context: Any, a: Any, b: Any, c: Any) -> Any:
    """a b + c, rounded once."""
    real = types.float64
    return real(real, real, real), lambda context, builder, signature, args: builder.fma(*args)


@intrinsic
def _polynomial(typing_context: Any, x: Any, coefficients: Any) -> Any:
    """Horner's rule, unrolled; the constant term comes first."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        *lower_terms, value = (builder.extract_value(args[1], k) for k in range(len(coefficients)))
        for term in reversed(lower_terms):
            value = builder.fma(value, args[0], term)
        return value

    return types.float64(types.float64, coefficients), generate


def _bitcast(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return builder.bitcast(args[0], context.get_value_type(signature.return_type))


@intrinsic
def _to_bits(typing_context: Any, x: Any) -> Any:
    return types.int64(types.float64), _bitcast


@intrinsic
def from_bits(typing_context: Any, bits: Any) -> Any:
    return types.float64(types.int64), _bitcast


@inline
def clip(x: float, low: float, high: float) -> float:
    """The nearest number in [low, high]. NaN becomes `low`, as with MATLAB's max and min."""
    x = x if x > low else low
    return x if x < high else high


@inline
def _half_turns(x: float) -> tuple[float, int]:
    """Write x = r + k pi with |r| <= pi/2. Returns r and the sign bit of (-1)^k."""
    rounded = fma(x, 1 / math.pi, _ROUNDER)
    k = rounded - _ROUNDER
    r = fma(-k, _PI_PARTS[2], fma(-k, _PI_PARTS[1], fma(-k, _PI_PARTS[0], x)))
    # Past 1e15 the reduction fails, and the series must not blow up.
    return (r * 0.0 if abs(r) > 1.6 else r), _to_bits(rounded) << 63


@inline
def cos(x: float) -> float:
    r, sign = _half_turns(x)
    return from_bits(_to_bits(_polynomial(r * r, _COS)) ^ sign)


@inline
def sin(x: float) -> float:
    r, sign = _half_turns(x)
    square = r * r
    return from_bits(_to_bits(fma(r * square, _polynomial(square, _SIN), r)) ^ sign)


@inline
def exp(x: float) -> float:
    x = -750.0 if x < -750.0 else x
    x = 710.0 if x > 710.0 else x
    rounded = fma(x, 1 / _LN2_PARTS[0], _ROUNDER)
    k = rounded - _ROUNDER
    r = fma(-k, _LN2_PARTS[1], fma(-k, _LN2_PARTS[0], x))
    # 2^k is applied in two halves, so that overflow and gradual underflow come out right.
    whole = _to_bits(rounded) - _to_bits(_ROUNDER)
    half = whole >> 1
    return _polynomial(r, _EXP) * from_bits((half + 1023) << 52) * from_bits((whole - half + 1023) << 52)


@inline
def log_unguarded(x: float, halvings: int = 0) -> float:
    """log(x / 2^halvings) for a finite x of at least 2^-1022, such as a uniform draw."""
    bits = _to_bits(x)
    exponent = (bits - _SQRT_HALF_BITS) >> 52
    m = from_bits(bits - (exponent << 52))  # x = m 2^k, with m between sqrt(1/2) and sqrt(2)
    k = float(exponent - halvings)
    s = (m - 1.0) / (m + 1.0)
    log_m = 2.0 * fma(s * s * s, _polynomial(s * s, _ATANH), s)
    return fma(k, _LN2_PARTS[0], fma(k, _LN2_PARTS[1], log_m))


@inline
def log(x: float) -> float:
    subnormal = x < 2.0**-1022
    value = log_unguarded(x * 2.0**54 if subnormal else x, 54 if subnormal else 0)
    value = value if x < math.inf else x
    return value if x > 0.0 else (-math.inf if x == 0.0 else math.nan)


@inline
def power(x: float, y: float) -> float:
    """x^y for x >= 0. The relative error is about 2e-16 (1 + |y log x|)."""
    return 1.0 if (y == 0.0) | (x == 1.0) else exp(y * log(x))
