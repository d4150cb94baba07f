//! A proved statement, taken apart into cases and comparisons that each have a short reason.

use corrigenda_expr::{Condition, Expr, Name, Node, Relation};
use corrigenda_prove::{Contradiction, Deducer, Implication};

use super::evidence::sides;

/// With more steps than this, cases explain less than one certificate does.
const MAX_STEPS: usize = 32;
const MAX_DEPTH: usize = 4;
/// A reason, the denied claim, and one step between them before the contradiction.
const PLAIN_LENGTH: usize = 4;
/// A coefficient with this many nodes, written out, is too large to follow.
const LARGE_SIZE: u64 = 500;

pub(super) enum Step {
    /// The deeper steps that follow hold in this case.
    Case(Condition),
    /// The claim follows from the conditions; with no claim, they contradict each other.
    Follows { claim: Option<Condition>, since: Vec<Condition>, proof: Contradiction },
    /// No certificate was found for this part alone.
    Left(Condition),
}

pub(super) struct Argument {
    deducer: Deducer,
    /// The names that are positive throughout.
    pub(super) positive: Vec<Name>,
    /// Each with its depth in cases.
    pub(super) steps: Vec<(usize, Step)>,
}

/// That `condition` has the value `truth`, with no `not` and no part that is a constant.
pub(super) fn stated(condition: &Condition, truth: bool) -> Condition {
    let (parts, is_all) = match condition {
        Condition::Not(part) => return stated(part, !truth),
        Condition::Compare(left, relation, right) => {
            return Condition::Compare(
                left.clone(),
                if truth { *relation } else { relation.negated() },
                right.clone(),
            );
        }
        Condition::And(parts) => (&parts[..], truth),
        Condition::Or(parts) => (&parts[..], !truth),
        _ => (&[][..], truth),
    };
    let (never, parts) = (Condition::Or(Vec::new()), parts.iter().map(|part| stated(part, truth)));
    let mut parts: Vec<Condition> =
        if is_all { parts.collect() } else { parts.flat_map(alternatives).collect() };
    match (is_all, parts.len()) {
        (true, _) if parts.contains(&never) => never,
        (true, _) => Condition::all(parts),
        (false, _) if parts.contains(&Condition::True) => Condition::True,
        (false, 1) => parts.swap_remove(0),
        (false, _) => Condition::Or(parts),
    }
}

fn alternatives(condition: Condition) -> Vec<Condition> {
    if let Condition::Or(parts) = condition { parts } else { vec![condition] }
}

fn with(known: &[Condition], more: &Condition) -> Vec<Condition> {
    Condition::all(known.iter().chain([more]).cloned()).into_conjuncts()
}

fn denying(known: &[Condition], claim: &Condition) -> Vec<Condition> {
    known.iter().cloned().chain([stated(claim, false)]).collect()
}

fn used(known: &[Condition], proof: &Contradiction) -> Vec<Condition> {
    proof.used.iter().filter_map(|&at| known.get(at).cloned()).collect()
}

/// The statement with each large `charpoly` as a name of its own. What follows for any values of
/// those follows for their true ones.
fn with_opaque_coefficients(statement: &Implication) -> Option<Implication> {
    let formulas: Vec<Expr> =
        sides(&statement.hypothesis).chain(sides(&statement.conclusion)).cloned().collect();
    let mut large: Vec<(Expr, Expr)> = Vec::new();
    Expr::fold_all(&formulas, |part, _| {
        if let Node::Named(name, body) = part.node()
            && name.starts_with("charpoly(")
            && part.size() >= LARGE_SIZE
        {
            let (body, name) = (body.unguarded().0, Expr::name(name.clone()));
            large.extend([(part.clone(), name.clone()), (-&body, -&name), (body, name)]);
        }
    });
    let mut opaque = |side: &Expr| {
        side.fold(|part, operands| match large.iter().find(|(known, _)| known == part) {
            Some((_, name)) => name.clone(),
            None => part.with_operands(operands),
        })
    };
    let [hypothesis, conclusion] =
        [&statement.hypothesis, &statement.conclusion].map(|part| part.map(&mut opaque));
    (!large.is_empty()).then(|| Implication { hypothesis, conclusion, ..statement.clone() })
}

impl Argument {
    /// Large coefficients and the paper's abbreviations are not looked into, if that can be helped.
    pub(super) fn of(statement: &Implication) -> Self {
        let is_explained = |(_, step): &(usize, Step)| matches!(step, Step::Follows { .. });
        let general = with_opaque_coefficients(statement).map(|general| Self::as_stated(&general));
        let general = general.filter(|general| general.steps.iter().any(is_explained));
        general.or_else(|| Self::abridged(statement)).unwrap_or_else(|| Self::as_stated(statement))
    }

    fn new(statement: &Implication) -> Self {
        let deducer = Deducer::new(statement);
        Self { positive: deducer.positive(), deducer, steps: Vec::new() }
    }

    /// First the sign of each abbreviation that has one, and then the claim from those alone.
    fn abridged(statement: &Implication) -> Option<Self> {
        let is_equation = |(_, relation, _): (&Expr, Relation, &Expr)| relation == Relation::Eq;
        let has_signs = !statement.conclusion.comparisons().into_iter().all(is_equation)
            || matches!(statement.conclusion, Condition::Or(_));
        let (mut short, definitions) = has_signs.then(|| statement.abridged())??;
        let signs = |side: &Expr| {
            [Relation::Gt, Relation::Lt]
                .map(|relation| Condition::Compare(side.clone(), relation, Expr::integer(0)))
        };
        let all = definitions.iter().flat_map(|(_, definition)| signs(definition));
        let mut lemmas = Self::new(&Implication {
            conclusion: Condition::Or(all.collect()),
            ..statement.clone()
        });
        // The conditions that the abridgement leaves as they are.
        let mut standing = stated(&statement.hypothesis, true).into_conjuncts();
        let kept = stated(&short.hypothesis, true).into_conjuncts();
        standing.retain(|part| kept.contains(&part.bind(&statement.fixed)));
        for (name, definition) in &definitions {
            let mut both = signs(definition).into_iter().zip(signs(&Expr::name(name.clone())));
            if let Some((sign, of_unknown)) =
                both.find(|(sign, _)| lemmas.deducer.implies(&standing, sign))
            {
                lemmas.at_once(&standing, &sign, 0);
                short.hypothesis = Condition::all([short.hypothesis, of_unknown]);
            }
        }
        lemmas.steps.extend(Self::as_stated(&short).steps);
        lemmas.steps.iter().all(|(_, step)| !matches!(step, Step::Left(_))).then_some(lemmas)
    }

    fn as_stated(statement: &Implication) -> Self {
        let (known, claim) = (
            stated(&statement.hypothesis, true).into_conjuncts(),
            stated(&statement.conclusion, true),
        );
        let mut argument = Self::new(statement);
        argument.show(&known, &claim, 0);
        if argument.steps.len() > MAX_STEPS {
            argument = Self::new(statement);
            claim.into_conjuncts().iter().for_each(|part| argument.at_once(&known, part, 0));
        }
        argument
    }

    fn show(&mut self, known: &[Condition], claim: &Condition, depth: usize) {
        if self.steps.len() > MAX_STEPS {
            return;
        }
        let is_fork = |part: &Condition| matches!(part, Condition::Or(_));
        // Only the proof of the whole shows which alternatives matter.
        let has_forks = known.iter().chain([claim]).any(is_fork);
        let whole = has_forks.then(|| self.deducer.contradiction(&denying(known, claim))).flatten();
        let needed: Vec<Condition> = whole.iter().flat_map(|proof| used(known, proof)).collect();
        let fork = needed.iter().find(|part| is_fork(part) && *part != claim);
        match (fork, claim) {
            (Some(fork), _) if depth < MAX_DEPTH => {
                let rest: Vec<Condition> =
                    known.iter().filter(|part| *part != fork).cloned().collect();
                self.by_cases(&rest, alternatives(fork.clone()), claim, depth);
            }
            (_, Condition::True) => {}
            (_, Condition::And(parts)) => {
                let mut known = known.to_vec();
                for part in parts {
                    self.show(&known, part, depth);
                    // The whole is proved, so a later part may rest on one that has no short reason.
                    if matches!(self.steps.last(), Some((_, Step::Left(left))) if left == part) {
                        known = with(&known, part);
                    }
                }
            }
            (_, Condition::Or(parts)) if !known.contains(claim) && whole.is_some() => {
                if let Some(part) = parts.iter().find(|part| self.deducer.implies(known, part)) {
                    self.show(known, part, depth);
                } else if let Some(open) =
                    self.open_comparison(known, claim).filter(|_| depth < MAX_DEPTH)
                {
                    self.by_cases(known, vec![open.clone(), stated(&open, false)], claim, depth);
                } else {
                    self.at_once(known, claim, depth);
                }
            }
            _ if has_forks && whole.is_none() => {
                self.steps.push((depth, Step::Left(claim.clone())))
            }
            _ => self.at_once(known, claim, depth),
        }
    }

    /// A comparison in `claim` that is defined, and goes either way.
    fn open_comparison(&mut self, known: &[Condition], claim: &Condition) -> Option<Condition> {
        let comparisons = claim.comparisons().into_iter();
        let mut comparisons = comparisons.map(|(left, relation, right)| {
            Condition::Compare(left.clone(), relation, right.clone())
        });
        comparisons.find(|part| {
            let ways = [part.clone(), stated(part, false)];
            ways.iter().all(|way| !self.deducer.implies(known, way))
                && self.deducer.implies(known, &Condition::Or(ways.into()))
        })
    }

    fn by_cases(
        &mut self,
        known: &[Condition],
        cases: Vec<Condition>,
        claim: &Condition,
        depth: usize,
    ) {
        for case in cases {
            let known = with(known, &case);
            self.steps.push((depth, Step::Case(case)));
            match self.deducer.short_contradiction(&known) {
                Some(proof) => self.conclude(&known, None, proof, depth + 1),
                None => self.show(&known, claim, depth + 1),
            }
        }
    }

    /// The shortest proof of `claim`, with or without the reasons that can be spared.
    fn at_once(&mut self, known: &[Condition], claim: &Condition, depth: usize) {
        let known = if known.contains(claim) { std::slice::from_ref(claim) } else { known };
        let Some(proof) = self.deducer.short_contradiction(&denying(known, claim)) else {
            return self.steps.push((depth, Step::Left(claim.clone())));
        };
        let is_plain = proof.inferences.len() <= PLAIN_LENGTH;
        let mut best = (known.to_vec(), proof);
        for spare in used(known, &best.1).into_iter().filter(|_| !is_plain) {
            let mut fewer = used(&best.0, &best.1);
            fewer.retain(|part| *part != spare);
            let other = self.deducer.short_contradiction(&denying(&fewer, claim));
            if let Some(other) =
                other.filter(|other| other.inferences.len() <= best.1.inferences.len())
            {
                best = (fewer, other);
            }
        }
        self.conclude(&best.0, Some(claim), best.1, depth);
    }

    fn conclude(
        &mut self,
        known: &[Condition],
        claim: Option<&Condition>,
        proof: Contradiction,
        depth: usize,
    ) {
        let since = used(known, &proof);
        let claim = claim.filter(|claim| **claim != Condition::Or(Vec::new())).cloned();
        self.steps.push((depth, Step::Follows { claim, since, proof }));
    }
}
