//! From a floating-point solution to whole numbers in the same proportions.

/// Whole numbers to try. The caller verifies each in exact arithmetic.
pub(super) fn candidates(hint: &[f64]) -> impl Iterator<Item = Vec<u64>> {
    // Rounding alone breaks the ties between weights, so exact denominators come first.
    let scales =
        [1e-9, 1e-6].into_iter().filter_map(|tolerance| common_denominator(hint, tolerance));
    scales
        .chain([1e6])
        .map(|scale| hint.iter().map(|value| (value * scale).round() as u64).collect())
}

fn common_denominator(values: &[f64], tolerance: f64) -> Option<f64> {
    const GREATEST: f64 = 1e12;
    values.iter().try_fold(1.0, |scale, value| {
        let scale = scale * denominator(value.max(0.0) * scale, tolerance * scale * value.max(1.0));
        (scale < GREATEST).then_some(scale)
    })
}

/// The denominator of the first convergent of `value` that is within `tolerance`.
fn denominator(value: f64, tolerance: f64) -> f64 {
    let (mut rest, mut previous, mut current) = (value.fract(), 0.0, 1.0_f64);
    while ((value * current).round() / current - value).abs() > tolerance
        && rest > 0.0
        && current < 1e15
    {
        rest = rest.recip();
        (previous, current) = (current, rest.floor() * current + previous);
        rest = rest.fract();
    }
    current
}

#[cfg(test)]
mod tests {
    #[test]
    fn noisy_fractions_keep_their_proportions() {
        let hint = [1.0 / 3.0 + 1e-12, 2.0 / 7.0, -1e-13, 5.0 - 1e-12];
        assert_eq!(super::candidates(&hint).next(), Some(vec![7, 6, 0, 105]));
    }
}
