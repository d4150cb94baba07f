//! Following a cycle as one parameter changes, by pseudo-arclength continuation.

use crate::Cycle;
use crate::cycle::lap_map;
use crate::linear::{Matrix, Multiplier, Vector, eigenvalues, solve};
use crate::map::Map;

/// The longest step along the curve, in which state and parameter have size 1.
const LONGEST_STEP: f64 = 0.03;
const SHORTEST_STEP: f64 = 1e-11;

/// The curve `F(x, μ) = x`, where `F` is one lap.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    map: Map,
    length: usize,
    pub(crate) parameter: usize,
    /// The units of the state, then of the parameter.
    pub(crate) units: Vec<f64>,
}

/// A point of a curve.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    /// The working state, then the parameter, in the curve's units.
    pub(crate) at: Vector,
    pub(crate) tangent: Vector,
    pub(crate) multipliers: Vec<Multiplier>,
}

impl Node {
    /// The number of multipliers outside the unit circle.
    pub(crate) fn unstable(&self) -> usize {
        (0..self.multipliers.len()).filter(|&rank| self.excess(rank) > 0.0).count()
    }

    /// How far a multiplier is outside the unit circle.
    pub(crate) fn excess(&self, rank: usize) -> f64 {
        // The margin keeps the rounding of an area-preserving map from counting.
        self.multipliers[rank].norm() - (1.0 + 1e-12)
    }

    /// How fast the parameter grows along the curve.
    pub(crate) fn heading(&self) -> f64 {
        self.tangent[self.tangent.len() - 1]
    }

    pub(crate) fn reversed(&self) -> Self {
        Self { tangent: -&self.tangent, ..self.clone() }
    }

    /// Whether a step to `next` is short enough that no crossing of the unit circle can hide in it.
    fn is_close(&self, next: &Self) -> bool {
        let trace = |node: &Self| node.multipliers.iter().map(|z| z.re).sum::<f64>();
        let mut moduli = self.multipliers.iter().zip(&next.multipliers);
        self.tangent.dot(&next.tangent) > 0.95
            && (trace(self) - trace(next)).abs() < 0.3 * trace(self).abs().max(1.0)
            && moduli.all(|(a, b)| (a.norm() - b.norm()).abs() < 0.2 * a.norm().max(1.0))
    }
}

impl Curve {
    /// The curve through a cycle, with laps `laps` times as long, and the cycle's place on it.
    pub(crate) fn through(
        cycle: &Cycle,
        laps: usize,
        parameter: usize,
        units: Vec<f64>,
    ) -> (Self, Vector) {
        let coordinates = cycle.lap[0].iter().chain([&cycle.map.parameters()[parameter]]);
        let at = Vector::from_vec(coordinates.zip(&units).map(|(x, unit)| x / unit).collect());
        let curve =
            Self { map: cycle.map.clone(), length: laps * cycle.lap.len(), parameter, units };
        (curve, at)
    }

    /// The parameter's value at a point.
    pub(crate) fn value(&self, at: &Vector) -> f64 {
        at[at.len() - 1] * self.units[at.len() - 1]
    }

    /// The working state at a point.
    pub(crate) fn state(&self, at: &Vector) -> Vec<f64> {
        at.iter().zip(&self.units).take(at.len() - 1).map(|(x, unit)| x * unit).collect()
    }

    /// The cycle at a point, with its coordinates measured in `scale`.
    pub(crate) fn cycle(&self, at: &Vector, scale: &[f64]) -> Option<Cycle> {
        let mut map = self.map.clone();
        map.set_parameter(self.parameter, self.value(at));
        Cycle::through(&mut map, &self.state(at), self.length, scale)
    }

    fn lap(&mut self, at: &Vector, shift: f64) -> (Vector, Matrix) {
        self.map.set_parameter(self.parameter, self.value(at) + shift);
        let state = self.state(at);
        lap_map(&mut self.map, &state, self.length, &self.units[..state.len()])
    }

    /// The node in the plane through `guess` across `normal`. Its tangent points along `normal`.
    pub(crate) fn correct(&mut self, guess: &Vector, normal: &Vector) -> Option<Node> {
        let size = guess.len() - 1;
        let mut at = guess.clone();
        let mut last = f64::INFINITY;
        let mut slope = Vector::zeros(size);
        for _ in 0..12 {
            let (drift, jacobian) = self.lap(&at, 0.0);
            // Only Newton's matrix is differenced; the equations that are solved are exact.
            if last > 1e-6 {
                let shift = (1e-8 * self.units[size]).max(1e-11 * self.value(&at).abs());
                slope = (self.lap(&at, shift).0 - &drift) * (self.units[size] / shift);
            }
            let bordered = Matrix::from_fn(size + 1, size + 1, |i, j| match (i < size, j < size) {
                (true, true) => jacobian[(i, j)] - f64::from(i == j),
                (true, false) => slope[i],
                (false, _) => normal[j],
            });
            let step = solve(bordered.clone(), &drift.push(0.0))?;
            let change = step.amax();
            // Steps that have stopped shrinking are rounding.
            if change < 1e-14 || (change < 1e-7 && change > 0.5 * last) {
                let tangent = solve(bordered, &Vector::zeros(size).push(1.0))?.normalize();
                return Some(Node { at, tangent, multipliers: eigenvalues(&jacobian)? });
            } else if change > 0.1 || change.is_nan() {
                return None;
            }
            at -= step;
            last = change;
        }
        None
    }

    /// The node a distance `step` along the tangent of `node`.
    pub(crate) fn ahead(&mut self, node: &Node, step: f64) -> Option<Node> {
        self.correct(&(&node.at + &node.tangent * step), &node.tangent)
    }

    /// The next node and the step that led to it, trying a longer step than the `last` first.
    pub(crate) fn advance(&mut self, node: &Node, last: f64) -> Option<(Node, f64)> {
        let steps =
            std::iter::successors(Some((1.7 * last).min(LONGEST_STEP)), |step| Some(0.4 * step));
        steps.take_while(|&step| step > SHORTEST_STEP).find_map(|step| {
            let next = self.ahead(node, step)?;
            let strayed = (&next.at - &node.at).norm() > 1.2 * step;
            (node.is_close(&next) && !strayed).then_some((next, step))
        })
    }

    /// Where `test` changes sign between two nodes, narrowed to a gap of `finest`.
    ///
    /// Interpolated guesses, which converge fast, alternate with halvings, which converge always.
    /// `cautious` halves only, and so keeps clear of a point at which the corrector is singular.
    pub(crate) fn locate(
        &mut self,
        nodes: [&Node; 2],
        finest: f64,
        cautious: bool,
        test: &dyn Fn(&Node) -> f64,
    ) -> Vector {
        let mut ends = nodes.map(Node::clone);
        let root = |[low, high]: &[Node; 2]| (test(low) / (test(low) - test(high))).clamp(0.0, 1.0);
        let chord = |[low, high]: &[Node; 2], share: f64| &low.at + (&high.at - &low.at) * share;
        for round in 0..90 {
            let is_hit = !cautious && ends.iter().any(|end| test(end).abs() < 1e-12);
            if is_hit || (&ends[1].at - &ends[0].at).norm() < finest {
                break;
            }
            let share = if cautious || round % 3 == 2 { 0.5 } else { root(&ends) };
            // A guess on the chord keeps Newton on this curve where another one crosses it.
            let Some(probe) = self.correct(&chord(&ends, share), &nodes[0].tangent) else {
                break;
            };
            let side = usize::from((test(&probe) > 0.0) != (test(nodes[0]) > 0.0));
            ends[side] = probe;
        }
        let share = root(&ends);
        let mut at = chord(&ends, share);
        if cautious {
            // The gap may still be wide, so the chord is bent into the parabola that fits the tangents.
            let length = (&ends[1].at - &ends[0].at).norm();
            at += (&ends[0].tangent - &ends[1].tangent) * (share * (1.0 - share) * length / 2.0);
        }
        let last = at.len() - 1;
        // A bifurcation at zero is shown at zero, and not at its rounding error.
        if at[last].abs() < 1e-8 {
            at[last] = 0.0;
        }
        at
    }
}
