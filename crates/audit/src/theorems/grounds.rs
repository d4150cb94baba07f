//! The ground of a decision, in words.

use corrigenda_prove::Basis;

pub(super) fn ground(basis: &Basis) -> String {
    match basis {
        Basis::Proof { solver, recorded: true } => format!("proved by {solver} (recorded)"),
        Basis::Proof { solver, recorded: false } => format!("proved by {solver}"),
        Basis::Arithmetic => "certified in exact arithmetic".into(),
        Basis::Sampling { points: 1, .. } => "no counterexample at one sampled point".into(),
        Basis::Sampling { points, .. } => format!("no counterexample at {points} sampled points"),
        _ => "no counterexample was found".into(),
    }
}
