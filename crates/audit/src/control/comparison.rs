//! A printed formula beside the one derived from one reading of its problem, in one convention.

use corrigenda_expr::{Condition, Expr, Interval, Name, Program, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::Witness;

use super::conditions::{Cut, Derivation, Requirement, Subject, within};
use super::convention::Convention;
use super::formula::Formula;
use super::formulations;
use super::limits::narrowed;
use crate::check::Context;
use crate::gate::Judgement;
use crate::gate::statement::{Premise, Theorem};
use crate::theorems::verdict::Conclusion;
use crate::{Strength, Verdict};

#[derive(Clone)]
pub(crate) struct Comparison<'a> {
    pub(crate) formula: &'a Formula,
    /// 0 for the problem as printed, then its other readings.
    pub(crate) reading: usize,
    pub(crate) derivation: Derivation<'a>,
    /// The printed formula, with the costates of step `n` written out.
    pub(crate) printed: Expr,
}

/// The values for which a formula is taken to be claimed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// All that the model allows.
    General,
    /// The stated ones, and those that the problem's own assumptions allow.
    Stated,
}

/// What is known of whether the first-order conditions give the best control.
pub(crate) enum Concavity {
    /// They do, with this strength.
    Shown(Strength),
    /// They do if the values that the paper leaves open meet this condition.
    Provided(Condition),
    Unshown,
}

impl<'a> Comparison<'a> {
    /// One comparison, or two where a current-value Hamiltonian may keep the discount as a factor, or
    /// none where the reading has no such discount.
    pub(crate) fn all(formula: &'a Formula, reading: usize, convention: Convention) -> Vec<Self> {
        let problem = narrowed(&formula.problem, formulations(&formula.problem)[reading]);
        let discount = convention.discount().map(|k| problem.discounts().into_iter().nth(k));
        let forms: &[bool] = match (&discount, formula.subject) {
            (Some(None), _) => &[],
            (Some(_), Subject::Hamiltonian | Subject::Gradient(_)) => &[false, true],
            _ => &[false],
        };
        let (discount, costates) = (discount.flatten(), &formula.costates[..]);
        let derivation =
            Derivation { problem, costates, convention, discount, is_discounted: false };
        let adjoint = if formula.current.is_empty() { Vec::new() } else { derivation.adjoint() };
        let current: Bindings = (formula.current.iter().zip(adjoint))
            .map(|(name, value)| (name.clone(), value.named(name.clone())))
            .collect();
        let in_form = |&is_discounted: &bool| Self {
            formula,
            reading,
            derivation: Derivation { is_discounted, ..derivation.clone() },
            printed: formula.printed.bind(&current),
        };
        forms.iter().map(in_form).collect()
    }

    /// The printed and the derived formula, for anything but a law. At the last step `n` is the
    /// number of steps.
    pub(crate) fn sides(&self) -> Option<[Expr; 2]> {
        let sides = [self.printed.clone(), self.derivation.derived(self.formula.subject)?];
        let is_last = matches!(self.formula.subject, Subject::FinalCostate(_));
        let step = self.formula.problem.model.step().filter(|_| is_last);
        let last = Bindings::from_iter(step.map(|n| (n, self.derivation.problem.steps.clone())));
        Some(sides.map(|side| side.bind(&last)))
    }

    /// The control, if the formula is a law.
    pub(crate) fn control(&self) -> Option<usize> {
        if let Subject::Law(j) = self.formula.subject { Some(j) } else { None }
    }

    /// The ways to take the formula, the strictest first.
    pub(crate) fn cuts(&self) -> &'static [Cut] {
        self.control().map_or(&[Cut::Both], |j| self.derivation.cuts(j, &self.printed))
    }

    pub(crate) fn requirement(&self, cut: Cut) -> Requirement {
        match (self.control(), self.sides()) {
            (_, Some([printed, derived])) => Requirement::equal(printed, derived),
            (j, None) => self.derivation.law(j.unwrap_or_default(), &self.printed, cut),
        }
    }

    /// The requirement for all admissible values within a scope.
    pub(crate) fn theorem(&self, requirement: Requirement, scope: Scope) -> Theorem {
        let Requirement { hypothesis, conclusion, .. } = requirement;
        let used = &conclusion.names() | &hypothesis.names();
        let feasible = self.derivation.problem.controls.iter().map(|control| {
            if used.contains(&control.name) {
                within(&Expr::name(control.name.clone()), control)
            } else if self.control().is_some() {
                Condition::Compare(control.lower.clone(), Relation::Le, control.upper.clone())
            } else {
                Condition::True
            }
        });
        let source = &self.formula.problem;
        let (with, assume) = match scope {
            Scope::General => Default::default(),
            Scope::Stated => (source.with.clone(), source.assume.clone()),
        };
        let standing = Condition::all(feasible.chain([hypothesis, assume]));
        let premise = Premise { with, ..Premise::default() };
        let model = &self.formula.problem.model;
        let mut theorem = Theorem::new(Some(model), standing, premise, conclusion);
        let compared = theorem.base.conclusion.comparisons().into_iter();
        theorem.base.assumed_defined =
            compared.flat_map(|(left, _, right)| [left.clone(), right.clone()]).collect();
        theorem
    }

    /// Whether a short search finds admissible values at which it fails, whether they can occur or not.
    pub(crate) fn is_plainly_false(&self, cut: Cut, scope: Scope) -> bool {
        self.theorem(self.requirement(cut), scope).forward().counterexample().is_some()
    }

    /// The prover's verdict on the formula taken in one way.
    pub(crate) fn ruling(&self, cut: Cut, scope: Scope, context: &Context<'_>) -> Judgement {
        let theorem = self.theorem(self.requirement(cut), scope);
        let extent = match cut {
            Cut::Both => {
                "for all admissible values at which it and the derived formula are defined"
            }
            Cut::Lower => {
                "for all admissible values at which the best control is below its upper bound"
            }
            Cut::Upper => {
                "for all admissible values at which the best control is above its lower bound"
            }
            Cut::Neither => {
                "for all admissible values at which the best control is between its bounds"
            }
        };
        theorem.finding(&theorem.decide(context), &Extent(extent))
    }

    /// Whether the Hamiltonian bends the right way at the stated values, and in the ranges of the
    /// unstated ones.
    pub(crate) fn concavity(&self, j: usize, context: &Context<'_>) -> Concavity {
        let Some(margins) = self.derivation.concavity(j, &self.printed) else {
            return Concavity::Unshown;
        };
        let source = &self.formula.problem;
        let is_evident = |margin: &Expr| self.range(&margin.bind(&source.with)).lo() >= 0.0;
        if margins.iter().all(is_evident) {
            return Concavity::Shown(Strength::Proved);
        }
        let not_negative = |margin: Expr| {
            let margin = corrigenda_prove::multiplied_out(&margin);
            Condition::Compare(margin, Relation::Ge, Expr::integer(0))
        };
        let conclusion = Condition::all(margins.into_iter().map(not_negative));
        let open = conclusion.bind(&source.with).names();
        let is_unstated = |name: &Name| {
            source.unstated.iter().any(|unstated| unstated.name == *name)
                || source.assumed.iter().any(|(assumed, _)| assumed == name)
                || source.model.step().as_ref() == Some(name)
        };
        let requirement = Requirement {
            hypothesis: Condition::True,
            conclusion: conclusion.clone(),
            sides: None,
        };
        let theorem = self.theorem(requirement, Scope::Stated);
        let label = format!("{} (concavity)", context.label);
        let ruling = theorem.decide(&Context { label: &label, ..*context });
        let ruling = theorem.finding(&ruling, &Extent(""));
        match (ruling.verdict, ruling.strength) {
            (Verdict::Confirmed, Some(Strength::Numerical)) => {
                Concavity::Shown(Strength::Numerical)
            }
            (Verdict::Confirmed, _) => Concavity::Shown(Strength::Proved),
            _ if !open.is_empty() && open.iter().all(is_unstated) => {
                Concavity::Provided(conclusion)
            }
            _ => Concavity::Unshown,
        }
    }

    /// Encloses a formula for all controls within their bounds, unstated values within their ranges,
    /// and any values of the other names.
    fn range(&self, formula: &Expr) -> Interval {
        let (source, names) = (&self.formula.problem, Vec::from_iter(formula.names()));
        let side = |name: &Name| {
            let control = self.derivation.problem.controls.iter().find(|u| u.name == *name);
            let end = |bound: &Expr| bound.bind(&source.with).value::<Interval>();
            let bounds = control.map(|u| Interval::new(end(&u.lower).lo(), end(&u.upper).hi()));
            let unstated = source.unstated.iter().find(|unstated| unstated.name == *name);
            (bounds.filter(|bounds| bounds.is_defined()))
                .or(unstated.map(|unstated| Interval::new(unstated.range[0], unstated.range[1])))
                .unwrap_or(Interval::new(f64::NEG_INFINITY, f64::INFINITY))
        };
        let sides: Vec<Interval> = names.iter().map(side).collect();
        Program::compile(std::slice::from_ref(formula), &names).eval(&sides)[0]
    }
}

/// How far a true formula holds. The words for a false one come from a point of a feasible path.
struct Extent(&'static str);

impl Conclusion for Extent {
    fn extent(&self) -> &'static str {
        self.0
    }

    fn state(&self, _: &Witness) -> String {
        "it differs from the derived formula".to_owned()
    }

    fn is_readable(&self) -> bool {
        false
    }
}
