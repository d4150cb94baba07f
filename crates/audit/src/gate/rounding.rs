//! The search for one choice of rounded inputs at which a whole claim holds.

use std::cmp::Ordering;
use std::collections::VecDeque;
use std::fmt;

use corrigenda_expr::{Condition, Expr, Interval, Name, Number, Program, Relation};
use corrigenda_paper::Printed;
use corrigenda_prove::Witness;

use super::digits::{Band, Claimed, Fit};
use super::hull;
use super::screen::{Screen, enclose, exactly, is_identity};
use super::values::{Entry, Match};

/// The evaluations that one search may make.
const MAX_WORK: usize = 16_384;
/// A box is evaluated as a whole and at three samples.
const BOX_COST: usize = 4;
/// An evaluation counts as this many if it needs more digits than floats have.
const PRECISE_COST: usize = 16;
/// Floats resolve a range that is this share of its values into 10,000 parts.
const FLOAT_SHARE: f64 = 1e-12;
/// The halvings that locate an input between two others, to 12 more digits.
const MAX_HALVINGS: usize = 40;
/// A choice is shortened to at most this many decimals.
const MAX_PLACES: usize = 40;
/// The inputs that are held at their printed value in turn, each for a search of its own.
const MAX_HELD: usize = 4;

/// Inputs that are only known to lie between two ends each, and what a choice of them must meet.
#[derive(Clone, Default)]
pub(crate) struct Rounding {
    pub(crate) inputs: Vec<(Name, [Number; 2])>,
    pub(crate) hypothesis: Condition,
    /// That the points in use are fixed. As at the printed inputs, a zero to 50 digits will do.
    pub(crate) fixed: Condition,
    pub(crate) defined: Vec<Expr>,
}

/// A value for each rounded input.
pub(crate) struct Choice {
    values: Vec<(Name, Number)>,
    /// Otherwise the inputs lie right beside these, by the intermediate value theorem.
    is_exact: bool,
}

pub(super) enum Search {
    Found(Fit, Choice),
    Excluded,
    Open,
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one = |(name, value): &(Name, Number)| match self.is_exact {
            true => format!("{name} = {}", Expr::from(value.clone())),
            false => format!("{name} ≈ {}", short(value.float())),
        };
        f.write_str(&Vec::from_iter(self.values.iter().map(one)).join(", "))
    }
}

fn short(value: f64) -> f64 {
    format!("{value:.9e}").parse().unwrap_or(value)
}

impl Rounding {
    pub(super) fn names(&self) -> Vec<Name> {
        self.inputs.iter().map(|(name, _)| name.clone()).collect()
    }

    pub(super) fn ranges(&self) -> Vec<[Number; 2]> {
        self.inputs.iter().map(|(_, ends)| ends.clone()).collect()
    }

    pub(super) fn conditions(&self) -> Condition {
        Condition::all([self.hypothesis.clone(), self.fixed.clone()])
    }

    fn witness(&self, values: &[Number]) -> Witness {
        Witness::new(self.names().into_iter().zip(values.iter().cloned().map(Expr::from)).collect())
    }

    /// Whether the values meet all that is asked of a choice, and `claim`.
    pub(super) fn admits(&self, values: &[Number], claim: &Condition) -> bool {
        let at = self.witness(values);
        at.holds(claim) == Some(true)
            && at.holds(&self.hypothesis) == Some(true)
            && self.has_subject(&at)
    }

    fn has_subject(&self, at: &Witness) -> bool {
        at.holds(&self.fixed) != Some(false)
            && !self.defined.iter().any(|formula| at.value(formula).is_undefined())
    }

    /// The values, with as few decimals as still `serve`.
    pub(super) fn choice(&self, values: &[Number], serve: impl Fn(&[Number]) -> bool) -> Choice {
        let to = |places: usize| {
            let one = |(value, (_, [low, high])): (&Number, &(Name, [Number; 2]))| {
                let value = Printed::parse(&value.rounded(places))?.value().clone();
                (low.exact() < value.exact() && value.exact() < high.exact()
                    || *low == *high && *low == value)
                    .then_some(value)
            };
            values.iter().zip(&self.inputs).map(one).collect::<Option<Vec<_>>>()
        };
        let shortest = (0..=MAX_PLACES).filter_map(to).find(|values| serve(values));
        let values = shortest.unwrap_or_else(|| values.to_vec());
        Choice { values: self.names().into_iter().zip(values).collect(), is_exact: true }
    }

    /// The result of `search`. Samples seldom meet an equation that ties an input to its printed
    /// value, so an open search is repeated with one input after another held there.
    pub(super) fn settle(&self, search: impl Fn(&Self) -> Search) -> Search {
        let (whole, conditions) = (search(self), self.conditions());
        if !matches!(whole, Search::Open) || self.inputs.len() < 2 {
            return whole;
        }
        let mut equations = conditions.comparisons();
        equations.retain(|&(a, relation, b)| relation == Relation::Eq && !is_identity(a, b));
        let is_tied = |axis: &usize| {
            let name = &self.inputs[*axis].0;
            equations.iter().any(|(a, _, b)| a.mentions(name) || b.mentions(name))
        };
        let held = |axis: usize| {
            let (mut slice, printed) = (self.clone(), middle(&self.inputs[axis].1));
            slice.inputs[axis].1 = [printed.clone(), printed];
            search(&slice)
        };
        let mut slices = (0..self.inputs.len()).filter(is_tied).take(MAX_HELD).map(held);
        slices.find(|it| matches!(it, Search::Found(..))).unwrap_or(whole)
    }

    /// The best fit of all `entries` at one choice, each a printed number and the formula that
    /// should give it. `nominal` is their fit at the inputs as printed.
    pub(crate) fn best(
        &self,
        nominal: Match,
        entries: &[(Entry, Expr)],
    ) -> (Match, Option<Choice>) {
        if nominal.fit < Fit::Unclear || self.inputs.is_empty() {
            return (nominal, None);
        }
        let tests = |(entry, formula): &(Entry, Expr)| {
            let mut lenient = Vec::from_iter(entry.lenient.iter().flat_map(|it| it.tests(formula)));
            lenient.iter_mut().for_each(|(_, band)| band.fit = Fit::Unclear);
            [entry.claimed.tests(formula), lenient].concat()
        };
        let tests: Vec<Vec<(Expr, Band)>> = entries.iter().map(tests).collect();
        // One entry is solved for, and the others are tried there. Only solving meets an exact one.
        let urgency = |&index: &usize| {
            let (Entry { claimed, .. }, formula) = &entries[index];
            let moves = !tests[index].iter().all(|(formula, _)| formula.names().is_empty());
            match claimed {
                Claimed::Exact { value, .. } if moves && !is_identity(formula, value) => 2,
                Claimed::Digits(_) if moves => 1,
                _ => 0,
            }
        };
        let Some(lead) = (0..entries.len()).max_by_key(urgency) else { return (nominal, None) };
        self.settle(|rounding| rounding.by_levels(&tests, lead)).against(nominal)
    }

    fn by_levels(&self, tests: &[Vec<(Expr, Band)>], lead: usize) -> Search {
        let mut levels = Vec::from_iter(tests.iter().flatten().map(|(_, band)| band.fit));
        levels.sort();
        levels.dedup();
        let mut result = Search::Open;
        for level in levels {
            let fits = |tests: &Vec<(Expr, Band)>| {
                let allowed = tests.iter().filter(|(_, band)| band.fit <= level);
                Condition::Or(allowed.map(|(formula, band)| lies_in(formula, band)).collect())
            };
            let others = tests.iter().enumerate().filter(|(index, _)| *index != lead);
            let others = Condition::all(others.map(|(_, tests)| fits(tests)));
            result = Search::Excluded;
            for (formula, band) in tests[lead].iter().filter(|(_, band)| band.fit <= level) {
                match Target::new(self, formula, band, &others).search(level) {
                    Search::Excluded => {}
                    Search::Open => result = Search::Open,
                    found => return found,
                }
            }
        }
        result
    }
}

impl Search {
    /// The better of this and the fit at the inputs as printed.
    pub(super) fn against(self, nominal: Match) -> (Match, Option<Choice>) {
        let (fit, choice) = match self {
            Self::Found(fit, choice) => (fit, Some(choice)),
            Self::Excluded => (nominal.fit, None),
            Self::Open => (Fit::Unclear, None),
        };
        (Match { is_by_rounding: true, ..Match::plain(fit) }, choice.filter(|_| fit < Fit::Unclear))
    }
}

fn lies_in(formula: &Expr, band: &Band) -> Condition {
    match &band.ends {
        [low, high] if low == high => {
            Condition::Compare(formula.clone(), Relation::Eq, low.clone().into())
        }
        _ => band.test(formula),
    }
}

/// A formula that must reach a band, at inputs that meet further conditions.
struct Target<'a> {
    rounding: &'a Rounding,
    formula: &'a Expr,
    band: &'a Band,
    program: Program,
    /// The band and the other entries.
    claim: Condition,
    /// All that is asked.
    whole: Screen,
    /// The hypothesis and the other entries.
    beside: Screen,
    is_precise: bool,
}

impl<'a> Target<'a> {
    fn new(rounding: &'a Rounding, formula: &'a Expr, band: &'a Band, others: &Condition) -> Self {
        let is_narrow = |[low, high]: &[Number; 2]| {
            low != high && high.float() - low.float() < FLOAT_SHARE * high.float().abs()
        };
        let names = rounding.names();
        let claim = Condition::all([lies_in(formula, band), others.clone()]);
        Self {
            program: Program::compile(std::slice::from_ref(formula), &names),
            whole: Screen::new(&Condition::all([claim.clone(), rounding.conditions()]), &names),
            beside: Screen::new(
                &Condition::all([others.clone(), rounding.hypothesis.clone()]),
                &names,
            ),
            is_precise: rounding.ranges().iter().chain([&band.ends]).any(is_narrow),
            rounding,
            formula,
            band,
            claim,
        }
    }

    /// The ends of the formula's values, if it is defined, and so continuous, all over the box.
    fn range(&self, inputs: &[[Number; 2]]) -> Option<[Number; 2]> {
        let (low, high) = if self.is_precise {
            self.program.eval(&Vec::from_iter(inputs.iter().map(exactly)))[0].bounds()?
        } else {
            let value = self.program.eval(&Vec::from_iter(inputs.iter().map(enclose)))[0];
            value.lo().try_into().ok().zip(value.hi().try_into().ok())?
        };
        Some([low, high].map(Number::new))
    }

    /// Whether the value is certainly above the band's lower end, and below its upper one.
    fn sides(&self, values: &[Number]) -> [bool; 2] {
        let [least, most] = &self.band.ends;
        self.range(&hull_of(values, values)).map_or([false; 2], |[low, high]| {
            [low.exact() > least.exact(), high.exact() < most.exact()]
        })
    }

    /// Boxes that miss are dropped, and the others halved, until none is left or one has a choice.
    fn search(&self, fit: Fit) -> Search {
        let (names, [least, most]) = (self.rounding.names(), &self.band.ends);
        let mut pending = VecDeque::from([(self.rounding.ranges(), 0)]);
        let mut work = 0;
        while work < if self.is_precise { MAX_WORK / PRECISE_COST } else { MAX_WORK } {
            let Some((inputs, depth)) = pending.pop_front() else { return Search::Excluded };
            work += BOX_COST;
            if self.whole.truth(&inputs, self.is_precise) == Some(false) {
                continue;
            } else if let Some([low, high]) = self.range(&inputs) {
                if high.exact() < least.exact() || low.exact() > most.exact() {
                    continue;
                } else if let Some(choice) = self.within(&inputs, &mut work) {
                    return Search::Found(fit, choice);
                }
            } else if self.misses_where_defined(&names, &inputs) {
                continue;
            }
            pending.extend(halves(&inputs, depth).map(|half| (half, depth + 1)));
        }
        Search::Open
    }

    /// A choice on the diagonal of a box on which the formula is continuous.
    fn within(&self, inputs: &[[Number; 2]], work: &mut usize) -> Option<Choice> {
        let corner = |side: usize| Vec::from_iter(inputs.iter().map(|ends| ends[side].clone()));
        let samples = [inputs.iter().map(middle).collect(), corner(0), corner(1)];
        let sides = samples.each_ref().map(|values| self.sides(values));
        if let Some(inside) = sides.iter().position(|it| *it == [true; 2]) {
            return self.at(&samples[inside]);
        }
        let [above, below] = [0, 1].map(|side| sides.iter().position(|it| it[side]));
        let (mut above, mut below) = (samples[above?].clone(), samples[below?].clone());
        for _ in 0..MAX_HALVINGS {
            *work += 1;
            let between = Vec::from_iter(hull_of(&above, &below).iter().map(middle));
            match self.sides(&between) {
                [true, false] => above = between,
                [false, true] => below = between,
                [true, true] => return self.at(&between),
                [false, false] => match self.at(&between) {
                    None => break,
                    choice => return choice,
                },
            }
        }
        let has_subject =
            |values: &&Vec<Number>| self.rounding.has_subject(&self.rounding.witness(values));
        let is_met = self.beside.truth(&hull_of(&above, &below), true) == Some(true)
            && [&above, &below].iter().all(has_subject);
        let values = self.rounding.names().into_iter().zip(above).collect();
        is_met.then_some(Choice { values, is_exact: false })
    }

    fn at(&self, values: &[Number]) -> Option<Choice> {
        let serve = |values: &[Number]| {
            self.whole.truth(&hull_of(values, values), self.is_precise) != Some(false)
                && self.rounding.admits(values, &self.claim)
        };
        serve(values).then(|| self.rounding.choice(values, serve))
    }

    /// For a box that holds a pole or the edge of a root.
    fn misses_where_defined(&self, names: &[Name], inputs: &[[Number; 2]]) -> bool {
        let (ranges, band): (Vec<Interval>, _) =
            (inputs.iter().map(enclose).collect(), enclose(&self.band.ends));
        hull::where_defined(self.formula, names, &ranges).is_some_and(|pieces| {
            pieces.iter().all(|piece| piece.hi() < band.lo() || piece.lo() > band.hi())
        })
    }
}

/// The least box that holds two points.
fn hull_of(first: &[Number], second: &[Number]) -> Vec<[Number; 2]> {
    let ends = |(a, b): (&Number, &Number)| match a.exact().cmp(b.exact()) {
        Ordering::Greater => [b.clone(), a.clone()],
        _ => [a.clone(), b.clone()],
    };
    first.iter().zip(second).map(ends).collect()
}

/// The box cut across one input, each in turn with `depth`. One that is held is not cut.
pub(super) fn halves(inputs: &[[Number; 2]], depth: usize) -> [Vec<[Number; 2]>; 2] {
    let free = Vec::from_iter((0..inputs.len()).filter(|&it| inputs[it][0] != inputs[it][1]));
    let axis = free.get(depth % free.len().max(1)).copied().unwrap_or(0);
    [1, 0].map(|side| {
        let mut half = inputs.to_vec();
        half[axis][side] = middle(&inputs[axis]);
        half
    })
}

pub(super) fn middle([low, high]: &[Number; 2]) -> Number {
    Number::new((low.exact() + high.exact()) / Number::new(2.into()).exact())
}
