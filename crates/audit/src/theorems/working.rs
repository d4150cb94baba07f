//! What a proof of stability works out first: the Jacobian at the point, and the quantities of its blocks.

use corrigenda_expr::{Condition, Expr, Name, Node, Relation, is_name};
use corrigenda_prove::{Implication, Quantities};

use super::argument::stated;
use super::evidence::{assignments, sides};
use super::forms::{folded, simplest};
use super::linearised::Linearised;
use crate::gate::statement::Premise;
use crate::prose::prose;
use crate::{Evidence, Prose};

/// A longer criterion is not printed.
const MAX_COMPARISONS: usize = 16;

impl Linearised {
    pub(super) fn worked_out(&self, premise: &Premise) -> Evidence {
        let (with, blocks) = (&premise.with[..], self.textbook().1);
        let formulas =
            self.matrix.iter().flatten().chain(blocks.iter().flat_map(|block| &block.named));
        let short = in_abbreviations(formulas.cloned().collect(), premise);
        let simplest = |formula: &Expr| {
            simplest(
                short.iter().find(|(long, _)| long == formula).map_or(formula, |(_, short)| short),
                with,
            )
        };
        let shown = |formula: &Expr| {
            simplest(formula).map_or_else(|| "too long to print".into(), Prose::from)
        };
        let tuple = |row: &[Expr]| prose!["(", Prose::join(row.iter().map(shown), ", "), ")"];
        let mut items = vec![(
            "Point".to_owned(),
            prose!["(", Prose::join(self.at.iter().map(|x| folded(&x.bind(with))), ", "), ")"],
        )];
        items.extend(definitions(&self.at, with).map(|text| ("Where".to_owned(), text)));
        items.extend(
            (1..).zip(&self.matrix).map(|(number, row)| (format!("Row {number}"), tuple(row))),
        );
        for Quantities { rows: members, named: quantities, .. } in &blocks {
            if let [only] = members[..] {
                let text = prose![&quantities[0], " = ", shown(&self.matrix[only][only])];
                items.push(("Multiplier".into(), text));
                continue;
            }
            let rows: Vec<String> = members.iter().map(|row| (row + 1).to_string()).collect();
            let of = if blocks.len() == 1 {
                "the matrix".into()
            } else {
                format!("rows and columns {}", rows.join(", "))
            };
            let is_pair = members.len() == 2;
            items.push(("Block".into(), meaning(&of, is_pair).into()));
            let is_used = |quantity: &&Expr| {
                is_pair
                    || sides(&self.criterion).any(|side| side == *quantity || *side == -*quantity)
            };
            let lines = quantities
                .iter()
                .filter(is_used)
                .filter_map(|it| Some(prose![it, " = ", simplest(it)?]));
            items.extend(lines.map(|line| ("Hence".to_owned(), line)));
        }
        let criterion = stated(&self.criterion, true);
        if criterion.comparisons().len() <= MAX_COMPARISONS {
            items.push(("The claim means".into(), criterion.into()));
        }
        let title = match self.period {
            1 => format!("The Jacobian at {}", self.name),
            period => format!("The product of the Jacobians at {} over {period} steps", self.name),
        };
        Evidence::Facts { title, items }
    }
}

/// Each formula, and its form in the abbreviations of the claim's condition.
fn in_abbreviations(formulas: Vec<Expr>, premise: &Premise) -> Vec<(Expr, Expr)> {
    let is_zero =
        |formula: &Expr| Condition::Compare(formula.clone(), Relation::Eq, Expr::integer(0));
    let statement = Implication {
        fixed: premise.with.clone(),
        hypothesis: premise.condition.clone(),
        conclusion: Condition::And(formulas.iter().map(is_zero).collect()),
        ..Implication::default()
    };
    let Some((short, _)) = statement.abridged() else { return Vec::new() };
    formulas
        .into_iter()
        .zip(short.conclusion.comparisons().into_iter().map(|(left, ..)| left.clone()))
        .collect()
}

/// The definitions that the coordinates use.
fn definitions(coordinates: &[Expr], with: &[(Name, Expr)]) -> Option<Prose> {
    let mut found = Vec::new();
    Expr::fold_all(coordinates, |part, _| {
        if let Node::Named(name, body) = part.node()
            && is_name(name)
            && found.iter().all(|(known, _)| known != name)
        {
            found.push((name.clone(), folded(&body.bind(with))));
        }
    });
    (!found.is_empty()).then(|| assignments(&found))
}

fn meaning(of: &str, is_pair: bool) -> String {
    let more = " Where the unit disc is mapped to the left half plane, it has the coefficients b[k] and the Hurwitz determinants H[k].";
    format!("F is the characteristic polynomial of {of}.{}", if is_pair { "" } else { more })
}
