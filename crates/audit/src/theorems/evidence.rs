//! A witness, laid out so that a reader can check it with a calculator.

use corrigenda_expr::{Condition, Expr, Name, Node, Number, Relation};
use corrigenda_prove::{Root, System, Witness, factored};

use crate::digits::{decimals, shown, shown_exact};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// A table longer than this helps nobody.
const MAX_ROWS: usize = 40;

/// `r = 2.5, a = 1`
pub(crate) fn assignments(values: &[(Name, Expr)]) -> Prose {
    let assignment = |(name, value): &(Name, Expr)| {
        Condition::Compare(Expr::name(name.clone()), Relation::Eq, value.clone())
    };
    Prose::join(values.iter().map(assignment), ", ")
}

/// ` at r = 2.5, a = 1`, or nothing if there are no values.
pub(crate) fn at_values(values: &[(Name, Expr)]) -> Prose {
    if values.is_empty() { Prose::default() } else { prose![" at ", assignments(values)] }
}

/// A witness's values, with `≈` before those that are only shown by a decimal.
pub(crate) fn place(witness: &Witness) -> Prose {
    if witness.root().is_none() && witness.system().is_none() {
        return assignments(witness.values());
    }
    let assignment =
        |(assigned, (name, exact)): (&(Name, Expr), &(Name, Expr))| match !exact.names().is_empty()
        {
            true => {
                let name = Expr::name(name.clone());
                let value = witness.value(&name).to_f64();
                // A root that is shown as a whole number would seem to be one.
                let text = shown(value);
                let is_whole = !text.contains(['.', 'e']);
                prose![&name, " ≈ ", if is_whole { decimals(value, 10) } else { text }]
            }
            false => assignments(std::slice::from_ref(assigned)),
        };
    Prose::join(witness.values().iter().zip(witness.exact_values()).map(assignment), ", ")
}

/// ` at r = 2.5, u ≈ 0.739085`, or nothing if the witness has no values.
pub(crate) fn at_place(witness: &Witness) -> Prose {
    if witness.values().is_empty() { Prose::default() } else { prose![" at ", place(witness)] }
}

/// The witness's values, with decimals for those that are irrational and for the
/// definitions that `formulas` use.
pub(crate) fn values<'a>(
    witness: &Witness,
    formulas: impl IntoIterator<Item = &'a Expr>,
) -> Vec<(String, Prose)> {
    let irrational = witness.values().iter().filter(|(_, value)| value.constant().is_none());
    let mut derived: Vec<(Name, Expr)> =
        irrational.map(|(name, _)| (name.clone(), Expr::name(name.clone()))).collect();
    let roots: Vec<Expr> = formulas.into_iter().cloned().collect();
    Expr::fold_all(&roots, |part, _| {
        if let Node::Named(name, body) = part.node()
            && corrigenda_expr::is_name(name)
            && derived.iter().all(|(known, _)| known != name)
        {
            derived.push((name.clone(), body.clone()));
        }
    });
    let decimal = |(name, formula): &(Name, Expr)| {
        prose![Expr::name(name.clone()), " = ", shown_exact(&witness.value(formula))]
    };
    let derived = Prose::join(derived.iter().take(MAX_ROWS).map(decimal), ", ");
    let root = witness.root().map(|Root { name, formula, between: [low, high], .. }| {
        prose![
            Expr::name(name.clone()),
            " is a zero of ",
            formula,
            format!(", which changes sign between {low} and {high}")
        ]
    });
    let root = root.or_else(|| witness.system().map(|system| enclosure(system, witness)));
    let items =
        [("Values", place(witness)), ("Exactly", root.unwrap_or_default()), ("Hence", derived)];
    items
        .into_iter()
        .filter(|(_, text)| !text.is_empty())
        .map(|(label, text)| (label.into(), text))
        .collect()
}

/// `y is a zero of …, with 0.5 < y < 0.6; x = 2*y`
fn enclosure(system: &System, witness: &Witness) -> Prose {
    let names = Prose::join(system.names.iter().map(|name| Expr::name(name.clone())), ", ");
    let range = |(name, [low, high]): (&Name, &[Number; 2])| {
        // A step of 1e-11 outward is more than rounding to twelve digits takes back.
        let end = |end: &Number, outward: f64| {
            let moved = end.float() + outward * 1e-11 * end.float().abs();
            let short = format!("{moved:.11e}").parse().ok().and_then(Number::shortest);
            short.filter(|_| moved.is_normal()).unwrap_or_else(|| end.clone())
        };
        prose![
            Expr::name(name.clone()),
            format!(" between {} and {}", end(low, -1.0), end(high, 1.0))
        ]
    };
    let ranges = Prose::join(system.names.iter().zip(&system.between).map(range), ", ");
    let tidy = |formula: &Expr| factored(formula).unwrap_or_else(|| formula.clone());
    let verb = if system.names.len() == 1 { " is a zero of " } else { " are a common zero of " };
    let formulas = Prose::join(system.formulas.iter().map(tidy), " and ");
    let mut others: Vec<_> =
        witness.exact_values().iter().map(|(name, value)| (name.clone(), tidy(value))).collect();
    others.retain(|(name, value)| !system.names.contains(name) && !value.names().is_empty());
    let others =
        if others.is_empty() { Prose::default() } else { prose!["; ", assignments(&others)] };
    prose![names, verb, formulas, ", which Krawczyk's test encloses with ", ranges, others]
}

/// Both sides of every comparison.
pub(crate) fn sides(condition: &Condition) -> impl Iterator<Item = &Expr> {
    condition.comparisons().into_iter().flat_map(|(left, _, right)| [left, right])
}

/// The assumptions that are worth showing: not those like `r > 0`, which the values show.
pub(crate) fn notable(standing: &Condition, witness: &Witness) -> Condition {
    let is_plain = |side: &Expr| matches!(side.node(), Node::Name(_) | Node::Number(_));
    let is_notable = |part: &Condition| match witness.holds(part) {
        Some(true) => !sides(part).all(is_plain),
        Some(false) => true,
        None => {
            !sides(part).all(is_plain)
                && part
                    .names()
                    .iter()
                    .all(|name| witness.values().iter().any(|(given, _)| given == name))
        }
    };
    Condition::all(standing.clone().into_conjuncts().into_iter().filter(is_notable))
}

/// Each comparison of `condition` with the witness's numbers put in; nothing if it has none.
pub(crate) fn with_numbers(
    title: &str,
    condition: &Condition,
    witness: &Witness,
) -> Option<Evidence> {
    let mut comparisons = Vec::new();
    for comparison in condition.comparisons() {
        if comparisons.len() < MAX_ROWS && !comparisons.contains(&comparison) {
            comparisons.push(comparison);
        }
    }
    let row = |(left, relation, right): (&Expr, Relation, &Expr)| {
        let comparison = Condition::Compare(left.clone(), relation, right.clone());
        let [a, b] = [left, right].map(|side| witness.value(side));
        let gap = witness.value(&(left - right));
        let truth = match witness.holds(&comparison) {
            Some(true) => "true",
            Some(false) => "false",
            None if a.is_undefined() || b.is_undefined() => "undefined",
            None => "too close to call",
        };
        let [a, b] = [a, b].map(|value| shown_exact(&value));
        let mut numbers = format!("{a} {} {b}", relation.symbol());
        if a == b && gap.sign().is_some_and(|sign| sign.is_ne()) {
            numbers += &format!(" (left minus right is {})", shown_exact(&gap));
        }
        vec![comparison.into(), numbers.into(), truth.into()]
    };
    (!comparisons.is_empty()).then(|| Evidence::Table {
        title: title.into(),
        header: ["Comparison", "With numbers", "Truth"].map(String::from).into(),
        rows: comparisons.into_iter().map(row).collect(),
    })
}
