//! A hypothesis in the entries of the Jacobian, like `det(P) = 1`, settles the multipliers of any matrix.
//! So the entries need not be multiplied out.

use corrigenda_expr::{Condition, Expr, Matrix, Node, characteristic, determinant, trace};
use corrigenda_prove::Implication;

use super::expansion::{Expansion, Family};
use super::inquiry::Inquiry;
use super::spectrum::{Critical, Seat, any};
use crate::Evidence;
use crate::gate::statement::Theorem;
use crate::prose::prose;

/// Enters that some seat meets `condition`, if that follows whatever the entries are.
pub(super) fn by_entries(
    inquiry: &mut Inquiry<'_>,
    (family, point): (&Family, &str),
    case: &Theorem,
    critical: Critical,
    condition: impl Fn(&Seat) -> Condition,
) -> bool {
    let entries = Expansion::as_derived(family).jacobian();
    let opaque = |i: usize, j: usize| {
        if entries[i][j].is(0) {
            Expr::integer(0)
        } else {
            Expr::name(format!("jacobian({}, {})", i + 1, j + 1))
        }
    };
    let size = family.dimension();
    let matrix: Matrix = (0..size).map(|i| (0..size).map(|j| opaque(i, j)).collect()).collect();
    let mut meanings = vec![
        (format!("trace({point})"), trace(&matrix)),
        (format!("det({point})"), determinant(&matrix)),
    ];
    meanings.extend(
        characteristic(&matrix)
            .into_iter()
            .enumerate()
            .map(|(power, it)| (format!("charpoly({point}, {power})"), it)),
    );
    meanings.extend((0..size * size).map(|k| {
        (
            format!("jacobian({point}, {}, {})", k / size + 1, k % size + 1),
            opaque(k / size, k % size),
        )
    }));
    let stated = &case.premise.condition;
    let hypothesis = stated.map(&mut |side| {
        side.fold(|part, operands| match part.node() {
            Node::Named(label, _)
                if let Some((_, meaning)) = meanings.iter().find(|it| *it.0 == **label) =>
            {
                meaning.clone()
            }
            _ => part.with_operands(operands),
        })
    });
    let row = |row: &Vec<Expr>| {
        row.iter()
            .zip(&family.variables)
            .map(|(entry, name)| entry * Expr::name(name.clone()))
            .sum()
    };
    let linear = Family { map: matrix.iter().map(row).collect(), ..family.clone() };
    let conclusion =
        any(Seat::all(&Expansion::as_derived(&linear), critical).iter().map(condition));
    let is_shown = family.period == 1
        && hypothesis != *stated
        && inquiry.ledger.lemma(
            &Implication { hypothesis, conclusion, ..Implication::default() },
            inquiry.context,
        ) == Some(true);
    let text = prose![
        "The multipliers are as claimed for any Jacobian that meets ",
        &case.premise.condition,
        "."
    ];
    if is_shown
        && !inquiry
            .evidence
            .iter()
            .any(|block| matches!(block, Evidence::Note { text: known } if *known == text))
    {
        inquiry.evidence.push(Evidence::Note { text });
    }
    is_shown
}
