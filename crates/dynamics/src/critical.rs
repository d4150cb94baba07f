//! Attractors other than cycles on which `det J` vanishes, as beside a superstable variable.
//!
//! Floats keep an orbit a rounding away from such a set, so they measure the logarithm of that
//! rounding. With twice the digits the orbit comes nearer, and the determinant shrinks with the gap.

use corrigenda_expr::{Long, Program, Wide};

use crate::{Fate, Trial};

/// The steps in which an orbit with twice the digits sheds the rounding of floats, and those watched after.
const WATCHED: usize = 64;

/// A rounding of about `exp(-32)`, met once in the watched steps, makes an exponent of this.
pub(crate) const MAY_BE_ROUNDING: f64 = -32.0 / WATCHED as f64;

/// Shares by which a state is moved: the noise of floats, the error with twice the digits, and one on
/// either side of the first.
const FLOAT_NOISE: f64 = 1e-14;
const LONG_NOISE: f64 = 1e-26;
const AROUND: [f64; 2] = [1e-21, 1e-7];

/// From each of these moves to the next a smooth determinant changes at least so many times more.
/// One that jumps at a kink, or is itself only rounding, does not.
const SMOOTH: f64 = 1e3;

/// A determinant is known if errors change it by less than this share.
pub(crate) const KNOWN: f64 = 1e-4;

/// Steps at which the determinant is too near to zero for floats.
pub(crate) struct Critical {
    /// Their share of all steps.
    pub(crate) share: f64,
    /// Whether it is zero to 26 digits there.
    pub(crate) vanishes: bool,
}

impl Trial<'_> {
    /// `None` unless the orbit repeatedly comes so near to a zero of the `determinant`.
    pub(crate) fn critical_steps(&self, determinant: &Program, fate: &Fate) -> Option<Critical> {
        let values = self.long_values();
        let mut walker = fate.walker.clone().lengthened(&values);
        // Doubling would soon shift out the digits of a float, so the second word is filled.
        let filler = Long::from(1.0) - (f64::EPSILON / 3.0).into();
        walker.place(walker.coordinates().iter().map(|&x| x * filler).collect());
        (0..WATCHED).try_for_each(|_| walker.step()).ok()?;
        let (mut blurred, mut zeros) = (0_u32, 0_u32);
        for _ in 0..WATCHED {
            let (state, n) = (walker.centred(), walker.map.phase(walker.n));
            let at = |moved: usize, share: f64| {
                let coordinate = |(i, &x): (usize, &Long)| {
                    let x = if i == moved { x + x * share.into() } else { x };
                    walker.map.offset(i).map_or(x, |offset: Long| x + offset)
                };
                let state: Vec<Long> = state.iter().enumerate().map(coordinate).collect();
                determinant.eval(&[&state[..], &values, &[(n as f64).into()]].concat())[0]
            };
            let here = at(0, 0.0);
            let change = |share: f64| {
                let each = (0..state.len()).map(|i| (at(i, share) - here).to_wide().abs());
                each.fold(Wide::default(), |sum, change| sum + change)
            };
            let (size, noise) = (here.to_wide().abs(), change(FLOAT_NOISE));
            if noise > size * KNOWN.into()
                && noise > change(AROUND[0]) * SMOOTH.into()
                && change(AROUND[1]) > noise * SMOOTH.into()
            {
                blurred += 1;
                zeros += u32::from(size <= change(LONG_NOISE));
            }
            walker.step().ok()?;
        }
        (blurred > 1)
            .then(|| Critical { share: f64::from(blurred) / WATCHED as f64, vanishes: zeros > 1 })
    }
}
