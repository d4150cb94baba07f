//! The zeros of a forcing that is made of waves.
//!
//! No arithmetic finds that `sin(π·n/12)` is 0 at `n = 12`, and beside a root, a divisor or a
//! population the rounding decides the orbit. Such a part is multiplied by a factor that is exactly
//! 0 at its zeros and exactly 1 elsewhere, in every arithmetic.

use corrigenda_expr::{Exact, Expr, Func, Name, Node, Op, Program, Scalar};

use crate::linear::common_multiple;
use crate::system::decimal;
use crate::{STEP, System, short_fraction};

/// The longest period of a part whose zeros are sought: four years of days.
const LONGEST: usize = 1464;

/// Values within this factor of 1, from literals of this many bits, do not cancel to 57 digits by accident.
const PLAIN_SIZE: f64 = 1e20;
const PLAIN_BITS: usize = 128;

/// Floats must tell the least value that is not zero from rounding, as a share of the greatest.
const LEAST_SHARE: f64 = 1e-9;

/// A part of a formula, and its values over one period if it depends on nothing but the step.
#[derive(Clone)]
struct Part {
    formula: Expr,
    values: Option<Vec<Exact>>,
    /// Whether rounding may miss a zero among those values.
    is_blurred: bool,
}

impl Part {
    /// The formula with exact zeros.
    fn sharpened(&self) -> Expr {
        let values = self.values.iter().flatten().filter(|_| self.is_blurred);
        let sizes: Vec<f64> = values.map(|x| x.to_f64().abs()).collect();
        let least = sizes.iter().copied().filter(|&x| x > 0.0).fold(f64::INFINITY, f64::min);
        if !sizes.contains(&0.0) || sizes.iter().any(|&x| LEAST_SHARE * x > least) {
            return self.formula.clone();
        } else if sizes.iter().all(|&x| x == 0.0) {
            return Expr::integer(0);
        }
        let steepness = decimal(10_f64.powi((4.0 / least).log10().ceil() as i32));
        let ramp = self.formula.call(Func::Abs) * steepness - Expr::integer(2);
        let ramp = Expr::binary(Op::Max, &ramp, &Expr::integer(0));
        &self.formula * Expr::binary(Op::Min, &ramp, &Expr::integer(1))
    }
}

/// The steps after which a formula that is linear in the step alone has grown by a multiple of `turn`.
fn steps_per_turn(angle: &Expr, turn: &Expr) -> Option<usize> {
    angle.names().iter().all(|name| &**name == STEP).then_some(())?;
    let rate = angle.derivative(STEP).simplified() / turn;
    rate.names().is_empty().then_some(())?;
    let fraction = short_fraction(rate.value())?;
    let is_equal = (rate - &fraction).value::<Exact>().sign().is_none_or(|sign| sign.is_eq());
    let steps = usize::try_from(fraction.constant()?.exact().denominator()).ok()?;
    (is_equal && steps <= LONGEST).then_some(steps)
}

/// The values of a part over its period. `operands` are those of its operands, and `fixed` the known parameters.
fn values(part: &Expr, operands: &[Part], fixed: &[(Name, Expr)]) -> Option<Vec<Exact>> {
    let tables: Option<Vec<&Vec<Exact>>> = operands.iter().map(|x| x.values.as_ref()).collect();
    let Some(tables) = tables else {
        let bound = part.bind(fixed);
        let two = Expr::integer(2);
        let period = match bound.node() {
            Node::Call(Func::Sin | Func::Cos, angle) => {
                steps_per_turn(angle, &(two * Expr::new(Node::Pi)))?
            }
            Node::Binary(Op::Pow, base, power) if base.simplified().is(-1) => {
                steps_per_turn(power, &two)?
            }
            _ => return None,
        };
        let program = Program::compile(&[bound], &[STEP.into()]);
        let at = |n: usize| program.eval(&[Expr::integer(n as i64).value()]).remove(0);
        return Some((0..period).map(at).collect());
    };
    let period = tables.iter().fold(1, |period, table| common_multiple(period, table.len()));
    (period <= LONGEST).then_some(())?;
    let at = |n: usize| {
        let operand = |k: usize| &tables[k][n % tables[k].len()];
        Some(match part.node() {
            Node::Named(..) => operand(0).clone(),
            Node::Neg(_) => operand(0).negate(),
            Node::Call(func, _) => Exact::call(*func, operand(0)),
            Node::Binary(op, ..) => Exact::binary(*op, operand(0), operand(1)),
            _ => Some(part.bind(fixed)).filter(|leaf| leaf.names().is_empty())?.value(),
        })
    };
    (0..period).map(at).collect()
}

fn is_plain(x: &Exact) -> bool {
    let is_short = |x| corrigenda_expr::Number::new(Clone::clone(x)).bits() <= PLAIN_BITS;
    let is_moderate = (PLAIN_SIZE.recip()..PLAIN_SIZE).contains(&x.to_f64().abs());
    x.sign().is_none_or(|sign| sign.is_eq()) || is_moderate && x.rational().is_none_or(is_short)
}

fn is_wave(part: &Expr) -> bool {
    matches!(part.node(), Node::Call(Func::Sin | Func::Cos, _))
}

/// The formula with exact zeros in its waves.
fn with_exact_zeros(formula: &Expr, fixed: &[(Name, Expr)]) -> Expr {
    if !formula.fold(|part, operands| is_wave(part) || operands.contains(&true)) {
        return formula.clone();
    }
    let whole = formula.fold(|part, operands: &[Part]| {
        let mut values = values(part, operands, fixed).filter(|values| values.iter().all(is_plain));
        let mut is_blurred = is_wave(part);
        for x in values.iter_mut().flatten().filter(|x| x.is_defined() && x.sign().is_none()) {
            (*x, is_blurred) = (Expr::integer(0).value(), true);
        }
        // Where the result is smooth in its operands, a zero can wait for the part around it.
        let is_smooth = match part.node() {
            Node::Binary(Op::Div | Op::Pow, ..) => false,
            Node::Call(func, _) => !matches!(func, Func::Sqrt | Func::Ln | Func::Sign),
            _ => true,
        };
        let can_wait = is_smooth && values.is_some();
        is_blurred |= can_wait && operands.iter().any(|operand| operand.is_blurred);
        let operand = |x: &Part| if can_wait { x.formula.clone() } else { x.sharpened() };
        let operands: Vec<Expr> = operands.iter().map(operand).collect();
        Part { formula: part.with_operands(&operands), values, is_blurred }
    });
    whole.sharpened()
}

impl System {
    /// The same system, written so that every arithmetic finds the zeros of its waves, such as that
    /// of `1 + 2*cos(2*pi*n/3)`. The parameters in `fixed` must keep these values.
    #[must_use]
    pub fn with_exact_zeros(self, fixed: &[(Name, Expr)]) -> Self {
        if !self.uses_step(&Expr::name(STEP)) {
            return self;
        }
        let map = self.map().iter().map(|formula| with_exact_zeros(formula, fixed)).collect();
        let domain = self.domain().map(&mut |side| with_exact_zeros(side, fixed));
        self.rewritten(map, domain, &[])
    }
}
