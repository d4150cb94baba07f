//! The order in which the search for a counterexample and the provers are tried on an implication.

use corrigenda_expr::Condition;

use crate::goal::{Goal, States, Test};
use crate::implication::Tests;
use crate::inquiry::{Inquiry, Reply};
use crate::search::whole::with_negative_base;
use crate::search::{Effort, Search};
use crate::solutions::isolated;
use crate::{Basis, Decision, Doubt, Implication, Prover, Solutions, Unproved, Witness, ties};

/// A search in several names that meets the hypothesis less often than this has not found its way in.
const MIN_POINTS: usize = 10;
/// A formula with more symbols than this, written out, takes about a second to multiply out.
const LARGE_SIZE: u64 = 5000;

impl Prover {
    /// Decides a statement. `name` labels its obligations in the record and on export.
    ///
    /// A short search comes before the record and the provers, so that none can vouch
    /// for a statement that is plainly false.
    pub fn decide(&self, name: &str, statement: &Implication) -> Decision {
        let tests = statement.tests();
        let decision = at_the_only_point(&tests).unwrap_or_else(|| self.in_general(name, &tests));
        let decision = match decision {
            Decision::Open(_) | Decision::Holds(Basis::Sampling { .. }) => {
                at_each_solution(&tests).unwrap_or(decision)
            }
            _ => decision,
        };
        match decision {
            Decision::Vacuous(_) | Decision::Open(Doubt::Unmet(_)) => {
                self.unless_undefined(name, statement, decision)
            }
            _ => decision,
        }
    }

    /// The decision on a statement whose hypothesis cannot be shown to hold anywhere.
    pub fn unmet(&self, name: &str, statement: &Implication) -> Option<Decision> {
        let bare = Implication {
            assumed_defined: Vec::new(),
            conclusion: Condition::True,
            needed: Vec::new(),
            ..statement.clone()
        };
        let tests = bare.tests();
        let decision = match at_the_only_point(&tests) {
            Some(Decision::Holds(_)) => return None,
            vacuous => vacuous.or_else(|| self.meeting(name, &tests).err())?,
        };
        let given = Witness::new(bare.fixed);
        let is_false = |part: &Condition| given.holds(part) == Some(false);
        Some(match decision {
            Decision::Open(_) if bare.hypothesis.into_conjuncts().iter().any(is_false) => {
                Decision::Vacuous(Basis::Arithmetic)
            }
            decision => decision,
        })
    }

    fn in_general(&self, name: &str, tests: &Tests) -> Decision {
        if let Some(witness) =
            Search::new(&tests.goal(&[&tests.fails]), first_effort(tests)).witness()
        {
            return Decision::Fails(witness);
        }
        match self.meeting(name, tests).map(|is_recorded| (is_recorded, self.prove(name, tests))) {
            Ok((true, Decision::Holds(Basis::Proof { solver, .. }))) => {
                Decision::Holds(Basis::Proof { solver, recorded: true })
            }
            Ok((_, decision)) | Err(decision) => decision,
        }
    }

    /// A hypothesis that is only met where a formula has no value is not vacuous.
    fn unless_undefined(&self, name: &str, statement: &Implication, unmet: Decision) -> Decision {
        let bare = Implication { assumed_defined: Vec::new(), ..statement.clone() };
        if bare.plainly_defines(&statement.assumed_defined) {
            return unmet;
        }
        let tests = bare.tests();
        let Some(witness) = Search::new(&tests.goal(&[]), Effort::THOROUGH).witness() else {
            return self.unmet(name, &bare).unwrap_or(Decision::Open(Doubt::TooClose));
        };
        Decision::Open(Doubt::Undefined(witness))
    }

    /// Whether it is only the record that says that the hypothesis can be met; or else the decision.
    fn meeting(&self, name: &str, tests: &Tests) -> Result<bool, Decision> {
        let goal = tests.goal(&[]);
        if Search::new(&goal, first_effort(tests)).succeeds() {
            return Ok(false);
        }
        let label = format!("{name}, a case of the hypothesis");
        let reply = match Inquiry::new(self).settle(&label, &goal, false) {
            Reply::Impossible(basis) => return Err(Decision::Vacuous(basis)),
            reply => reply,
        };
        if goal.frame.free.iter().any(|name| goal.affine_bounds(name).is_empty())
            || fails_as_given(&goal)
        {
            return Err(Decision::Vacuous(Basis::Arithmetic));
        }
        match isolated(&goal) {
            Some(all) if !all.found.is_empty() => return Ok(false),
            Some(all) if all.is_complete => return Err(Decision::Vacuous(Basis::Arithmetic)),
            _ => {}
        }
        match reply {
            Reply::Possible { is_exact: true, is_rounded: false, recorded, .. } => {
                Ok(recorded && reply.witness(&goal).is_none())
            }
            _ if reply.witness(&goal).is_some()
                || Search::new(&goal, Effort::THOROUGH).succeeds() =>
            {
                Ok(false)
            }
            _ => Err(Decision::Open(Doubt::Unmet(reply.unproved()))),
        }
    }

    fn prove(&self, name: &str, tests: &Tests) -> Decision {
        let not_true = tests.holds.complement();
        let (label, unproved) = (format!("{name}, a counterexample"), tests.goal(&[&not_true]));
        let mut inquiry = Inquiry::new(self);
        let first = match inquiry.settle(&label, &unproved, true) {
            Reply::Impossible(basis) => return Decision::Holds(basis),
            reply => reply,
        };
        let (refutation, support) = (tests.goal(&[&tests.fails]), tests.goal(&[&tests.holds]));
        let mut search = Search::new(&refutation, Effort::THOROUGH).counting(&support.test);
        if let Some(witness) = search.witness().or_else(|| first.witness(&refutation)) {
            return Decision::Fails(witness);
        }
        if let Some(witness) = (search.tally.points == 0).then(|| search.precisely()).flatten() {
            return Decision::Fails(witness);
        }
        if let Some(witness) = with_negative_base(&refutation) {
            return Decision::Fails(witness);
        }
        // The solver's values may only be a place where the conclusion is undefined.
        let second = match first {
            Reply::Possible { .. } => {
                inquiry.consult(&format!("{name}, a counterexample where defined"), &refutation)
            }
            _ => Reply::Silent(Unproved::GaveUp),
        };
        if let Some(witness) = second.witness(&refutation) {
            return Decision::Fails(witness);
        }
        // No sample falls on two equations by chance, so samples say nothing unless those were solved.
        let equations =
            tests.fails.leaves(true).into_iter().filter(|(_, states)| *states == States::ZERO);
        let is_unsampled = equations.count() > 1 && !search.tally.has_solved;
        if second.is_certainly_possible()
            || is_unsampled && matches!(second, Reply::Possible { is_rounded: true, .. })
        {
            return Decision::Open(Doubt::Uncertified);
        }
        let tie =
            || search.tally.ties.iter().find(|at| !ties::loses_a_term(&refutation, at)).cloned();
        let touching = search.tally.touching.clone().or_else(tie);
        if let Some(witness) = touching.filter(|_| !matches!(second, Reply::Impossible(_))) {
            return Decision::Open(Doubt::Touching(witness));
        }
        let gap = tests.goal(&[&not_true, &tests.fails.complement()]);
        let undefined = Search::new(&gap, Effort::QUICK).witness().or_else(|| first.witness(&gap));
        let unproved = match (undefined, second) {
            (Some(witness), _)
                if search.tally.points == 0
                    || Search::new(&gap, Effort::QUICK).is_interior(&witness)
                    || !is_somewhere_defined(tests) =>
            {
                return Decision::Open(Doubt::Undefined(witness));
            }
            _ if search.tally.points == 0 => return Decision::Open(Doubt::TooClose),
            (witness @ Some(_), _) | (witness, Reply::Impossible(_)) => {
                Unproved::Undefined(witness)
            }
            (None, _) if first.is_certainly_possible() => {
                return Decision::Open(Doubt::Uncertified);
            }
            (None, _) => first.unproved(),
        };
        if ties::are_no_support(tests) {
            return Decision::Open(Doubt::TooClose);
        }
        if tests.frame.free.len() > 1 && search.tally.points < MIN_POINTS {
            return Decision::Open(Doubt::Scarce(search.tally.points));
        }
        Decision::Holds(Basis::Sampling { points: search.tally.points, unproved })
    }
}

impl Implication {
    /// The decision, if the hypothesis has an equation for each free name, and arithmetic at its
    /// solutions settles the statement.
    pub fn at_each_solution(&self) -> Option<Decision> {
        // A hypothesis that fails only by an undefined formula is not vacuous.
        at_each_solution(&self.tests()).filter(|decision| {
            let bare = || Self { assumed_defined: Vec::new(), ..self.clone() }.solutions();
            !matches!(decision, Decision::Vacuous(_))
                || self.assumed_defined.is_empty()
                || matches!(bare(), Solutions { found, is_complete: true } if found.is_empty())
        })
    }
}

fn at_each_solution(tests: &Tests) -> Option<Decision> {
    let Solutions { found, is_complete } = isolated(&tests.goal(&[]))?;
    let passes = |at: &Witness, test: &Test| at.passes(&tests.frame.formulas, test);
    if let Some(witness) = found.iter().find(|at| passes(at, &tests.fails)) {
        return Some(Decision::Fails(witness.clone()));
    }
    let decision = if found.is_empty() { Decision::Vacuous } else { Decision::Holds };
    (is_complete && found.iter().all(|at| passes(at, &tests.holds)))
        .then(|| decision(Basis::Arithmetic))
}

fn first_effort(tests: &Tests) -> Effort {
    let is_large = tests.frame.formulas.iter().any(|formula| formula.size() > LARGE_SIZE);
    if is_large { Effort::BEFORE_LARGE } else { Effort::QUICK }
}

/// With every name given, arithmetic decides unless a comparison is too close to call.
fn at_the_only_point(tests: &Tests) -> Option<Decision> {
    let passes = |test: &Test| Witness::new(Vec::new()).passes(&tests.frame.formulas, test);
    if !tests.frame.free.is_empty() {
        None
    } else if passes(&tests.goal(&[&tests.holds]).test) {
        Some(Decision::Holds(Basis::Arithmetic))
    } else {
        passes(&tests.met.complement()).then_some(Decision::Vacuous(Basis::Arithmetic))
    }
}

/// Whether a part of the goal in which no name is left is false.
fn fails_as_given(goal: &Goal) -> bool {
    goal.test.leaves(true).into_iter().any(|(index, states)| {
        let formula = std::slice::from_ref(&goal.frame.formulas[index]);
        formula[0].names().is_empty()
            && Witness::new(Vec::new()).passes(formula, &Test::Is(0, states).complement())
    })
}

/// Whether the hypothesis is certainly met somewhere that the conclusion has a value. Floats can put a
/// sample beside a corner that the hypothesis puts it on.
fn is_somewhere_defined(tests: &Tests) -> bool {
    let leaves = tests.holds.leaves(false).into_iter();
    let defined = Test::All(leaves.map(|(index, _)| Test::Is(index, States::DEFINED)).collect());
    let goal = tests.goal(&[&Test::Any(vec![defined, tests.holds.clone()])]);
    Search::new(&goal, Effort::THOROUGH).succeeds()
}
