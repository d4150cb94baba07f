//! Whether values meet a goal: the obligations that are tried, and who is asked about each.
//!
//! The built-in prover gets every form of the question first. The record's word and the solver are
//! only for what it leaves.

use std::collections::{BTreeMap, HashMap};

use corrigenda_expr::{Expr, Name, Relation};
use dashu_ratio::RBig;

use crate::algebra::{Budget, Factoring};
use crate::generalise::Generalised;
use crate::goal::{Frame, Goal, States, Test};
use crate::implication::{BUILT_IN, NORMAL_FORM};
use crate::record::Answer;
use crate::refute::{Outcome, Refuter};
use crate::search::{Effort, Search};
use crate::smt::{Detail, Problem, are_plainly_defined};
use crate::{Basis, Prover, Unproved, Witness};

/// The most lemmas that one proof may try.
const MAX_LEMMAS: usize = 4;
/// The built-in prover's work on one obligation, about a second. Each failure quarters it, down to the least.
const MOST_WORK: usize = 1_500_000;
const LEAST_WORK: usize = 100_000;

/// What the provers make of a goal.
#[derive(Clone)]
pub(crate) enum Reply {
    Impossible(Basis),
    /// Values that meet the goal; if the problem is not exact, or they are rounded, they only may.
    Possible {
        hints: Vec<BTreeMap<Name, RBig>>,
        is_exact: bool,
        is_rounded: bool,
        recorded: bool,
    },
    Silent(Unproved),
}

impl Reply {
    pub(crate) fn witness(&self, goal: &Goal) -> Option<Witness> {
        let Self::Possible { hints, .. } = self else { return None };
        // The provers take a counter for any real number.
        let with_whole_counters = |hint: &BTreeMap<Name, RBig>| {
            let mut both = Vec::from([RBig::ceil, RBig::floor].map(|round| {
                let whole = |(name, value): (&Name, &RBig)| {
                    (
                        name.clone(),
                        if goal.frame.counters.contains(name) {
                            round(value).into()
                        } else {
                            value.clone()
                        },
                    )
                };
                hint.iter().map(whole).collect::<BTreeMap<_, _>>()
            }));
            both.dedup();
            both
        };
        let search = Search::new(goal, Effort::THOROUGH);
        hints.iter().flat_map(with_whole_counters).find_map(|hint| search.near(&hint))
    }

    pub(crate) fn is_certainly_possible(&self) -> bool {
        matches!(self, Self::Possible { is_exact: true, .. })
    }

    pub(crate) fn unproved(self) -> Unproved {
        if let Self::Silent(reason) = self { reason } else { Unproved::Transcendental }
    }

    fn proof(self) -> Option<Basis> {
        if let Self::Impossible(basis) = self { Some(basis) } else { None }
    }
}

pub(crate) struct Inquiry<'a> {
    prover: &'a Prover,
    /// Whether the built-in prover has had its turn.
    may_ask: bool,
    work: usize,
    /// What the built-in prover made of each problem's text.
    own: HashMap<String, Reply>,
}

impl<'a> Inquiry<'a> {
    pub(crate) fn new(prover: &'a Prover) -> Self {
        Self { prover, may_ask: false, work: prover.work.unwrap_or(MOST_WORK), own: HashMap::new() }
    }

    /// As [`consult`](Self::consult), after trying simpler problems that are enough for a proof.
    pub(crate) fn settle(&mut self, name: &str, goal: &Goal, generalises: bool) -> Reply {
        self.in_turn(|this| {
            let simpler = this.impossible_unguarded(name, goal);
            let simpler =
                simpler.or_else(|| generalises.then(|| this.impossible_in_general(name, goal))?);
            simpler.map_or_else(|| this.directly(name, goal), Reply::Impossible)
        })
    }

    pub(crate) fn consult(&mut self, name: &str, goal: &Goal) -> Reply {
        self.in_turn(|this| this.in_detail(name, goal))
    }

    fn in_turn(&mut self, question: impl Fn(&mut Self) -> Reply) -> Reply {
        self.may_ask = false;
        match question(self) {
            own @ (Reply::Impossible(_)
            | Reply::Possible { is_exact: true, is_rounded: false, .. }) => own,
            _ => {
                self.may_ask = true;
                question(self)
            }
        }
    }

    /// A proof that needs none of the guards on derivatives, if they can only shrink the goal.
    /// It is the smaller problem, and the one that records hold.
    fn impossible_unguarded(&mut self, name: &str, goal: &Goal) -> Option<Basis> {
        let (formulas, guards): (Vec<_>, Vec<_>) =
            goal.frame.formulas.iter().map(Expr::unguarded).unzip();
        let may_be_undefined = goal
            .test
            .leaves(false)
            .into_iter()
            .filter(|(_, states)| states.includes(States::UNDEFINED));
        let widening = may_be_undefined.flat_map(|(index, _)| guards[index].clone()).collect();
        if guards.iter().all(Vec::is_empty) || !are_plainly_defined(goal, widening) {
            return None;
        }
        let frame = Frame { formulas, ..goal.frame.clone() };
        let goal = Goal { frame: &frame, test: goal.test.clone() };
        self.impossible_in_general(name, &goal).or_else(|| self.directly(name, &goal).proof())
    }

    /// A proof that treats large definitions as unknowns. If that loses too much, each formula
    /// in them that never changes its sign is first proved not to, as a lemma.
    fn impossible_in_general(&mut self, name: &str, goal: &Goal) -> Option<Basis> {
        let general = Generalised::of(goal)?;
        let mut known = vec![goal.test.clone()];
        let given =
            |known: &[Test]| Goal { frame: &general.frame, test: Test::All(known.to_vec()) };
        if let Some(basis) = self.in_detail(&format!("{name}, in general"), &given(&known)).proof()
        {
            return Some(basis);
        }
        if self.may_ask && !self.prover.can_ask() {
            return None;
        }
        let standing = Test::All(general.unchanged(&goal.test));
        let with =
            |test: Test| Goal { frame: goal.frame, test: Test::All(vec![standing.clone(), test]) };
        // A goal that cannot be met keeps the search walking inside the standing assumptions.
        let endless = with(Test::Any(Vec::new()));
        let mut survey = Search::new(&endless, Effort::SURVEY).counting(&standing);
        survey.succeeds();
        let lemmas = general.signs(&goal.test).into_iter().filter_map(|index| {
            let [sign] = survey.tally.signs[index][..] else { return None };
            let relation = if sign == States::POSITIVE { Relation::Le } else { Relation::Ge };
            let exception = Test::Is(index, States::satisfying(relation));
            Some((exception.clone(), with(exception)))
        });
        let mut bases = Vec::new();
        for (number, (exception, lemma)) in (1..=MAX_LEMMAS).zip(lemmas) {
            let Some(basis) = self.in_detail(&format!("{name} to lemma {number}"), &lemma).proof()
            else {
                continue;
            };
            bases.push(basis);
            known.push(exception.complement());
            if let Some(basis) = self
                .in_detail(&format!("{name}, in general with lemma {number}"), &given(&known))
                .proof()
            {
                return Some(bases.iter().fold(&basis, Basis::weaker).clone());
            }
        }
        None
    }

    /// The goal as it is. If a little work does not settle it, it is tried in abbreviations before more is spent.
    fn directly(&mut self, name: &str, goal: &Goal) -> Reply {
        if !self.may_ask {
            let mut brief = Self { work: self.work.min(LEAST_WORK), ..Self::new(self.prover) };
            let reply = brief.in_detail(name, goal);
            let is_settled = |reply: &Reply| !matches!(reply, Reply::Silent(_));
            let is_final = matches!(reply, Reply::Impossible(_))
                || is_settled(&reply) && brief.own.values().all(is_settled);
            self.own.extend(brief.own.into_iter().filter(|(_, reply)| is_settled(reply)));
            if is_final {
                return reply;
            } else if let Some(basis) = self.impossible_abridged(name, goal) {
                return Reply::Impossible(basis);
            }
        }
        self.in_detail(name, goal)
    }

    /// A proof in the paper's own abbreviations, of which only the signs are known.
    fn impossible_abridged(&mut self, name: &str, goal: &Goal) -> Option<Basis> {
        let (short, original) = Generalised::abridged(goal)?;
        let (standing, mut known, mut bases) =
            (short.unchanged(&goal.test), vec![goal.test.clone()], Vec::new());
        for (number, index) in (1..).zip(goal.frame.formulas.len()..original.formulas.len()) {
            for (sign, word) in [(States::POSITIVE, "positive"), (States::NEGATIVE, "negative")] {
                let exception = [&standing[..], &[Test::Is(index, sign.complement())]].concat();
                let lemma = Goal { frame: &original, test: Test::All(exception) };
                if let Some(basis) =
                    self.briefly(&format!("{name}, that abbreviation {number} is {word}"), &lemma)
                {
                    known.push(Test::Is(index, sign));
                    bases.push(basis);
                    break;
                }
            }
        }
        let whole = Goal { frame: &short.frame, test: Test::All(known) };
        let basis = self.briefly(&format!("{name}, in abbreviations"), &whole)?;
        Some(bases.iter().fold(&basis, Basis::weaker).clone())
    }

    /// A proof by the built-in prover with little work, whose failure takes none from later ones.
    fn briefly(&mut self, name: &str, goal: &Goal) -> Option<Basis> {
        self.brief_reply(name, goal).proof()
    }

    pub(crate) fn brief_reply(&self, name: &str, goal: &Goal) -> Reply {
        Self { work: self.work / 4, ..Self::new(self.prover) }.in_detail(name, goal)
    }

    /// Asks with few facts on `exp` and `ln`, and again with more if those were too few.
    fn in_detail(&mut self, name: &str, goal: &Goal) -> Reply {
        let mut reply = Reply::Silent(Unproved::TooLarge);
        for (detail, suffix) in Detail::ALL {
            let Ok(problem) = Problem::new(goal, detail) else {
                if detail == Detail::Order {
                    break;
                }
                continue;
            };
            match self.reply(&format!("{name}{suffix}"), &problem, detail != Detail::Laws) {
                proof @ Reply::Impossible(_) => return proof,
                // The solver would only take as long again.
                silent @ Reply::Silent(_) if self.may_ask => return silent,
                // Taken apart, the functions have fewer facts in common, so the hint is no better.
                _ if detail == Detail::Laws => {}
                other => reply = other,
            }
            if problem.is_exact {
                break;
            }
        }
        reply
    }

    fn reply(&mut self, name: &str, problem: &Problem, wants_hints: bool) -> Reply {
        let own =
            self.own.get(&problem.text).cloned().unwrap_or_else(|| self.built_in(name, problem));
        self.own.insert(problem.text.clone(), own.clone());
        let is_on_hand = self.prover.has_solver() || self.prover.recalled(problem).is_some();
        match own {
            Reply::Silent(_) if self.may_ask => self.solver(name, problem),
            // No word stands against a solution, even a rounded one, but a second hint may help.
            Reply::Possible { hints: mine, is_exact, is_rounded, .. }
                if self.may_ask && wants_hints && is_on_hand =>
            {
                match self.solver(name, problem) {
                    Reply::Possible { hints, recorded, .. } => Reply::Possible {
                        hints: [hints, mine].concat(),
                        is_exact,
                        is_rounded: is_rounded && !is_exact,
                        recorded,
                    },
                    _ => Reply::Possible { hints: mine, is_exact, is_rounded, recorded: false },
                }
            }
            _ => own,
        }
    }

    fn built_in(&mut self, name: &str, problem: &Problem) -> Reply {
        let solver = if problem.is_identity { NORMAL_FORM } else { BUILT_IN }.into();
        let proof = Reply::Impossible(Basis::Proof { solver, recorded: false });
        if self.prover.replays(name, problem) {
            return proof;
        }
        let mut factoring = Factoring::default();
        match Refuter::new(&problem.text, &mut factoring)
            .map(|mut it| it.search(&mut Budget(self.work)))
        {
            Some(Outcome::Impossible(lines))
                if self.prover.accept(name, problem, &lines).is_ok() =>
            {
                proof
            }
            Some(Outcome::Solution(values)) => {
                self.prover.cross_check(name, problem, None);
                Reply::Possible {
                    hints: vec![problem.solution(|index| Some(values.get(index)?.value.clone()))],
                    is_exact: problem.is_exact,
                    is_rounded: values.iter().any(|value| value.is_rounded),
                    recorded: false,
                }
            }
            _ => {
                self.work = LEAST_WORK.clamp(self.work / 4, self.work);
                Reply::Silent(Unproved::GaveUp)
            }
        }
    }

    fn solver(&self, name: &str, problem: &Problem) -> Reply {
        match self.prover.ask(name, problem) {
            Err(reason) => Reply::Silent(reason),
            Ok((entry, recorded)) => match entry.result {
                Answer::Unsat => Reply::Impossible(Basis::Proof { solver: entry.solver, recorded }),
                Answer::Sat => Reply::Possible {
                    hints: vec![problem.solution(|index| entry.value(&format!("v{index}")))],
                    is_exact: problem.is_exact,
                    is_rounded: false,
                    recorded,
                },
                Answer::Unknown => Reply::Silent(Unproved::GaveUp),
            },
        }
    }
}
