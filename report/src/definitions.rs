//! The abbreviations behind a statement. A fault often lies in one, so outputs spell them out.

use corrigenda_audit::{Piece, Prose};
use corrigenda_expr::{Condition, Expr, Name, Node, Relation, is_name};

pub(crate) type Definition = (Name, Expr);

/// The definitions that `prose` shows by name, and those that they use in turn.
pub(crate) fn used_by(prose: &Prose) -> Vec<Definition> {
    let mut pending: Vec<&Expr> = Vec::new();
    for piece in prose.pieces() {
        match piece {
            Piece::Formula(formula) => pending.push(formula),
            Piece::Condition(condition) => {
                pending.extend(condition.comparisons().into_iter().flat_map(|(a, _, b)| [a, b]));
            }
            _ => {}
        }
    }
    pending.reverse();
    let mut found: Vec<Definition> = Vec::new();
    while let Some(formula) = pending.pop() {
        match formula.node() {
            // A label such as `trace(P)` explains itself.
            Node::Named(name, _) if !is_name(name) => {}
            Node::Named(name, _) if found.iter().any(|(seen, _)| seen == name) => {}
            Node::Named(name, body) => {
                found.push((name.clone(), body.clone()));
                pending.push(body);
            }
            node => pending.extend(node.operands().rev()),
        }
    }
    found
}

/// Like `a = 1`.
pub(crate) fn equation((name, value): &Definition) -> Prose {
    Condition::Compare(Expr::name(name.clone()), Relation::Eq, value.clone()).into()
}

/// Like `a = 1, b = 2`.
pub(crate) fn equations(definitions: &[Definition]) -> Prose {
    Prose::join(definitions.iter().map(equation), ", ")
}

/// The statement, followed by the definitions that it uses.
pub(crate) fn spelt_out(statement: &Prose) -> Prose {
    let definitions = equations(&used_by(statement));
    if definitions.is_empty() {
        return statement.clone();
    }
    let stop = if statement.to_string().ends_with('.') { "" } else { "." };
    statement.clone().then(format!("{stop} Here ")).then(definitions).then(".")
}
