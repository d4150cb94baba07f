//! The ground of a decision, in words.

use corrigenda_prove::Basis;

/// The ground of the weakest part, and that the built-in prover did another if a solver did that one.
pub(crate) fn joint_ground(weakest: &Basis, parts: &[Basis]) -> String {
    let is_shared = !weakest.is_checked() && parts.iter().any(Basis::is_checked);
    ground(weakest) + if is_shared { ", and in part by the built-in prover" } else { "" }
}

pub(crate) fn ground(basis: &Basis) -> String {
    match basis {
        Basis::Proof { solver, recorded: true } => format!("proved by {solver} (recorded)"),
        Basis::Proof { solver, recorded: false } => format!("proved by {solver}"),
        Basis::Arithmetic => "certified in exact arithmetic".into(),
        Basis::Sampling { points: 1, .. } => "no counterexample at one sampled point".into(),
        Basis::Sampling { points, .. } => format!("no counterexample at {points} sampled points"),
        _ => "no counterexample was found".into(),
    }
}
