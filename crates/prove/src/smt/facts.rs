//! What the solver is told about each atom.
//!
//! Roots and absolute values are pinned down exactly. For the other functions the facts
//! are true but do not tell the whole story, so `sat` may be an artefact. Every fact is
//! guarded by its atom's domain; outside it the atom is free, and counts as 1.

use std::collections::BTreeSet;

use corrigenda_expr::Relation::{Eq, Ge, Gt, Le, Lt, Ne};
use corrigenda_expr::{Exact, Expr, Func, Node, Relation};
use dashu_ratio::RBig;

use super::{Detail, Encoder, all, any, implies};
use crate::algebra::{Atom, Fraction, Polynomial, TooLarge};
use crate::goal::States;

/// Facts between exponentials grow with the square and cube of their number.
const MAX_RELATED: usize = 8;
const MAX_ANCHORS: usize = 12;
const FIRST_GAPS: u8 = 8;

/// `value = exp(exponent)` wherever `guard` holds.
struct Exponential {
    exponent: Fraction,
    value: Fraction,
    guard: String,
}

impl Exponential {
    fn origin() -> Self {
        Self { exponent: number(0), value: number(1), guard: "true".into() }
    }
}

fn number(value: i32) -> Fraction {
    RBig::from(value).into()
}

/// Rationals with few digits just below and above a constant.
fn bracket(constant: &Expr) -> Option<[Fraction; 2]> {
    let value = constant.value::<Exact>();
    // Beyond the range of floats the rationals can have a million digits.
    let (lo, hi) =
        (value.to_f64().is_normal() || value.rational().is_some()).then(|| value.bounds())??;
    let slack = hi.clone().max(-&lo) / RBig::from(10u64.pow(14));
    let below = RBig::simplest_in(&lo - &slack, lo.clone());
    let above = RBig::simplest_in(hi.clone(), &hi + &slack);
    Some(if lo == hi { [lo.into(), hi.into()] } else { [below.into(), above.into()] })
}

impl Encoder<'_> {
    /// The facts on every variable in use, and on those that the facts bring in.
    pub(super) fn facts(&mut self, detail: Detail) -> Result<Vec<String>, TooLarge> {
        let (mut facts, mut exponentials, mut done) = (Vec::new(), Vec::new(), BTreeSet::new());
        while let Some(&index) = self.used.difference(&done).next() {
            done.insert(index);
            if self.algebra.variables[index].is_positive {
                facts.push(format!("(> v{index} 0)"));
            }
            facts.extend(self.definition(index)?);
            if let Some((exponent, value)) = self.algebra.exponential(index) {
                let guard = all([
                    self.exists(&exponent),
                    self.exists(&value),
                    self.sign(&value, States::POSITIVE),
                ]);
                let new = Exponential { exponent, value, guard };
                facts.extend(self.order(&new, &exponentials)?);
                if detail != Detail::Order && self.has_tanh() {
                    facts.push(self.tanh_bounds(&new)?);
                }
                match detail {
                    Detail::Order => {}
                    Detail::Size | Detail::Laws => facts.extend(self.size(&new, &exponentials)?),
                    Detail::Convexity => facts.extend(self.convexity(&new, &exponentials)?),
                }
                exponentials.push(new);
                exponentials.truncate(MAX_RELATED);
            }
        }
        Ok(facts)
    }

    fn exists(&mut self, fraction: &Fraction) -> String {
        let nonzero =
            |factor: &Polynomial| self.sign(&factor.clone().into(), States::satisfying(Ne));
        all(fraction.bottom.keys().map(nonzero).collect::<Vec<_>>())
    }

    fn between(&mut self, value: &Fraction, [lo, hi]: &[Fraction; 2]) -> Result<String, TooLarge> {
        Ok(all([self.compare(value, Ge, lo)?, self.compare(value, Le, hi)?]))
    }

    fn definition(&mut self, index: usize) -> Result<Vec<String>, TooLarge> {
        let (variable, it, zero) =
            (self.algebra.variables[index].clone(), Fraction::variable(index), number(0));
        let mut facts = Vec::new();
        match &variable.atom {
            Atom::Name
                if self
                    .goal
                    .frame
                    .counters
                    .iter()
                    .any(|name| variable.formula == Expr::name(name.clone())) =>
            {
                facts.push(self.compare(&it, Ge, &zero)?);
                for gap in self.gaps() {
                    let (below, above) = (gap.clone().into(), (gap + RBig::ONE).into());
                    facts.push(any([
                        self.compare(&it, Le, &below)?,
                        self.compare(&it, Ge, &above)?,
                    ]));
                }
                return Ok(facts);
            }
            Atom::Name => return Ok(facts),
            Atom::Root(radicand, degree) => {
                let guard = all([self.exists(radicand), self.compare(radicand, Ge, &zero)?]);
                let root = self.compare(&it.pow(*degree)?, Eq, radicand)?;
                return Ok(vec![self.compare(&it, Ge, &zero)?, implies(guard, root)]);
            }
            Atom::Call(Func::Abs, value) => {
                let either =
                    any([self.compare(&it, Eq, value)?, self.compare(&it, Eq, &value.scale(-1))?]);
                return Ok(vec![
                    self.compare(&it, Ge, &zero)?,
                    implies(self.exists(value), either),
                ]);
            }
            Atom::Call(func @ (Func::Sin | Func::Cos), angle) => {
                facts.push(self.between(&it, &[number(-1), number(1)])?);
                if *func == Func::Cos {
                    let sine = self.algebra.normal(&self.algebra.formula(angle).call(Func::Sin))?;
                    let circle = self.compare(&it.pow(2)?.add(&sine.pow(2)?)?, Eq, &number(1))?;
                    facts.push(implies(self.exists(angle), circle));
                }
            }
            Atom::Power(base, exponent) => {
                let exists = all([self.exists(base), self.exists(exponent)]);
                let value = self.algebra.positive_power(base, exponent)?;
                let positive = all([exists.clone(), self.compare(base, Gt, &zero)?]);
                facts.push(implies(positive, self.compare(&it, Eq, &value)?));
                let at_zero = all([
                    exists,
                    self.compare(base, Eq, &zero)?,
                    self.compare(exponent, Gt, &zero)?,
                ]);
                facts.push(implies(at_zero, self.compare(&it, Eq, &zero)?));
            }
            Atom::Parity(_) => {
                facts.push(any([
                    self.compare(&it, Eq, &number(1))?,
                    self.compare(&it, Eq, &number(-1))?,
                ]));
            }
            Atom::Pi | Atom::Call(..) => {}
        }
        self.is_exact = false;
        if let Some(bracket) = bracket(&variable.formula) {
            facts.push(self.between(&it, &bracket)?);
        }
        Ok(facts)
    }

    /// Whole numbers k for which it is worth saying that no counter lies between k and k + 1: the
    /// first few, and those beside the statement's constants.
    fn gaps(&self) -> BTreeSet<RBig> {
        let beside = |constant: RBig| {
            [RBig::from(constant.floor()), RBig::from(constant.ceil()) - RBig::ONE]
        };
        let first = (0..FIRST_GAPS).map(RBig::from);
        first
            .chain(self.constants().into_iter().flat_map(beside))
            .filter(|_| self.algebra.laws.is_some())
            .collect()
    }

    /// `a` and `b` are ordered as `c` and `d` are.
    fn ordered_alike(&mut self, [a, b, c, d]: [&Fraction; 4]) -> Result<String, TooLarge> {
        let case = |relation: Relation| {
            Ok(all([self.compare(a, relation, b)?, self.compare(c, relation, d)?]))
        };
        Ok(any([Lt, Eq, Gt].map(case).into_iter().collect::<Result<Vec<_>, _>>()?))
    }

    /// exp is strictly increasing, and exp(0) = 1.
    fn order(
        &mut self,
        new: &Exponential,
        earlier: &[Exponential],
    ) -> Result<Vec<String>, TooLarge> {
        let origin = Exponential::origin();
        let fact = |old: &Exponential| {
            let alike =
                self.ordered_alike([&new.exponent, &old.exponent, &new.value, &old.value])?;
            Ok(implies(all([new.guard.clone(), old.guard.clone()]), alike))
        };
        [&origin].into_iter().chain(earlier).map(fact).collect()
    }

    fn has_tanh(&self) -> bool {
        let is_tanh = |part: &Expr, within: &[bool]| {
            matches!(part.node(), Node::Call(Func::Tanh, _)) || within.contains(&true)
        };
        Expr::fold_all(&self.goal.frame.formulas, is_tanh).contains(&true)
    }

    /// For t > 0, t·sech² t < tanh t < t, as tanh is concave there; and all three are odd.
    fn tanh_bounds(&mut self, new: &Exponential) -> Result<String, TooLarge> {
        let (t, zero, square) = (&new.exponent, number(0), new.value.pow(2)?);
        let (sum, difference) = (square.add(&number(1))?, square.sub(&number(1))?);
        let above = self.ordered_alike([t, &zero, &t.mul(&sum)?, &difference])?;
        let below =
            self.ordered_alike([t, &zero, &difference.mul(&sum)?, &t.mul(&square)?.scale(4)])?;
        Ok(implies(new.guard.clone(), all([above, below])))
    }

    fn size(
        &mut self,
        new: &Exponential,
        earlier: &[Exponential],
    ) -> Result<Vec<String>, TooLarge> {
        let (t, value, one) = (&new.exponent, &new.value, number(1));
        let mut alone = vec![self.tangents(new, &Exponential::origin())?];
        for ([t_lo, t_hi], [value_lo, value_hi]) in self.anchors() {
            alone.push(implies(self.compare(t, Lt, &t_lo)?, self.compare(value, Lt, &value_hi)?));
            alone.push(implies(self.compare(value, Lt, &value_lo)?, self.compare(t, Lt, &t_hi)?));
            alone.push(implies(self.compare(t, Gt, &t_hi)?, self.compare(value, Gt, &value_lo)?));
            alone.push(implies(self.compare(value, Gt, &value_hi)?, self.compare(t, Gt, &t_lo)?));
        }
        let mut facts = vec![implies(new.guard.clone(), all(alone))];
        // exp of a sum, for each way in which one exponent is plainly the sum of two, or one
        // value the product of two.
        for (position, a) in earlier.iter().enumerate() {
            // exp(t) against exp(-s), which is 1/exp(s).
            let (sum, product) = (t.add(&a.exponent)?, value.mul(&a.value)?);
            let alike = self.ordered_alike([&sum, &number(0), &product, &one])?;
            facts.push(implies(all([new.guard.clone(), a.guard.clone()]), alike));
            let mut triples = vec![[a, new, new]];
            for b in &earlier[..=position] {
                triples.extend([[new, a, b], [a, new, b], [b, new, a]]);
            }
            for [whole, x, y] in triples {
                let (sum, product) = (x.exponent.add(&y.exponent)?, x.value.mul(&y.value)?);
                if sum.equals(&whole.exponent) || product.equals(&whole.value) {
                    let law = all([
                        self.compare(&sum, Eq, &whole.exponent)?,
                        self.compare(&product, Eq, &whole.value)?,
                    ]);
                    facts.push(implies(all([whole, x, y].map(|part| part.guard.clone())), law));
                }
            }
        }
        Ok(facts)
    }

    /// Each of two different points of the graph lies above the tangent at the other:
    /// exp(t) > exp(s)(1 + t - s).
    fn tangents(&mut self, a: &Exponential, b: &Exponential) -> Result<String, TooLarge> {
        let mut above = |a: &Exponential, b: &Exponential| {
            self.compare(
                &a.value,
                Gt,
                &b.value.mul(&number(1).add(&a.exponent)?.sub(&b.exponent)?)?,
            )
        };
        let both = all([above(a, b)?, above(b, a)?]);
        Ok(any([self.compare(&a.exponent, Eq, &b.exponent)?, both]))
    }

    /// Tangents, and chords from the origin: (exp(t) - 1)/t and (exp(-t) - 1)/t both increase.
    fn convexity(
        &mut self,
        new: &Exponential,
        earlier: &[Exponential],
    ) -> Result<Vec<String>, TooLarge> {
        let mut facts =
            vec![implies(new.guard.clone(), self.tangents(new, &Exponential::origin())?)];
        for old in earlier {
            let guard = all([new.guard.clone(), old.guard.clone()]);
            facts.push(implies(guard.clone(), self.tangents(new, old)?));
            let (t, s, zero) = (&new.exponent, &old.exponent, number(0));
            let guard = all([guard, self.compare(t, Ne, &zero)?, self.compare(s, Ne, &zero)?]);
            for power in [1, -1] {
                let mut chord = |end: &Exponential| {
                    let rise = self.algebra.powi(&end.value, power)?.sub(&number(1))?;
                    rise.mul(&self.algebra.powi(&end.exponent, -1)?)
                };
                let (a, b) = (chord(new)?, chord(old)?);
                facts.push(implies(guard.clone(), self.ordered_alike([t, s, &a, &b])?));
            }
        }
        Ok(facts)
    }

    /// The usual thresholds, and the first constants of the statement.
    fn constants(&self) -> Vec<RBig> {
        let mut constants = vec![RBig::ONE, RBig::from(2)];
        Expr::fold_all(&self.goal.frame.formulas, |part, _| {
            if let Node::Number(literal) = part.node()
                && (1e-9..1e9).contains(&literal.float())
                && !constants.contains(literal.exact())
            {
                constants.push(literal.exact().clone());
            }
        });
        constants.truncate(MAX_ANCHORS);
        constants
    }

    /// Points (t, exp t) on the graph, enclosed, where either coordinate is one of the constants.
    fn anchors(&self) -> Vec<([Fraction; 2], [Fraction; 2])> {
        let points = self.constants().into_iter().flat_map(|constant| {
            let as_exponent = (constant < RBig::from(30)).then(|| Expr::rational(constant.clone()));
            let value = Expr::rational(constant);
            as_exponent
                .map(|t| (t.clone(), t.call(Func::Exp)))
                .into_iter()
                .chain([(value.call(Func::Ln), value)])
        });
        points.filter_map(|(t, value)| Some((bracket(&t)?, bracket(&value)?))).collect()
    }
}
