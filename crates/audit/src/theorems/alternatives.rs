//! Alternatives of a hypothesis that cannot occur. The claim says nothing in such a case, however
//! true it is in the others.

use corrigenda_expr::Condition;

use crate::check::Context;
use crate::gate::logic::Ruling;
use crate::gate::statement::{Premise, Theorem};

/// The most alternatives of one hypothesis that are looked at.
const MAX_ALTERNATIVES: usize = 12;

/// Each alternative of the condition that nothing was found to meet together with the rest of the
/// hypothesis, with what is known of that.
pub(super) fn unmet(theorem: &Theorem, context: &Context<'_>) -> Vec<(Condition, Ruling)> {
    let cases = cases(&theorem.premise.condition).into_iter().take(MAX_ALTERNATIVES);
    let mut unmet: Vec<(Condition, Ruling)> = Vec::new();
    for (number, (alternative, condition)) in (1..).zip(cases) {
        if unmet.iter().any(|(whole, _)| cases_of(whole).contains(&alternative)) {
            continue;
        }
        let case = Theorem {
            premise: Premise { condition, ..theorem.premise.clone() },
            ..theorem.clone()
        };
        let ruling = case.unmet(&format!("{} (alternative {number})", context.label), context);
        unmet.extend(ruling.map(|ruling| (alternative, ruling)));
    }
    unmet
}

fn cases_of(condition: &Condition) -> Vec<Condition> {
    cases(condition).into_iter().map(|(alternative, _)| alternative).collect()
}

/// Each alternative at any depth, outer ones first, with the whole condition narrowed to it.
fn cases(condition: &Condition) -> Vec<(Condition, Condition)> {
    match condition {
        Condition::Or(parts) => parts
            .iter()
            .flat_map(|part| [(part.clone(), part.clone())].into_iter().chain(cases(part)))
            .collect(),
        Condition::And(parts) => (0..parts.len())
            .flat_map(|index| {
                cases(&parts[index]).into_iter().map(move |(alternative, narrowed)| {
                    let mut parts = parts.clone();
                    parts[index] = narrowed;
                    (alternative, Condition::all(parts))
                })
            })
            .collect(),
        _ => Vec::new(),
    }
}
