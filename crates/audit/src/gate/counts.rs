//! Verdicts on the number of fixed points: from an argument for all parameters, or from a certified
//! count at values that meet the hypothesis.

mod thresholds;

use std::cell::{Cell, RefCell};

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::{Basis, Decision, Implication, Witness};

use super::judgement::Judgement;
use super::logic::{Ruling, Standing};
use super::statement::{Direction, Theorem};
use crate::check::Context;
use crate::counts::cases::{Argument, Case, Claimed, Counter};
use crate::counts::formulas::plainly;
use crate::counts::samples::Sampler;
use crate::counts::system::System;
use crate::counts::tally::{ENDLESS, Range, Tally};
use crate::prose::prose;
use crate::{ProofStep, Strength, Verdict};

/// The lemmas for the argument on one part; most take a millisecond. A short try comes first, so that
/// a false claim is searched before much is spent on proving it.
const ARGUMENT_WORK: [usize; 2] = [350, 1500];
/// The same for all counts at sampled values.
const SAMPLE_WORK: usize = 1000;
/// The random values that are tried in all open cases together, and the fewest in one.
const SAMPLES: usize = 48;
const MIN_SAMPLES: usize = 4;
/// Fewer agreeing samples than this support nothing, if several parameters are open.
const MIN_SUPPORT: usize = 10;
/// The open cases that are searched.
const MAX_CASES: usize = 12;

/// One statement of a claim: where `given` holds, so many fixed points meet `region`.
pub(crate) struct Part {
    pub(crate) given: Condition,
    pub(crate) region: Condition,
    pub(crate) claimed: Claimed,
    /// A condition on the parameters that must be true or false for the parts to cover all cases.
    pub(crate) pivot: Condition,
}

/// A claim on the numbers of fixed points. The values of `with` are not yet put in.
pub(crate) struct Counting<'a> {
    /// What is assumed; its conclusion is not used.
    pub(crate) theorem: &'a Theorem,
    pub(crate) state: &'a [Name],
    /// That the state is fixed.
    pub(crate) is_fixed: Condition,
    pub(crate) parts: &'a [Part],
}

/// What is certain of the fixed points at given values.
pub(crate) struct Count {
    /// The values of the parameters that `with` leaves open.
    pub(crate) at: Witness,
    pub(crate) points: Vec<Witness>,
    /// With steps only if the enclosures of the points do not give the bounds.
    pub(crate) tally: Tally,
}

pub(crate) enum Ground {
    /// With the solver's part in it, if it has one.
    Proved(Vec<ProofStep>, Option<Basis>),
    /// Every parameter is given.
    Counted(Count),
    Refuted(Count),
    /// So many samples agree.
    Sampled(usize),
    /// The count here seems to contradict the claim, or two methods disagree on it.
    Doubtful(Count),
    /// Too few samples could be counted.
    Unsearched,
}

/// What the gate has found: the ground of each part, or of the one that is refuted; or that nothing
/// meets the hypothesis.
pub(crate) struct Outcome<'a> {
    grounds: Vec<(&'a Part, Ground)>,
    unmet: Option<Ruling>,
}

impl<'a> Outcome<'a> {
    pub(crate) fn grounds(&self) -> &[(&'a Part, Ground)] {
        &self.grounds
    }

    pub(crate) fn unmet(&self) -> Option<&Standing> {
        self.unmet.as_ref().map(Ruling::standing)
    }

    /// The part that decides the verdict.
    pub(crate) fn weakest(&self) -> Option<&(&'a Part, Ground)> {
        self.grounds.iter().min_by_key(|(_, ground)| match ground {
            Ground::Refuted(_) => 0,
            Ground::Doubtful(_) | Ground::Unsearched => 1,
            Ground::Sampled(_) => 2,
            Ground::Counted(_) => 3,
            Ground::Proved(_, basis) => 4 + u8::from(basis.is_none()),
        })
    }

    pub(crate) fn judgement(&self, summary: String) -> Judgement {
        let (verdict, strength) = match (&self.unmet, self.weakest()) {
            (Some(ruling), _) => return ruling.judgement(summary),
            (_, Some((_, Ground::Refuted(_)))) => (Verdict::Refuted, Strength::Certified),
            (_, Some((_, Ground::Sampled(_)))) => (Verdict::Confirmed, Strength::Numerical),
            (_, Some((_, Ground::Counted(_)))) => (Verdict::Confirmed, Strength::Certified),
            (_, Some((_, Ground::Proved(..)))) => (Verdict::Confirmed, Strength::Proved),
            _ => return Judgement::undecided(summary),
        };
        Judgement::new(verdict, Some(strength), summary)
    }
}

impl<'a> Counting<'a> {
    pub(crate) fn decide(&self, context: &Context<'_>) -> Outcome<'a> {
        let unmet = self.theorem.unmet(context.label, context);
        let mut grounds = Vec::new();
        // An `iff` whose condition is never met is false if its conclusion is met.
        for part in self.parts.iter().filter(|part| unmet.is_none() || part.claimed.is_denied) {
            let ground = Inquiry::new(self, part, context).ground();
            if matches!(ground, Ground::Refuted(_)) {
                return Outcome { grounds: vec![(part, ground)], unmet: None };
            }
            grounds.push((part, ground));
        }
        Outcome { grounds, unmet }
    }
}

/// One part, with the values of `with` put in.
struct Inquiry<'a> {
    counting: &'a Counting<'a>,
    context: &'a Context<'a>,
    claimed: Claimed,
    /// The parameters without a value.
    open: Vec<Name>,
    standing: Condition,
    hypothesis: Condition,
    pivot: Condition,
    /// That the state is a fixed point that counts.
    is_counted: Condition,
    region: Condition,
    samples: Counter<'a>,
    /// The fixed points of the samples: the state, then the open parameters.
    sampled: RefCell<Vec<Vec<f64>>>,
}

impl<'a> Inquiry<'a> {
    fn new(counting: &'a Counting<'a>, part: &Part, context: &'a Context<'a>) -> Self {
        let (theorem, with) = (counting.theorem, &counting.theorem.premise.with);
        // The domain restricts the parameters through some state, which need not be the fixed point.
        let background = theorem.background(Direction::If).bind(&copies(counting.state, "some"));
        let standing = Condition::all([theorem.base.hypothesis.clone(), background]).bind(with);
        let is_open = |name: &&Name| with.iter().all(|(given, _)| given != *name);
        Self {
            counting,
            context,
            claimed: part.claimed,
            open: theorem.tacit.parameters.iter().filter(is_open).cloned().collect(),
            hypothesis: Condition::all([standing.clone(), part.given.bind(with)]),
            standing,
            pivot: part.pivot.bind(with),
            is_counted: Condition::all([part.region.clone(), counting.is_fixed.clone()]).bind(with),
            region: part.region.bind(with),
            samples: counter(context, SAMPLE_WORK),
            sampled: RefCell::default(),
        }
    }

    fn proves(&self, hypothesis: &Condition, conclusion: Condition) -> bool {
        let statement =
            Implication { hypothesis: hypothesis.clone(), conclusion, ..Implication::default() };
        let label = format!("{}, a step of the count", self.context.label);
        self.context.prover.lemma(&label, &statement) == Some(true)
    }

    fn ground(&self) -> Ground {
        let is_covered = self.pivot == Condition::True
            || self.proves(
                &self.standing,
                Condition::Or(vec![self.pivot.clone(), !self.pivot.clone()]),
            );
        let is_given = self.open.is_empty()
            && self.is_counted.names().iter().all(|name| self.counting.state.contains(name));
        if self.proves(&self.hypothesis, !Condition::True) {
            return if is_covered { Ground::Proved(Vec::new(), None) } else { Ground::Unsearched };
        }
        let whole = Case { given: self.hypothesis.clone(), tally: Tally::new(Range::ANY) };
        if is_given {
            return match self.search(&[whole], true) {
                Ground::Counted(count) if !is_covered => Ground::Doubtful(count),
                ground => ground,
            };
        }
        let system = System::new(self.counting.state, &self.is_counted);
        let (mut ground, mut bounds) = (Ground::Unsearched, None);
        for work in ARGUMENT_WORK {
            let counter = counter(self.context, work);
            let Argument { steps, mut open, .. } =
                counter.argue(&system, self.hypothesis.clone(), self.claimed);
            if open.is_empty() && is_covered {
                return self.unless_contradicted(&whole, Ground::Proved(steps, None));
            }
            let unsplit = open.pop_if(|case| case.given == whole.given);
            let unsplit = bounds.insert(unsplit.unwrap_or_else(|| whole.clone())).clone();
            // The whole is quick to sample, but a case whose bounds contradict the claim is a surer place.
            open.insert(0, unsplit);
            open.sort_by_key(|case| self.claimed.holds(case.tally.range).is_none());
            open.truncate(MAX_CASES);
            ground = self.search(&open, false);
            if matches!(ground, Ground::Refuted(_)) || counter.work.get() > 0 {
                break;
            }
        }
        let ground = match ground {
            Ground::Sampled(_) | Ground::Unsearched if is_covered => {
                self.by_second_copy(bounds.as_ref()).unwrap_or(ground)
            }
            ground => ground,
        };
        match ground {
            Ground::Sampled(_) => self.objection(&bounds.unwrap_or(whole)).unwrap_or(ground),
            ground => ground,
        }
    }

    /// An argument is held against an independent count at one place.
    fn unless_contradicted(&self, case: &Case, proof: Ground) -> Ground {
        let example = self.sampler(case).meeting(Condition::True, Vec::new());
        match example.map(|at| self.enclosed(&at)) {
            Some(count) if self.claimed.holds(count.tally.range) == Some(false) => {
                Ground::Doubtful(count)
            }
            _ => proof,
        }
    }

    /// There is at most one fixed point if any two are equal. That must be all that the proof lacks.
    fn by_second_copy(&self, whole: Option<&Case>) -> Option<Ground> {
        let is_enough =
            |case: &&Case| self.claimed.holds(case.tally.range.meet(Range::up_to(1))) == Some(true);
        let case = whole.filter(is_enough)?;
        let other = copies(self.counting.state, "other");
        let same = |(name, copy): &(Name, Expr)| {
            Condition::Compare(Expr::name(name.clone()), Relation::Eq, copy.clone())
        };
        let both = [case.given.clone(), self.is_counted.clone(), self.is_counted.bind(&other)];
        let statement = Implication {
            hypothesis: Condition::all(both),
            conclusion: Condition::all(other.iter().map(same)),
            ..Implication::default()
        };
        match self
            .context
            .prover
            .decide(&format!("{}, two fixed points", self.context.label), &statement)
        {
            Decision::Holds(basis @ Basis::Proof { .. })
            | Decision::Vacuous(basis @ Basis::Proof { .. }) => {
                let words = prose!["Any two solutions of ", &self.is_counted, " are equal."];
                let tally = case.tally.clone().meet(Tally::because(Range::up_to(1), words));
                Some(Ground::Proved(tally.steps, Some(basis)))
            }
            Decision::Fails(witness) => {
                let mut values = witness.values().to_vec();
                values.retain(|(name, _)| self.open.contains(name));
                let count = self
                    .sampler(case)
                    .meeting(Condition::True, values)
                    .and_then(|at| self.count(&at, case));
                Some(count.map_or(Ground::Unsearched, |count| match self.is_refuting(&count) {
                    true => Ground::Refuted(count),
                    false => Ground::Doubtful(count),
                }))
            }
            _ => None,
        }
    }

    fn sampler(&self, case: &Case) -> Sampler<'_> {
        Sampler { parameters: &self.open, hypothesis: case.given.clone() }
    }

    fn is_refuting(&self, count: &Count) -> bool {
        !count.tally.range.is_empty() && self.claimed.holds(count.tally.range) == Some(false)
    }

    /// Counts at values in the open cases.
    fn search(&self, cases: &[Case], is_given: bool) -> Ground {
        let (share, mut seen) = ((SAMPLES / cases.len().max(1)).max(MIN_SAMPLES), Vec::new());
        let (mut agreeing, mut doubt) = (0, None);
        let typical = Condition::all(self.counting.theorem.tacit.typical.clone());
        let typical = typical.bind(&self.counting.theorem.premise.with);
        for case in cases {
            let sampler = self.sampler(case);
            let plain = [typical.clone(), Condition::True].into_iter();
            let plain = plain.filter_map(|wish| sampler.meeting(wish, Vec::new()));
            let all = plain.chain(sampler.edges()).chain(sampler.random(share));
            for at in all.take(if is_given { 1 } else { usize::MAX }) {
                if seen.contains(&at.values().to_vec()) {
                    continue;
                }
                seen.push(at.values().to_vec());
                let Some(count) = self.count(&at, case) else { continue };
                self.remember(&count);
                let range = count.tally.range;
                match self.claimed.holds(range) {
                    _ if range.is_empty() => return Ground::Doubtful(count),
                    Some(false) => return Ground::Refuted(count),
                    Some(true) if is_given => return Ground::Counted(count),
                    Some(true) => agreeing += 1,
                    None if self.claimed.holds(Range::exactly(range.least)) == Some(true)
                        && !is_given =>
                    {
                        agreeing += usize::from(range.least > 0);
                    }
                    None => doubt = doubt.or(Some(count)),
                }
            }
            if let Some(count) = self.at_root(case) {
                return Ground::Refuted(count);
            }
        }
        match doubt {
            Some(count) => Ground::Doubtful(count),
            None if agreeing >= MIN_SUPPORT => Ground::Sampled(agreeing),
            None => Ground::Unsearched,
        }
    }

    /// Whether the values certainly lie in the case and meet all that is assumed, at every step.
    fn admits(&self, at: &Witness, case: &Case) -> bool {
        let Theorem { tacit, premise, .. } = self.counting.theorem;
        at.holds(&Condition::all([self.hypothesis.clone(), case.given.clone()])) == Some(true)
            && tacit.holds_always(&tacit.always.bind(&premise.with), at) == Some(true)
    }

    /// A threshold need have no closed form. There the bounds of its case must refute the claim alone.
    fn at_root(&self, case: &Case) -> Option<Count> {
        (self.claimed.holds(case.tally.range) == Some(false) && !case.tally.range.is_empty())
            .then_some(())?;
        let met = Implication {
            order: self.open.clone(),
            hypothesis: case.given.clone(),
            ..Implication::default()
        };
        let at = met.example().filter(|at| self.admits(at, case))?;
        Some(Count { at, points: Vec::new(), tally: case.tally.clone() })
    }

    fn count(&self, at: &Witness, case: &Case) -> Option<Count> {
        let mut count = self.admits(at, case).then(|| self.enclosed(at))?;
        if !count.tally.range.is_exact() && self.claimed.holds(count.tally.range) != Some(true) {
            let system = System::new(self.counting.state, &self.is_counted.bind(at.values()));
            count.tally = count.tally.meet(self.samples.count(&system));
        }
        count.tally = count.tally.meet(case.tally.clone());
        Some(count)
    }

    /// The bounds that certified enclosures of the points give.
    fn enclosed(&self, at: &Witness) -> Count {
        let state = self.counting.state;
        let solutions = Implication {
            order: state.to_vec(),
            hypothesis: self.is_counted.bind(at.values()),
            ..Implication::default()
        }
        .solutions();
        let least = solutions.found.len();
        let range = Range { least, most: if solutions.is_complete { least } else { ENDLESS } };
        let mut values = at.values().to_vec();
        values.retain(|(name, _)| self.open.contains(name));
        values.iter_mut().for_each(|(_, value)| *value = plainly(value));
        Count { at: Witness::new(values), points: solutions.found, tally: Tally::new(range) }
    }
}

fn counter<'a>(context: &Context<'a>, work: usize) -> Counter<'a> {
    Counter { prover: context.prover, label: context.label, work: Cell::new(work) }
}

/// Each name with one that no file can declare.
fn copies(names: &[Name], word: &str) -> Bindings {
    names.iter().map(|name| (name.clone(), Expr::name(format!("{name} ({word})")))).collect()
}
