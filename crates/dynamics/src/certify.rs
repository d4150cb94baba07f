//! Proofs in interval arithmetic that a cycle exists, attracts, and is reached.

use corrigenda_expr::{Expr, Interval, Node, Op, Program};

use crate::enclose::{
    Enclosed, Enclosure, are_disjoint, ball, difference, magnitude, middles, points, sum,
};
use crate::{Cycle, STEP, System, Trial};

/// The most steps for which an orbit is followed in intervals.
const LONGEST_PURSUIT: usize = 20_000;

/// What interval arithmetic has shown about a cycle. That it exists, with its least period,
/// is always part of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certificate {
    /// Boxes around the states of [`Cycle::points`].
    pub points: Vec<Vec<Interval>>,
    /// Whether it attracts every orbit near it.
    pub attracts: bool,
    /// Whether the orbit of the exact start converges to it.
    pub reached: bool,
}

impl Trial<'_> {
    /// Certifies a cycle of this trial for all parameter values and starts in the given
    /// intervals. `None` says nothing about the cycle: the test is only sufficient.
    pub fn certify(
        &self,
        cycle: &Cycle,
        values: &[Interval],
        start: &[Interval],
    ) -> Option<Certificate> {
        // The detected period rests on sampling, which certifies nothing.
        let forcing = exact_period(self.system).filter(|_| !cycle.map.is_restricted)?;
        let mut map = cycle.map.clone();
        map.period = Some(forcing);
        let length = crate::linear::common_multiple(cycle.lap.len(), forcing);
        let enclosed = Enclosed { map: &map, values };
        let root = enclosed.isolate(&cycle.lap[0], length, &cycle.scale)?;
        let cells = enclosed.lap(&root, length).0;
        // If the lap is longer than the period, no interval can show that points coincide.
        let distinct = (1..length).all(|n| are_disjoint(&cells[n], &cells[0]));
        if cycle.period() != length || !distinct {
            return None;
        }
        let trap = trap_radius(&enclosed, &root, length, &cycle.scale);
        let is_inside = |n: usize| self.is_in_domain(&map.lift(&cells[n]), values, n);
        let reached = trap.filter(|_| (0..length).all(is_inside)).is_some_and(|radius| {
            let start = map.lower(start);
            let is_trapped = |cell: &[Interval], n: usize| {
                let gaps = difference(cell, &root).into_iter().zip(&cycle.scale);
                n.is_multiple_of(forcing)
                    && gaps.into_iter().all(|(gap, unit)| magnitude(gap) < 0.5 * radius * unit)
            };
            pursue(&enclosed, &start, self.phase, &is_trapped).is_some()
        });
        Some(Certificate {
            points: cells[..length].iter().map(|cell| map.lift(cell)).collect(),
            attracts: trap.is_some(),
            reached,
        })
    }

    /// Whether a box around a point of a cycle is in the domain. It may straddle an edge at which a
    /// variable is zero, as the limit of a population that dies out does.
    fn is_in_domain(&self, cell: &[Interval], values: &[Interval], n: usize) -> bool {
        let inputs = [cell, values, &[Interval::point(n as f64)]].concat();
        let inside = self.system.domain().decide(&mut |left, relation, right| {
            let sides = Program::compile(&[left.clone(), right.clone()], &self.system.inputs());
            let sides = sides.eval(&inputs);
            let gap = sides[0] - sides[1];
            match gap.contains(0.0) {
                true => (left.is(0) || right.is(0)).then_some(true),
                false => gap.is_defined().then(|| relation.holds(gap.lo().total_cmp(&0.0))),
            }
        });
        inside == Some(true)
    }
}

/// The period of the forcing where the formulas show it: 1 without `n`, and 2 where `n` only
/// occurs in powers of -1.
pub(crate) fn exact_period(system: &System) -> Option<usize> {
    let integer = |formula: &Expr| formula.constant().and_then(|number| number.integer());
    // A polynomial in n with whole coefficients has the same parity at n and n + 2.
    let is_whole = |power: &Expr| {
        power.fold(|part, operands: &[bool]| match part.node() {
            Node::Name(name) => &**name == STEP,
            Node::Named(..) | Node::Neg(_) | Node::Binary(Op::Add | Op::Sub | Op::Mul, ..) => {
                operands.iter().all(|&whole| whole)
            }
            _ => integer(part).is_some(),
        })
    };
    let alternates = |formula: &Expr| {
        formula.fold(|part, operands: &[bool]| match part.node() {
            Node::Name(name) => &**name != STEP,
            Node::Binary(Op::Pow, base, power) if integer(base) == Some(-1) && is_whole(power) => {
                true
            }
            _ => operands.iter().all(|&ok| ok),
        })
    };
    let edges = system.moving_edges();
    let mut formulas = system.map().iter().chain(edges.iter().flat_map(System::map));
    match system.is_forced() || edges.is_some() {
        false => Some(1),
        true => formulas.all(alternates).then_some(2),
    }
}

/// A distance from the cycle's first point within which every orbit converges to the cycle.
///
/// Let `M` enclose the lap's Jacobian on a ball of radius `r`. While an orbit is in the ball,
/// `k` laps multiply its offset by a matrix in `M^k`. If `|M^(2^j)| < 1`, then no power exceeds
/// `C = ∏ max(1, |M^(2^i)|)`, so an orbit within `r/C` stays in the ball and converges.
fn trap_radius(
    enclosed: &Enclosed,
    root: &[Interval],
    length: usize,
    scale: &[f64],
) -> Option<f64> {
    (2..12).find_map(|digits| {
        let radius = 0.1_f64.powi(digits);
        let cell = sum(root, &ball(&vec![0.0; root.len()], radius, scale));
        let mut power = enclosed.lap(&cell, length).1.in_units(scale);
        let mut growth = 1.0;
        for _ in 0..16 {
            let norm = power.norm();
            if norm < 1.0 {
                return Some(radius / growth);
            } else if norm > 1e6 {
                break;
            }
            growth = (growth * norm).next_up();
            power = power.times(&power);
        }
        None
    })
}

/// Follows all orbits from a box until `arrived` holds, by Lohner's method: the set is kept as
/// `centre + frame · offset`, and the frame turns with it so that rotation does not inflate it.
fn pursue(
    enclosed: &Enclosed,
    start: &[Interval],
    first: usize,
    arrived: &dyn Fn(&[Interval], usize) -> bool,
) -> Option<()> {
    let mut centre = points(&middles(start));
    let mut frame = Enclosure::identity(start.len());
    let mut offset = difference(start, &centre);
    for n in first..first + LONGEST_PURSUIT {
        let cell = sum(&centre, &frame.apply(&offset));
        if !cell.iter().all(|x| x.width() < 1e-2 * (1.0 + magnitude(*x))) {
            return None;
        } else if arrived(&cell, n) {
            return Some(());
        }
        // The mean value form needs the whole segment from the centre to each point.
        let hull =
            |(a, b): (&Interval, &Interval)| Interval::new(a.lo().min(b.lo()), a.hi().max(b.hi()));
        let segment: Vec<Interval> = cell.iter().zip(&centre).map(hull).collect();
        let turned = enclosed.step(&segment, n).1.times(&frame);
        let image = enclosed.step(&centre, n).0;
        centre = points(&middles(&image));
        let q = turned.middle().qr().q();
        frame = Enclosure::exactly(&q);
        // With E = I - QᵀQ, the inverse of Q is within |E||Qᵀ|/(1 - |E|) of Qᵀ.
        let transpose = Enclosure::exactly(&q.transpose());
        let defect = transpose.times(&frame).complement().norm();
        (defect < 0.25).then_some(())?;
        let inverse = transpose.widened(2.0 * defect * transpose.norm());
        offset = sum(
            &inverse.times(&turned).apply(&offset),
            &inverse.apply(&difference(&image, &centre)),
        );
    }
    None
}
