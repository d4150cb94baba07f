//! What the prover shows under a hypothesis on the parameters, and which cases would tell more.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::HashMap;

use corrigenda_expr::{Condition, Expr, Relation};
use corrigenda_prove::{Implication, Prover, Witness};

use super::formulas::{MAX_SIZE, is, tidy};

/// What a lemma costs on which the prover spends all its work, in lemmas that it settles.
const DEFEAT: usize = 200;

pub(super) struct Facts<'a> {
    prover: &'a Prover,
    label: &'a str,
    /// The lemmas that may still be tried, by all cases together.
    work: &'a Cell<usize>,
    pub(super) given: Condition,
    /// Values in a case, which may be too narrow for a lemma's own search to come on.
    example: Option<Witness>,
    known: HashMap<(Condition, Condition), bool>,
    /// Alternatives on the parameters, each of which would settle a question that was left open.
    pub(super) wishes: Vec<Vec<Condition>>,
}

pub(super) fn relation(sign: Ordering) -> Relation {
    match sign {
        Ordering::Less => Relation::Lt,
        Ordering::Equal => Relation::Eq,
        Ordering::Greater => Relation::Gt,
    }
}

impl<'a> Facts<'a> {
    pub(super) fn new(
        prover: &'a Prover,
        label: &'a str,
        work: &'a Cell<usize>,
        given: Condition,
    ) -> Self {
        Self {
            prover,
            label,
            work,
            given,
            example: None,
            known: HashMap::new(),
            wishes: Vec::new(),
        }
    }

    /// The facts in a case. What is proved stays so.
    pub(super) fn in_case(&self, case: &Condition) -> Self {
        let mut known = self.known.clone();
        known.retain(|_, is_proved| *is_proved);
        let given = Condition::all([self.given.clone(), case.clone()]);
        let example = Implication { hypothesis: given.clone(), ..Implication::default() }.example();
        let is_met = |at: &Witness| at.holds(&given) == Some(true);
        let example = example.map(|at| Witness::new(at.values().to_vec())).filter(is_met);
        Self { given, example, known, wishes: Vec::new(), ..*self }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.work.get() == 0
    }

    /// Whether the conclusion is proved to be defined and true wherever `place` holds.
    pub(super) fn follows(&mut self, place: &Condition, conclusion: &Condition) -> bool {
        let hypothesis = Condition::all([self.given.clone(), place.clone()]);
        let assumed = hypothesis.clone().into_conjuncts();
        if conclusion.clone().into_conjuncts().iter().all(|part| assumed.contains(part)) {
            return true;
        }
        let key = (place.clone(), conclusion.clone());
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let is_large = |(a, _, b): (&Expr, _, &Expr)| a.size().max(b.size()) > MAX_SIZE;
        if self.is_spent()
            || [place, conclusion].iter().flat_map(|it| it.comparisons()).any(is_large)
        {
            return false;
        }
        if self.fails_at_example(place, conclusion) {
            self.known.insert(key, false);
            return false;
        }
        let statement =
            Implication { hypothesis, conclusion: conclusion.clone(), ..Implication::default() };
        let answer = self.prover.lemma(&format!("{}, a step of the count", self.label), &statement);
        self.work.set(self.work.get().saturating_sub(if answer.is_some() { 1 } else { DEFEAT }));
        self.known.insert(key, answer == Some(true));
        answer == Some(true)
    }

    fn fails_at_example(&self, place: &Condition, conclusion: &Condition) -> bool {
        self.example.as_ref().is_some_and(|example| {
            let (hypothesis, conclusion) = (place.clone(), conclusion.clone());
            let fixed = example.values().to_vec();
            Implication { fixed, hypothesis, conclusion, ..Implication::default() }
                .counterexample()
                .is_some()
        })
    }

    pub(super) fn is_impossible(&mut self, place: &Condition) -> bool {
        self.follows(place, &is(&Expr::integer(1), Relation::Lt))
    }

    /// The sign of a formula that is positive throughout `place`, or negative.
    pub(super) fn sign_on(&mut self, place: &Condition, formula: &Expr) -> Option<Ordering> {
        [Ordering::Greater, Ordering::Less]
            .into_iter()
            .find(|&sign| self.has_sign(place, formula, sign))
    }

    pub(super) fn has_sign(&mut self, place: &Condition, formula: &Expr, sign: Ordering) -> bool {
        match formula.constant() {
            Some(number) if number.is_negative() => sign.is_lt(),
            Some(number) => {
                sign == if number.integer() == Some(0) {
                    Ordering::Equal
                } else {
                    Ordering::Greater
                }
            }
            None => self.follows(place, &is(formula, relation(sign))),
        }
    }

    /// The sign of a formula in the parameters that is known to be defined.
    pub(super) fn sign(&mut self, formula: &Expr) -> Option<Ordering> {
        let (formula, signs) =
            (tidy(formula), [Ordering::Greater, Ordering::Less, Ordering::Equal]);
        let sign = signs.into_iter().find(|&sign| self.has_sign(&Condition::True, &formula, sign));
        if sign.is_none() {
            self.wish(signs.map(|sign| is(&formula, relation(sign))).into());
        }
        sign
    }

    /// Whether a condition on the parameters is always true, or never.
    pub(super) fn truth(&mut self, condition: &Condition) -> Option<bool> {
        if self.follows(&Condition::True, condition) {
            return Some(true);
        } else if self.is_impossible(condition) {
            return Some(false);
        }
        self.wish(vec![condition.clone(), opposite(condition)]);
        None
    }

    /// The same for all of several.
    pub(super) fn all_hold(&mut self, conditions: &[Condition]) -> Option<bool> {
        let mark = self.wishes.len();
        let mut open = Vec::new();
        for condition in conditions {
            match self.truth(condition) {
                Some(true) => {}
                Some(false) => {
                    self.wishes.truncate(mark);
                    return Some(false);
                }
                None => open.push(condition.clone()),
            }
        }
        if open.len() > 1 && self.is_impossible(&Condition::all(open.clone())) {
            self.wishes.truncate(mark);
            return Some(false);
        }
        open.is_empty().then_some(true)
    }

    fn wish(&mut self, cases: Vec<Condition>) {
        if cases.iter().any(|case| !case.names().is_empty()) {
            self.wishes.push(cases);
        }
    }
}

/// The negation, as a reader would write it.
pub(crate) fn opposite(condition: &Condition) -> Condition {
    match condition {
        Condition::Compare(a, relation, b) => {
            Condition::Compare(a.clone(), relation.negated(), b.clone())
        }
        Condition::And(parts) => Condition::Or(parts.iter().map(opposite).collect()),
        Condition::Or(parts) if !parts.is_empty() => Condition::all(parts.iter().map(opposite)),
        Condition::Not(part) => (**part).clone(),
        _ => !condition.clone(),
    }
}
