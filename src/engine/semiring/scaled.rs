//! The numbers in which the weights of cycles are summed.

/// The largest relative error of one rounding.
const ROUNDING: f64 = f64::EPSILON / 2.0;

/// One step of the scale is this many bits, which is the factor `STEP`.
const STEP_BITS: f64 = 512.0;
const STEP: f64 = power_of_two(512);
const LN_STEP: f64 = STEP_BITS * core::f64::consts::LN_2;
const LARGEST: f64 = power_of_two(256);

const fn power_of_two(exponent: u64) -> f64 {
    f64::from_bits((1023 + exponent) << 52)
}

/// The real number `mantissa · 2^(512 · scale)`, with a bound on its rounding error.
///
/// It has the precision of [`Real`](super::Real) and the range of [`Log`](super::Log), and adds
/// without a logarithm. The scale is coarse, so that most operands have the same one.
#[derive(Clone, Copy, Debug)]
pub struct ScaledReal {
    /// Zero, or of a size from 2⁻²⁵⁶ to 2²⁵⁶.
    mantissa: f64,
    /// A whole number.
    scale: f64,
    /// A bound on the relative error, to first order. It holds while no two signs are mixed.
    pub(crate) error: f64,
}

impl ScaledReal {
    pub(crate) const ZERO: Self = ScaledReal { mantissa: 0.0, scale: 0.0, error: 0.0 };

    /// A finite number, which counts as rounded once: 0.1 is not a tenth.
    pub(crate) fn new(number: f64) -> Self {
        ScaledReal { mantissa: number, scale: 0.0, error: ROUNDING }.rescaled().rescaled()
    }

    /// `exp(-cost)`, for a finite cost.
    pub(crate) fn from_cost(cost: f64) -> Self {
        let scale = libm::round(-cost / LN_STEP);
        let mantissa = libm::exp((-cost - scale * LN_STEP).clamp(-LN_STEP, LN_STEP));
        ScaledReal { mantissa, scale, error: 2.0 * ROUNDING * (1.0 + cost.abs()) }.rescaled()
    }

    /// The nearest float, which may be zero or infinite.
    #[inline]
    pub(crate) fn get(self) -> f64 {
        if self.scale == 0.0 {
            return self.mantissa;
        }
        libm::scalbn(self.mantissa, (self.scale.clamp(-4.0, 4.0) * STEP_BITS) as i32)
    }

    /// Its negated logarithm.
    pub(crate) fn cost(self) -> f64 {
        -libm::log(self.mantissa) - self.scale * LN_STEP
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    pub(crate) fn is_negative(self) -> bool {
        self.mantissa < 0.0
    }

    pub(crate) fn negated(self) -> Self {
        ScaledReal { mantissa: -self.mantissa, ..self }
    }

    /// The same number, taken as free of error.
    #[inline]
    pub(crate) fn exact(self) -> Self {
        ScaledReal { error: 0.0, ..self }
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (large, small) = if self.scale < other.scale { (other, self) } else { (self, other) };
        let aligned = match large.scale - small.scale {
            0.0 => small.mantissa,
            1.0 => small.mantissa / STEP,
            _ => 0.0,
        };
        let mantissa = large.mantissa + aligned;
        let error = large.error + (small.error - large.error) * (aligned / mantissa) + ROUNDING;
        ScaledReal { mantissa, scale: large.scale, error }.rescaled()
    }

    #[inline]
    pub(crate) fn times(self, other: Self) -> Self {
        let (mantissa, scale) = (self.mantissa * other.mantissa, self.scale + other.scale);
        ScaledReal { mantissa, scale, error: self.error + other.error + ROUNDING }.rescaled()
    }

    /// `self / other`, as a float.
    #[inline]
    pub(crate) fn ratio(self, other: Self) -> f64 {
        let (mantissa, scale) = (self.mantissa / other.mantissa, self.scale - other.scale);
        ScaledReal { mantissa, scale, error: 0.0 }.get()
    }

    /// `1 + self + self² + …` for a number that is not negative. `None` unless it is below 1 by more
    /// than its error.
    pub(crate) fn star(self) -> Option<Self> {
        let (gap, doubt) = (1.0 - self.get(), self.get() * self.error);
        (gap > doubt)
            .then(|| ScaledReal { error: doubt / gap + 2.0 * ROUNDING, ..Self::new(1.0 / gap) })
    }

    /// Moves the mantissa one step towards its range, if it is outside.
    #[inline]
    fn rescaled(self) -> Self {
        let size = self.mantissa.abs();
        if size > LARGEST {
            ScaledReal { mantissa: self.mantissa / STEP, scale: self.scale + 1.0, ..self }
        } else if size < 1.0 / LARGEST {
            ScaledReal { mantissa: self.mantissa * STEP, scale: self.scale - 1.0, ..self }
        } else {
            self
        }
    }
}
