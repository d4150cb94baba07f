//! The values of each variable that the formulas single out, such as 0 and `K` in `x*(1 - x/K)`.
//! They show where a model lives when no start says so.

use corrigenda_expr::{Func, Number, Op, Program, Scalar};

use crate::System;

/// The doublings of the step over which a part is watched for a change of sign, up to about 1e14.
const OCTAVES: i32 = 48;

/// A part of a formula, as a function of the state.
#[derive(Clone, Copy)]
enum Part {
    Constant(f64),
    /// `slope * state[variable] + offset`
    Line {
        variable: usize,
        slope: f64,
        offset: f64,
    },
    /// Any other function of the variables that has no wave in it.
    Curve,
    Other,
}

impl Part {
    /// `factor * self + shift`
    fn moved(self, factor: f64, shift: f64) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(factor * value + shift),
            Self::Line { variable, slope, offset } => {
                Self::Line { variable, slope: factor * slope, offset: factor * offset + shift }
            }
            Self::Curve | Self::Other => self,
        }
    }
}

impl Scalar for Part {
    fn number(number: &Number) -> Self {
        Self::Constant(number.float())
    }

    fn pi() -> Self {
        Self::Constant(f64::pi())
    }

    fn negate(&self) -> Self {
        self.moved(-1.0, 0.0)
    }

    fn binary(op: Op, &a: &Self, &b: &Self) -> Self {
        match (op, a, b) {
            (_, Self::Constant(a), Self::Constant(b)) => Self::Constant(f64::binary(op, &a, &b)),
            (Op::Sub, ..) => Self::binary(Op::Add, &a, &b.negate()),
            (Op::Add, Self::Constant(c), x) | (Op::Add, x, Self::Constant(c)) => x.moved(1.0, c),
            (Op::Mul, Self::Constant(c), x) | (Op::Mul, x, Self::Constant(c)) => x.moved(c, 0.0),
            (Op::Div, x, Self::Constant(c)) => x.moved(c.recip(), 0.0),
            (Op::Pow, Self::Constant(base), _) if base < 0.0 => Self::Other,
            (_, Self::Other, _) | (_, _, Self::Other) => Self::Other,
            _ => Self::Curve,
        }
    }

    fn powi(&self, exponent: i32) -> Self {
        Self::binary(Op::Pow, self, &Self::Constant(exponent.into()))
    }

    fn call(func: Func, a: &Self) -> Self {
        match (func, a) {
            (_, Self::Constant(a)) => Self::Constant(f64::call(func, a)),
            (Func::Sin | Func::Cos, _) | (_, Self::Other) => Self::Other,
            _ => Self::Curve,
        }
    }
}

/// For each variable, the values at which a part of the map that is linear in it alone is 0 or 1.
/// They are sorted, and include 0 and 1.
pub(crate) fn landmarks(system: &System, values: &[f64]) -> Vec<Vec<f64>> {
    let state =
        (0..system.dimension()).map(|variable| Part::Line { variable, slope: 1.0, offset: 0.0 });
    let inputs: Vec<Part> =
        state.chain(values.iter().chain(&[0.0]).map(|&x| Part::Constant(x))).collect();
    marks(&parts(&Program::compile(system.map(), &system.inputs()), &inputs), system.dimension())
}

/// The same for a parameter, such as 298 and 300 in `exp(-((T - 298)/2)^2)`.
pub(crate) fn marked_values(system: &System, values: &[f64], parameter: usize) -> Vec<f64> {
    let mut inputs = vec![Part::Other; system.dimension()];
    inputs.extend(values.iter().map(|&x| Part::Constant(x)).chain([Part::Other]));
    inputs[system.dimension() + parameter] = Part::Line { variable: 0, slope: 1.0, offset: 0.0 };
    marks(&parts(&Program::compile(system.map(), &system.inputs()), &inputs), 1).concat()
}

/// The steps around each such value of `n`, such as 5000 in `max(0, n - 5000)`, and around each change
/// of sign of a part such as `ln(n) - 9`. A forcing may change there.
pub(crate) fn marked_steps(system: &System, values: &[f64]) -> Vec<f64> {
    let step = Part::Line { variable: 0, slope: 1.0, offset: 0.0 };
    let state = std::iter::repeat_n(Part::Other, system.dimension());
    let inputs: Vec<Part> =
        state.chain(values.iter().map(|&x| Part::Constant(x))).chain([step]).collect();
    let around = |mark: f64| [0.0, 1.0, 2.0].map(|past| mark.floor() + past);
    let program = Program::compile(system.map(), &system.inputs());
    let parts = parts(&program, &inputs);
    let curves: Vec<usize> =
        (0..parts.len()).filter(|&k| matches!(parts[k], Part::Curve)).collect();
    let at = |n: f64| {
        self::parts(&program, &[&vec![f64::NAN; system.dimension()], values, &[n]].concat())
    };
    let mut steps = marks(&parts, 1).concat();
    let octaves = (0..if curves.is_empty() { 0 } else { OCTAVES }).map(|k| 2_f64.powi(k));
    let octaves: Vec<(f64, Vec<f64>)> = octaves.map(|n| (n, at(n))).collect();
    for pair in octaves.windows(2) {
        let ((low, before), (high, after)) = (&pair[0], &pair[1]);
        for &k in curves.iter().filter(|&&k| before[k] != 0.0 && before[k] * after[k] <= 0.0) {
            let keeps_sign = |n: f64| at(n)[k] * before[k].signum() > 0.0;
            // A part that only underflows has no other sign beyond.
            if at(2.0 * high)[k] * before[k].signum() >= 0.0 && after[k] * before[k].signum() >= 0.0
            {
                continue;
            }
            let halve = |[low, high]: [f64; 2], _| match low.midpoint(high) {
                middle if keeps_sign(middle) => [middle, high],
                middle => [low, middle],
            };
            steps.push((0..OCTAVES).fold([*low, *high], halve)[0]);
        }
    }
    steps.into_iter().filter(|&mark| mark > 1.0).flat_map(around).collect()
}

/// The value of every part of a program.
fn parts<T: Scalar>(program: &Program, inputs: &[T]) -> Vec<T> {
    let mut parts = Vec::new();
    program.run(inputs, &mut parts, &mut []);
    parts
}

fn marks(parts: &[Part], count: usize) -> Vec<Vec<f64>> {
    let mut landmarks = vec![vec![0.0, 1.0]; count];
    for &part in parts {
        if let Part::Line { variable, slope, offset } = part {
            let marks = [0.0, 1.0].map(|level| (level - offset) / slope + 0.0);
            landmarks[variable].extend(marks.into_iter().filter(|mark| mark.is_finite()));
        }
    }
    for marks in &mut landmarks {
        marks.sort_by(f64::total_cmp);
        marks.dedup_by(|a, b| (*a - *b).abs() <= 1e-13 * a.abs());
    }
    landmarks
}
