//! How far the error in a refuted theorem reaches: to the paper's own examples, and not into a
//! range that the file names.

use corrigenda_expr::{Condition, Expr, Name};
use corrigenda_prove::{Basis, Implication};

use super::evidence::{assignments, place};
use super::grounds::ground;
use crate::check::Context;
use crate::gate::logic::{Standing, weakest};
use crate::gate::statement::{Direction, Theorem, assuming};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// The most examples that are tried.
const MAX_EXAMPLES: usize = 12;

pub(super) fn evidence(theorem: &Theorem, context: &Context<'_>) -> Option<Evidence> {
    let range = theorem.premise.unaffected.as_ref().map(|range| in_range(theorem, range, context));
    let is_own = context.claims.iter().any(|claim| claim.id == context.label);
    let examples = (is_own && theorem.premise.with.is_empty())
        .then(|| at_examples(theorem, context))
        .flatten();
    let items = [("The paper's examples", examples), ("A narrower range", range)];
    let items: Vec<_> =
        items.into_iter().filter_map(|(label, text)| Some((label.to_owned(), text?))).collect();
    (!items.is_empty())
        .then(|| Evidence::Facts { title: "How far the error reaches".into(), items })
}

/// Nothing if the file has no worked example at all.
fn at_examples(theorem: &Theorem, context: &Context<'_>) -> Option<Prose> {
    let mut examples: Vec<Vec<(Name, Expr)>> = Vec::new();
    let own = context.claims.iter().filter(|claim| !claim.supplement);
    let given: Vec<_> = own
        .map(|claim| claim.statement.as_check().example())
        .filter(|values| !values.is_empty())
        .collect();
    for values in &given {
        let value = |name: &Name| values.iter().find(|(given, _)| given == name).cloned();
        let example: Option<Vec<_>> = theorem.tacit.parameters.iter().map(value).collect();
        let is_new = |example: &Vec<_>| {
            example.len() == values.len()
                && !examples.contains(example)
                && examples.len() < MAX_EXAMPLES
        };
        examples.extend(example.filter(is_new));
    }
    let fails = |values: &&Vec<(Name, Expr)>| {
        let case = Theorem {
            base: Implication { fixed: values.to_vec(), ..theorem.base.clone() },
            ..theorem.clone()
        };
        let directions =
            [Direction::If].into_iter().chain(theorem.premise.is_iff.then_some(Direction::OnlyIf));
        directions
            .filter_map(|direction| case.quick_exception(direction, Condition::True))
            .next()
            .is_some()
    };
    let listed = |examples: Vec<&Vec<(Name, Expr)>>, joint: &str| {
        Prose::join(examples.into_iter().map(|values| assignments(values)), joint)
    };
    let (failing, others): (Vec<_>, Vec<_>) = examples.iter().partition(fails);
    let mut sentences = Vec::new();
    sentences.extend(
        (!failing.is_empty())
            .then(|| prose!["Affected: it also fails at ", listed(failing, "; and at "), "."]),
    );
    sentences.extend(
        (!others.is_empty())
            .then(|| prose!["No failure was found at ", listed(others, "; nor at "), "."]),
    );
    sentences.extend(examples.is_empty().then(|| prose!["None of them is of this model."]));
    (!given.is_empty()).then(|| Prose::join(sentences, " "))
}

fn in_range(theorem: &Theorem, range: &Condition, context: &Context<'_>) -> Prose {
    let label = format!("{} (unaffected)", context.label);
    let context = Context { label: &label, ..*context };
    let narrowed = Theorem { base: assuming(&theorem.base, range.clone()), ..theorem.clone() };
    let ruling = narrowed.decide(&context);
    match ruling.standing() {
        Standing::Holds(bases) => match weakest(bases) {
            Some(basis @ Basis::Sampling { .. }) => {
                prose!["Where ", range, format!(" there is no proof, but {}.", ground(basis))]
            }
            basis => prose![
                "Where ",
                range,
                format!(" it holds as printed: {}.", basis.map(ground).unwrap_or_default())
            ],
        },
        Standing::Vacuous(basis) if !theorem.premise.is_iff => {
            prose![
                "Where ",
                range,
                format!(
                    " its hypothesis is never met, so it says nothing false: {}.",
                    ground(basis)
                )
            ]
        }
        Standing::Fails(witness, _) => {
            prose!["It fails even where ", range, ", at ", place(witness), "."]
        }
        _ => prose!["Where ", range, " it was not settled."],
    }
}
