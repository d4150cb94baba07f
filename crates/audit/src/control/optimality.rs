//! The verdict on a printed Hamiltonian, adjoint equation or control law.
//!
//! A formula is confirmed if it is right for all values, for the stated ones, or along every feasible
//! path that is tried. It is refuted only at a step of a feasible path, and only if it fails so under
//! every reading of the problem and in every convention that the paper leaves open.

use corrigenda_expr::Condition;
use corrigenda_paper::Bindings;

use super::adoption::conventions;
use super::comparison::{Comparison, Concavity, Scope};
use super::conditions::{Cut, Derivation, Subject};
use super::convention::Convention;
use super::cost::cost;
use super::difference::{differences, uncut};
use super::exhibit::Exhibit;
use super::formula::{Adjoint, ControlLaw, Formula, Hamiltonian};
use super::limits::other_limits;
use super::occurrence::{Core, Seen, Tally, follow, is_void};
use super::{assignments, formulations, listed};
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Prose, Strength, Verdict};

/// A difference longer than this is left to the evidence.
const MAX_SUMMARY_CLAUSE: usize = 200;

const FROM_STEP_ONE: &str =
    "This is about the steps from 1 on; step 0 is not paid, and has another Hamiltonian.";

macro_rules! checks {
    ($($kind:ident),*) => {$(
        impl Check for $kind {
            fn describe(&self) -> Prose {
                prose![self.0.title(), " is ", &self.0.printed, "."]
            }

            fn check(&self, context: &Context<'_>) -> Judgement {
                let finding = judge(&self.0, context);
                match self.0.problem.formulation.sum_from > 0 {
                    true => finding.continued(FROM_STEP_ONE),
                    false => finding,
                }
            }
        }
    )*};
}

checks!(Hamiltonian, Adjoint, ControlLaw);

/// What became of one comparison.
enum Assessment {
    Holds(Judgement),
    Fails(Box<Exhibit>),
    Open(String),
    /// It is undefined on the paths, so this cannot be what the paper means.
    Undefined(&'static str),
}

fn judge(formula: &Formula, context: &Context<'_>) -> Judgement {
    let (own, others) = conventions(formula, context);
    let readings = 0..formulations(&formula.problem).len();
    let candidates = [&own, &others].into_iter().flat_map(|conventions| {
        let in_each =
            move |reading| conventions.iter().map(move |convention| (reading, *convention));
        readings.clone().flat_map(in_each)
    });
    let comparisons =
        candidates.flat_map(|(reading, convention)| Comparison::all(formula, reading, convention));
    let (mut first, mut doubt) = (None, None);
    for comparison in comparisons {
        match assess(&comparison, context) {
            Assessment::Holds(judgement) => {
                let is_own = own.contains(&comparison.derivation.convention);
                return qualified(judgement, &comparison, is_own);
            }
            Assessment::Open(reason) if first.is_some() => {
                let lead =
                    "It fails as stated, but is not settled under another reading or convention.";
                doubt = doubt.or(Some(format!("{lead} {reason}")));
            }
            Assessment::Open(reason) => doubt = doubt.or(Some(reason)),
            Assessment::Fails(exhibit) if doubt.is_none() => {
                first = first.or(Some((comparison, exhibit)))
            }
            Assessment::Undefined(reason) if first.is_none() => {
                doubt = doubt.or(Some(reason.to_owned()))
            }
            Assessment::Fails(_) | Assessment::Undefined(_) => {}
        }
    }
    match (first, doubt) {
        (Some((comparison, exhibit)), None) => explained(&comparison, exhibit.refutation, context),
        (_, doubt) => Judgement::undecided(doubt.unwrap_or_else(|| UNDEFINED.to_owned())),
    }
}

const FORBIDDEN: &str = "On the best path found it gives a control that the assumptions forbid. It can hold only at steps where they do not bind.";

const VOID: &str = "It is the derived formula wherever it has a value, but it has none at most steps of the best path found.";

const UNTRIED: &str = "It is not shown to be right. It claims the control only between its bounds, and the feasible paths that were tried have no step at which that could be tested.";

const UNDEFINED: &str = "It is not shown to be right, and along the feasible paths that were tried it is undefined or could not be compared.";

/// Says under which reading and convention a formula holds. Only the paper's own confirm it.
fn qualified(judgement: Judgement, comparison: &Comparison<'_>, is_own: bool) -> Judgement {
    let (formula, derivation) = (comparison.formula, &comparison.derivation);
    let form = derivation.convention.form(derivation.discount.as_ref());
    let form =
        if derivation.is_discounted { form + ", and H is multiplied by it again" } else { form };
    let is_usual = derivation.convention == Convention::USUAL;
    let led = |judgement: Judgement, lead: String| {
        let own = judgement.summary.clone();
        judgement.reworded(lead).note(own)
    };
    let judgement = match (is_usual, is_own) {
        (true, _) => judgement,
        (false, true) if formula.subject != Subject::Hamiltonian => {
            judgement.note(format!("It is read in the paper's convention, {form}."))
        }
        (false, _) => led(judgement, format!("It is right in the convention {form}.")),
    };
    match comparison.reading.checked_sub(1).map(|other| &formula.problem.readings[other].0) {
        Some(says) => {
            let lead = format!("It holds only under another reading of the problem: {says}");
            led(judgement.on_assumption(), lead)
        }
        None if is_own => judgement,
        None => judgement.on_assumption(),
    }
}

fn assess(comparison: &Comparison<'_>, context: &Context<'_>) -> Assessment {
    let (ruling, is_false) = ruling(comparison, context);
    if ruling.is_some() && is_void(comparison, context) {
        return Assessment::Undefined(VOID);
    }
    // The prover's search may pass over the one step at which a formula in `n` fails.
    let may_skip = |strength| strength == Some(Strength::Numerical) && comparison.is_timed();
    let is_sampled = ruling.as_ref().is_some_and(|(judgement, _)| may_skip(judgement.strength));
    let Some(j) = comparison.control() else {
        let core = Core { is_right: !is_false, is_stationary: false };
        return match ruling {
            Some((judgement, _)) => match is_sampled.then(|| follow(comparison, core, context)) {
                Some(seen @ (Seen::Fails(_) | Seen::Uncertified)) => {
                    from_paths(comparison, seen, core, false)
                }
                _ => Assessment::Holds(judgement),
            },
            None => on_paths(comparison, core, is_false, context),
        };
    };
    let is_stationary =
        ruling.is_some() || !comparison.is_plainly_false(Cut::Neither, Scope::Stated);
    let concavity =
        if is_stationary { comparison.concavity(j, context) } else { Concavity::Unshown };
    let core = Core { is_right: !matches!(concavity, Concavity::Unshown), is_stationary };
    let Some((judgement, cut)) = ruling else {
        return on_paths(comparison, core, is_false, context);
    };

    let is_coupled = !comparison.derivation.solved_for(j, &comparison.printed).is_empty();
    let is_limited = !other_limits(&comparison.derivation.problem, j).is_empty();
    let is_whole = matches!(cut, Cut::Neither | Cut::Both) && !is_coupled && !is_limited;
    let bends = matches!(concavity, Concavity::Shown(strength) if !may_skip(Some(strength)));
    let core = Core { is_right: bends && !is_sampled, is_stationary };
    if !(is_whole && core.is_right) {
        match follow(comparison, core, context) {
            Seen::Agrees(Tally { is_forbidden: true, .. }) => {
                return Assessment::Open(FORBIDDEN.to_owned());
            }
            Seen::Agrees(Tally { steps: 1.., .. }) => {}
            Seen::Agrees(_) if !matches!(concavity, Concavity::Unshown) => {}
            seen => return from_paths(comparison, seen, core, false),
        }
    }
    let name = &comparison.formula.problem.controls[j];
    let judgement = match cut {
        Cut::Lower | Cut::Upper if !comparison.formula.problem.unstated.is_empty() => judgement.at_most(Strength::Numerical).continued(
            "It is not cut off at the other bound, which it does not pass on the best paths found for a sample of the unstated values.",
        ),
        Cut::Lower | Cut::Upper => judgement.continued(
            "It is not cut off at the other bound, which it does not pass on the best path found.",
        ),
        _ if is_coupled => judgement
            .continued("That is shown where the other controls are best and between their bounds."),
        _ if is_limited => judgement.continued("That is shown where no assumption holds the control back."),
        _ => judgement,
    };
    Assessment::Holds(match concavity {
        Concavity::Shown(strength) if judgement.strength == Some(Strength::Numerical) => {
            judgement.at_most(strength)
        }
        Concavity::Shown(Strength::Numerical) => judgement.at_most(Strength::Numerical).continued(
            &format!("That the Hamiltonian bends the right way in {name} was only sampled."),
        ),
        Concavity::Shown(_) => judgement,
        Concavity::Provided(condition) => judgement.continued(&format!(
            "It gives the best {name}, and not the worst, provided that {condition}."
        )),
        Concavity::Unshown => judgement.at_most(Strength::Numerical).reworded(format!(
            "It meets the first-order conditions. That it gives the best {name} is not proved; it does at every step of the feasible paths that were tried."
        )),
    })
}

/// The prover's confirmation, for all values or else for the stated ones, and how a law was taken.
/// Also whether there is a counterexample however it is taken, be it one that cannot occur.
fn ruling(comparison: &Comparison<'_>, context: &Context<'_>) -> (Option<(Judgement, Cut)>, bool) {
    let source = &comparison.formula.problem;
    let strictest = comparison.requirement(comparison.cuts()[0]);
    let statement = comparison.theorem(strictest, Scope::General).base;
    let used = &statement.conclusion.names() | &statement.hypothesis.names();
    let stated: Bindings =
        source.with.iter().filter(|(name, _)| used.contains(name)).cloned().collect();
    let values =
        (!stated.is_empty()).then(|| format!("the stated values {}", assignments(&stated)));
    let assumed =
        (source.assume != Condition::True).then(|| "the problem's assumptions".to_owned());
    let narrower = listed(values.into_iter().chain(assumed));
    let scopes =
        [Scope::General].into_iter().chain((!narrower.is_empty()).then_some(Scope::Stated));
    let mut is_false = true;
    for (&cut, scope) in
        comparison.cuts().iter().flat_map(|cut| scopes.clone().map(move |it| (cut, it)))
    {
        if comparison.is_plainly_false(cut, scope) {
            continue;
        }
        let judgement = comparison.ruling(cut, scope, context);
        match judgement.verdict {
            Verdict::Confirmed if scope == Scope::General => {
                return (Some((judgement, cut)), false);
            }
            Verdict::Confirmed => {
                let remark = format!("That takes {narrower}; it is not shown without them.");
                return (Some((judgement.continued(&remark), cut)), false);
            }
            Verdict::Refuted => {}
            _ => is_false = false,
        }
    }
    (None, is_false)
}

fn on_paths(
    comparison: &Comparison<'_>,
    core: Core,
    is_false: bool,
    context: &Context<'_>,
) -> Assessment {
    from_paths(comparison, follow(comparison, core, context), core, is_false)
}

fn from_paths(comparison: &Comparison<'_>, seen: Seen, core: Core, is_false: bool) -> Assessment {
    let open = |reason: &str| Assessment::Open(reason.to_owned());
    match seen {
        Seen::Fails(exhibit) => Assessment::Fails(exhibit),
        Seen::FollowsBest => Assessment::Holds(Judgement::observed(
            "It gives the best control found at every step of that path, within the measured error of the search. For other states or costates it is not the Hamiltonian's best point.",
        )),
        Seen::Doubtful(reason) => open(reason),
        Seen::Uncertified => open(
            "In floating-point arithmetic it fails on a feasible path, but no such path could be certified.",
        ),
        Seen::Agrees(Tally { is_forbidden: true, .. }) => open(FORBIDDEN),
        Seen::Agrees(Tally { paths: 0, .. }) => open(
            "It is not shown to be the derived formula, but no feasible path was found on which to try it.",
        ),
        Seen::Agrees(Tally { steps: 0, is_mostly_undefined: false, .. })
            if comparison.cuts() == [Cut::Neither] =>
        {
            Assessment::Undefined(UNTRIED)
        }
        Seen::Agrees(Tally { steps: 0, .. } | Tally { is_mostly_undefined: true, .. }) => {
            Assessment::Undefined(UNDEFINED)
        }
        Seen::Agrees(Tally { idle: Some(i), .. }) => Assessment::Open(format!(
            "It differs from the derived formula where {0} is not zero, but {0} is zero on every feasible path that was tried.",
            comparison.formula.costates[i]
        )),
        Seen::Agrees(Tally { interior: 0, .. })
            if !core.is_right && comparison.cuts() != [Cut::Both] =>
        {
            open(
                "It is not shown to be right between the control's bounds, and the best control is on a bound at every step of the feasible paths that were tried.",
            )
        }
        Seen::Agrees(Tally { departs: true, .. }) => open(
            "At some step it is not seen to give the control of the best path found, but no step was found at which it certainly fails the Hamiltonian's conditions.",
        ),
        Seen::Agrees(Tally { paths, steps, .. }) => {
            let elsewhere = if is_false {
                " It fails for some values that none of those steps has."
            } else {
                ""
            };
            Assessment::Holds(Judgement::observed(format!(
                "It is right at {steps} sampled steps of {paths} feasible paths, and wrong at none; that is no proof.{elsewhere}"
            )))
        }
    }
}

/// Adds to a refutation the terms that differ and what they cost.
fn explained(
    comparison: &Comparison<'_>,
    refutation: Judgement,
    context: &Context<'_>,
) -> Judgement {
    let formula = comparison.formula;
    let sides = comparison.requirement(comparison.cuts()[0]).sides;
    let derived = sides.map(|[_, derived]| derived);
    let is_stationary =
        comparison.control().is_some() && !comparison.is_plainly_false(Cut::Neither, Scope::Stated);
    let clause = derived.as_ref().filter(|_| !is_stationary).and_then(|derived| {
        let varying =
            [&formula.problem.model.state[..], &formula.costates, &formula.current].concat();
        let is_law = comparison.control().is_some();
        let printed = comparison.sides().filter(|_| formula.current.is_empty());
        let printed = printed.map_or_else(|| formula.printed.clone(), |[printed, _]| printed);
        let [printed, derived] =
            [&printed, derived].map(|side| if is_law { uncut(side, &varying) } else { side });
        let is_bare = |j| comparison.derivation.cuts(j, printed) == [Cut::Neither];
        comparison.control().is_none_or(is_bare).then_some(())?;
        // A costate of the wrong step belongs with the one that it stands in for.
        let costates = if formula.current.is_empty() { &formula.costates[..] } else { &[] };
        let clauses = differences(printed, derived, costates, &formula.problem.with);
        (!clauses.is_empty()).then(|| Prose::join(clauses, "; "))
    });
    let mut explained =
        match clause.map(|it| prose!["It differs from the derived formula: ", it, "."]) {
            Some(sentence) if sentence.to_string().len() <= MAX_SUMMARY_CLAUSE => {
                refutation.reworded(sentence.to_string())
            }
            Some(sentence) => refutation.note(sentence),
            None => refutation,
        };
    if is_stationary && derived.is_some() {
        explained = explained.note(
            "Between the bounds it is the Hamiltonian's stationary point. It fails because it is not cut off at the bounds as it should be, or because that point is not the best.",
        );
    } else if let Some(derived) = derived {
        explained = explained.note(prose![
            formula.title(),
            ", derived from the problem, is ",
            &derived,
            "."
        ]);
    }
    let is_usual = comparison.derivation.convention == Convention::USUAL;
    if !is_usual {
        let Derivation { convention, discount, .. } = &comparison.derivation;
        let form = convention.form(discount.as_ref());
        explained = explained.continued(&format!("That is in the convention {form}."));
    }
    let cost = is_usual.then(|| cost(comparison, context));
    cost.flatten().into_iter().fold(explained, Judgement::note)
}
