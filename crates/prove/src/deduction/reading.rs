//! An accepted certificate, put into the statement's own names.

use std::collections::{BTreeMap, BTreeSet};

use corrigenda_certificate::{self as certificate, Proof, Reason, Signs, Step};
use corrigenda_expr::{Condition, Expr, Name, Node, Relation};
use dashu_int::ops::Abs;
use dashu_ratio::RBig;

use super::{Because, Contradiction, Deducer, Inference};
use crate::algebra::{Polynomial, powers, written};
use crate::refute::imported;
use crate::smt::Fragments;

/// A function with more nodes than this is abbreviated.
const LONGEST_ATOM: u64 = 8;

pub(super) struct Reading<'a> {
    proof: &'a Proof,
    /// How many assertions come before the conditions.
    facts: usize,
    /// What each variable stands for, and how it is written.
    atoms: Vec<Expr>,
    variables: Vec<Expr>,
    abbreviations: Vec<(Name, Expr)>,
    /// The polynomials that are just a positive name.
    positive: BTreeSet<usize>,
    /// The polynomials of which the last condition speaks. It is the one that is to be denied.
    denied: BTreeSet<usize>,
}

fn lone_variable(polynomial: &certificate::Polynomial) -> Option<usize> {
    let (variables, value) = polynomial.terms().next()?;
    (polynomial.terms().len() == 1 && variables.len() == 1 && value.is_one()).then(|| variables[0])
}

impl<'a> Reading<'a> {
    pub(super) fn new(
        proof: &'a Proof,
        fragments: &Fragments,
        deducer: &Deducer,
        conditions: usize,
    ) -> Self {
        let names = deducer.positive();
        let is_positive = |&index: &usize| {
            let variable = lone_variable(&proof.polynomials()[index])
                .and_then(|variable| fragments.variables.get(variable));
            names.iter().any(|name| variable == Some(&Expr::name(name.clone())))
        };
        let is_last = |step: &&Step| matches!(step.reason, Reason::Assertion(number) if number + 1 == fragments.facts.len() + conditions);
        let denied = proof
            .steps()
            .iter()
            .filter(is_last)
            .flat_map(|step| step.assumed.keys().copied())
            .collect();
        let positive = (0..proof.polynomials().len()).filter(is_positive).collect();
        let (mut variables, mut abbreviations, mut taken) =
            (fragments.variables.clone(), Vec::new(), BTreeSet::new());
        Expr::fold_all(&deducer.frame.formulas, |part, _| {
            if let Node::Name(name) | Node::Named(name, _) = part.node() {
                taken.insert(name.clone());
            }
        });
        let letters = ["S", "W", "Q"]
            .map(String::from)
            .into_iter()
            .chain((1..).map(|number| format!("S{number}")));
        let fresh = letters.map(Name::from).filter(|name| !taken.contains(name));
        let shown = proof.steps().iter().flat_map(|step| step.assumed.keys());
        let used: BTreeSet<usize> =
            shown.flat_map(|&index| imported(&proof.polynomials()[index]).variables()).collect();
        for (index, name) in used
            .into_iter()
            .filter(|&index| fragments.variables[index].size() > LONGEST_ATOM)
            .zip(fresh)
        {
            let formula = std::mem::replace(&mut variables[index], Expr::name(name.clone()));
            abbreviations.push((name, formula));
        }
        Self {
            proof,
            facts: fragments.facts.len(),
            atoms: fragments.variables.clone(),
            variables,
            abbreviations,
            positive,
            denied,
        }
    }

    pub(super) fn contradiction(&self) -> Contradiction {
        let (mut inferences, mut used, mut numbers) =
            (Vec::new(), BTreeSet::new(), BTreeMap::new());
        for (number, step) in self.proof.steps().iter().enumerate() {
            let mut signs = step.assumed.clone();
            signs.retain(|index, signs| {
                !(self.positive.contains(index) && signs.includes(Signs::POSITIVE))
            });
            // The step is read as a statement on one polynomial: the denied one, or else the last and largest.
            let size = |index: usize| imported(&self.proof.polynomials()[index]);
            let is_identity = matches!(step.reason, Reason::Identity(_));
            let subject = signs.keys().copied().max_by_key(|&index| {
                let newest =
                    if is_identity { None } else { size(index).variables().last().copied() };
                (
                    newest,
                    is_identity && self.denied.contains(&index),
                    size(index).degree(),
                    size(index).terms().len(),
                )
            });
            let because = match &step.reason {
                Reason::Assertion(_)
                    if signs.len() == 1
                        && signs.keys().all(|index| self.positive.contains(index)) =>
                {
                    continue;
                }
                Reason::Assertion(which) => which.checked_sub(self.facts).map_or_else(
                    || self.property(subject),
                    |position| {
                        used.insert(position);
                        Because::Condition(position)
                    },
                ),
                Reason::Identity(sum) => self.identity(sum, step, subject),
                Reason::Cases(steps) => {
                    let shown: BTreeSet<usize> =
                        steps.iter().filter_map(|step| numbers.get(step).copied()).collect();
                    Because::Cases(shown.into_iter().collect())
                }
                _ => continue,
            };
            let conclusion =
                subject.and_then(|index| self.comparison(index, !signs.remove(&index)?));
            let premises = signs
                .into_iter()
                .filter_map(|(index, signs)| self.comparison(index, signs))
                .collect();
            numbers.insert(number, inferences.len());
            inferences.push(Inference { premises, conclusion, because });
        }
        Contradiction { used, inferences, abbreviations: self.abbreviations.clone() }
    }

    /// A fact is about the newest of its variables.
    fn property(&self, subject: Option<usize>) -> Because {
        let newest = subject
            .and_then(|index| imported(&self.proof.polynomials()[index]).variables().pop_last());
        Because::Property(
            newest.map_or_else(|| Expr::integer(0), |variable| self.atoms[variable].clone()),
        )
    }

    /// The polynomial, or its negative.
    fn formula(&self, index: usize, is_negated: bool) -> Expr {
        let polynomial = imported(&self.proof.polynomials()[index])
            .scale(&RBig::from(if is_negated { -1 } else { 1 }));
        written(&polynomial, &|variable| self.variables[variable].clone())
    }

    /// Whether a polynomial with these signs reads better as its negative, which is then positive.
    fn is_turned(&self, index: usize, signs: Signs) -> bool {
        let is_below = signs.includes(Signs::NEGATIVE) && !signs.includes(Signs::POSITIVE);
        is_below && self.proof.polynomials()[index].terms().any(|(_, value)| *value < RBig::ZERO)
    }

    fn comparison(&self, index: usize, signs: Signs) -> Option<Condition> {
        let is_turned = self.is_turned(index, signs);
        let signs = if is_turned { signs.times(Signs::NEGATIVE) } else { signs };
        let relations =
            [Relation::Lt, Relation::Le, Relation::Gt, Relation::Ge, Relation::Eq, Relation::Ne];
        let relation =
            relations.into_iter().find(|relation| relation.symbol() == signs.symbol())?;
        Some(Condition::Compare(self.formula(index, is_turned), relation, Expr::integer(0)))
    }

    /// A sum that starts with its plain terms, so that a fact after them keeps its brackets.
    fn bracketed(&self, sum: &Polynomial, factor: &dyn Fn(usize) -> Expr) -> Expr {
        let mut parts = [Polynomial::default(), Polynomial::default()];
        for (monomial, value) in sum.terms() {
            let has_fact = powers(monomial)
                .any(|(index, _)| self.proof.polynomials()[index].terms().len() > 1);
            let part = &mut parts[usize::from(has_fact)];
            *part = std::mem::take(part).add(Polynomial::term(monomial.clone(), value.clone()));
        }
        written(&parts[0], factor) + written(&parts[1], factor)
    }

    /// The terms with the subject on the left, and the others on the right.
    fn identity(
        &self,
        sum: &certificate::Polynomial,
        step: &Step,
        subject: Option<usize>,
    ) -> Because {
        let is_turned = |index: usize| {
            let signs = step.assumed.get(&index).copied().unwrap_or(Signs::ANY);
            self.is_turned(index, if Some(index) == subject { !signs } else { signs })
        };
        let mut sides = [certificate::Polynomial::default(), certificate::Polynomial::default()];
        for (factors, value) in sum.terms() {
            let is_left = subject.is_some_and(|subject| factors.contains(&subject));
            let flips =
                factors.iter().filter(|&&index| is_turned(index)).count() + usize::from(!is_left);
            sides[usize::from(!is_left)]
                .add_term(if flips % 2 == 0 { value.clone() } else { -value }, factors.clone());
        }
        let is_lone =
            sides[0].terms().len() == 1 && sides[0].terms().all(|(factors, _)| factors.len() == 1);
        let is_monomial = |(factors, _): (&Vec<usize>, _)| {
            factors.iter().all(|&index| lone_variable(&self.proof.polynomials()[index]).is_some())
        };
        let content = imported(&sides[0]).primitive().0;
        let unit = if is_lone {
            RBig::ONE / content
        } else {
            imported(sum).primitive().0.pow(-1).abs() * content.signum()
        };
        let [left, right] = sides.each_ref().map(|side| {
            let factor = |index: usize| self.formula(index, is_turned(index));
            let (common, rest) = imported(side).scale(&unit).without_common_variables();
            common.into_iter().fold(self.bracketed(&rest, &factor), |product, (index, power)| {
                product * factor(index).powi(power.cast_signed())
            })
        });
        match () {
            () if is_lone && sides[1].terms().all(is_monomial) => Because::Terms,
            () if is_lone && sides[1].terms().len() == 1 => Because::Factors(right),
            () => Because::Identity(left, right),
        }
    }
}
