//! Tests of the prover through its public interface.

mod certificates;
mod classes;
mod search;
mod solutions;
#[cfg(unix)]
mod solver;

use corrigenda_prove::Implication;

fn implication(hypothesis: &str, conclusion: &str) -> Implication {
    let [hypothesis, conclusion] = [hypothesis, conclusion].map(|text| text.parse().unwrap());
    Implication { hypothesis, conclusion, ..Implication::default() }
}
