//! The problem's assertions, and what they force in the case at hand.

use corrigenda_certificate::{Assumed, Formula, Signs};

use super::table::Id;
use crate::algebra::{Budget, TooLarge};

/// An assertion with every `not` taken into its comparisons.
pub(super) enum Logic {
    Is(Id, Signs),
    All(Vec<Logic>),
    Any(Vec<Logic>),
}

impl Logic {
    /// That `formula` has the value `truth`.
    pub(super) fn new(
        formula: &Formula,
        truth: bool,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        budget.spend(1)?;
        let (parts, is_all) = match formula {
            Formula::Is(id, signs) => {
                return Ok(Self::Is(*id, if truth { *signs } else { !*signs }));
            }
            Formula::Not(part) => return Self::new(part, !truth, budget),
            Formula::Either(parts) => {
                let mut case = |first: bool| {
                    let second = Self::new(&parts[1], first != truth, budget)?;
                    Ok(Self::All(vec![Self::new(&parts[0], first, budget)?, second]))
                };
                return Ok(Self::Any(vec![case(true)?, case(false)?]));
            }
            Formula::All(parts) => (parts, truth),
            Formula::Any(parts) => (parts, !truth),
            _ => return Err(TooLarge),
        };
        let parts =
            parts.iter().map(|part| Self::new(part, truth, budget)).collect::<Result<_, _>>()?;
        Ok(if is_all { Self::All(parts) } else { Self::Any(parts) })
    }

    pub(super) fn comparisons(&self) -> Vec<(Id, Signs)> {
        match self {
            Self::Is(id, signs) => vec![(*id, *signs)],
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().flat_map(Self::comparisons).collect()
            }
        }
    }

    pub(super) fn is_false(&self, signs: &impl Fn(Id) -> Signs) -> bool {
        match self {
            Self::Is(id, own) => *own & signs(*id) == Signs::NONE,
            Self::All(parts) => parts.iter().any(|part| part.is_false(signs)),
            Self::Any(parts) => parts.iter().all(|part| part.is_false(signs)),
        }
    }

    /// Adds the signs that make a false assertion false.
    fn blame(&self, signs: &impl Fn(Id) -> Signs, assumed: &mut Assumed) {
        match self {
            Self::Is(id, own) => {
                let entry = assumed.entry(*id).or_insert(Signs::ANY);
                *entry = *entry & !*own;
            }
            Self::All(parts) => {
                parts
                    .iter()
                    .filter(|part| part.is_false(signs))
                    .take(1)
                    .for_each(|part| part.blame(signs, assumed));
            }
            Self::Any(parts) => parts.iter().for_each(|part| part.blame(signs, assumed)),
        }
    }

    /// Sets of signs that make the assertion false, of which all but one at most are known.
    pub(super) fn forced(&self, signs: &impl Fn(Id) -> Signs) -> Vec<Assumed> {
        let parts = match self {
            Self::Is(id, own) if own.includes(signs(*id)) => return Vec::new(),
            Self::Is(id, own) => return vec![Assumed::from([(*id, !*own)])],
            Self::All(parts) => return parts.iter().flat_map(|part| part.forced(signs)).collect(),
            Self::Any(parts) => parts,
        };
        let (dead, alive): (Vec<_>, Vec<_>) = parts.iter().partition(|part| part.is_false(signs));
        let mut found = match alive[..] {
            [] => vec![Assumed::new()],
            [only] => only.forced(signs),
            _ => Vec::new(),
        };
        for assumed in &mut found {
            dead.iter().for_each(|part| part.blame(signs, assumed));
        }
        found
    }

    /// A comparison that is false at a `sample` but still possible, and that would help to make the
    /// assertion true there.
    pub(super) fn remedy(
        &self,
        signs: &impl Fn(Id) -> Signs,
        sample: &impl Fn(Id) -> Signs,
    ) -> Option<(Id, Signs)> {
        match self {
            _ if !self.is_false(sample) || self.is_false(signs) => None,
            Self::Is(id, own) => Some((*id, *own)),
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().find_map(|part| part.remedy(signs, sample))
            }
        }
    }
}
