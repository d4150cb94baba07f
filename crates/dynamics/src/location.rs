//! Where on a curve a multiplier crosses the unit circle, and how well that is known.
//!
//! Newton's matrix is singular where two curves cross, so the point is never solved for. Six nodes
//! around it give polynomials of degree five for the curve and for a test function, whose root is
//! the point. Its error is measured twice: by leaving out a node, and by computing the nearest
//! nodes again in the second arithmetic.

use crate::continuation::{Curve, Node};
use crate::linear::{Multiplier, Vector};

/// The spacing of the nodes in natural units. Its fifth power is near rounding, and a crossing
/// curve amplifies rounding only by its reciprocal.
const SPACING: f64 = 4e-3;

/// The nodes' places, in spacings from the first estimate.
const STENCIL: [f64; 6] = [-2.5, -1.5, -0.5, 0.5, 1.5, 2.5];

/// The polynomials are trusted if leaving out a node moves the root by less than this share of the
/// spacing. A corner of the map among the nodes moves it by some hundredths.
const SMOOTH: f64 = 1e-3;

/// The patterns of the second arithmetic that are tried.
const PATTERNS: u64 = 3;

/// The measured changes are samples of the error, so they are multiplied by this.
const SAFETY: f64 = 8.0;

/// A function of a node that changes its sign at a bifurcation.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Test {
    /// `det(I - J/z)`, for the real multiplier `z`, which is 1 or -1.
    Real(f64),
    /// The product of `z·w - 1` over all pairs of multipliers. It vanishes where a complex pair is on
    /// the unit circle, and also where two real ones are reciprocal.
    Pair,
    /// How far the multiplier of this rank is outside it.
    Rank(usize),
    /// The rate at which the parameter changes along the curve.
    Turn,
}

impl Test {
    /// The multiplier that the test is about.
    pub(crate) fn critical(self, multipliers: &[Multiplier]) -> Option<Multiplier> {
        let nearest = |gap: &dyn Fn(&Multiplier) -> f64| {
            let all = multipliers.iter().filter(|z| gap(z).is_finite());
            all.min_by(|a, b| gap(a).total_cmp(&gap(b))).copied()
        };
        match self {
            Self::Real(side) => nearest(&|z| (z - side).norm()),
            Self::Turn => nearest(&|z| (z - 1.0).norm()),
            Self::Pair => {
                let gap = |[z, w]: &[Multiplier; 2]| (z * w - 1.0).norm();
                pairs(multipliers).min_by(|a, b| gap(a).total_cmp(&gap(b))).map(|[z, _]| z)
            }
            Self::Rank(rank) => multipliers.get(rank).copied(),
        }
    }

    pub(crate) fn of(self, node: &Node) -> f64 {
        match self {
            Self::Real(side) => {
                node.multipliers.iter().map(|z| 1.0 - z * side).product::<Multiplier>().re
            }
            Self::Turn => node.heading(),
            Self::Pair => pair_product(&node.multipliers, 1.0),
            Self::Rank(_) => self.critical(&node.multipliers).map_or(f64::NAN, |z| z.norm() - 1.0),
        }
    }

    pub(crate) fn separates(self, [a, b]: [&Node; 2]) -> bool {
        let (a, b) = (self.of(a), self.of(b));
        !(a.is_nan() || b.is_nan()) && (a > 0.0) != (b > 0.0)
    }
}

/// Every two multipliers, in the order in which they are given.
pub(crate) fn pairs(all: &[Multiplier]) -> impl Iterator<Item = [Multiplier; 2]> {
    (0..all.len()).flat_map(move |i| all[i + 1..].iter().map(move |&w| [all[i], w]))
}

/// The product of `z·w - level` over every two multipliers.
pub(crate) fn pair_product(all: &[Multiplier], level: f64) -> f64 {
    pairs(all).map(|[z, w]| z * w - level).product::<Multiplier>().re
}

/// A located point of a curve.
pub(crate) struct Place {
    pub(crate) at: Vector,
    /// The error of each coordinate.
    pub(crate) blur: Vector,
    /// The nearest nodes on both sides.
    pub(crate) flanks: [Node; 2],
}

impl Place {
    /// How far the error may part two equal multipliers, as real or as complex ones. A double root
    /// moves by the square root of a change.
    pub(crate) fn split(&self) -> f64 {
        (SAFETY * self.blur.amax()).sqrt()
    }
}

impl Curve {
    /// Where `test` changes its sign between two nodes. `None` if the second arithmetic disagrees.
    pub(crate) fn locate(&mut self, nodes: [&Node; 2], test: Test) -> Option<Place> {
        // Where a distant origin leaves fewer digits, the nodes must be farther apart.
        let widest = SPACING * (self.rounding(&nodes[0].at) / 1e-13).powf(0.25).clamp(1.0, 10.0);
        let ends = self.bisect(nodes.map(Node::clone), test, SPACING);
        let chord = &ends[1].at - &ends[0].at;
        let share = test.of(&ends[0]) / (test.of(&ends[0]) - test.of(&ends[1]));
        let centre = &ends[0].at + &chord * share.clamp(0.0, 1.0);
        let direction = chord.normalize();
        // A narrower stencil avoids a corner nearby, and a wider one has less rounding.
        let mut best: Option<(Vec<Node>, Vector, f64)> = None;
        for spacing in [1.0, 0.1, 1e-2, 1e-3].map(|share| share * widest) {
            let node =
                |place: &f64| self.correct(&(&centre + &direction * (place * spacing)), &direction);
            let Some(stencil) = STENCIL.iter().map(node).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let Some(at) = interpolated(&stencil, 0..6, test) else { continue };
            let without = [0..5, 1..6].map(|part| interpolated(&stencil, part, test));
            let gap = |other: &Option<Vector>| other.as_ref().map_or(1.0, |x| (x - &at).amax());
            let change = gap(&without[0]).max(gap(&without[1]));
            if best.as_ref().is_some_and(|(.., least)| *least < change) {
                break;
            } else if change < SMOOTH * spacing {
                best = Some((stencil, at, change));
                if change < 1e3 * self.rounding(&centre) {
                    break;
                }
            }
        }
        let Some((stencil, at, _)) = best else { return self.cornered(ends, test) };

        let mut others =
            vec![interpolated(&stencil, 0..5, test)?, interpolated(&stencil, 1..6, test)?];
        for pattern in 0..PATTERNS {
            let mut shaken = stencil.clone();
            for node in &mut shaken[2..4] {
                *node = self.shaken(node, &direction, pattern)?;
            }
            others.push(interpolated(&shaken, 0..6, test)?);
        }
        let least = at.map(|x| f64::EPSILON * x.abs().max(1.0));
        let blur = others.iter().fold(least, |blur, other| blur.sup(&(other - &at).abs())) * SAFETY;
        Some(Place { at, blur, flanks: [stencil[2].clone(), stencil[3].clone()] })
    }

    fn shaken(&mut self, node: &Node, normal: &Vector, pattern: u64) -> Option<Node> {
        self.shake = Some(pattern);
        let shaken = self.correct(&node.at, normal);
        self.shake = None;
        shaken
    }

    /// The place by bisection alone, where the curve or the test is not smooth. The bracket is left
    /// wide enough for the second arithmetic to agree on both sides of it.
    fn cornered(&mut self, mut ends: [Node; 2], test: Test) -> Option<Place> {
        let mut place = None;
        for gap in [1e-3, 1e-5, 1e-7, 1e-9, 1e-11] {
            ends = self.bisect(ends, test, gap);
            let chord = &ends[1].at - &ends[0].at;
            let agrees = (0..PATTERNS).all(|pattern| {
                let [a, b] = ends.each_ref().map(|end| self.shaken(end, &end.tangent, pattern));
                a.zip(b).is_some_and(|(a, b)| test.separates([&a, &b]))
            });
            if !agrees {
                break;
            }
            let blur = Vector::repeat(chord.len(), chord.norm());
            place = Some(Place { at: &ends[0].at + chord / 2.0, blur, flanks: ends.clone() });
        }
        place
    }

    /// Narrows the gap between two nodes that `test` separates, to `gap` or as far as it can.
    fn bisect(&mut self, ends: [Node; 2], test: Test, gap: f64) -> [Node; 2] {
        self.narrow(ends, gap, &|_, node| test.of(node) > 0.0)
    }

    /// The same for any property in which the two nodes differ.
    pub(crate) fn narrow(
        &mut self,
        mut ends: [Node; 2],
        gap: f64,
        property: &dyn Fn(&Self, &Node) -> bool,
    ) -> [Node; 2] {
        let first = property(self, &ends[0]);
        for _ in 0..64 {
            let chord = &ends[1].at - &ends[0].at;
            if chord.norm() <= gap {
                break;
            }
            // A guess on the chord keeps Newton on this curve where another one crosses it.
            let normal = chord.normalize();
            let mut probes = [0.5, 0.3].into_iter().map(|share| &ends[0].at + &chord * share);
            let Some(probe) = probes.find_map(|guess| self.correct(&guess, &normal)) else { break };
            let side = usize::from(property(self, &probe) != first);
            ends[side] = probe;
        }
        ends
    }
}

/// The point between the two middle nodes at which the polynomial through `part` of the stencil
/// has its root.
fn interpolated(stencil: &[Node], part: std::ops::Range<usize>, test: Test) -> Option<Vector> {
    let weight = |k: usize, t: f64| -> f64 {
        let others = part.clone().filter(|&j| j != k);
        others.map(|j| (t - STENCIL[j]) / (STENCIL[k] - STENCIL[j])).product()
    };
    // Offsets from one node keep a distant origin from adding rounding.
    let base = &stencil[2].at;
    let last = base.len() - 1;
    let tests: Vec<f64> = stencil.iter().map(|node| test.of(node)).collect();
    let value = |t: f64| -> f64 {
        let term = |k: usize| match test {
            // The nodes' own headings are differenced, and so are less exact than their places.
            Test::Turn => {
                (weight(k, t + 1e-3) - weight(k, t - 1e-3)) * (stencil[k].at[last] - base[last])
            }
            _ => weight(k, t) * tests[k],
        };
        part.clone().map(term).sum()
    };
    let mut ends = [STENCIL[2], STENCIL[3]];
    let first = value(ends[0]);
    (first * value(ends[1]) < 0.0).then_some(())?;
    for _ in 0..52 {
        let middle = f64::midpoint(ends[0], ends[1]);
        ends[usize::from(first * value(middle) <= 0.0)] = middle;
    }
    let offset = |k: usize| (&stencil[k].at - base) * weight(k, ends[0]);
    Some(base + part.clone().map(offset).sum::<Vector>())
}
