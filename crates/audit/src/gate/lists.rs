//! A list of fixed points against a census: nothing missing, and nothing listed that is not there.

use corrigenda_dynamics::{Census, FixedPoint, System, Trial, short_fraction};
use corrigenda_expr::{
    Condition, Exact, Expr, Interval, Long, Node, Number, Op, Program, Relation,
};
use corrigenda_paper::{Bindings, Model, Point};

use super::judgement::Judgement;
use super::points::{Placed, is_fixed, is_fixed_at, witness};
use crate::{Strength, Verdict};

/// The states in the box beside which members of a listed family are tested.
const TESTED_MEMBERS: usize = 48;

/// A root has 16 digits more than its enclosure. A gap that has shrunk with 10 of them is zero.
const ON_EDGE: f64 = 1e-10;

/// The share of the box by which Newton's method may miss a point that has no enclosure.
const DUST: f64 = 1e-14;

/// The search for all fixed points in a box, at given parameter values.
pub(crate) struct Survey<'a> {
    pub(crate) model: &'a Model,
    system: &'a System,
    /// The steps at which a listed point must be fixed, and whether they cover a period of the forcing.
    steps: Vec<u64>,
    is_periodic: bool,
    pub(crate) bounds: Vec<[f64; 2]>,
    /// That the state is in the box, with its ends as they are written.
    in_box: Condition,
    pub(crate) parameters: Bindings,
    /// Without the points that are outside the box or the domain.
    census: Census,
    /// For each of its points, whether it is certainly in both, and not just to 26 digits.
    is_inside: Vec<bool>,
    /// Whether the points that were left out are all certainly outside.
    is_left_out_surely: bool,
}

/// Why a list is right, wrong or neither.
pub(crate) enum Ground<'a> {
    /// A listed point has no real coordinates.
    Unreal(&'a Point),
    /// A listed point, or this member of a listed family, is not fixed.
    Moved(&'a Point, Vec<f64>),
    /// A listed point is at this state outside the box.
    Outside(&'a Point, Vec<f64>),
    /// A fixed point is none of those listed.
    Omitted(&'a FixedPoint),
    /// A point that was found is neither certain nor listed.
    Unmatched,
    /// A listed point was neither found nor shown to be absent.
    Unseen(&'a Point),
    /// A listed point is fixed at the steps tested, of a forcing without a period.
    Untested(&'a Point),
    /// Other fixed points could not be ruled out.
    Incomplete,
    /// The list is right, with this many points.
    Complete(usize),
}

fn decimal(x: f64) -> Option<Expr> {
    Number::shortest(x).map(Expr::from)
}

/// The fraction that a coordinate of a root may be, in a box of this width.
fn fraction(x: Long, width: f64) -> Option<Expr> {
    short_fraction(if x.to_f64().abs() < 1e-26 * width { Long::default() } else { x })
}

impl<'a> Survey<'a> {
    /// Searches the box. `parameters` are the system's, in its order.
    pub(crate) fn new(
        model: &'a Model,
        system: &'a System,
        parameters: Bindings,
        edges: &[[Expr; 2]],
    ) -> Self {
        let float = |end: &Expr| end.value::<Exact>().to_f64();
        let bounds: Vec<[f64; 2]> = edges.iter().map(|ends| ends.each_ref().map(float)).collect();
        let sides = model.state.iter().zip(edges).flat_map(|(name, [low, high])| {
            let x = Expr::name(name.clone());
            [(low.clone(), x.clone()), (x, high.clone())]
        });
        let in_box = Condition::all(sides.map(|(a, b)| Condition::Compare(a, Relation::Le, b)));
        let values: Vec<Exact> = parameters.iter().map(|(_, value)| value.value()).collect();
        let census = system.fixed_points(&values, &bounds);
        let floats: Vec<f64> = values.iter().map(Exact::to_f64).collect();
        let period = system.period(&floats);
        let mut survey = Self {
            model,
            system,
            steps: period
                .map_or_else(|| system.telling_steps(&floats), |k| (0..k as u64).collect()),
            is_periodic: period.is_some(),
            bounds,
            in_box,
            parameters,
            census,
            is_inside: Vec::new(),
            is_left_out_surely: true,
        };
        for mut point in std::mem::take(&mut survey.census.points) {
            let (inside, is_certain) = survey.membership(system, &point);
            if inside == Some(false) {
                survey.is_left_out_surely &= is_certain;
                continue;
            }
            // A point that may be outside refutes no list.
            point.enclosure = point.enclosure.filter(|_| inside.is_some());
            survey.census.points.push(point);
            survey.is_inside.push(is_certain);
        }
        survey
    }

    pub(crate) fn census(&self) -> &Census {
        &self.census
    }

    /// Whether a found point is in the box and the domain, and whether that is certain. Rounding
    /// cannot tell on which side of an edge a point lies that is on it, so such a point is sought exactly.
    fn membership(&self, system: &System, found: &FixedPoint) -> (Option<bool>, bool) {
        let domain =
            Condition::all([self.model.domain.bind(&self.parameters), self.in_box.clone()]);
        let gap = |left: &Expr, right: &Expr| {
            let gap = Expr::new(Node::Binary(Op::Sub, left.clone(), right.clone()));
            Program::compile(&[gap], &self.model.state)
        };
        let blurred = |(&x, [low, high]): (&f64, &[f64; 2])| {
            let error = DUST * (high - low).max(x.abs());
            Interval::new(x - error, x + error)
        };
        let around = || found.state.iter().zip(&self.bounds).map(blurred).collect();
        let cell: Vec<Interval> = found.enclosure.clone().unwrap_or_else(around);
        let clear = |gap: Interval| {
            (gap.is_defined() && !gap.contains(0.0)).then(|| gap.lo().total_cmp(&0.0))
        };
        let by_intervals = domain
            .decide(&mut |left, is, right| Some(is.holds(clear(gap(left, right).eval(&cell)[0])?)));
        if by_intervals.is_some() {
            return (by_intervals, true);
        }
        let values: Vec<f64> = self.parameters.iter().map(|(_, value)| value.value()).collect();
        let root = found
            .zone
            .as_ref()
            .and_then(|_| Trial::new(system, &values, &found.state).refined_root());
        let exact: Option<Vec<Expr>> = match &root {
            Some(root) => root
                .iter()
                .zip(&self.bounds)
                .map(|(&x, [low, high])| fraction(x, high - low))
                .collect(),
            None => found.state.iter().map(|&x| decimal(x)).collect(),
        };
        if let Some(state) =
            exact.filter(|state| is_fixed(self.model, &self.parameters, state) == Some(true))
            && let Some(inside) = witness(self.model, &self.parameters, &state).holds(&domain)
        {
            return (Some(inside), true);
        }
        let by_digits = domain.decide(&mut |left, is, right| {
            let program = gap(left, right);
            let (gap, width) =
                (program.eval(root.as_ref()?)[0].to_f64(), program.eval(&cell)[0].width());
            Some(is.holds(if gap.abs() <= ON_EDGE * width { 0.0 } else { gap }.partial_cmp(&0.0)?))
        });
        (by_digits, false)
    }

    pub(crate) fn placed<'p>(&'p self, point: &'p Point) -> Placed<'p> {
        Placed { model: self.model, point, parameters: &self.parameters }
    }

    /// Whether a condition holds at these values, in exact arithmetic.
    fn holds(&self, condition: &Condition, state: &[Expr]) -> Option<bool> {
        witness(self.model, &self.parameters, state).holds(condition)
    }

    /// Whether a found point is the named one, if that is fixed; `None` if that cannot be told.
    pub(crate) fn is(&self, found: &FixedPoint, named: &Point) -> Option<bool> {
        if named.implicit.is_some() {
            return None;
        } else if self.holds(&named.when, &[]) == Some(false) {
            return Some(false);
        }
        let at = self.placed(named).near(&found.state)?;
        let near = |i: usize| match (&found.zone, self.bounds[i]) {
            (Some(zone), _) => zone[i].contains(at[i]),
            (None, [low, high]) => (at[i] - found.state[i]).abs() < 1e-4 * (high - low),
        };
        Some((0..at.len()).all(near))
    }

    /// The exact states of a point, or of some members of a family, that certainly exist.
    fn members(&self, point: &Point) -> Vec<Vec<Expr>> {
        let mut choices = vec![Bindings::new()];
        if !point.free.is_empty() {
            let mut random = fastrand::Rng::with_seed(1);
            let mut choose = |k: usize| {
                // Every third state is near a corner, where a narrow `when` tends to hold.
                let power = if k % 3 == 2 { 6 } else { 1 };
                let mut side =
                    |&[low, high]: &[f64; 2]| low + (high - low) * random.f64().powi(power);
                let state: Vec<Long> = self.bounds.iter().map(|range| side(range).into()).collect();
                let values = self.placed(point).free_values(&state)?;
                let short =
                    |x: &Long| Number::decimal(&format!("{:.5e}", x.to_f64())).map(Expr::from);
                point
                    .free
                    .iter()
                    .zip(&values)
                    .map(|(name, x)| Some((name.clone(), short(x)?)))
                    .collect()
            };
            choices = (0..TESTED_MEMBERS).filter_map(&mut choose).collect();
        }
        choices.retain(|free| self.holds(&point.when.bind(free), &[]) == Some(true));
        let state = |free: &Bindings| {
            point.at.iter().map(|x| x.bind(free).bind(&self.parameters)).collect()
        };
        choices.iter().map(state).collect()
    }

    /// Why a listed point does not belong on the list, if that is certain. One that is fixed and
    /// outside the domain is not counted.
    fn objection<'p>(&self, point: &'p Point) -> Option<Ground<'p>> {
        let steps = || self.steps.iter().map(|&n| n as i64);
        self.members(point).iter().find_map(|state| {
            let cell: Vec<Interval> =
                state.iter().map(|x| x.value::<Exact>().to_interval()).collect();
            let floats = || cell.iter().map(|x| x.mid()).collect();
            let is_outside = self.holds(&self.in_box, state) == Some(false);
            let is_counted = self.holds(&self.model.domain, state) == Some(true);
            let is_single = point.free.is_empty();
            if self.placed(point).is_unreal() {
                Some(Ground::Unreal(point))
            } else if (is_single || is_counted && !is_outside)
                && is_fixed_at(self.model, &self.parameters, state, steps()) == Some(false)
            {
                Some(Ground::Moved(point, floats()))
            } else {
                (is_single && is_counted && is_outside).then(|| Ground::Outside(point, floats()))
            }
        })
    }

    /// Whether a listed point was found, or need not be.
    fn is_accounted_for(&self, point: &Point) -> bool {
        let state: Vec<Expr> = point.at.iter().map(|x| x.bind(&self.parameters)).collect();
        let is_found =
            || self.census.points.iter().any(|found| self.is(found, point) == Some(true));
        self.holds(&point.when, &[]) == Some(false)
            || point.free.is_empty()
                && (is_found() || self.holds(&self.model.domain, &state) != Some(true))
    }

    /// Whether a forcing without a period may move a listed point at a step that was not tested.
    fn may_move_later(&self, point: &Point) -> bool {
        let values: Vec<Exact> = self.parameters.iter().map(|(_, value)| value.value()).collect();
        let stays = |state: &Vec<Expr>| {
            self.system.keeps_fixing(&values, &state.iter().map(Expr::value).collect::<Vec<_>>())
        };
        !self.is_periodic && !self.members(point).iter().all(stays)
    }

    fn ground<'s>(&'s self, listed: &'s [Point]) -> (Ground<'s>, bool) {
        if let Some(objection) = listed.iter().find_map(|point| self.objection(point)) {
            return (objection, true);
        }
        let is_listed = |found: &FixedPoint| {
            let answers: Vec<_> = listed.iter().map(|named| self.is(found, named)).collect();
            if answers.contains(&Some(true)) {
                Some(true)
            } else {
                (!answers.contains(&None)).then_some(false)
            }
        };
        let points = &self.census.points;
        let is_omitted =
            |&k: &usize| points[k].enclosure.is_some() && is_listed(&points[k]) == Some(false);
        if let Some(k) = (0..points.len()).filter(is_omitted).min_by_key(|&k| !self.is_inside[k]) {
            return (Ground::Omitted(&points[k]), self.is_inside[k]);
        }
        let ground = if !points.iter().all(|found| is_listed(found) == Some(true)) {
            Ground::Unmatched
        } else if !self.census.complete {
            Ground::Incomplete
        } else if let Some(point) = listed.iter().find(|point| !self.is_accounted_for(point)) {
            Ground::Unseen(point)
        } else if let Some(point) = listed.iter().find(|point| self.may_move_later(point)) {
            Ground::Untested(point)
        } else {
            Ground::Complete(points.len())
        };
        (ground, self.is_left_out_surely && points.iter().all(|found| found.enclosure.is_some()))
    }

    /// The verdict on a list. `words` makes the summary.
    pub(crate) fn judge(
        &self,
        listed: &[Point],
        words: impl Fn(&Ground<'_>) -> String,
    ) -> Judgement {
        let (ground, is_certain) = self.ground(listed);
        let verdict = match ground {
            Ground::Complete(_) => Verdict::Confirmed,
            Ground::Unmatched | Ground::Unseen(_) | Ground::Untested(_) | Ground::Incomplete => {
                return Judgement::undecided(words(&ground));
            }
            _ => Verdict::Refuted,
        };
        let strength = if is_certain { Strength::Certified } else { Strength::Numerical };
        Judgement::new(verdict, Some(strength), words(&ground))
    }
}
