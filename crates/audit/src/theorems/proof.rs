//! A proof in words, in the paper's own names.

use corrigenda_expr::{Condition, Expr, Func, Node, Op, Relation};
use corrigenda_prove::{Basis, Because, Contradiction, Implication, Inference};

use super::argument::{Argument, Step};
use super::evidence::{assignments, sides};
use super::forms::{INLINE_SIZE, common_form, worked_out};
use crate::prose::prose;
use crate::{Evidence, ProofStep, Prose};

/// A certificate is written out up to this many steps, and this many nodes in all.
const MAX_INFERENCES: usize = 48;
const CERTIFICATE_SIZE: u64 = 1500;

const CANCELS: &str = ": the difference of the sides cancels";

/// The steps of the proof of `statement`, whose ground as a whole is `basis`.
pub(crate) fn evidence(title: &str, statement: &Implication, basis: &Basis) -> Option<Evidence> {
    let Basis::Proof { solver, .. } = basis else { return None };
    let Argument { positive, steps, .. } = Argument::of(statement);
    let is_equation = |part: &Condition| matches!(part, Condition::Compare(_, Relation::Eq, _));
    let rest = match basis.is_checked() {
        true => format!("no short reason was found for this; it is part of what {solver} proved"),
        false => format!("this is left to {solver}"),
    };
    let is_equations = statement.conclusion.clone().into_conjuncts().iter().all(is_equation);
    let mut written = Vec::new();
    let needs_no_signs = is_equations && basis.is_normal_form();
    if !positive.is_empty() && !needs_no_signs {
        let verb = if positive.len() == 1 { " is positive." } else { " are positive." };
        let text = prose!["Throughout, ", listed(positive.into_iter().map(Expr::name)), verb];
        written.push(ProofStep { depth: 0, text, certificate: Vec::new() });
    }
    for (depth, step) in &steps {
        let (text, certificate) = match step {
            Step::Case(case) => (prose!["Suppose ", case, "."], Vec::new()),
            Step::Follows { claim, since, proof } => {
                deduction(claim.as_ref(), since, proof, statement)
            }
            Step::Left(claim) if is_equation(claim) && basis.is_normal_form() => {
                (prose![claim, CANCELS, "."], Vec::new())
            }
            Step::Left(claim) => {
                let is_absurd = *claim == Condition::Or(Vec::new());
                (
                    prose![
                        if is_absurd {
                            "That cannot be".into()
                        } else {
                            worked_out(claim, &[], &statement.fixed)
                        },
                        ": ",
                        &rest,
                        "."
                    ],
                    Vec::new(),
                )
            }
        };
        written.push(ProofStep { depth: *depth, text, certificate });
    }
    (!steps.is_empty()).then(|| Evidence::Proof { title: title.into(), steps: written })
}

/// `a, b and c`
fn listed(items: impl IntoIterator<Item = impl Into<Prose>>) -> Prose {
    let mut items: Vec<Prose> = items.into_iter().map(Into::into).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => prose![Prose::join(items, ", "), " and ", last],
        last => last.unwrap_or_default(),
    }
}

fn bracketed(condition: &Condition) -> Prose {
    if matches!(condition, Condition::Or(_)) {
        prose!["(", condition, ")"]
    } else {
        condition.into()
    }
}

/// "Write S = sqrt(…)."
fn abbreviations(proof: &Contradiction) -> Option<Prose> {
    (!proof.abbreviations.is_empty())
        .then(|| prose!["Write ", assignments(&proof.abbreviations), "."])
}

/// The sentence for one comparison, and its certificate if the sentence does not say it all.
fn deduction(
    claim: Option<&Condition>,
    since: &[Condition],
    proof: &Contradiction,
    statement: &Implication,
) -> (Prose, Vec<Prose>) {
    let is_property = |inference: &&Inference| matches!(inference.because, Because::Property(_));
    let properties: Vec<&Inference> = proof.inferences.iter().filter(is_property).collect();
    let head = match claim {
        Some(claim) if since.contains(claim) => {
            return (prose![claim, ", as assumed."], Vec::new());
        }
        Some(claim @ Condition::Compare(left, Relation::Eq, right))
            if since.is_empty() && proof.inferences.len() == 1 =>
        {
            let common = common_form([left, right], &statement.fixed);
            let reason =
                common.map_or_else(|| CANCELS.into(), |form| prose![": both sides are ", form]);
            prose![claim, reason]
        }
        Some(claim) => worked_out(claim, since, &statement.fixed),
        None => "That cannot be".into(),
    };
    let reasons = match (claim, since) {
        (_, []) => Prose::default(),
        (None, [only]) => prose![", as ", only, " is never true"],
        (None, _) => prose![", as ", listed(since.iter().map(bracketed)), " contradict each other"],
        (Some(_), _) => prose![", since ", listed(since.iter().map(bracketed))],
    };
    let identities: Vec<Prose> = proof.inferences.iter().filter_map(short_identity).collect();
    let count =
        proof.inferences.iter().filter(|it| matches!(it.because, Because::Identity(..))).count();
    let is_short = count == identities.len() && count + properties.len() <= 2;
    let sentence = prose![head, reasons, "."];
    if !is_short {
        return match certificate(proof, since) {
            Some(lines) => (sentence, lines),
            None => (
                prose![
                    sentence,
                    format!(
                        " Its checked certificate, of {} steps, is too long to print.",
                        proof.inferences.len()
                    )
                ],
                Vec::new(),
            ),
        };
    }
    let facts = properties.iter().map(|inference| prose![" ", line(inference, proof, since)]);
    let uses = (count > 0).then(|| prose![" Note that ", listed(identities), "."]);
    let named = abbreviations(proof)
        .filter(|_| count + properties.len() > 0)
        .map(|names| prose![" ", names]);
    (named.into_iter().chain(facts).chain(uses).fold(sentence, Prose::then), Vec::new())
}

fn short_identity(inference: &Inference) -> Option<Prose> {
    let Because::Identity(left, right) = &inference.because else { return None };
    (left.size() + right.size() <= INLINE_SIZE)
        .then(|| Condition::Compare(left.clone(), Relation::Eq, right.clone()).into())
}

/// "If a > 0 and b > 0, then a*b > 0"
fn capitalised(inference: &Inference) -> Prose {
    match (&inference.conclusion, &inference.premises[..]) {
        (Some(conclusion), []) => prose!["We have ", conclusion],
        (Some(conclusion), premises) => prose!["If ", listed(premises), ", then ", conclusion],
        (None, _) => "That is a contradiction".into(),
    }
}

/// One line for each step, to be numbered from 1; `None` if that is too much to print.
fn certificate(proof: &Contradiction, since: &[Condition]) -> Option<Vec<Prose>> {
    let size = |inference: &Inference| -> u64 {
        let own = match &inference.because {
            Because::Identity(left, right) => left.size() + right.size(),
            Because::Factors(product) => product.size(),
            _ => 0,
        };
        own + inference
            .premises
            .iter()
            .chain(&inference.conclusion)
            .flat_map(sides)
            .map(Expr::size)
            .sum::<u64>()
    };
    let count = proof.inferences.len();
    if count > MAX_INFERENCES || proof.inferences.iter().map(size).sum::<u64>() > CERTIFICATE_SIZE {
        return None;
    }
    let mut lines: Vec<Prose> =
        proof.inferences.iter().map(|inference| line(inference, proof, since)).collect();
    if let (Some(first), Some(names)) = (lines.first_mut(), abbreviations(proof)) {
        *first = prose![names, " ", first.clone()];
    }
    Some(lines)
}

fn line(inference: &Inference, proof: &Contradiction, since: &[Condition]) -> Prose {
    let reason = match &inference.because {
        Because::Condition(at) => match since.get(proof.used.range(..at).count()) {
            Some(condition) => prose![", by ", condition],
            None => ", supposing the claim to be defined and false".into(),
        },
        Because::Property(function) => prose![", ", property(function)],
        Because::Terms => ", term by term".into(),
        Because::Factors(product) => prose![", by the factors of ", product],
        Because::Identity(left, right) => {
            prose![", as ", Condition::Compare(left.clone(), Relation::Eq, right.clone())]
        }
        Because::Cases(steps) => {
            prose![", by ", listed(steps.iter().map(|step| format!("({})", step + 1)))]
        }
        _ => Prose::default(),
    };
    prose![capitalised(inference), reason, "."]
}

fn property(function: &Expr) -> &'static str {
    match function.node() {
        Node::Call(Func::Exp, _) => "as exp is positive, increasing and convex",
        Node::Call(Func::Ln, _) => "as ln is increasing and concave",
        Node::Call(Func::Sqrt, _) => "by the meaning of the square root",
        Node::Call(Func::Abs, _) => "by the meaning of the absolute value",
        Node::Binary(Op::Pow, ..) => "by the laws of powers",
        Node::Name(_) => "as steps are whole numbers",
        _ => "by the bounds on sin, cos and pi",
    }
}
