//! What a proof of stability works out first: the Jacobian at the point, and the quantities of its blocks.

use corrigenda_expr::{Expr, Name};

use super::evidence::sides;
use super::forms::{folded, simplest};
use super::linearised::Linearised;
use crate::prose::prose;
use crate::{Evidence, Prose};

impl Linearised {
    pub(super) fn worked_out(&self, with: &[(Name, Expr)]) -> Evidence {
        let shown = |formula: &Expr| {
            simplest(formula, with).map_or_else(|| "too long to print".into(), Prose::from)
        };
        let tuple = |row: &[Expr]| prose!["(", Prose::join(row.iter().map(shown), ", "), ")"];
        let mut items = vec![(
            "Point".to_owned(),
            prose!["(", Prose::join(self.at.iter().map(|x| folded(&x.bind(with))), ", "), ")"],
        )];
        items.extend(
            (1..).zip(&self.matrix).map(|(number, row)| (format!("Row {number}"), tuple(row))),
        );
        let blocks = self.multipliers.textbook().1;
        for (members, quantities) in &blocks {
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
                .filter_map(|it| Some(prose![it, " = ", simplest(it, with)?]));
            items.extend(lines.map(|line| ("Hence".to_owned(), line)));
        }
        let title = match self.period {
            1 => format!("The Jacobian at {}", self.name),
            period => format!("The product of the Jacobians at {} over {period} steps", self.name),
        };
        Evidence::Facts { title, items }
    }
}

fn meaning(of: &str, is_pair: bool) -> String {
    let test = if is_pair {
        "Its roots are inside the unit circle exactly if its values at 1 and -1 are positive and the determinant is below 1."
    } else {
        "Putting (1 + s)/(1 - s) for its variable and clearing the denominator gives coefficients b[k], with Hurwitz determinants H[k]. \
         The first and last coefficient are its values at 1 and, up to sign, at -1. All are positive exactly if its roots are inside the unit circle."
    };
    format!("F is the characteristic polynomial of {of}. {test}")
}
