//! The verdict on a printed Hamiltonian, adjoint equation or control law.

use corrigenda_expr::{Condition, Expr, Interval, Name, Relation};
use corrigenda_paper::{Bindings, Formulation};
use corrigenda_prove::Witness;

use super::conditions::{Convention, Derivation, Requirement, Subject};
use super::cost::cost;
use super::difference::{differences, uncut};
use super::optimality::{Formula, Hamiltonian};
use super::{assignments, symbolic};
use crate::check::Context;
use crate::digits::shown;
use crate::gate::Judgement;
use crate::prose::prose;
use crate::theorems::theorem::{Premise, Theorem};
use crate::theorems::verdict::Conclusion;
use crate::{Prose, Strength, Verdict};

/// A difference longer than this is left to the evidence.
const MAX_SUMMARY_CLAUSE: usize = 200;

/// The printed formula against one derivation.
struct Comparison<'a> {
    derivation: Derivation<'a>,
    /// The printed formula, with the costates of step `n` written out.
    printed: Expr,
    sides: Option<[Expr; 2]>,
    theorem: Theorem,
}

impl<'a> Comparison<'a> {
    fn new(
        formula: &'a Formula,
        formulation: &Formulation,
        convention: Convention,
        with: &Bindings,
    ) -> Self {
        let problem = symbolic(&formula.problem, formulation);
        let derivation = Derivation { problem, costates: &formula.costates, convention };
        let current = formula.current.iter().zip(derivation.adjoint());
        let current: Bindings =
            current.map(|(name, value)| (name.clone(), value.named(name.clone()))).collect();
        let printed = formula.printed.bind(&current);
        let Requirement { hypothesis, conclusion, sides } =
            derivation.requirement(formula.subject, &printed);
        let used = &conclusion.names() | &hypothesis.names();
        let feasible = derivation.problem.controls.iter().map(|control| {
            let at_most =
                |a: &Expr, b: &Expr| Condition::Compare(a.clone(), Relation::Le, b.clone());
            let own = Expr::name(control.name.clone());
            if used.contains(&control.name) {
                Condition::all([at_most(&control.lower, &own), at_most(&own, &control.upper)])
            } else if matches!(formula.subject, Subject::Law(_)) {
                at_most(&control.lower, &control.upper)
            } else {
                Condition::True
            }
        });
        let standing = Condition::all(feasible.chain([hypothesis]));
        let premise = Premise { with: with.clone(), ..Premise::default() };
        let mut theorem = Theorem::new(Some(&formula.problem.model), standing, premise, conclusion);
        let compared = theorem.base.conclusion.comparisons();
        theorem.base.assumed_defined = compared
            .into_iter()
            .flat_map(|(left, _, right)| [left.clone(), right.clone()])
            .collect();
        Self { derivation, printed, sides, theorem }
    }

    fn is_plainly_false(&self) -> bool {
        self.theorem.forward().counterexample().is_some()
    }

    fn finding(&self, context: &Context<'_>) -> Judgement {
        let finding = self.theorem.finding(&self.theorem.decide(context), self);
        match finding.verdict {
            // The hypothesis is ours, so its failure says nothing against the formula.
            Verdict::Vacuous => Judgement::undecided(
                "No admissible values were left at which to compare it with the derived formula.",
            ),
            _ => finding,
        }
    }
}

impl Conclusion for Comparison<'_> {
    fn extent(&self) -> &'static str {
        "for all admissible values at which it and the derived formula are defined"
    }

    fn state(&self, witness: &Witness) -> String {
        let Some([printed, derived]) = &self.sides else {
            return "the printed control does not meet the first-order conditions".to_owned();
        };
        let [left, right, gap] = [printed, derived, &(printed - derived)]
            .map(|side| shown(witness.value(side).to_f64()));
        if left == right {
            format!("it is off by {gap}")
        } else {
            format!("it gives {left} and the derived formula {right}")
        }
    }

    fn facts(&self, witness: &Witness) -> Vec<(String, Prose)> {
        let sides = ["The printed formula", "The derived formula"]
            .into_iter()
            .zip(self.sides.iter().flatten());
        sides
            .map(|(label, side)| (label.to_owned(), shown(witness.value(side).to_f64()).into()))
            .collect()
    }

    fn is_readable(&self) -> bool {
        false
    }
}

/// A formula is refuted only if it fails in general, at the stated values, under every reading of the
/// problem, and in every sign convention that the paper leaves open.
pub(crate) fn compare(formula: &Formula, context: &Context<'_>) -> Judgement {
    let (problem, general) = (&formula.problem, Bindings::new());
    let adopted = adopted_convention(formula, context);
    let convention = adopted.unwrap_or(Convention::Usual);
    let stated = Comparison::new(formula, &problem.formulation, convention, &general);
    if !stated.is_plainly_false() {
        let finding = explained(stated.finding(context), formula, &stated, context);
        let remark = (convention != Convention::Usual)
            .then(|| format!("It is read in the paper's convention, {}.", convention.form()));
        return remark.into_iter().fold(finding, Judgement::note);
    }

    let mut others = Vec::new();
    let used = stated.theorem.base.conclusion.names();
    let values: Bindings =
        problem.with.iter().filter(|(name, _)| used.contains(name)).cloned().collect();
    if !values.is_empty() {
        let lead = format!(
            "It is right for the stated values {}, though not for all.",
            assignments(&values)
        );
        others.push((
            Comparison::new(formula, &problem.formulation, convention, &values),
            Verdict::Confirmed,
            lead,
        ));
    }
    for (says, reading) in &problem.readings {
        let lead = format!("It holds only under another reading of the problem: {says}");
        others.push((
            Comparison::new(formula, reading, convention, &general),
            Verdict::Reconstructed,
            lead,
        ));
    }
    for other in Convention::ALL.into_iter().skip(1).filter(|_| adopted.is_none()) {
        // A Hamiltonian states its own convention; for anything else that would be our assumption.
        let verdict = if formula.subject == Subject::Hamiltonian {
            Verdict::Confirmed
        } else {
            Verdict::Reconstructed
        };
        let lead = format!("It is right in the convention {}.", other.form());
        others.push((
            Comparison::new(formula, &problem.formulation, other, &general),
            verdict,
            lead,
        ));
    }
    for (other, verdict, lead) in others.into_iter().filter(|(other, ..)| !other.is_plainly_false())
    {
        let finding = other.finding(context);
        match finding.verdict {
            Verdict::Refuted => {}
            Verdict::Confirmed => {
                let (own, general) = (finding.summary.clone(), difference(formula, &stated));
                let general = general.map(|clause| {
                    prose!["Beside the general formula in the usual convention, ", clause, "."]
                });
                let finding =
                    if verdict == Verdict::Confirmed { finding } else { finding.on_assumption() };
                return general.into_iter().fold(finding.reworded(lead).note(own), Judgement::note);
            }
            _ => return finding,
        }
    }
    explained(stated.finding(context), formula, &stated, context)
}

/// The convention of the Hamiltonian that the paper prints for this problem, if it prints a right one.
fn adopted_convention(formula: &Formula, context: &Context<'_>) -> Option<Convention> {
    if formula.subject == Subject::Hamiltonian {
        return None;
    }
    let problem = &formula.problem;
    *context.cached(&problem.id, || {
        let statements = context.claims.iter().flat_map(|claim| {
            [&claim.statement]
                .into_iter()
                .chain(claim.correction.iter().map(|correction| &correction.statement))
        });
        let printed = statements.filter_map(|statement| statement.downcast::<Hamiltonian>());
        printed.filter(|printed| printed.0.problem.id == problem.id).find_map(
            |Hamiltonian(printed)| {
                let fits = |convention: &Convention| {
                    !Comparison::new(printed, &problem.formulation, *convention, &problem.with)
                        .is_plainly_false()
                };
                Convention::ALL.into_iter().find(fits)
            },
        )
    })
}

/// Adds to a refutation the terms that differ and what they cost.
fn explained(
    finding: Judgement,
    formula: &Formula,
    comparison: &Comparison<'_>,
    context: &Context<'_>,
) -> Judgement {
    if finding.verdict != Verdict::Refuted {
        return wrong_way(formula, comparison).unwrap_or(finding);
    }
    let mut explained =
        Judgement::unchecked(Verdict::Refuted, Strength::Certified, &finding.summary);
    if let Some([_, derived]) = &comparison.sides {
        explained = explained.note(prose![
            formula.title(),
            ", derived from the problem, is ",
            derived,
            "."
        ]);
    }
    if let Some(clause) = difference(formula, comparison) {
        let is_short = clause.to_string().len() <= MAX_SUMMARY_CLAUSE;
        let sentence = prose!["It differs from the derived formula: ", clause, "."];
        if is_short {
            explained = explained.reworded(sentence.to_string());
        } else {
            explained = explained.note(sentence);
        }
    }
    if comparison.derivation.convention == Convention::Usual {
        let cost = cost(
            &formula.problem,
            formula.subject,
            &formula.costates,
            &comparison.printed,
            context,
        );
        explained = cost.into_iter().fold(explained, Judgement::note);
    }

    explained.with(finding.evidence.clone())
}

fn difference(formula: &Formula, comparison: &Comparison<'_>) -> Option<Prose> {
    let [_, derived] = comparison.sides.as_ref()?;
    let varying: Vec<Name> =
        [&formula.problem.model.state[..], &formula.costates, &formula.current].concat();
    let is_law = matches!(formula.subject, Subject::Law(_));
    let [printed, derived] =
        [&formula.printed, derived].map(|side| if is_law { uncut(side, &varying) } else { side });
    // A costate of the wrong step belongs with the one that it stands in for.
    let costates = if formula.current.is_empty() { &formula.costates[..] } else { &[] };
    let clauses = differences(printed, derived, costates);
    if clauses.is_empty() {
        is_law.then(|| "it is not cut off at the control's bounds".into())
    } else {
        Some(Prose::join(clauses, "; "))
    }
}

/// A control law that finds the Hamiltonian's stationary point is still wrong if that is the worst point.
fn wrong_way(formula: &Formula, comparison: &Comparison<'_>) -> Option<Judgement> {
    let (Subject::Law(j), Some(_)) = (formula.subject, &comparison.sides) else { return None };
    let name = &formula.problem.controls[j];
    let curvature: Interval =
        comparison.derivation.benefit(j).derivative(name).bind(&formula.problem.with).value();
    (curvature.lo() > 0.0 && formula.problem.readings.is_empty()).then(|| {
        let summary = format!("It gives the {name} at which the Hamiltonian is stationary, but with the stated values that is the worst {name}, not the best.");
        Judgement::unchecked(Verdict::Refuted, Strength::Certified, summary)
    })
}
