//! `exp` and `ln` without branches or tables, so that loops over them vectorise.
//!
//! Both are within two units in the last place. `FUSED` says that the processor has a
//! fused multiply-add; without one, `f64::mul_add` would be a slow library call.

use std::f64::consts::{FRAC_1_SQRT_2, LOG2_E};

/// ln 2 in two parts. The first has 32 bits, so its product with an exponent is exact.
const LN_2_HIGH: f64 = 0.693_147_180_369_123_8;
const LN_2_LOW: f64 = 1.908_214_929_270_587_7e-10;

/// Floats from here to twice as much are the whole numbers, and their low bits count them.
const WHOLE: f64 = (1u64 << 52) as f64;

/// eʳ for |r| ≤ ln 2 / 2, highest power first: 1 + r, plus r² times a Chebyshev fit.
const EXP_SERIES: [f64; 12] = [
    2.510_038_549_551_032e-8,
    2.762_008_844_540_974_6e-7,
    2.755_726_845_999_706_4e-6,
    2.480_152_129_595_437_6e-5,
    1.984_126_986_305_361_8e-4,
    1.388_888_891_721_371_7e-3,
    8.333_333_333_330_062e-3,
    4.166_666_666_662_413e-2,
    0.166_666_666_666_666_69,
    0.500_000_000_000_000_1,
    1.0,
    1.0,
];

/// (2 atanh(s) - 2s)/s³ in powers of s², highest first. For |s| < 0.172 the rest is under 1e-17.
const ATANH_SERIES: [f64; 10] = {
    let mut series = [0.0; 10];
    let mut index = 0;
    while index < series.len() {
        series[index] = 2.0 / (21 - 2 * index) as f64;
        index += 1;
    }
    series
};

#[inline(always)]
pub(super) fn mul_add<const FUSED: bool>(a: f64, b: f64, c: f64) -> f64 {
    if FUSED { a.mul_add(b, c) } else { a * b + c }
}

#[inline(always)]
fn polynomial<const FUSED: bool, const N: usize>(coefficients: &[f64; N], x: f64) -> f64 {
    let mut sum = coefficients[0];
    for &coefficient in &coefficients[1..] {
        sum = mul_add::<FUSED>(sum, x, coefficient);
    }
    sum
}

/// eˣ = 2ᵏ eʳ, with k the whole number nearest to x / ln 2.
///
/// One exponential is a chain of twenty dependent operations, longer than a processor
/// looks ahead. So `N` of them, several vectors' worth, go through each stage together.
#[inline(always)]
pub(super) fn exp<const FUSED: bool, const N: usize>(arguments: &[f64; N]) -> [f64; N] {
    const SHIFT: f64 = WHOLE + 2.0 * 1023.0;
    let (mut shifted, mut r) = ([0.0; N], [0.0; N]);
    for i in 0..N {
        // Unlike `f64::clamp`, each of these is one instruction; NaN passes through both.
        let x = if arguments[i] < -1000.0 { -1000.0 } else { arguments[i] };
        let x = if x > 1000.0 { 1000.0 } else { x };
        shifted[i] = mul_add::<FUSED>(x, LOG2_E, SHIFT);
        let k = shifted[i] - SHIFT;
        r[i] = mul_add::<FUSED>(k, -LN_2_LOW, mul_add::<FUSED>(k, -LN_2_HIGH, x));
    }
    let mut result = [EXP_SERIES[0]; N];
    // Were this loop unrolled, the compiler would put the chains one after another again.
    for &coefficient in std::hint::black_box(&EXP_SERIES[1..]) {
        for i in 0..N {
            result[i] = mul_add::<FUSED>(result[i], r[i], coefficient);
        }
    }
    for i in 0..N {
        // The low bits hold k plus two exponent biases. Each half makes a normal float, and
        // the last product then overflows or underflows exactly when the result does.
        let half = shifted[i].to_bits() >> 1;
        let rest = shifted[i].to_bits() - half;
        result[i] = result[i] * f64::from_bits(half << 52) * f64::from_bits(rest << 52);
    }
    result
}

/// ln x = k ln 2 + 2 atanh(f/(2 + f)), with x = 2ᵏ(1 + f) and 1 + f between √½ and √2.
#[inline(always)]
pub(super) fn ln<const FUSED: bool>(x: f64) -> f64 {
    let (lift, bias) = if x < f64::MIN_POSITIVE { (WHOLE, 1075.0) } else { (1.0, 1023.0) };
    let bits = (x * lift).to_bits().wrapping_add(1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let k = f64::from_bits(WHOLE.to_bits() | bits >> 52) - (WHOLE + bias);
    let f = f64::from_bits((bits & ((1 << 52) - 1)) + FRAC_1_SQRT_2.to_bits()) - 1.0;

    // 2s = f - sf, which leaves the rounding of s in a term much smaller than f.
    let s = f / (2.0 + f);
    let tail = mul_add::<FUSED>(polynomial::<FUSED, _>(&ATANH_SERIES, s * s), s * s, -f);
    let small = mul_add::<FUSED>(s, tail, k * LN_2_LOW);
    let result = mul_add::<FUSED>(k, LN_2_HIGH, f + small);

    let result = if x == f64::INFINITY { x } else { result };
    let result = if x == 0.0 { f64::NEG_INFINITY } else { result };
    if x >= 0.0 { result } else { f64::NAN }
}
