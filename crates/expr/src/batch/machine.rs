//! The interpreter: plain loops over lanes, compiled once for each instruction set.

use std::fmt;
use std::ops::Range;

use super::elementary::{exp, ln, mul_add};
use super::tape::SCALE;
use super::{LANES, Lanes};
use crate::{Func, Op, Scalar};

/// Aligned so that no vector straddles two cache lines.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Register(pub(super) Lanes);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kernel {
    Copy,
    Binary(Op),
    Call(Func),
    /// `a*b + c`
    MulAdd,
    /// `a*b + c + d`
    MulAddAdd,
    /// `(a*b + c)*d`
    MulAddMul,
}

#[derive(Clone, Debug)]
pub(super) enum Operation {
    /// `out` is none of the operands.
    Apply { kernel: Kernel, out: usize, operands: [usize; 4] },
    /// Scales these registers to a total size between 2 and 4, and counts it in [`SCALE`].
    Rescale(Range<usize>),
    /// Sets the subnormal values in these registers to zero.
    Flush(Range<usize>),
}

impl Operation {
    /// The last operand is repeated in the places that the kernel ignores.
    pub(super) fn new(kernel: Kernel, out: usize, given: impl IntoIterator<Item = usize>) -> Self {
        let mut operands = [0; 4];
        for (place, operand) in given.into_iter().enumerate() {
            operands[place..].fill(operand);
        }
        Self::Apply { kernel, out, operands }
    }
}

/// A set of vector instructions that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vectors(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Vectors {
    /// Every set that this processor has, the fastest first.
    pub fn available() -> Vec<Self> {
        let mut sets = Vec::new();
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
            sets.extend(is_x86_feature_detected!("avx512f").then_some(Self(Level::Avx512)));
            sets.push(Self(Level::Avx2));
        }
        sets.extend([Self(Level::Portable)]);
        sets
    }

    pub(super) fn best() -> Self {
        Self::available()[0]
    }

    // The multiversion crate would hide the `unsafe`, but it withholds AVX-512 from
    // processors before Ice Lake, and gives tests no way to run the slower versions.
    #[allow(unsafe_code)]
    pub(super) fn run(self, operations: &[Operation], registers: &mut [Register]) {
        match self.0 {
            Level::Portable => {
                interpret::<{ cfg!(target_arch = "aarch64") }, 16>(operations, registers);
            }
            // SAFETY: only `available` makes a `Vectors`, after detecting these features.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { interpret_avx2(operations, registers) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { interpret_avx512(operations, registers) },
        }
    }
}

impl fmt::Display for Vectors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Level::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => "AVX2",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => "AVX-512",
        })
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
fn interpret_avx2(operations: &[Operation], registers: &mut [Register]) {
    interpret::<true, 32>(operations, registers);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn interpret_avx512(operations: &[Operation], registers: &mut [Register]) {
    interpret::<true, 64>(operations, registers);
}

// Everything below is inlined, so that it is compiled with its caller's instructions.
// `GROUP` is the number of lanes whose exponentials are worked on together, in registers.

#[inline(always)]
fn interpret<const FUSED: bool, const GROUP: usize>(
    operations: &[Operation],
    registers: &mut [Register],
) {
    for operation in operations {
        match operation {
            &Operation::Apply { kernel, out, operands: [a, b, c, d] } => {
                let (before, rest) = registers.split_at_mut(out);
                let (written, after) = rest.split_at_mut(1);
                let read = |i: usize| if i < out { &before[i].0 } else { &after[i - out - 1].0 };
                apply::<FUSED, GROUP>(
                    kernel,
                    &mut written[0].0,
                    [read(a), read(b), read(c), read(d)],
                );
            }
            Operation::Rescale(range) => {
                let (before, vector) = registers[..range.end].split_at_mut(range.start);
                rescale(vector, &mut before[SCALE].0);
            }
            Operation::Flush(range) => {
                for Register(lanes) in &mut registers[range.clone()] {
                    for value in lanes {
                        *value = if value.abs() < f64::MIN_POSITIVE { 0.0 } else { *value };
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn apply<const FUSED: bool, const GROUP: usize>(
    kernel: Kernel,
    out: &mut Lanes,
    [a, b, c, d]: [&Lanes; 4],
) {
    // A macro, since a closure that is not inlined would lose the instruction set.
    macro_rules! each {
        ($lane:ident => $value:expr) => {
            for $lane in 0..LANES {
                out[$lane] = $value;
            }
        };
    }
    match kernel {
        Kernel::Copy => *out = *a,
        Kernel::MulAdd => each!(i => mul_add::<FUSED>(a[i], b[i], c[i])),
        Kernel::MulAddAdd => each!(i => mul_add::<FUSED>(a[i], b[i], c[i]) + d[i]),
        Kernel::MulAddMul => each!(i => mul_add::<FUSED>(a[i], b[i], c[i]) * d[i]),
        Kernel::Binary(Op::Add) => each!(i => a[i] + b[i]),
        Kernel::Binary(Op::Sub) => each!(i => a[i] - b[i]),
        Kernel::Binary(Op::Mul) => each!(i => a[i] * b[i]),
        Kernel::Binary(Op::Div) => each!(i => a[i] / b[i]),
        Kernel::Binary(Op::Min) => each!(i => f64::binary(Op::Min, &a[i], &b[i])),
        Kernel::Binary(Op::Max) => each!(i => f64::binary(Op::Max, &a[i], &b[i])),
        Kernel::Binary(Op::Pow) => {
            each!(i => ln::<FUSED>(a[i]) * b[i]);
            // That is NaN or infinite for a base that is not positive, and a large value would
            // magnify the rounding of ln: such lanes take the library's power.
            let exponents = *out;
            exponentials::<FUSED, GROUP>(out, &exponents);
            for i in (0..LANES).filter(|&i| !(-64.0..=64.0).contains(&exponents[i])) {
                out[i] = f64::binary(Op::Pow, &a[i], &b[i]);
            }
        }
        Kernel::Call(Func::Exp) => exponentials::<FUSED, GROUP>(out, a),
        Kernel::Call(Func::Ln) => each!(i => ln::<FUSED>(a[i])),
        Kernel::Call(Func::Sqrt) => each!(i => a[i].sqrt()),
        Kernel::Call(Func::Abs) => each!(i => a[i].abs()),
        Kernel::Call(Func::Sign) => each!(i => f64::call(Func::Sign, &a[i])),
        // Most often a forcing term, whose argument is the same in every lane.
        Kernel::Call(func @ (Func::Sin | Func::Cos | Func::Tanh | Func::Sech)) => each!(i => {
            let repeats = i > 0 && a[i].to_bits() == a[i - 1].to_bits();
            if repeats { out[i - 1] } else { f64::call(func, &a[i]) }
        }),
    }
}

#[inline(always)]
fn exponentials<const FUSED: bool, const GROUP: usize>(out: &mut Lanes, arguments: &Lanes) {
    for (out, arguments) in out.as_chunks_mut().0.iter_mut().zip(arguments.as_chunks().0) {
        *out = exp::<FUSED, GROUP>(arguments);
    }
}

#[inline(always)]
fn rescale(vector: &mut [Register], halvings: &mut Lanes) {
    if let [Register(only)] = vector {
        for i in 0..LANES {
            only[i] *= normaliser(only[i], &mut halvings[i]);
        }
        return;
    }
    let mut factors = [0.0; LANES];
    for Register(component) in vector.iter() {
        for i in 0..LANES {
            factors[i] += component[i].abs();
        }
    }
    for i in 0..LANES {
        factors[i] = normaliser(factors[i], &mut halvings[i]);
    }
    for Register(component) in vector {
        for i in 0..LANES {
            component[i] *= factors[i];
        }
    }
}

/// The power of two that brings `size` between 2 and 4, read off its exponent bits: far
/// cheaper than a logarithm. Zero stays zero, and an infinite size turns into NaN.
#[inline(always)]
fn normaliser(size: f64, halvings: &mut f64) -> f64 {
    const EXPONENT: u64 = f64::INFINITY.to_bits();
    let power = f64::from_bits(size.to_bits() & EXPONENT);
    let power = if power > f64::MIN_POSITIVE { power } else { f64::MIN_POSITIVE }.to_bits();
    *halvings = f64::from_bits(halvings.to_bits().wrapping_add(power >> 52).wrapping_sub(1024));
    f64::from_bits(power ^ EXPONENT)
}
