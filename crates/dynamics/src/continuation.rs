//! Following a cycle as one parameter changes, by pseudo-arclength continuation.

use crate::Bifurcation;
use crate::corner::{DEPTHS, nearer};
use crate::lap::Lap;
use crate::linear::{Matrix, Multiplier, Vector, eigenvalues, solve};
use crate::location::{Test, pair_product, pairs};
use crate::normal_form::NormalForm;
use crate::root::{HELD_GROWTH, Root, equations, rounding};
use crate::units::{BENT, Signature, binary};

/// The longest step along the curve, in natural units.
pub(crate) const LONGEST_STEP: f64 = 0.12;

/// Below this the difference quotient in the parameter straddles whatever stops the curve.
const SHORTEST_STEP: f64 = 1e-9;

/// Crossings closer together than this are taken in one step.
const SIMULTANEOUS: f64 = 1e-4;

/// A modulus nearer to 1 than this may owe its changes to rounding.
const ON_CIRCLE: f64 = 1e-10;

/// The shortest step towards the unit circle, and towards 1. Two crossings closer than the first
/// hardly outgrow rounding. A multiplier touches 1 where two curves meet, and nodes must keep clear
/// of that; two folds closer than the second are a millionth of the parameter's unit apart.
const WARIEST_STEPS: [f64; 2] = [1e-5, 0.02];

/// No modulus changes by more than this share in a step.
const MODULUS_STEP: f64 = 0.2;

/// The change of the parameter that takes the curve past a corner of the map.
pub(crate) const LEAP: f64 = 1e-6;

/// The curve `F(x, μ) = x`, where `F` is one lap.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    lap: Lap,
    held: Vec<bool>,
    /// Whether the lap is linearised far nearer to the corner than its variables are held.
    is_deep: bool,
    pub(crate) parameter: usize,
    /// The units of the state, then of the parameter. They follow the natural ones along the curve.
    pub(crate) units: Vec<f64>,
    /// The largest unit of the parameter.
    widest: f64,
    /// If set, laps are made in the second arithmetic, with this pattern.
    pub(crate) shake: Option<u64>,
}

/// A point of a curve.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    /// The working state, then the parameter, in the curve's units.
    pub(crate) at: Vector,
    pub(crate) tangent: Vector,
    pub(crate) multipliers: Vec<Multiplier>,
}

/// A modulus counts as above 1 from here on, so that the rounding of an area-preserving map does not.
const OUTSIDE: f64 = 1.0 + 1e-12;

impl Node {
    /// The number of multipliers outside the unit circle.
    pub(crate) fn unstable(&self) -> usize {
        self.multipliers.iter().filter(|z| z.norm() > OUTSIDE).count()
    }

    /// Whether an odd number of real multipliers lies beyond `side`, which is 1 or -1.
    pub(crate) fn is_beyond(&self, side: f64) -> bool {
        self.multipliers.iter().filter(|z| z.im == 0.0 && z.re * side > OUTSIDE).count() % 2 == 1
    }

    /// How fast the parameter grows along the curve.
    pub(crate) fn heading(&self) -> f64 {
        self.tangent[self.tangent.len() - 1]
    }

    pub(crate) fn reversed(&self) -> Self {
        Self { tangent: -&self.tangent, ..self.clone() }
    }

    /// The longest step that cannot pass over a brief excursion of a multiplier across the unit
    /// circle, judged from the node `before`. It goes 1.5 times as far as the secant's crossing: past
    /// a plain crossing, but short of the vertex of a parabola that reaches the circle.
    pub(crate) fn wary_step(&self, before: &Self) -> f64 {
        let way = (&self.at - &before.at).norm();
        let limit = |gap: f64, earlier: f64, is_at_one: bool| {
            let steps = gap / (earlier - gap);
            let least = WARIEST_STEPS[usize::from(is_at_one)];
            (gap.abs() > ON_CIRCLE && steps > 0.0).then_some(least.max(1.5 * steps * way))
        };
        let moduli = self.multipliers.iter().zip(&before.multipliers).filter_map(|(now, then)| {
            limit(now.norm() - 1.0, then.norm() - 1.0, now.im == 0.0 && now.re > 0.0)
        });
        // Where two multipliers meet, their moduli turn abruptly, and only the tests foretell a crossing.
        let tests = [Test::Pair, Test::Real(-1.0), Test::Real(1.0)]
            .into_iter()
            .filter(|_| self.has_two_near_circle())
            .filter_map(|test| limit(test.of(self), test.of(before), test == Test::Real(1.0)));
        moduli.chain(tests).fold(f64::INFINITY, f64::min)
    }

    fn has_two_near_circle(&self) -> bool {
        let is_near = |z: &&Multiplier| (z.norm() - 1.0).abs() < MODULUS_STEP * z.norm().max(1.0);
        self.multipliers.iter().filter(is_near).count() > 1
    }

    /// Whether a complex pair may cross the unit circle on the way to `next`: the product of two
    /// multipliers passes 1, and is not 1 throughout as in an area-preserving map.
    pub(crate) fn may_pass_pair(&self, next: &Self) -> bool {
        let side = |node: &Self| pair_product(&node.multipliers, OUTSIDE * OUTSIDE) > 0.0;
        let is_clear =
            |node: &Self| pairs(&node.multipliers).all(|[z, w]| (z * w - 1.0).norm() > ON_CIRCLE);
        self.has_two_near_circle() && side(self) != side(next) && (is_clear(self) || is_clear(next))
    }

    fn trace(&self) -> f64 {
        self.multipliers.iter().map(|z| z.re).sum()
    }

    /// Whether a step to `next` is short enough that no crossing of the unit circle can hide in it.
    fn is_close(&self, next: &Self) -> bool {
        let mut moduli = self.multipliers.iter().zip(&next.multipliers);
        self.tangent.dot(&next.tangent) > 0.95
            && (self.trace() - next.trace()).abs() < 0.3 * self.trace().abs().max(1.0)
            && moduli.all(|(a, b)| (a.norm() - b.norm()).abs() < MODULUS_STEP * a.norm().max(1.0))
    }

    /// Whether the step to `next` holds at most one crossing: of 1, of -1, or of a pair.
    fn is_simple(&self, next: &Self) -> bool {
        let real = [1.0, -1.0].into_iter().filter(|&z| self.is_beyond(z) != next.is_beyond(z));
        matches!((real.count(), self.unstable().abs_diff(next.unstable())), (0, 0 | 2) | (1, 1))
    }
}

impl Curve {
    /// The curve through a root, and the root's place on it. The parameter's unit is at most `widest`.
    pub(crate) fn through(root: &Root, parameter: usize, widest: f64) -> (Self, Vector) {
        let Root { mut lap, point, mut units, held } = root.clone();
        let (widest, is_deep) = (binary(widest), lap.needs_depth(&point, &units, &held));
        units.push(lap.parameter_unit(parameter, &point, &units).min(widest));
        let coordinates = point.iter().chain([&lap.map.parameters()[parameter]]);
        let at = Vector::from_vec(coordinates.zip(&units).map(|(x, unit)| x / unit).collect());
        (Self { lap, held, is_deep, parameter, units, widest, shake: None }, at)
    }

    /// The curve of twice the period through a `flip`, the flip's place on it, and the direction in
    /// which it leaves: the critical one, at first with no change of the parameter.
    pub(crate) fn doubled(
        flip: &Bifurcation,
        parameter: usize,
        widest: f64,
    ) -> Option<(Self, Vector, Vector)> {
        let root = flip.root.at_widest();
        let form = NormalForm::new(&root, (-1.0).into(), 0.0)?;
        let mut doubled = root.clone();
        doubled.lap.length *= 2;
        let doubled = doubled.remeasured();
        let units = root.units.iter().zip(&doubled.units);
        let direction =
            form.direction().into_iter().zip(units).map(|(x, (old, new))| x * old / new);
        let direction = Vector::from_vec(direction.collect()).push(0.0).normalize();
        let (curve, at) = Self::through(&doubled, parameter, widest);
        Some((curve, at, direction))
    }

    /// The direction in which only the parameter changes, by `sign`.
    pub(crate) fn along_parameter(&self, sign: f64) -> Vector {
        Vector::zeros(self.held.len()).push(sign)
    }

    pub(crate) fn parameter_unit(&self) -> f64 {
        self.units[self.held.len()]
    }

    /// The parameter's value at a point.
    pub(crate) fn value(&self, at: &Vector) -> f64 {
        at[self.held.len()] * self.parameter_unit()
    }

    /// The working state at a point. Dust on a zero is dropped, as it may lie outside the map's domain.
    pub(crate) fn state(&self, at: &Vector) -> Vec<f64> {
        let coordinates = at.iter().zip(&self.units).take(self.held.len());
        coordinates.map(|(x, unit)| if x.abs() < f64::EPSILON { 0.0 } else { x * unit }).collect()
    }

    /// The root at a point.
    pub(crate) fn root(&self, at: &Vector) -> Root {
        let mut lap = self.lap.clone();
        lap.map.set_parameter(self.parameter, self.value(at));
        let units = self.units[..self.held.len()].to_vec();
        Root { lap, point: self.state(at), units, held: self.held.clone() }
    }

    /// Whether the cycle at a point lies in the system's domain.
    pub(crate) fn is_admissible(&self, at: &Vector) -> bool {
        !self.lap.map.has_domain()
            || self.root(at).cycle().is_some_and(|cycle| cycle.is_admissible())
    }

    fn linearised(&mut self, at: &Vector) -> (Vector, Matrix) {
        self.lap.map.set_parameter(self.parameter, self.value(at));
        let (state, units) = (self.state(at), &self.units[..self.held.len()]);
        let depth = DEPTHS[usize::from(self.shake.is_some())];
        let deep = self.is_deep.then(|| nearer(&state, units, &self.held, depth));
        let [state, units] = deep.as_ref().map_or([&state[..], units], |[x, units]| [x, units]);
        match self.shake {
            Some(pattern) => self.lap.shaken(state, units, pattern),
            None => self.lap.linearised(state, units),
        }
    }

    /// The derivative of the lap by the parameter. Only Newton's matrix is differenced; the
    /// equations that are solved are exact.
    fn slope(&mut self, at: &Vector) -> Vector {
        let (state, shift) = (self.state(at), self.rounding(at).sqrt());
        let [here, there] = [0.0, shift].map(|shift| {
            let value = self.value(at) + shift * self.parameter_unit();
            self.lap.map.set_parameter(self.parameter, value);
            self.lap.image(&state)
        });
        let quotient = |i: usize| (there[i] - here[i]) / (shift * self.units[i]);
        Vector::from_fn(state.len(), |i, _| if self.held[i] { 0.0 } else { quotient(i) })
    }

    /// The rounding of the coordinates that are solved for, which grows as the origin is farther away.
    pub(crate) fn rounding(&self, at: &Vector) -> f64 {
        let held = self.held.iter().chain([&false]);
        rounding(at.iter().zip(held).filter(|(_, held)| !**held).map(|(&x, _)| x))
    }

    /// The node in the plane through `guess` across `normal`. Its tangent points along `normal`.
    pub(crate) fn correct(&mut self, guess: &Vector, normal: &Vector) -> Option<Node> {
        let size = self.held.len();
        let mut at = guess.clone();
        let mut last = f64::INFINITY;
        let mut slope = Vector::zeros(size);
        // Near a crossing of two curves, rounding is amplified by the reciprocal of the distance.
        let noise = (1e5 * self.rounding(guess)).clamp(1e-7, 1e-4);
        for _ in 0..12 {
            let (drift, jacobian) = self.linearised(&at);
            if last > 1e-6 {
                slope = self.slope(&at);
            }
            let (matrix, residual) = equations(&drift, &jacobian, &self.held);
            let bordered = Matrix::from_fn(size + 1, size + 1, |i, j| match (i < size, j < size) {
                (true, true) => matrix[(i, j)],
                (true, false) => slope[i],
                (false, _) => normal[j],
            });
            let step = solve(bordered.clone(), &residual.push(0.0))?;
            let change = step.amax();
            // Steps that have stopped shrinking are rounding.
            if change < 4.0 * f64::EPSILON || (change < noise && change > 0.5 * last) {
                // Beside a corner at zero, the slope is that of one side only.
                let keeps_side = |i: usize| at[i].abs() > 4.0 || 1.0 + drift[i] / at[i] > -1e-9;
                let rests = (0..size)
                    .all(|i| !self.held[i] || drift[i].abs() < HELD_GROWTH && keeps_side(i))
                    && self.closes(&at);
                let tangent = solve(bordered, &self.along_parameter(1.0))?.normalize();
                return rests.then_some(Node { at, tangent, multipliers: eigenvalues(&jacobian)? });
            } else if change > 2.0 * LONGEST_STEP {
                return None;
            }
            at -= step;
            last = change;
        }
        None
    }

    /// The node at a point that is known to lie on the curve.
    pub(crate) fn node_at(&mut self, at: Vector, tangent: &Vector) -> Option<Node> {
        let multipliers = eigenvalues(&self.linearised(&at).1)?;
        Some(Node { at, tangent: tangent.clone(), multipliers })
    }

    /// Whether the point at which the lap was last linearised is a cycle in the limit too.
    fn closes(&mut self, at: &Vector) -> bool {
        let units = &self.units[..self.held.len()];
        !self.held.contains(&true) || self.lap.closes_at_corner(&self.state(at), units, &self.held)
    }

    /// A point of the curve near `at`, by Newton's method with the shortest steps in the state and
    /// the parameter together. From afar a small closed curve is a double root, so each step halves
    /// the way to it.
    pub(crate) fn nearest(&mut self, mut at: Vector) -> Option<Vector> {
        const FARTHEST: f64 = 2.0;
        let size = self.held.len();
        for _ in 0..40 {
            let (drift, jacobian) = self.linearised(&at);
            let (matrix, residual) = equations(&drift, &jacobian, &self.held);
            let mut wide = matrix.insert_column(size, 0.0);
            wide.set_column(size, &self.slope(&at));
            let step = wide.transpose() * solve(&wide * wide.transpose(), &residual)?;
            at -= &step * (FARTHEST / step.amax()).min(1.0);
            if step.amax() < SHORTEST_STEP + 1e3 * self.rounding(&at) {
                return Some(at);
            }
        }
        None
    }

    /// The next node and the step that led to it, trying one of length `first` first.
    pub(crate) fn advance(&mut self, node: &Node, first: f64) -> Option<(Node, f64)> {
        let steps = std::iter::successors(Some(first.min(LONGEST_STEP)), |step| Some(0.4 * step));
        steps.take_while(|&step| step > SHORTEST_STEP).find_map(|step| {
            let next = self.correct(&(&node.at + &node.tangent * step), &node.tangent)?;
            let strayed = (&next.at - &node.at).norm() > 1.2 * step;
            let is_simple = step < SIMULTANEOUS || node.is_simple(&next);
            (node.is_close(&next) && is_simple && !strayed).then_some((next, step))
        })
    }

    /// The node just past a corner of the map at which the curve has stopped. There the cycle
    /// either goes on with other multipliers, or meets another and turns back.
    pub(crate) fn leap(&mut self, node: &Node) -> Option<Node> {
        // The corner moves with the parameter, so the other piece may lie on either side.
        [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)].into_iter().find_map(|(way, side)| {
            let onward = self.along_parameter(way * node.heading().signum());
            let mut guess = &node.at + &node.tangent * (side * 100.0 * LEAP);
            guess[self.held.len()] = (&node.at + &onward * LEAP)[self.held.len()];
            let next = self.correct(&guess, &onward)?;
            let is_other_piece = (next.trace() - node.trace()).abs() > 1e-2
                || way > 0.0 && next.tangent.dot(&node.tangent) < 0.99;
            (is_other_piece && (&next.at - &node.at).norm() < 1e3 * LEAP).then_some(next)
        })
    }

    /// Whether a corner lies just ahead of a node, with a multiplier of 1 beyond it.
    pub(crate) fn meets_continuum(&mut self, node: &Node) -> bool {
        let ahead = self.linearised(&(&node.at + &node.tangent * LEAP)).1;
        let is_one = |z: &Multiplier| (z - 1.0).norm() < 100.0 * LEAP;
        (ahead.trace() - node.trace()).abs() > 1e-2
            && eigenvalues(&ahead).is_some_and(|multipliers| multipliers.iter().any(is_one))
    }

    /// Halves the units over which the lap has become too bent at `node`, and doubles those that
    /// only hold the curve back. `step` is the one that led there.
    pub(crate) fn adapt(&mut self, node: &mut Node, step: f64) {
        let Some(here) = Signature::of(&self.linearised(&node.at).1) else { return };
        for i in 0..self.units.len() {
            if self.held.get(i) == Some(&true) {
                continue;
            }
            let [least, most] = [-1.0, 1.0]
                .into_iter()
                .filter_map(|side| {
                    let mut at = node.at.clone();
                    at[i] += side;
                    Some(here.change_to(&Signature::of(&self.linearised(&at).1)?))
                })
                .fold([f64::INFINITY, 0.0], |[least, most], x| [x.min(least), x.max(most)]);
            let has_room = i < self.held.len() || self.units[i] < self.widest;
            // A corner bends one side only, and by a bounded amount. It is no reason to slow down.
            let factor = if most > 0.0 && least > 2.0 * BENT || most > 100.0 {
                0.5
            } else if most < BENT && step == LONGEST_STEP && node.tangent[i].abs() > 0.4 && has_room
            {
                2.0
            } else {
                continue;
            };
            self.units[i] *= factor;
            node.at[i] /= factor;
            node.tangent[i] /= factor;
        }
        node.tangent.normalize_mut();
    }
}
