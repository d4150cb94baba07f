//! The one kind of statement that is proved or refuted here, and what can come of it.

use std::collections::BTreeSet;

use corrigenda_expr::{Condition, Expr, Name};

use crate::Witness;
use crate::goal::{Frame, Goal, Test};
use crate::search::{Effort, Search};
use crate::smt::are_plainly_defined;

pub(crate) const BUILT_IN: &str = "the built-in prover";
pub(crate) const NORMAL_FORM: &str = "the normal form";

/// For all real values of its names, the hypothesis implies the conclusion.
///
/// A comparison with an undefined side is neither true nor false, and `and`, `or` and `not`
/// follow Kleene's logic. So such values never meet a hypothesis through that comparison,
/// never refute a conclusion through it, and stand in the way of a proof that needs it.
#[derive(Clone, Debug, Default)]
pub struct Implication {
    /// The order in which a witness lists its names. Others that occur come after these.
    pub order: Vec<Name>,
    /// Names that only take the values 0, 1, 2, …
    pub counters: Vec<Name>,
    /// Names with given values.
    pub fixed: Vec<(Name, Expr)>,
    /// What is assumed.
    pub hypothesis: Condition,
    /// Formulas that are assumed to be defined.
    pub assumed_defined: Vec<Expr>,
    /// What is claimed.
    pub conclusion: Condition,
    /// Formulas without which the conclusion is neither true nor false.
    pub needed: Vec<Expr>,
}

/// What became of an [`Implication`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Decision {
    /// The hypothesis can be met, and then the conclusion holds.
    Holds(Basis),
    /// The hypothesis holds and the conclusion fails at these values, in certified arithmetic.
    Fails(Witness),
    /// Nothing meets the hypothesis. The basis is never sampling.
    Vacuous(Basis),
    /// Not settled.
    Open(Doubt),
}

/// The ground for a decision.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Basis {
    /// A proof for all values.
    Proof {
        /// Who proved it: `the normal form`, `the built-in prover`, or a solver's name and version.
        solver: String,
        /// Whether it rests on the record's word. A recorded certificate is checked, and does not.
        recorded: bool,
    },
    /// Certified arithmetic on constants, or at each of the finitely many values that meet the hypothesis.
    Arithmetic,
    /// A search that found no counterexample.
    Sampling {
        /// How many points met both hypothesis and conclusion.
        points: usize,
        /// Why there is no proof.
        unproved: Unproved,
    },
}

impl Basis {
    /// Whether it is a proof whose certificate was checked in this run.
    pub fn is_checked(&self) -> bool {
        matches!(self, Self::Proof { solver, recorded: false } if [BUILT_IN, NORMAL_FORM].contains(&solver.as_str()))
    }

    /// Whether it is a proof of equations whose sides have the same normal form.
    pub fn is_normal_form(&self) -> bool {
        matches!(self, Self::Proof { solver, recorded: false } if solver == NORMAL_FORM)
    }

    /// The basis of a conclusion that rests on both. Of two proofs, the one that needs more trust is named.
    pub fn weaker<'a>(&'a self, other: &'a Self) -> &'a Self {
        let rank = |basis: &Self| match basis {
            Self::Sampling { .. } => 0,
            Self::Proof { recorded: true, .. } => 1,
            Self::Proof { .. } if !basis.is_checked() => 2,
            Self::Proof { .. } => 3 + u8::from(basis.is_normal_form()),
            Self::Arithmetic => 5,
        };
        if rank(other) < rank(self) { other } else { self }
    }
}

/// Why a statement that survived the search has no proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Unproved {
    /// The built-in prover reached its limit, and there is neither a record nor a solver.
    NoSolver,
    /// The solver crashed, hung or made no sense.
    SolverFailed,
    /// The solver reached its limit.
    GaveUp,
    /// The formulas are too large to multiply out.
    TooLarge,
    /// The facts that the provers have on `exp`, `ln`, `sin`, `cos` and counters are too few.
    Transcendental,
    /// The conclusion is undefined at isolated values that meet the hypothesis, such as these.
    Undefined(Option<Witness>),
}

/// Why a statement is not settled.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Doubt {
    /// No values were found that meet the hypothesis, nor a proof that there are none.
    Unmet(Unproved),
    /// The conclusion is undefined around these values, which meet the hypothesis.
    Undefined(Witness),
    /// A prover finds a counterexample, but it could not be certified.
    Uncertified,
    /// The conclusion is too close to call wherever the hypothesis was met.
    TooClose,
    /// The sides of a strict comparison seem to touch near these values, at a place that could not
    /// be certified.
    Touching(Witness),
    /// The search met the hypothesis at only so many points, which are too few to support anything.
    Scarce(usize),
}

/// An implication as tests on one frame.
pub(crate) struct Tests {
    pub(crate) frame: Frame,
    pub(crate) met: Test,
    pub(crate) holds: Test,
    pub(crate) fails: Test,
}

impl Tests {
    /// The goal of meeting the hypothesis and `more`.
    pub(crate) fn goal(&self, more: &[&Test]) -> Goal<'_> {
        let parts = [&self.met].into_iter().chain(more.iter().copied());
        Goal { frame: &self.frame, test: Test::All(parts.cloned().collect()) }
    }
}

impl Implication {
    /// A certified counterexample, if a short search without the solver finds one.
    pub fn counterexample(&self) -> Option<Witness> {
        let tests = self.tests();
        Search::new(&tests.goal(&[&tests.fails]), Effort::QUICK).witness()
    }

    /// Values that meet the hypothesis, if a short search without the solver finds some.
    pub fn example(&self) -> Option<Witness> {
        Search::new(&self.tests().goal(&[]), Effort::QUICK).witness()
    }

    /// Whether the hypothesis shows at sight that `formulas` are defined, with no solver.
    pub fn plainly_defines(&self, formulas: &[Expr]) -> bool {
        let tests = Self { needed: formulas.to_vec(), ..self.clone() }.tests();
        let hazards = formulas.iter().flat_map(|formula| formula.bind(&self.fixed).hazards());
        are_plainly_defined(&tests.goal(&[]), hazards.collect())
    }

    pub(crate) fn tests(&self) -> Tests {
        let mut frame = Frame { fixed: self.fixed.clone(), ..Frame::default() };
        let met = Test::All(vec![
            frame.test(&self.hypothesis, true),
            frame.defined(&self.assumed_defined),
        ]);
        let [holds, fails] = [true, false].map(|truth| {
            Test::All(vec![frame.test(&self.conclusion, truth), frame.defined(&self.needed)])
        });
        let mut names: BTreeSet<Name> = frame.formulas.iter().flat_map(Expr::names).collect();
        frame.free = self.order.iter().filter_map(|name| names.take(name)).collect();
        frame.free.extend(names);
        // A given value that nothing uses may be a formula in names that nothing uses either.
        frame.fixed.retain(|(_, value)| value.names().iter().all(|name| frame.free.contains(name)));
        frame.counters =
            self.counters.iter().filter(|name| frame.free.contains(name)).cloned().collect();
        Tests { frame, met, holds, fails }
    }
}
