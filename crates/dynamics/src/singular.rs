//! A formula at a limit where it may not be continuous, as `ln(y)` is not where `y` dies out.

use corrigenda_expr::{Expr, Func, Interval, Long, Node, Op, Program, Scalar, Wide};

use crate::statistics::ROUGH;
use crate::{Fate, Trial};

/// The logarithms of ever smaller sizes of a dying variable.
const DEPTHS: [f64; 4] = [-1e3, -1e6, -1e9, -1e12];

/// The steps over which a dying variable must stay positive, which a spiral or a flip would not.
const SIGNED_STEPS: usize = 1024;

/// The same formula where it is defined, with roots continued to negative arguments, so that
/// intervals can show them to be continuous at zero.
pub(crate) fn with_even_roots(formula: &Expr) -> Expr {
    formula.fold(|part, operands: &[Expr]| match part.node() {
        Node::Call(Func::Sqrt, _) => operands[0].clone().call(Func::Abs).call(Func::Sqrt),
        Node::Binary(Op::Pow, _, power)
            if power.constant().is_some_and(|p| p.integer().is_none()) =>
        {
            Expr::binary(Op::Pow, &operands[0].clone().call(Func::Abs), power)
        }
        _ => part.with_operands(operands),
    })
}

impl Trial<'_> {
    /// How much a formula of this `size` may vary within the errors of a point, at step `n`: without
    /// bound where it may be singular, and zero where intervals show only their own rounding. A
    /// coordinate that may be zero keeps the sign that it has in `sides`.
    pub(crate) fn enclosed_spread(
        &self,
        program: &Program,
        (point, errors): (&[Long], &[f64]),
        sides: &[f64],
        n: usize,
        size: f64,
    ) -> f64 {
        let width = |reach: f64| {
            let cell = point.iter().zip(errors).zip(sides).map(|((x, error), &side)| {
                let (x, error) = (x.to_f64(), reach * error);
                let (low, high) = ((x - error).next_down(), (x + error).next_up());
                match low <= 0.0 && 0.0 <= high {
                    true if side >= 0.0 => Interval::new(0.0, high),
                    true => Interval::new(low, 0.0),
                    false => Interval::new(low, high),
                }
            });
            let values = self.values.iter().map(|&x| Interval::point(x));
            let inputs: Vec<_> = cell.chain(values).chain([Interval::point(n as f64)]).collect();
            let enclosure = program.eval(&inputs)[0];
            if enclosure.is_defined() { enclosure.width() } else { f64::INFINITY }
        };
        let spread = width(1.0);
        let is_rounding = spread.is_finite() && spread <= (4.0 * width(0.0)).min(ROUGH * size);
        if is_rounding || size == 0.0 && spread < ROUGH * ROUGH { 0.0 } else { spread }
    }

    /// A value beyond all floats, if a formula grows without bound as its one dying variable falls to
    /// zero. Its size must double from depth to depth, wherever within their errors the others are.
    pub(crate) fn divergence(&self, fate: &Fate, formula: &Expr) -> Option<Long> {
        let limit = fate.cycle()?.limit().filter(|_| fate.arrived)?;
        (fate.walker.map.origin.is_empty() && !self.system.uses_step(formula)).then_some(())?;
        let (size, laps) = (self.start.len(), 0..limit.points.len());
        let vanishes = |&i: &usize| {
            formula.mentions(&self.system.state()[i])
                && laps.clone().all(|n| limit.points[n][i].to_wide().abs() <= limit.error(n, i))
        };
        let [dying] = (0..size).filter(vanishes).collect::<Vec<_>>()[..] else { return None };
        let program = Program::compile(std::slice::from_ref(formula), &self.system.inputs());
        let rest = [self.long_values(), vec![Long::default()]].concat();
        let value = |n: usize, shift: Option<(usize, f64)>, depth: f64| {
            let mut inputs = [&limit.points[n][..], &rest].concat();
            if let Some((i, side)) = shift {
                inputs[i] = inputs[i] + (side * limit.errors[n][i]).into();
            }
            inputs[dying] = Long::call(Func::Exp, &depth.into());
            program.eval(&inputs)[0].to_wide()
        };
        let sign = 1.0_f64.copysign(value(0, None, DEPTHS[0]).to_f64());
        let shifts = (0..size).flat_map(|i| [Some((i, -1.0)), Some((i, 1.0))]).chain([None]);
        let grows = |n: usize| {
            shifts.clone().all(|shift| {
                let values = DEPTHS.map(|depth| value(n, shift, depth) * sign.into());
                values[0] > Wide::default()
                    && values.windows(2).all(|pair| pair[1] > pair[0] * 2.0.into())
            })
        };
        let mut walker = fate.walker.clone();
        let stays_positive =
            |_| walker.step().is_ok() && walker.centred()[dying].to_wide() > Wide::default();
        (laps.clone().all(grows) && (0..SIGNED_STEPS).all(stays_positive))
            .then(|| Long::call(Func::Exp, &(-DEPTHS[3]).into()) * sign.into())
    }
}
