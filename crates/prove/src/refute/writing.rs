//! The lemmas that a proof needs, as the text of a certificate.

use std::collections::{BTreeMap, BTreeSet};

use corrigenda_certificate::Assumed;
use dashu_ratio::RBig;

use super::knowledge::{Ground, Lemma};
use super::table::{Id, Table, members};
use crate::algebra::powers;

/// One line for each new polynomial and each step. `last` is the lemma that assumes nothing.
pub(super) fn certificate(table: &Table, lemmas: &[Lemma], last: usize) -> Vec<String> {
    let (mut needed, mut new) = (BTreeSet::from([last]), BTreeSet::new());
    for number in (0..=last).rev() {
        match &lemmas[number].ground {
            _ if !needed.contains(&number) => {}
            Ground::Assertion(_) => {}
            Ground::Identity(identity) => {
                new.extend(members(identity).into_iter().filter(|&id| id >= table.given))
            }
            Ground::Cases(first, joins) => {
                needed.extend(joins.iter().map(|join| join.1).chain([*first]))
            }
        }
    }
    let ids: BTreeMap<Id, usize> = (0..table.given).chain(new.iter().copied()).zip(0..).collect();
    let steps: BTreeMap<usize, usize> = needed.iter().copied().zip(0..).collect();
    let name = |id: &Id| format!("p{}", ids[id]);
    let signs = |assumed: &Assumed| -> String {
        assumed.iter().map(|(id, signs)| format!(" ({} {})", signs.symbol(), name(id))).collect()
    };
    let polynomial = |&id: &Id| {
        let repeated = |(index, power): (usize, u32)| vec![format!("v{index}"); power as usize];
        let terms = table[id]
            .terms()
            .map(|(monomial, value)| (value, powers(monomial).flat_map(repeated).collect()));
        format!("(polynomial {})", sum(terms))
    };
    let step = |&number: &usize| match &lemmas[number] {
        Lemma { assumed, ground: Ground::Assertion(which) } => {
            format!("(assertion {which}{})", signs(assumed))
        }
        Lemma { assumed, ground: Ground::Identity(identity) } => {
            let terms = identity
                .terms()
                .map(|(factors, value)| (value, factors.iter().map(name).collect()));
            format!("(identity {}{})", sum(terms), signs(assumed))
        }
        Lemma { ground: Ground::Cases(first, joins), .. } => {
            let joins: String =
                joins.iter().map(|(id, lemma)| format!(" {} {}", name(id), steps[lemma])).collect();
            format!("(cases {}{joins})", steps[first])
        }
    };
    new.iter().map(polynomial).chain(needed.iter().map(step)).collect()
}

fn sum<'a>(terms: impl Iterator<Item = (&'a RBig, Vec<String>)>) -> String {
    let term = |(value, factors): (&RBig, Vec<String>)| {
        let coefficient = (!value.is_one() || factors.is_empty()).then(|| value.to_string());
        crate::smt::apply("*", coefficient.into_iter().chain(factors).collect())
    };
    crate::smt::apply("+", terms.map(term).collect())
}
