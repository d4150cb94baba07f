//! `sin` and `cos` in the normal form.

use corrigenda_expr::Func;
use dashu_ratio::RBig;

use super::{Algebra, Atom, Fraction, TooLarge};

impl Algebra {
    /// The sine or cosine, exactly at the multiples of 30 and 45 degrees.
    pub(super) fn wave(&mut self, func: Func, angle: Fraction) -> Result<Fraction, TooLarge> {
        let Some(steps) = self.twelfths_of_pi(&angle) else {
            return self.atom(Atom::Call(func, angle));
        };
        // sin(t) = cos(t - π/2); the cosine is even, and changes sign about π/2.
        let turn = (i64::from(steps) - if func == Func::Sin { 6 } else { 0 }).rem_euclid(24);
        let half_turn = turn.min(24 - turn);
        let four_squares = match half_turn.min(12 - half_turn) {
            0 => 4,
            2 => 3,
            3 => 2,
            4 => 1,
            6 => 0,
            _ => return self.atom(Atom::Call(func, angle)),
        };
        let size = self.root((RBig::from(four_squares) / RBig::from(4)).into(), 2)?;
        Ok(size.scale(if half_turn > 6 { -1 } else { 1 }))
    }

    fn twelfths_of_pi(&self, angle: &Fraction) -> Option<i32> {
        let multiple = self.multiple_of_pi(angle)? * RBig::from(12);
        multiple.is_int().then(|| i32::try_from(multiple.numerator()).ok())?
    }

    pub(super) fn multiple_of_pi(&self, angle: &Fraction) -> Option<RBig> {
        if angle.is_zero() {
            return Some(RBig::ZERO);
        }
        let pi = self.variables.iter().position(|variable| matches!(variable.atom, Atom::Pi))?;
        angle.with_top(angle.top.divide(&Fraction::variable(pi).top)?).as_constant()
    }
}
