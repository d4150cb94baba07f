//! The bifurcations in one step along a curve.
//!
//! Three test functions, each a polynomial in the Jacobian, show a multiplier at 1, one at -1, and a
//! pair on the unit circle. They stay smooth where two real multipliers become complex, so crossings
//! are located however close together they lie. The events must then account for every change in
//! the number of unstable multipliers.

use crate::continuation::{Curve, Node};
use crate::linear::Vector;
use crate::location::{Place, Test};
use crate::{Bifurcation, Kind};

/// Over this many natural units a curve leaves its chord by 1e-10, which is less than Newton's
/// method would add next to another curve.
const STRAIGHT: f64 = 1e-5;

/// Rounding alone may give two equal real multipliers an imaginary part up to this.
const REAL: f64 = 1e-12;

/// What one step holds.
pub(crate) struct Crossings {
    /// In their order along the curve.
    pub(crate) found: Vec<Crossing>,
    /// Whether they explain all that changes in the step.
    pub(crate) is_complete: bool,
}

/// A bifurcation with its place on a curve.
pub(crate) struct Crossing {
    pub(crate) at: Vector,
    pub(crate) event: Bifurcation,
    /// A node between it and the next one, if that is in the same step and apart from it.
    pub(crate) after: Option<Node>,
    blur: f64,
    /// How many multipliers cross the unit circle.
    count: usize,
}

impl Crossing {
    fn new(curve: &Curve, place: &Place, test: Test) -> Option<Self> {
        let count = match test {
            Test::Turn => 0,
            Test::Real(_) | Test::Rank(_) => 1,
            Test::Pair => 2,
        };
        let event = Bifurcation::located(curve, place, test)?;
        Some(Self { at: place.at.clone(), event, after: None, blur: place.blur.norm(), count })
    }

    fn locate(curve: &mut Curve, nodes: [&Node; 2], test: Test) -> Option<Self> {
        let place = curve.locate(nodes, test)?;
        Self::new(curve, &place, test).filter(|crossing| !crossing.event.lacks_corner(curve))
    }

    fn coincides(&self, other: &Self) -> bool {
        (&self.at - &other.at).norm() <= self.blur + other.blur
    }
}

impl Crossings {
    /// Those in a leap over a corner.
    pub(crate) fn in_leap(curve: &Curve, nodes: [&Node; 2]) -> Self {
        let crossing = |(at, event)| Crossing { at, event, after: None, blur: 0.0, count: 0 };
        let found = Bifurcation::in_leap(curve, nodes).map(crossing);
        let is_complete = !found.as_ref().is_some_and(|found| found.event.lacks_corner(curve));
        Self { found: found.into_iter().filter(|_| is_complete).collect(), is_complete }
    }

    /// Those between two neighbouring nodes.
    pub(crate) fn between(curve: &mut Curve, nodes: [&Node; 2]) -> Self {
        let mut crossings = Self { found: Vec::new(), is_complete: true };
        if crossings.locate(curve, nodes).is_none() {
            return Self { found: Vec::new(), is_complete: false };
        }
        let way = |crossing: &Crossing| (&crossing.at - &nodes[0].at).norm();
        crossings.found.sort_by(|a, b| way(a).total_cmp(&way(b)));
        crossings.account(curve, nodes);
        crossings
    }

    fn locate(&mut self, curve: &mut Curve, nodes: [&Node; 2]) -> Option<()> {
        let [a, b] = nodes;
        let real = [1.0, -1.0].into_iter().filter(|&z| a.is_beyond(z) != b.is_beyond(z));
        let mut tests: Vec<Test> = real.map(Test::Real).collect();
        let (reals, change) = (tests.len(), a.unstable().abs_diff(b.unstable()));
        if Test::Turn.separates(nodes) && !tests.contains(&Test::Real(1.0)) {
            tests.push(Test::Turn);
        }
        for test in tests {
            self.found.push(Crossing::locate(curve, nodes, test)?);
        }
        // Where the real crossings fall short, the ranks below find the rest.
        if a.may_pass_pair(b) && !self.locate_pair(curve, nodes) && change <= reals {
            self.is_complete = false;
        }
        if self.found.iter().map(|crossing| crossing.count).sum::<usize>() >= change {
            return Some(());
        }
        // Equal multipliers cross together and leave every sign as it was. So may a jump at a corner.
        let least = a.unstable().min(b.unstable());
        for rank in least..least + change {
            let new = Crossing::locate(curve, nodes, Test::Rank(rank))?;
            // A pair too near the real axis to be called complex may be so all the same.
            let is_real = new.event.cycle.multipliers()[rank].im.abs() < REAL;
            self.is_complete &=
                is_real || matches!(new.event.kind, Kind::NeimarkSacker | Kind::BorderCollision);
            let is_it =
                |old: &&mut Crossing| old.event.kind == new.event.kind && old.coincides(&new);
            match self.found.iter_mut().find(is_it) {
                Some(old) => old.count += 1,
                None => self.found.push(new),
            }
        }
        Some(())
    }

    /// Adds the place where the product of two multipliers passes 1, if they are complex there.
    /// Returns whether it is clear if they are.
    fn locate_pair(&mut self, curve: &mut Curve, nodes: [&Node; 2]) -> bool {
        let Some(place) = curve.locate(nodes, Test::Pair) else { return false };
        let Some(crossing) = Crossing::new(curve, &place, Test::Pair) else { return false };
        if crossing.event.kind == Kind::NeimarkSacker {
            self.found.push(crossing);
            return true;
        }
        let critical = Test::Pair.critical(crossing.event.cycle.multipliers());
        critical.is_some_and(|z| [1.0, -1.0].iter().all(|side| (z - side).norm() > place.split()))
    }

    /// Counts the unstable multipliers between the events, which says which of them border on a
    /// stable cycle, and whether they explain each change.
    fn account(&mut self, curve: &mut Curve, [a, b]: [&Node; 2]) {
        let (mut first, mut before) = (0, a.unstable());
        for k in 0..self.found.len() {
            let here = &self.found[k];
            let after = match self.found.get(k + 1) {
                None => b.unstable(),
                Some(next) if here.coincides(next) => continue,
                Some(next) => {
                    let chord = &next.at - &here.at;
                    let middle = &here.at + &chord / 2.0;
                    let node = match chord.norm() < STRAIGHT {
                        true => curve.node_at(middle, &a.tangent),
                        false => curve.correct(&middle, &chord.normalize()),
                    };
                    let Some(node) = node else {
                        self.is_complete = false;
                        continue;
                    };
                    self.found[k].after.insert(node).unstable()
                }
            };
            let group = &mut self.found[first..=k];
            self.is_complete &=
                group.iter().map(|x| x.count).sum::<usize>() >= before.abs_diff(after);
            group.iter_mut().for_each(|x| x.event.of_attractor = before == 0 || after == 0);
            (first, before) = (k + 1, after);
        }
    }
}
