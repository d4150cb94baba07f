//! A claim as the oracle reads it. Only the parser and the meaning of names are the engine's.

use corrigenda_audit::{Model, Paper};
use corrigenda_expr::{Condition, Expr, Name, Number, Relation, Syntax};
use corrigenda_paper::{Bindings, Names, Point, Printed};

use super::document::text;
use super::transcript::Claim;

/// Wherever `standing` holds, `premise` implies the conclusion, and with `is_iff` the reverse.
#[derive(Default)]
pub(super) struct Theorem {
    pub(super) with: Bindings,
    pub(super) standing: Condition,
    pub(super) premise: Condition,
    pub(super) is_iff: bool,
    pub(super) conclusion: Condition,
    /// Takes the place of `conclusion`.
    pub(super) class: Option<Classified>,
    /// The name that takes whole values only.
    pub(super) step: Option<Name>,
}

/// A point of a map is, or is not, of a class.
pub(super) struct Classified {
    pub(super) model: Model,
    pub(super) at: Vec<Expr>,
    pub(super) class: String,
    pub(super) is_denied: bool,
}

impl Theorem {
    /// The two claims print the same formula.
    pub(super) fn same_formula(first: &Claim, second: &Claim) -> Option<Self> {
        let printed = |claim: &Claim| claim.text("printed")?.parse::<Expr>().ok();
        let conclusion = Condition::Compare(printed(first)?, Relation::Eq, printed(second)?);
        Some(Self { conclusion, ..Self::default() })
    }

    /// `None` for what the oracle cannot read: the class of a point of a forced map.
    pub(super) fn read(claim: &Claim, paper: &Paper) -> Option<Self> {
        let is_meant = |id: &str| claim.model.as_ref().map_or(paper.models.len() == 1, |m| m == id);
        let model = paper.models.iter().find(|model| is_meant(&model.id)).map(|model| &**model);
        let with = claim.body["with"].as_object().cloned().unwrap_or_default();
        let extra = claim.body["names"].as_array().into_iter().flatten().filter_map(text);
        let extra = extra.chain(with.keys().cloned()).map(Name::from);
        let mut names = model.map_or_else(Names::constants, Names::of).with(extra);

        let mut theorem = Self { step: model.and_then(Model::step), ..Self::default() };
        for (name, value) in &with {
            let value = Syntax::parse(&text(value)?).ok()?.formula(&mut names).ok()?;
            theorem.with.push((name.as_str().into(), value));
        }
        let mut formula = |key| Syntax::parse(&claim.text(key)?).ok()?.formula(&mut names).ok();
        let (left, right, of) = (formula("left"), formula("right"), formula("of"));
        let mut condition = |key| match claim.text(key) {
            Some(text) => Syntax::parse(&text).ok()?.condition(&mut names).ok(),
            None => Some(Condition::True),
        };
        theorem.is_iff = claim.text("iff").is_some();
        theorem.premise = condition(if theorem.is_iff { "iff" } else { "if" })?;
        theorem.conclusion = condition("that")?;
        let given = condition("given")?;

        let point = claim.text("point").and_then(|name| model?.point(&name));
        let exists = point.map(|point| point.when.clone()).unwrap_or_default();
        theorem.standing = Condition::all([given, exists, names.existence()]);
        match claim.kind {
            "identity" => theorem.conclusion = Condition::Compare(left?, Relation::Eq, right?),
            "value" => {
                let conclusion = matches(&of?, &Printed::parse(&claim.text("printed")?)?);
                return Some(Self { conclusion, with: theorem.with, ..Self::default() });
            }
            "fixed_point" | "stability" => theorem.at_point(claim, model?, point?)?,
            _ => {}
        }
        if let Some(model) = model {
            let parts = [&theorem.standing, &theorem.premise, &theorem.conclusion];
            let is_general = parts.iter().flat_map(|c| c.names()).any(|x| model.state.contains(&x));
            let domain = if is_general { model.domain.clone() } else { Condition::True };
            theorem.standing = Condition::all([model.assume.clone(), domain, theorem.standing]);
        }
        Some(theorem)
    }

    fn at_point(&mut self, claim: &Claim, model: &Model, point: &Point) -> Option<()> {
        let state = model.state_at(point);
        let stays = |(next, at): (&Expr, &Expr)| {
            Condition::Compare(next.bind(&state), Relation::Eq, at.clone())
        };
        self.premise = self.premise.bind(&state);
        if claim.kind == "fixed_point" {
            self.conclusion = Condition::all(model.map.iter().zip(&point.at).map(stays));
            return Some(());
        }
        self.class = Some(Classified {
            model: model.clone(),
            at: point.at.clone(),
            class: claim.text("is").or(claim.text("is_not"))?,
            is_denied: claim.text("is").is_none(),
        });
        (!model.is_forced()).then_some(())
    }
}

/// The value rounds or truncates to the printed digits.
fn matches(value: &Expr, printed: &Printed) -> Condition {
    let sign = if printed.to_string().starts_with('-') { -1 } else { 1 };
    let unit = Expr::from(printed.unit().clone());
    let excess = (value - Expr::from(Number::clone(printed.value()))) * Expr::integer(sign) / unit;
    Condition::And(vec![
        Condition::Compare(&excess * Expr::integer(2), Relation::Ge, Expr::integer(-1)),
        Condition::Compare(excess, Relation::Lt, Expr::integer(1)),
    ])
}
