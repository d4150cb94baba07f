//! A whole printed Jacobian, at a point or at a general state.

use corrigenda_expr::{Condition, Expr, Func, Name, Node, Relation};
use corrigenda_paper::{Kind, List, Map, Names, Printed, Resolver, Text};
use corrigenda_prove::{Implication, Witness, factored, multiplied_out};
use schemars::JsonSchema;
use serde::Deserialize;

use super::evidence;
use super::given::{Given, beside, gives_values};
use super::theorem::{Premise, Theorem};
use super::verdict::Conclusion;
use super::written::{Style, is_integer};
use crate::assumptions::Assumptions;
use crate::check::{Check, Context};
use crate::digits::shown_exact;
use crate::gate::Judgement;
use crate::gate::digits::{Claimed, Fit, Precision};
use crate::gate::statement::Direction;
use crate::gate::values::{Entry, Match};
use crate::prose::prose;
use crate::{Evidence, Prose, Verdict};

/// A right entry with more nodes than this stands in the table only.
const MAX_QUOTED_SIZE: u64 = 120;
/// And one with more than this is not written out at all.
const MAX_SHOWN_SIZE: u64 = 400;

/// The Jacobian has these entries.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Jacobian")]
pub(crate) struct Source {
    /// One of the model's points; a general state if left out.
    point: Option<Text>,
    /// The rows. An entry is a formula, or digits at given values.
    printed: List<List<Text>>,
    /// A condition under which they are so.
    r#if: Option<Text>,
    /// Values of names.
    #[serde(default)]
    with: Map<Text>,
    /// Names in `with` whose values are themselves rounded.
    #[serde(default)]
    rounded: List<Text>,
    /// Whether the paper says "approximately".
    #[serde(default)]
    approximately: bool,
    /// Whether printed decimals are exact, and not rounded.
    #[serde(default)]
    exactly: bool,
}

struct Cell {
    /// Like `(1, 2)`.
    position: String,
    derived: Expr,
    printed: Entry,
    /// The entry as it is written.
    written: Expr,
    /// The true entry, if it is printed as digits and is a constant at the given values.
    constant: Option<Expr>,
    /// What the claim says of it, for all values; for digits, that they do not miss.
    equation: Condition,
}

pub(crate) struct Jacobian {
    point: Option<Name>,
    rows: Vec<Vec<Cell>>,
    given: Given,
    /// Whether the values leave nothing open.
    is_determined: bool,
    is_approximate: bool,
    theorem: Theorem,
}

impl Kind for Jacobian {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let (mut names, size) = (Names::of(&model), model.state.len());
        let point = source.point.as_ref().map(|name| resolver.point(&model, name));
        let premise =
            Premise::resolve([&source.r#if, &None, &None], &source.with, &mut names, resolver);
        if source.printed.len() != size {
            let message = format!(
                "the Jacobian has {size} row(s), each a list in brackets, but there are {}",
                source.printed.len()
            );
            return resolver.fail(source.printed.span(), message);
        }
        let mut read = Vec::new();
        for row in source.printed.iter() {
            read.extend(
                resolver
                    .length(row, size, &format!("a row has {size} entries"))
                    .is_none()
                    .then_some(None),
            );
            read.extend(row.iter().map(|text| match Printed::parse(text) {
                Some(digits) => Some((digits.value().clone().into(), Some(digits))),
                None => Some((resolver.formula(text, &mut names)?, None)),
            }));
        }
        let read: Vec<(Expr, Option<Printed>)> = read.into_iter().collect::<Option<_>>()?;
        let precision = Precision { approximately: source.approximately, exactly: source.exactly }
            .checked(&source.printed[0][0], resolver)?;
        let (point, mut premise) = (point.map_or(Some(None), |point| point.map(Some))?, premise?);
        let given = Given::resolve(
            (&source.with, &premise.with),
            &source.rounded,
            point.as_ref(),
            &mut names,
            resolver,
        )?;

        let state = point.as_ref().map(|point| model.state_at(point)).unwrap_or_default();
        let named: Vec<_> =
            state.iter().map(|(name, it)| (name.clone(), it.clone().named(name.clone()))).collect();
        premise.condition = premise.condition.bind(&named);
        let digits = read.iter().filter_map(|(_, digits)| digits.as_ref());
        let are_integers_exact =
            digits.clone().count() < read.len() || digits.clone().all(is_integer);
        let style = Style::of(digits, are_integers_exact, precision);
        let label = point.as_ref().map(|point| format!("{}, ", point.name)).unwrap_or_default();
        let cell = |(i, j): (usize, usize)| {
            let (written, digits) = &read[i * size + j];
            let (written, place) = (written.bind(&named), format!("{}, {}", i + 1, j + 1));
            let derived =
                model.jacobian()[i][j].bind(&state).named(format!("jacobian({label}{place})"));
            let printed = digits
                .as_ref()
                .map_or_else(|| style.exact(written.bind(&given.exact)), |it| style.digits(it));
            let is_rounded = matches!(printed.claimed, Claimed::Digits(_));
            let constant = is_rounded.then(|| multiplied_out(&derived.bind(&given.with)));
            let constant = constant.filter(|value| value.names().is_empty());
            let equation = if constant.is_some() {
                let readings = [&printed.claimed].into_iter().chain(&printed.lenient);
                let tests = readings.flat_map(|claimed| claimed.tests(&derived));
                Condition::Or(tests.map(|(value, band)| band.test(&value)).collect())
            } else {
                Condition::Compare(derived.clone(), Relation::Eq, written.clone())
            };
            Cell { constant, position: format!("({place})"), derived, printed, written, equation }
        };
        let rows: Vec<Vec<Cell>> =
            (0..size).map(|i| (0..size).map(|j| cell((i, j))).collect()).collect();

        let sides =
            rows.iter().flatten().flat_map(|cell| [cell.derived.clone(), cell.written.clone()]);
        let sides: Vec<Expr> = sides.collect();
        let mut used = premise.condition.names();
        used.extend(sides.iter().flat_map(Expr::names));
        if precision.approximately || given.is_rounded() {
            let at =
                if source.with.is_empty() { source.printed.span() } else { source.with.span() };
            resolver.values(&given.with, &given.needed(used.clone()), at)?;
        }
        let assumptions = Assumptions::new(Some(&model), &premise.with)
            .using(names.points().iter().copied().chain(&point));
        let conclusion = Condition::all(rows.iter().flatten().map(|cell| cell.equation.clone()));
        let mut theorem = Theorem::under(&assumptions, &premise, conclusion);
        // The rules of calculus give a slope also where the map has no value.
        let hazards = model.map.iter().flat_map(Expr::hazards).map(|hazard| hazard.bind(&state));
        let hazards = hazards.filter(|it| it.constant().is_none() && it.names().is_subset(&used));
        theorem.base.assumed_defined = sides.into_iter().chain(hazards).collect();
        Some(Self {
            point: point.map(|point| point.name),
            rows,
            is_determined: given.determines(used),
            is_approximate: precision.approximately,
            given,
            theorem,
        })
    }
}

impl Cell {
    fn fit(&self, value: &Expr, at: &Witness) -> Fit {
        self.printed.fit(|claimed| Match::between(claimed, [value; 2], at)).fit()
    }

    /// The right entry in a normal form, unless that is more than twice as long as it is derived.
    fn right(&self, with: &[(Name, Expr)]) -> Expr {
        let plain = self.derived.bind(with).simplified();
        let forms = factored(&plain).into_iter().chain([multiplied_out(&plain)]);
        let form = forms.min_by_key(Expr::size).filter(|form| form.size() <= 2 * plain.size());
        // A paper file has no `sign`.
        form.unwrap_or(plain).fold(|part, operands: &[Expr]| match (part.node(), operands) {
            (Node::Call(Func::Sign, _), [inner]) => inner / inner.call(Func::Abs),
            _ => part.with_operands(operands),
        })
    }
}

impl Jacobian {
    fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flatten()
    }

    fn matrix(&self, entry: impl Fn(&Cell) -> Prose) -> Prose {
        let row = |row: &Vec<Cell>| prose!["[", Prose::join(row.iter().map(&entry), ", "), "]"];
        prose!["[", Prose::join(self.rows.iter().map(row), ", "), "]"]
    }

    fn at_values(&self, at: &Witness) -> Judgement {
        if let Some(undefined) = self.given.undefined(&self.theorem.base.assumed_defined, at) {
            return undefined;
        }
        let fit = |cell: &Cell| {
            cell.printed.fit(|claimed| Match::between(claimed, [&cell.derived; 2], at))
        };
        let fits: Vec<Match> = self.cells().map(fit).collect();
        let Some(nominal) = fits.iter().copied().reduce(Match::and) else {
            return Judgement::undecided("The matrix has no entries.");
        };
        let exact = &self.given.exact;
        let mut rounding = self.given.rounding(&self.theorem.premise.condition, &Condition::True);
        rounding.defined.extend(self.theorem.base.assumed_defined.iter().map(|it| it.bind(exact)));
        let entry = |cell: &Cell| (cell.printed.clone(), cell.derived.bind(exact));
        let (overall, choice) = rounding.best(nominal, &Vec::from_iter(self.cells().map(entry)));
        let choice = choice.map(|choice| choice.to_string()).unwrap_or_default();
        let value = |cell: &Cell| beside(&cell.printed.claimed, &at.value(&cell.derived));
        let worst = |link: &str| {
            let cells = self.cells().zip(&fits).filter(|(_, found)| found.fit() == nominal.fit());
            let sentence = |(cell, _): (&Cell, _)| {
                format!("Entry {} is {}, {link} {}.", cell.position, value(cell), cell.written)
            };
            Vec::from_iter(cells.map(sentence)).join(" ")
        };
        let summary = match (overall.fit(), overall.is_by_rounding()) {
            (Fit::Misses, false) => worst("not the printed"),
            (Fit::Misses, true) => worst("not the printed") + " No one choice of inputs within their rounding gives all the printed entries.",
            (Fit::Unclear, true) => worst("beside the printed") + " Whether the rounding of the inputs allows all the printed entries was not settled.",
            (Fit::Unclear, _) => worst("which neither confirms nor refutes the printed"),
            _ if overall.is_tie() => "The entries agree with the printed ones to about 50 digits, but were not all shown to be equal.".to_owned(),
            (_, true) => format!("At {choice}, within the rounding of the inputs, every entry matches the printed one."),
            (Fit::Rounds, _) => "Every entry matches the printed one.".to_owned(),
            (Fit::Truncates, _) => "Every entry matches. ".to_owned() + &worst("truncated and not rounded to"),
            _ => "Every entry is approximately the printed one.".to_owned(),
        };
        let computed = self.matrix(|cell| value(cell).into());
        let mut items = evidence::values(at, []);
        items.push(("Jacobian, by rows".into(), computed.clone()));
        (overall
            .judgement(summary)
            .computed(computed)
            .printed(self.matrix(|cell| cell.written.to_string().into())))
        .with([Evidence::Facts { title: String::new(), items }])
    }

    fn in_general(&self, context: &Context<'_>) -> Judgement {
        let ruling = self.theorem.decide(context);
        let mut finding = self.theorem.judge_by(&ruling, self, context);
        let Some(witness) = ruling.witness() else {
            let is_unclear = |cell: &&Cell| {
                let nowhere = Witness::new(Vec::new());
                cell.constant.as_ref().is_some_and(|it| cell.fit(it, &nowhere) == Fit::Unclear)
            };
            return match self.cells().find(is_unclear) {
                Some(cell) if finding.verdict == Verdict::Confirmed => {
                    Judgement::undecided(format!(
                        "Entry {} is too near the printed {} to refute it, and too far to confirm it.",
                        cell.position, cell.written
                    ))
                }
                _ => finding,
            };
        };
        let fails_elsewhere = |cell: &Cell| {
            let base =
                Implication { conclusion: cell.equation.clone(), ..self.theorem.base.clone() };
            !multiplied_out(&(&cell.derived - &cell.written)).is(0)
                && Theorem { base, ..self.theorem.clone() }
                    .quick_exception(Direction::If, Condition::True)
                    .is_some()
        };
        let is_wrong =
            |it: &&Cell| witness.holds(&it.equation) == Some(false) || fails_elsewhere(it);
        let wrong: Vec<&Cell> = self.cells().filter(is_wrong).collect();
        let may_be_rounded = |cell: &&Cell| {
            witness.holds(&cell.equation) == Some(false)
                && cell.fit(&cell.derived, witness) != Fit::Misses
        };
        if gives_values(&self.theorem.premise) && wrong.iter().all(may_be_rounded) {
            return finding.withdrawn().continued(
                "The decimals may be rounded. Give every parameter a value under `with`, or add `exactly: true`.",
            );
        }
        let mut rows = Vec::new();
        for cell in wrong {
            let (right, position) = (cell.right(&self.given.with), &cell.position);
            finding = finding.continued(&match right.size() <= MAX_QUOTED_SIZE {
                true => format!("Entry {position} should be {right}."),
                false => format!("Entry {position} is wrong."),
            });
            let right = if right.size() <= MAX_SHOWN_SIZE { right } else { cell.derived.clone() };
            rows.push(vec![position.into(), (&cell.written).into(), right.into()]);
        }
        let header = ["Entry", "Printed", "Derived"].map(String::from).into();
        finding.with([Evidence::Table { title: "The wrong entries".into(), header, rows }])
    }
}

impl Conclusion for Jacobian {
    fn extent(&self) -> &'static str {
        "for all admissible values at which the entries are defined"
    }

    fn state(&self, witness: &Witness) -> String {
        let Some(cell) = self.cells().find(|it| witness.holds(&it.equation) == Some(false)) else {
            return "the entries are the printed ones".to_owned();
        };
        match [&cell.derived, &cell.written].map(|side| shown_exact(&witness.value(side))) {
            [derived, printed] if derived != printed => {
                format!("entry {} is {derived} and the printed one {printed}", cell.position)
            }
            _ => format!("entry {} differs slightly from the printed one", cell.position),
        }
    }
}

impl Check for Jacobian {
    fn describe(&self) -> Prose {
        let at =
            self.point.clone().map(|name| prose![" at ", Expr::name(name)]).unwrap_or_default();
        let is = if self.is_approximate { " is approximately " } else { " is " };
        let matrix = self.matrix(|cell| (&cell.written).into());
        prose!["The Jacobian", at, is, matrix, self.theorem.premise.describe()]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        if self.is_determined {
            self.given.judge(&self.theorem.premise.condition, context, |at| self.at_values(at))
        } else {
            self.in_general(context)
        }
    }
}
