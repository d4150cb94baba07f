//! The points at which a multiplier of a cycle crosses the unit circle.

use crate::Cycle;
use crate::continuation::{Curve, LEAP, Node};
use crate::linear::Vector;
use crate::location::{Place, Test};
use crate::normal_form::NormalForm;
use crate::root::Root;

/// At a located crossing the multiplier is on the unit circle to the square root of rounding at
/// worst. One that is farther off has jumped.
const ON_CIRCLE: f64 = 1e-4;

/// Cycles at two bifurcations are the same within this many natural units. At a turn of the curve
/// the state is known only to the square root of the parameter's error.
const SAME_PLACE: f64 = 1e-3;

/// A corner that ends or bends a branch lies within this many natural units, the longest leap.
const CORNER_WITHIN: f64 = 1e3 * LEAP;

/// Where branches miss each other, any folds lie within this many times their gap.
const FOLDS_WITHIN: f64 = 8.0;

/// How a cycle changes at a bifurcation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A multiplier passes -1, and a cycle of twice the period branches off.
    Flip,
    /// Two cycles meet and vanish.
    Fold,
    /// A complex pair crosses the unit circle, and an invariant loop branches off.
    NeimarkSacker,
    /// Two cycles pass through each other.
    Transcritical,
    /// Two cycles of the same period branch off a third.
    Pitchfork,
    /// A multiplier passes 1 in none of these ways, as in a linear map.
    Degenerate,
    /// The cycle shrinks into one of half its period, at the flip of that one.
    Halving,
    /// Where the map has a corner, a multiplier jumps across the unit circle, or the cycle ends or
    /// changes its period.
    BorderCollision,
    /// Two cycles pass close by each other and do not meet, as where a little immigration breaks a
    /// transcritical bifurcation. There may be folds within the error.
    NearMiss,
}

/// A located bifurcation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bifurcation {
    /// What happens.
    pub kind: Kind,
    /// The parameter's value.
    pub value: f64,
    /// The error of that value, measured with interval arithmetic.
    pub error: f64,
    /// The cycle there.
    pub cycle: Cycle,
    /// Whether the cycle is stable on one side.
    pub of_attractor: bool,
    /// The normal-form coefficient. Its size depends on the coordinates; its sign does not.
    pub coefficient: Option<f64>,
    /// The states of the cycle, with the coordinates that are zero within their error made zero.
    pub points: Vec<Vec<f64>>,
    /// Whether it belongs to the start: the orbit settles on the cycle in a range that ends here,
    /// or the start lies next to the cycle.
    pub of_start: bool,
    pub(crate) root: Root,
}

impl Bifurcation {
    /// Whether what branches off a flip or Neimark-Sacker point is stable in the critical
    /// direction. `None` for other kinds, and where the coefficient vanishes or does not apply.
    pub fn is_supercritical(&self) -> Option<bool> {
        let coefficient = self.coefficient.filter(|&c| c != 0.0)?;
        match self.kind {
            Kind::Flip => Some(coefficient > 0.0),
            Kind::NeimarkSacker => Some(coefficient < 0.0),
            _ => None,
        }
    }

    /// Whether the two are one event, found twice.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.kind == other.kind
            && (self.value - other.value).abs() <= self.error + other.error
            && other.cycle.points().iter().any(|state| {
                self.root.distance_to(&self.root.lap.map.to_working(state)) < SAME_PLACE
            })
    }

    /// Whether it was taken for a border collision where the map is smooth. The curve has then been
    /// lost, as by a step onto another that crosses it.
    pub(crate) fn lacks_corner(&self, curve: &Curve) -> bool {
        let Root { lap, point, units, held } = &self.root;
        let reach = CORNER_WITHIN + self.error / curve.parameter_unit();
        let radii: Vec<f64> = units.iter().map(|unit| reach * unit).collect();
        self.kind == Kind::BorderCollision
            && !held.contains(&true)
            && lap.is_smooth(point, &radii, (curve.parameter, 2.0 * self.error))
    }

    /// The event at a place where `test` changes its sign. Whether it borders on a stable cycle is
    /// left to the caller.
    pub(crate) fn located(curve: &Curve, place: &Place, test: Test) -> Option<Self> {
        Self::at(curve, place, false)?.classified(curve, place, test)
    }

    /// The border collision in a leap between two nodes, if the cycle changes its stability or ends.
    pub(crate) fn in_leap(curve: &Curve, nodes: [&Node; 2]) -> Option<(Vector, Self)> {
        let [a, b] = nodes;
        (a.unstable() != b.unstable() || Test::Turn.separates(nodes)).then_some(())?;
        let blur = Vector::repeat(a.at.len(), LEAP);
        let place = Place { at: a.at.clone(), blur, flanks: nodes.map(Node::clone) };
        let found = Self::at(curve, &place, a.unstable() == 0 || b.unstable() == 0)?;
        Some((place.at, found))
    }

    /// The end of a branch that runs into a continuum of cycles at a corner, as one that is born
    /// at a flip of a piecewise linear map does.
    pub(crate) fn at_continuum(curve: &mut Curve, node: &Node) -> Option<Self> {
        curve.meets_continuum(node).then_some(())?;
        Self::at_corner(curve, node, LEAP)
    }

    /// The border collision that ends a branch within `blur` natural units of its last node.
    pub(crate) fn at_corner(curve: &Curve, node: &Node, blur: f64) -> Option<Self> {
        let blur = Vector::repeat(node.at.len(), blur);
        let place = Place { at: node.at.clone(), blur, flanks: [node.clone(), node.clone()] };
        Self::at(curve, &place, node.unstable() == 0).filter(|event| !event.lacks_corner(curve))
    }

    /// The end of a branch that runs off to infinity as a multiplier tends to 1, as that of a linear
    /// map does. The parameter moves by `pace` at `node`, and geometrically less from there on.
    pub(crate) fn at_infinity(curve: &Curve, node: &Node, pace: f64) -> Option<Self> {
        let mut blur = Vector::zeros(node.at.len());
        blur[node.at.len() - 1] = 100.0 * pace / curve.parameter_unit() + curve.rounding(&node.at);
        let place = Place { at: node.at.clone(), blur, flanks: [node.clone(), node.clone()] };
        let is_near_one = node.multipliers.iter().any(|z| (z - 1.0).norm() < 1e-7);
        let found = is_near_one.then(|| Self::at(curve, &place, node.unstable() == 0))??;
        Some(Self { kind: Kind::Degenerate, ..found })
    }

    /// The event at a place, as a border collision until it is classified.
    fn at(curve: &Curve, place: &Place, of_attractor: bool) -> Option<Self> {
        let root = curve.root(&place.at);
        let cycle = root.cycle()?;
        let mut points = cycle.lap.clone();
        for i in 0..root.point.len() {
            // A held variable is about a unit from where it rests, or its growth in a lap.
            let dust = root.units[i] * if root.held[i] { 1e6 } else { place.blur.amax() };
            if points.iter().all(|point| point[i].abs() <= dust) {
                points.iter_mut().for_each(|point| point[i] = 0.0);
            }
        }
        let (value, error) = (curve.value(&place.at), curve.value(&place.blur));
        Some(Self {
            kind: Kind::BorderCollision,
            value: if value.abs() <= error { 0.0 } else { value },
            error: if value.abs() <= error { error + value.abs() } else { error },
            cycle,
            of_attractor,
            coefficient: None,
            points: points.iter().map(|point| root.lap.map.to_state(point)).collect(),
            of_start: false,
            root,
        })
    }

    fn classified(mut self, curve: &Curve, place: &Place, test: Test) -> Option<Self> {
        // The curve's units may have grown too long. Longer ones are of no use: where the whole map
        // is the identity, they would blow its rounding up to a normal form.
        let natural = self.root.clone().remeasured().units;
        let mut blur = place.blur.amax();
        for (unit, natural) in self.root.units.iter_mut().zip(natural) {
            blur = blur.max(place.blur.amax() * *unit / natural);
            *unit = unit.min(natural);
        }

        // One population alone invades on its own side of a corner, where the map is smooth.
        self.root.release_lone();
        let multipliers = self.cycle.multipliers();
        let critical = test.critical(multipliers)?;
        let is_on_circle = |modulus: f64, gap: f64| (modulus - 1.0).abs() < gap;
        let flanks = place.flanks.each_ref();
        if !is_on_circle(critical.norm(), ON_CIRCLE + 10.0 * place.blur.amax()) {
            return Some(self);
        }
        // A slow map has its pair nearer to the real axis than any error, but on both flanks too.
        let is_pair = |node: &&Node| test.critical(&node.multipliers).is_some_and(|z| z.im != 0.0);
        let is_complex = matches!(test, Test::Pair | Test::Rank(_))
            && (critical.im.abs() > place.split()
                || critical.im != 0.0 && flanks.iter().all(is_pair));
        // A normal form needs the critical multiplier, with its conjugate, to be alone on the circle.
        let gap = 1e-9 + 100.0 * place.blur.amax();
        let on_circle = multipliers.iter().filter(|z| is_on_circle(z.norm(), gap)).count();
        // Whether branches cross or fork at 1 only needs that no other multiplier is 1.
        let at_one = multipliers.iter().filter(|z| (*z - 1.0).norm() < gap).count();
        let is_simple = if critical.re > 0.0 && !is_complex {
            at_one <= 1
        } else {
            on_circle <= 1 + usize::from(is_complex)
        };
        let form = NormalForm::new(&self.root, critical, blur).filter(|_| is_simple);
        let (kind, coefficient) = if is_complex {
            (Kind::NeimarkSacker, form.and_then(|form| form.neimark_sacker()))
        } else if critical.re < 0.0 {
            (Kind::Flip, form.and_then(|form| form.flip()))
        } else {
            let terms = form.as_ref().and_then(NormalForm::at_one);
            let kind = match (Test::Turn.separates(flanks), Test::Real(1.0).separates(flanks)) {
                (true, true) => Kind::Fold,
                (true, false) if self.is_halved() => Kind::Halving,
                (true, false) => Kind::Pitchfork,
                _ => match terms {
                    Some([quadratic, _]) if quadratic != 0.0 => Kind::Transcritical,
                    Some([_, cubic]) if cubic != 0.0 => Kind::Pitchfork,
                    _ => Kind::Degenerate,
                },
            };
            let is_crossing = !matches!(kind, Kind::Fold | Kind::Halving);
            let unit = curve.parameter_unit();
            let gap =
                form.filter(|_| is_crossing).and_then(|form| form.gap((curve.parameter, unit)));
            self.error += gap.map_or(0.0, |gap| FOLDS_WITHIN * gap * unit);
            let kind = if gap.is_some() { Kind::NearMiss } else { kind };
            (kind, terms.map(|[quadratic, _]| quadratic))
        };
        Some(Self { kind, coefficient, ..self })
    }

    fn is_halved(&self) -> bool {
        let rotations = self.root.lap.clone().rotations(&self.root.point);
        rotations.len().is_multiple_of(2)
            && self.root.distance_to(&rotations[rotations.len() / 2]) < SAME_PLACE
    }
}
