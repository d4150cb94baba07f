//! The same conditions as a textbook states them, in named quantities such as F(1) and det.
//!
//! They are for showing a proof. Verdicts rest on the general conditions, and a test proves that the
//! two are equivalent.

use corrigenda_expr::{Condition, Expr, Relation};

use super::{Block, Multipliers, compare};

/// A saddle is listed by the classes of its blocks while they are no more than this.
pub(super) const MAX_BLOCKS: usize = 3;

/// What the conditions on one diagonal block speak of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Quantities {
    /// Its rows in the whole matrix, from 0.
    pub rows: Vec<usize>,
    /// Each quantity, under its name.
    pub named: Vec<Expr>,
}

impl Multipliers {
    /// Equivalent conditions in named quantities, and those quantities, block by block.
    ///
    /// A block of one is its entry `jacobian(i, i)`. A larger one has the characteristic polynomial F, numbered
    /// if there are several, with `trace(…)` and `det(…)` for a block of two, and otherwise with the
    /// coefficients `b[k]` of (1 - s)ⁿ F((1 + s)/(1 - s)) and their Hurwitz determinants `H[k]`.
    /// `matrix` names the whole matrix.
    pub fn textbook(&self, matrix: &str) -> (Self, Vec<Quantities>) {
        let (several, mut count) =
            (self.blocks.iter().filter(|block| block.degree() > 1).count() > 1, 0);
        let named = |block: &Block| {
            count += usize::from(block.degree() > 1);
            let (named, quantities) = block.named(
                &if several { count.to_string() } else { String::new() },
                if self.blocks.len() == 1 { matrix } else { "block" },
            );
            (named, Quantities { rows: block.members.clone(), named: quantities })
        };
        let (blocks, quantities) = self.blocks.iter().map(named).unzip();
        (Self { blocks, is_textbook: true }, quantities)
    }

    /// Each way in which the blocks are hyperbolic, and neither all inside nor all outside.
    pub(super) fn mixtures(&self) -> Condition {
        let mut ways: Vec<Vec<(usize, Condition)>> = vec![Vec::new()];
        for block in &self.blocks {
            let classes = [block.is_inside(), block.is_plainly_outside()]
                .into_iter()
                .chain(block.straddles());
            let classes: Vec<_> = classes.enumerate().collect();
            ways = ways
                .iter()
                .flat_map(|way| {
                    classes.iter().map(|class| [&way[..], std::slice::from_ref(class)].concat())
                })
                .collect();
        }
        ways.retain(|way| (0..2).all(|pure| way.iter().any(|(class, _)| *class != pure)));
        Condition::Or(
            ways.into_iter()
                .map(|way| Condition::all(way.into_iter().map(|(_, part)| part)))
                .collect(),
        )
    }
}

impl Block {
    fn named(&self, label: &str, matrix: &str) -> (Self, Vec<Expr>) {
        let (n, one, mut block) = (self.degree(), Expr::integer(1), self.clone());
        if n == 1 {
            let entry = (-&self.p[0]).named(format!("jacobian({0}, {0})", self.members[0] + 1));
            block.b = vec![&one - &entry, &one + &entry];
            return (block, vec![entry]);
        }
        let name = |formula: &Expr, stem: &str, tail: &str| {
            formula.clone().named(format!("{stem}{label}{tail}"))
        };
        let sign = Expr::integer(if n.is_multiple_of(2) { 1 } else { -1 });
        let ends = [name(&self.b[0], "F", "(1)"), name(&(&sign * &self.b[n]), "F", "(-1)")];
        [block.b[0], block.b[n]] = [ends[0].clone(), sign * &ends[1]];
        if n == 2 {
            // b₁ = Δ₁ = 2(1 - det), and only its sign is tested.
            let trace = (-&self.p[1]).named(format!("trace({matrix}{label})"));
            let det = self.p[0].clone().named(format!("det({matrix}{label})"));
            [block.b[1], block.hurwitz[1]] = [&one - &det, &one - &det];
            return (block, [[trace, det], ends].concat());
        }
        for k in 1..n {
            block.b[k] = name(&self.b[k], "b", &format!("[{k}]"));
            block.hurwitz[k] = if k == 1 {
                self.hurwitz[1].clone()
            } else {
                name(&self.hurwitz[k], "H", &format!("[{k}]"))
            };
        }
        let quantities = [&ends[..], &block.b[1..n], &block.hurwitz[2..]].concat();
        (block, quantities)
    }

    pub(super) fn is_plainly_outside(&self) -> Condition {
        match self.degree() {
            1 => Condition::Or(self.b.iter().map(|b| compare(b, Relation::Lt)).collect()),
            _ => self.is_outside(),
        }
    }

    /// Some multipliers are inside and the others outside. Of two, that is when F(1)·F(-1) < 0.
    fn straddles(&self) -> Option<Condition> {
        let apart = |a: usize, b: usize| {
            Condition::And(vec![
                compare(&self.b[a], Relation::Gt),
                compare(&self.b[b], Relation::Lt),
            ])
        };
        match self.degree() {
            1 => None,
            2 => Some(Condition::Or(vec![apart(0, 2), apart(2, 0)])),
            _ => Some(!Condition::Or(vec![self.touches(), self.is_inside(), self.is_outside()])),
        }
    }
}
