//! The signs that are still possible in the case at hand, and the lemmas that rule others out.
//!
//! This is conflict-driven clause learning, with a set of signs where that has a truth value.

use corrigenda_certificate::{Assumed, Signs, joined};

use super::table::{Id, Identity};
use crate::algebra::{Budget, TooLarge};

/// One of the checker's three rules.
pub(super) enum Ground {
    Assertion(usize),
    Identity(Identity),
    /// A lemma, and each further one with the polynomial on whose sign it is joined.
    Cases(usize, Vec<(Id, usize)>),
}

/// Signs that cannot occur together.
pub(super) struct Lemma {
    pub(super) assumed: Assumed,
    pub(super) ground: Ground,
}

/// A narrowing of one polynomial's signs, by a lemma or else by choice.
struct Change {
    id: Id,
    before: Signs,
    lemma: Option<usize>,
}

#[derive(Default)]
pub(super) struct Knowledge {
    pub(super) lemmas: Vec<Lemma>,
    possible: Vec<Signs>,
    trail: Vec<Change>,
}

impl Knowledge {
    pub(super) fn signs(&self, id: Id) -> Signs {
        self.possible.get(id).copied().unwrap_or(Signs::ANY)
    }

    /// The polynomials of which something is known.
    pub(super) fn facts(&self) -> impl Iterator<Item = (Id, Signs)> {
        self.possible.iter().copied().enumerate().filter(|(_, signs)| *signs != Signs::ANY)
    }

    pub(super) fn learn(&mut self, assumed: Assumed, ground: Ground) -> usize {
        self.lemmas.push(Lemma { assumed, ground });
        self.lemmas.len() - 1
    }

    /// Goes into the case that a polynomial has one of these signs.
    pub(super) fn suppose(&mut self, id: Id, signs: Signs) {
        self.narrow(id, signs, None);
    }

    fn narrow(&mut self, id: Id, signs: Signs, lemma: Option<usize>) {
        if self.possible.len() <= id {
            self.possible.resize(id + 1, Signs::ANY);
        }
        let before = self.possible[id];
        self.trail.push(Change { id, before, lemma });
        self.possible[id] = before & signs;
    }

    /// What a lemma assumes and is not yet known; `None` if something that it assumes is ruled out.
    pub(super) fn open(&self, lemma: usize) -> Option<impl Iterator<Item = (Id, Signs)>> {
        let assumed = self.lemmas[lemma].assumed.iter().map(|(&id, &signs)| (id, signs));
        (assumed.clone().all(|(id, signs)| self.signs(id) & signs != Signs::NONE))
            .then(|| assumed.filter(|&(id, signs)| !signs.includes(self.signs(id))))
    }

    /// Applies the lemmas until nothing changes, or gives one that rules out the present case.
    pub(super) fn propagate(&mut self, budget: &mut Budget) -> Result<Option<usize>, TooLarge> {
        loop {
            budget.spend(1 + self.lemmas.len() / 8)?;
            let length = self.trail.len();
            for lemma in 0..self.lemmas.len() {
                match self.open(lemma).map(|mut open| (open.next(), open.next())) {
                    Some((None, _)) => return Ok(Some(lemma)),
                    Some((Some((id, signs)), None)) => self.narrow(id, !signs, Some(lemma)),
                    _ => {}
                }
            }
            if self.trail.len() == length {
                return Ok(None);
            }
        }
    }

    /// Leaves the case that `lemma` rules out, with a new lemma that blames the last choice.
    /// If no choice is to blame, the new lemma assumes nothing, and is returned.
    pub(super) fn retreat(&mut self, lemma: usize) -> Option<usize> {
        let (mut assumed, mut joins, mut blamed) =
            (self.lemmas[lemma].assumed.clone(), Vec::new(), None);
        let needs = |assumed: &Assumed, change: &Change| {
            assumed.get(&change.id).is_some_and(|signs| !signs.includes(change.before))
        };
        while blamed.is_none()
            && let Some(change) = self.undo()
        {
            match change.lemma {
                _ if !needs(&assumed, &change) => {}
                Some(cause) => {
                    assumed = joined(&assumed, &self.lemmas[cause].assumed, change.id);
                    joins.push((change.id, cause));
                }
                None => blamed = Some(change.id),
            }
        }
        // The choices that the rest of the new lemma does not need are taken back too.
        let needed = self
            .trail
            .iter()
            .rposition(|change| Some(change.id) != blamed && needs(&assumed, change));
        let mut later = needed.map_or(0, |position| position + 1)..self.trail.len();
        let kept = later.find(|&position| self.trail[position].lemma.is_none());
        while kept.is_some_and(|kept| self.trail.len() > kept) {
            self.undo();
        }
        let learned =
            if joins.is_empty() { lemma } else { self.learn(assumed, Ground::Cases(lemma, joins)) };
        blamed.is_none().then_some(learned)
    }

    fn undo(&mut self) -> Option<Change> {
        self.trail.pop().inspect(|change| self.possible[change.id] = change.before)
    }
}
