//! The truth of a theorem by sampling in floats, with none of the engine's search or prover.
//!
//! Samples are drawn over several orders of magnitude, and half are moved by bisection onto
//! or beside a boundary. Classes come from nalgebra's eigenvalues of a Jacobian in dual numbers.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use corrigenda_audit::{Evidence, Finding, Piece};
use corrigenda_expr::{Condition, Exact, Expr, Name, Number, Program, Relation};
use corrigenda_paper::Bindings;
use fastrand::Rng;
use nalgebra::{DMatrix, Schur};

use super::rough::Rough;
use super::theorem::{Classified, Theorem};

const SAMPLES: usize = 3000;

/// Where few samples meet the hypothesis, the search goes on up to this many.
const MOST_SAMPLES: usize = 20_000;

/// Samples that must bear a theorem out before it counts as true.
const SUPPORT: usize = 10;

/// A tie in floats may be an accident, so counterexamples that need one must recur this often.
const RECURRENCE: usize = 3;

/// A modulus within the first of these of 1 is on the unit circle, and beyond the second off it.
const CIRCLE: [f64; 2] = [1e-13, 1e-6];

const ROUND_VALUES: [f64; 7] = [0.0, 0.25, 0.5, 1.0, 2.0, 3.0, 4.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Truth {
    /// Built to be true, or borne out by every sample.
    True,
    /// Built to be false, or with a counterexample.
    False,
    /// Too few samples meet the hypothesis, or the formulas are undefined.
    Unknown,
}

/// The values of the counterexample that a finding shows.
pub(super) fn witness(finding: &Finding) -> Option<Bindings> {
    let fact = |wanted: &str| {
        finding.evidence.iter().find_map(|block| match block {
            Evidence::Facts { items, .. } => items.iter().find(|(label, _)| label == wanted),
            _ => None,
        })
    };
    let values = fact("Values")?;
    let assignment = |piece: &Piece| match piece {
        Piece::Condition(Condition::Compare(name, _, value)) => {
            Some((name.to_string().into(), value.clone()))
        }
        _ => None,
    };
    let root = fact("Exactly").and_then(|(_, text)| root(text.pieces()));
    Some(values.1.pieces().iter().filter_map(assignment).chain(root).collect())
}

/// The name that a witness gives as the zero of a formula between two decimals, bisected to a float.
fn root(pieces: &[Piece]) -> Option<(Name, Expr)> {
    let [Piece::Formula(name), _, Piece::Formula(formula), Piece::Text(bracket)] = pieces else {
        return None;
    };
    let name: Name = name.to_string().into();
    let ends: Vec<f64> = bracket.split(' ').filter_map(|word| word.parse().ok()).collect();
    let is_positive = |x: f64| {
        let at = [(name.clone(), Number::shortest(x)?.into())];
        formula.bind(&at).value::<Exact>().sign().map(Ordering::is_gt)
    };
    let mut ends: [f64; 2] = ends.try_into().ok()?;
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = ends[0].midpoint(ends[1]);
        ends[usize::from(is_positive(middle)? != is_positive(ends[0])?)] = middle;
    }
    Some((name, Number::shortest(ends[0])?.into()))
}

/// Searches for a counterexample, or with `only` gives the truth at just those values.
pub(super) fn judge(theorem: &Theorem, only: Option<&Bindings>) -> Truth {
    let oracle = Oracle::new(theorem);
    if let Some(values) = only {
        // A name that the witness leaves out is said not to matter.
        let value = |name: &Name| closed(&Expr::name(name.clone()), values).value::<f64>();
        let at: Vec<f64> =
            oracle.names.iter().map(value).map(|x| if x.is_nan() { 1.0 } else { x }).collect();
        return match oracle.read(&at, true) {
            Some(Reading::Against) => Truth::False,
            Some(Reading::For | Reading::Beside) => Truth::True,
            None => Truth::Unknown,
        };
    }
    let mut rng = Rng::with_seed(1);
    let (mut support, mut tied) = (0, 0);
    for drawn in 0..MOST_SAMPLES {
        if drawn >= SAMPLES && support >= SUPPORT {
            break;
        }
        let at = oracle.sample(if rng.u8(..4) > 0 { 1.0 } else { 3.0 }, &mut rng);
        // Far from 1, small differences drown in rounding, and a tie means nothing.
        let is_moderate = at.iter().all(|&x| x == 0.0 || (0.02..500.0).contains(&x.abs()));
        match oracle.read(&at, is_moderate) {
            Some(Reading::For) => support += 1,
            Some(Reading::Against) if oracle.read(&at, false).is_some() => return Truth::False,
            Some(Reading::Against) => tied += 1,
            Some(Reading::Beside) | None => {}
        }
        if tied == RECURRENCE {
            return Truth::False;
        }
    }
    if support >= SUPPORT && tied == 0 { Truth::True } else { Truth::Unknown }
}

/// Values may mention each other.
fn closed(formula: &Expr, values: &Bindings) -> Expr {
    values.iter().fold(formula.clone(), |formula, _| formula.bind(values))
}

/// What one sample says of a theorem.
enum Reading {
    For,
    Against,
    /// The hypothesis fails there.
    Beside,
}

struct Comparison {
    sides: Program,
    relation: Relation,
    /// The positions of the names that it mentions.
    names: Vec<usize>,
}

struct Oracle<'a> {
    theorem: &'a Theorem,
    names: Vec<Name>,
    /// Those of the standing assumptions, the premise and the conclusion, in that order.
    comparisons: Vec<Comparison>,
    /// The point, and the map as a function of the state and then the names.
    linear: Option<(Program, Program)>,
}

impl<'a> Oracle<'a> {
    fn new(theorem: &'a Theorem) -> Self {
        let close = |formula: &Expr| closed(formula, &theorem.with);
        let written: Vec<([Expr; 2], Relation)> = (Self::parts(theorem).into_iter())
            .flat_map(Condition::comparisons)
            .map(|(left, relation, right)| ([left, right].map(close), relation))
            .collect();
        let mut names: BTreeSet<Name> =
            written.iter().flat_map(|(sides, _)| sides).flat_map(Expr::names).collect();
        let linear = theorem.class.as_ref().map(|Classified { model, at, .. }| {
            let [at, map] = [at, &model.map].map(|all| all.iter().map(close).collect::<Vec<_>>());
            names.extend(at.iter().chain(&map).flat_map(Expr::names));
            names.retain(|name| !model.state.contains(name));
            let inputs: Vec<Name> = model.state.iter().chain(&names).cloned().collect();
            (Program::compile(&at, &inputs[at.len()..]), Program::compile(&map, &inputs))
        });
        let names = Vec::from_iter(names);
        let compile = |(sides, relation): &([Expr; 2], Relation)| Comparison {
            sides: Program::compile(sides, &names),
            relation: *relation,
            names: (0..names.len())
                .filter(|&i| sides.iter().any(|s| s.mentions(&names[i])))
                .collect(),
        };
        Self { theorem, comparisons: written.iter().map(compile).collect(), names, linear }
    }

    fn parts(theorem: &Theorem) -> [&Condition; 3] {
        [&theorem.standing, &theorem.premise, &theorem.conclusion]
    }

    /// `None` where a formula is undefined, or floats are too coarse to tell.
    fn read(&self, at: &[f64], trusts_ties: bool) -> Option<Reading> {
        let inputs: Vec<Rough> = at.iter().map(|&value| Rough::new(value, 0.0)).collect();
        let trusted = |order: &Ordering| trusts_ties || order.is_ne();
        let mut comparisons = self.comparisons.iter();
        let [standing, premise, stated] = Self::parts(self.theorem).map(|part| {
            part.decide(&mut |_, relation, _| {
                let sides = comparisons.next()?.sides.eval(&inputs);
                sides[0].compare(sides[1]).filter(trusted).map(|order| relation.holds(order))
            })
        });
        if !standing? || !(premise? || self.theorem.is_iff) {
            return Some(Reading::Beside);
        }
        let reading = |conclusion| match premise? == conclusion {
            true => Some(Reading::For),
            false => Some(Reading::Against),
        };
        let Some(Classified { class, is_denied, .. }) = &self.theorem.class else {
            return reading(stated?);
        };
        let side = |modulus: f64| match (modulus - 1.0).abs() {
            gap if gap < CIRCLE[0] => Some(Ordering::Equal).filter(trusted),
            gap => modulus.partial_cmp(&1.0).filter(|_| gap > CIRCLE[1]),
        };
        let sides: Vec<Ordering> = self.moduli(at)?.into_iter().map(side).collect::<Option<_>>()?;
        let [inside, on, outside] =
            [Ordering::Less, Ordering::Equal, Ordering::Greater].map(|side| sides.contains(&side));
        let is_of_class = match class.as_str() {
            "sink" => !on && !outside,
            "source" => !on && !inside,
            "saddle" => !on && inside && outside,
            "non_hyperbolic" => on,
            _ if on && !outside => return None,
            stability => outside == (stability == "unstable"),
        };
        reading(is_of_class != *is_denied)
    }

    /// The moduli of the point's multipliers, if it is a fixed point.
    fn moduli(&self, at: &[f64]) -> Option<Vec<f64>> {
        let (point, map) = self.linear.as_ref()?;
        let values: Vec<Rough> = at.iter().map(|&value| Rough::new(value, 0.0)).collect();
        let point = point.eval(&values);
        let mut jacobian = DMatrix::zeros(point.len(), point.len());
        for column in 0..point.len() {
            let mut inputs = [&point[..], &values].concat();
            inputs[column].slope = 1.0;
            for (row, image) in map.eval(&inputs).into_iter().enumerate() {
                // Huge entries would swamp the margin around the unit circle.
                let is_usable = image.compare(point[row])?.is_eq() && image.slope.abs() < 1e6;
                jacobian[(row, column)] = is_usable.then_some(image.slope)?;
            }
        }
        let multipliers = Schur::try_new(jacobian, f64::EPSILON, 500)?.complex_eigenvalues();
        Some(multipliers.iter().map(|z| z.re.hypot(z.im)).collect())
    }

    /// Values up to `decades` from 1, then moved onto the standing equations and some boundaries.
    fn sample(&self, decades: f64, rng: &mut Rng) -> Vec<f64> {
        let (is_signed, is_round) = (rng.u8(..3) == 0, rng.u8(..4) == 0);
        let draw = |rng: &mut Rng| {
            let size = match is_round && rng.bool() {
                true => ROUND_VALUES[rng.usize(..ROUND_VALUES.len())],
                false => 10f64.powf(decades * (2.0 * rng.f64() - 1.0)),
            };
            if is_signed && rng.u8(..3) == 0 { -size } else { size }
        };
        let is_step = |name: &Name| Some(name) == self.theorem.step.as_ref();
        let mut at: Vec<f64> = self
            .names
            .iter()
            .map(|x| if is_step(x) { rng.u8(..12).into() } else { draw(rng) })
            .collect();

        // The position after the last comparison stands for the unit circle.
        let standing = self.theorem.standing.comparisons().len();
        let mut boundaries: Vec<usize> =
            (0..standing).filter(|&i| self.comparisons[i].relation == Relation::Eq).collect();
        let end = self.comparisons.len() + usize::from(self.linear.is_some());
        let further = [0, 0, 1, 1, 1, 2][rng.usize(..6)];
        boundaries.extend((0..further).filter_map(|_| rng.choice(standing..end)));

        // A name in an earlier boundary stays put, or the sample would leave that boundary.
        let mut held: Vec<usize> = (0..at.len()).filter(|&i| is_step(&self.names[i])).collect();
        for boundary in boundaries {
            let comparison = self.comparisons.get(boundary);
            let mut free = comparison.map_or_else(|| (0..at.len()).collect(), |c| c.names.clone());
            free.retain(|name| !held.contains(name));
            let Some(&name) = rng.choice(&free) else { continue };
            let side = |at: &[f64]| match comparison {
                Some(comparison) => {
                    let sides = comparison.sides.eval(at);
                    sides[0].partial_cmp(&sides[1]).map(|order| usize::from(order.is_gt()))
                }
                None => Some(
                    self.moduli(at)?.into_iter().filter(|&m| m > 1.0 + CIRCLE[0] / 2.0).count(),
                ),
            };
            bisect(&mut at, name, &mut || draw(rng) * if rng.bool() { 1.0 } else { 10.0 }, &side);
            if boundary >= standing && rng.bool() {
                at[name] *= 1.0 + (rng.f64() - 0.5) * 10f64.powi(-rng.i32(0..6));
            }
            held.extend(free);
        }
        at
    }
}

/// Moves one value to where `side` changes, if a few draws find another side.
fn bisect(
    at: &mut [f64],
    name: usize,
    draw: &mut dyn FnMut() -> f64,
    side: &dyn Fn(&[f64]) -> Option<usize>,
) {
    let mut near = at[name];
    let mut side_at = |value: f64| {
        at[name] = value;
        side(at)
    };
    let first = side_at(near);
    let crosses = |&value: &f64| side_at(value).is_some_and(|other| Some(other) != first);
    if let Some(mut far) = (0..6).map(|_| draw()).find(crosses) {
        for _ in 0..64 {
            let middle = near.midpoint(far);
            *if side_at(middle) == first { &mut near } else { &mut far } = middle;
        }
    }
    // Bisection nears a boundary at zero without ever reaching it.
    at[name] = if near.abs() < 1e-12 { 0.0 } else { near };
}
